"""cTAKES's dependency labels, and telling one parser's labels from another's."""

import pytest

import paxflow
from paxflow.components.english.recognition import label_of, schemes_of
from paxflow.typesystem import names
from paxflow.typesystem.layer import layer_of
from paxflow.typesystem.merge import standard_typesystem
from tests.support import structures, with_tree

RELATIVE = (
    "Her/PRP$/2/poss father/NN/8/nsubj ,/,/2/punct who/WP/5/nsubj is=be/VBZ/2/rcmod "
    "deceased/JJ/5/acomp ,/,/2/punct had=have/VBD/0/root two/CD/11/num heart/NN/11/nn "
    "attacks=attack/NNS/8/dobj"
)
CTAKES = {
    RELATIVE: ["father/be/deceased", "father/have/attacks"],
    (
        "The/DT/4/det X/NN/4/hmod -/HYPH/4/hyph ray/NN/5/nsubj showed=show/VBD/0/root "
        "no/DT/7/det fracture/NN/5/dobj"
    ): ["ray/show/fracture/not"],
    (
        "Tests/NNS/5/nsubj ordered=order/VBN/1/partmod by/IN/2/agent Lee/NNP/3/pobj "
        "gave=give/VBD/0/root us/PRP/5/iobj Ann/NNP/9/poss 's/POS/7/possessive type/NN/5/dobj"
    ): ["Lee/order/Tests", "Tests/give/type"],
    (
        "She/PRP/2/nsubj said=say/VBD/0/root that/IN/5/complm he/PRP/5/nsubj is=be/VBZ/2/ccomp "
        "a/DT/7/det smoker/NN/5/attr"
    ): ["She/say/smoker", "he/be/smoker"],
}


def document(tree):
    return with_tree(tree, standard_typesystem())


@pytest.mark.parametrize("scheme", ["ctakes", "auto"])
@pytest.mark.parametrize("tree", CTAKES, ids=["rcmod", "hmod", "partmod", "complm"])
def test_ctakes_labels(tree, scheme, caplog):
    assert structures(paxflow.component("pax", scheme=scheme)(document(tree))) == CTAKES[tree]
    assert caplog.text == ""


@pytest.mark.parametrize(
    ("sentences", "scheme"),
    [
        (["nsubj root nn prep pobj", "nsubj root hmod hyph"], "ctakes"),
        (["nsubj root rcmod oprd"], "ctakes"),
        (["nsubj root nn prep pobj", "nsubj root cop"], "stanford"),
        (["nsubj root dative dobj"], "spacy"),
        (["nsubj root compound prep pobj"], "spacy"),
    ],
)
def test_a_scheme_is_told_from_its_labels(sentences, scheme, caplog):
    layer = layer_of(document(RELATIVE), names.DEPENDENCY)
    assert set(schemes_of(layer, [set(each.split()) for each in sentences])) == {scheme}
    assert caplog.text == ""


def test_a_named_scheme_that_does_not_know_the_labels_is_pointed_out_once(caplog):
    cas = document(RELATIVE)
    for name in ("negation", "pax"):
        paxflow.component(name, scheme="spacy")(cas)
    (warning,) = caplog.messages
    assert "'spacy' does not know some of the dependency labels (nn, num, rcmod)" in warning
    assert "'ctakes'" in warning


def test_one_stray_label_among_many_is_not(caplog):
    layer = layer_of(document(RELATIVE), names.DEPENDENCY)
    labels = {*map(label_of, layer), "prep", "pobj", "det", "stray"}
    assert (schemes_of(layer, [labels], "ctakes"), caplog.text) == (["ctakes"], "")
