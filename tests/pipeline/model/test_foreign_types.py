"""Components on a host's own types, by bound ports and mapped features."""

import cassis
import pytest

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer, select
from tests.support import blocks, ctakes, load_in_java, structures, texts
from tests.support.contents import contents
from tests.support.ctakes import NODE, SENTENCE, TOKEN
from tests.support.serving import descriptor_of

FOUND = ["scan/show/fracture/not", "Aspirin/relieve/pain"]
READS = {"sentences": SENTENCE, "tokens": TOKEN, "pos": TOKEN, "lemmas": TOKEN}
FEATURES = {"pos": {"PosValue": "partOfSpeech"}, "lemmas": {"value": "canonicalForm"}}
ARCS = {"Governor": "head", "DependencyType": "deprel"}


def on_ctakes(name, arcs=ARCS):
    reads, features = READS | {"dependencies": NODE}, FEATURES | {"dependencies": arcs}
    return paxflow.component(name).bind(reads=reads, features=features)


class Copies(paxflow.Component):
    """Refers to each tag that it reads."""

    reads = {"pos": paxflow.Port("POS")}
    writes = {"copies": paxflow.Port("Copy", features={"of": "POS", "all": list[names.POS]})}

    def process(self, cas):
        for tag in self.layer(cas, "pos"):
            self.layer(cas, "copies").add(tag.begin, tag.end, of=tag, all=[tag])


def test_the_recipe_leaves_the_hosts_annotations_alone(write):
    cas = ctakes.document()
    before = contents(cas)
    exec(blocks("docs/integrations.md", "python")[2], variables := {"cas": cas})
    assert structures(cas) == FOUND
    assert variables["triples"][1].sentence_text == "Aspirin relieved the pain."
    assert not before - contents(cas)
    assert select(cas, "Pas")[0].subject.head is select(cas, TOKEN)[1]
    assert select(cas, names.TOKEN) == []
    types = write("types.xml", descriptor_of(cas.typesystem))
    assert ("Pas", "showed") in load_in_java(types, write("a.xmi", paxflow.export(cas, "xmi")))


def test_the_hosts_parse_is_the_one_that_counts():
    cas = ctakes.document()
    aspirin, _, _, pain, _ = [node for node in select(cas, NODE) if node.id][-5:]
    aspirin.deprel, pain.deprel = "dobj", "nsubj"
    assert structures(on_ctakes("pax")(cas))[1] == "pain/relieve/Aspirin"


def test_the_other_components_and_a_second_run():
    cas = ctakes.document()
    for name in ("np-chunker", "negation", "pax") * 2:
        on_ctakes(name)(cas)
    assert texts(cas, "NounPhrase") == ["The scan", "no fracture", "Aspirin", "the pain"]
    assert (texts(cas, "Negation"), structures(cas)) == (["no"], FOUND)
    assert "\tAspirin\trelieved\tthe pain\t" in paxflow.export(cas, "triples")


def test_the_pipeline_recipe(write):
    pipeline = paxflow.load(write("p.yaml", blocks("docs/integrations.md", "yaml")[0]))
    assert structures(pipeline.process(ctakes.document())) == FOUND
    # A Java host takes its types from the pipeline's before it has seen a document.
    governor = pipeline.typesystem.get_type("SpacyDependency").get_feature("Governor")
    assert governor.rangeType.name == names.ANNOTATION


def test_arcs_with_both_ends_and_tags_behind_a_reference():
    types = cassis.TypeSystem()
    word, tag, link = map(types.create_type, ("x.Word", "x.Tag", "x.Link"))
    types.create_feature(tag, "name", names.STRING)
    types.create_feature(word, "tag", tag)
    for name, range_ in {"source": word, "target": word, "label": names.STRING}.items():
        types.create_feature(link, name, range_)
    cas = cassis.Cas(types, sofa_string="Dogs chase cats")
    Layer(cas, types.create_type("x.Line")).add(0, 15)
    tagged = {(0, 4): "NNS", (5, 10): "VBP", (11, 15): "NNS"}
    dogs, chase, cats = (Layer(cas, word).add(*s, tag=tag(name=t)) for s, t in tagged.items())
    for target, label in ((dogs, "nsubj"), (cats, "obj")):
        Layer(cas, link).add(0, 15, source=chase, target=target, label=label)
    pax = paxflow.component("pax", scheme="ud").bind(
        reads={"sentences": "Line", "tokens": "Word", "pos": "Word", "dependencies": "x.Link"},
        features={
            "pos": {"PosValue": "tag.name"},
            "dependencies": {
                "Governor": "source",
                "Dependent": "target",
                "DependencyType": "label",
            },
        },
    )
    assert structures(pax(cas)) == ["Dogs/chase/cats"]


def test_a_hosts_constituents():
    cas = cassis.Cas(types := cassis.TypeSystem(), sofa_string="Dogs chase cats")
    word, node = types.create_type("x.Word"), types.create_type("x.Node")
    types.create_feature(word, "tag", names.STRING)
    types.create_feature(node, "nodeType", names.STRING)
    types.create_feature(node, "kids", names.FS_ARRAY, names.ANNOTATION)
    tagged = {(0, 4): "NNS", (5, 10): "VBP", (11, 15): "NNS"}
    dogs, chase, cats = (Layer(cas, word).add(*span, tag=tag) for span, tag in tagged.items())

    def phrase(label, *kids):
        return Layer(cas, node).add(kids[0].begin, kids[-1].end, nodeType=label, kids=kids)

    phrase("S", phrase("NP", dogs), phrase("VP", chase, phrase("NP", cats)))
    Layer(cas, types.create_type("x.Line")).add(0, 15)
    pax = paxflow.component("pax").bind(
        reads={"sentences": "Line", "tokens": "Word", "pos": "Word", "constituents": "x.Node"},
        features={
            "pos": {"PosValue": "tag"},
            "constituents": {"constituentType": "nodeType", "children": "kids"},
        },
    )
    assert structures(pax(cas)) == ["Dogs/chase/cats"]


def test_outputs_are_written_under_the_hosts_feature_names():
    cas = ctakes.document()
    for name in ("x.Tag", "x.Arc"):
        cas.typesystem.create_feature(cas.typesystem.create_type(name), "label", names.STRING)
    paxflow.component("spacy").bind(
        reads={"tokens": TOKEN, "sentences": SENTENCE},
        writes={"pos": "x.Tag", "dependencies": "x.Arc"},
        features={"pos": {"PosValue": "label"}, "dependencies": {"DependencyType": "label"}},
    )(cas)
    assert [tag.label for tag in select(cas, "x.Tag")][-3:] == ["DT", "NN", "."]
    assert [arc.label for arc in select(cas, "x.Arc")][-3:] == ["det", "dobj", "punct"]
    assert not cas.typesystem.get_type("x.Tag").get_feature("PosValue")


def test_what_a_component_stores_is_the_hosts_own_annotation():
    cas = ctakes.document()
    Copies().bind(reads={"pos": TOKEN}, features={"pos": FEATURES["pos"]})(cas)
    copy, token = select(cas, "Copy")[0], select(cas, TOKEN)[0]
    assert copy.of is token
    assert copy.all.elements[0] is token


@pytest.mark.parametrize(
    ("arcs", "message"),
    [
        ({}, r"has no feature 'Governor'.*features: \{dependencies: \{Governor: NAME"),
        (ARCS | {"Governor": "haed"}, "no feature 'haed'.*Did you mean 'head'"),
        (ARCS | {"DependencyType": "id"}, "holds uima.cas.Integer, but 'DependencyType' is a Str"),
    ],
)
def test_a_mapping_that_does_not_fit_the_host_fails_the_document(arcs, message):
    with pytest.raises(paxflow.DocumentError, match=message):
        on_ctakes("pax", arcs)(ctakes.document())


@pytest.mark.parametrize(
    ("features", "message"),
    [
        ("{poss: {PosValue: tag}}", "Did you mean 'pos'?"),
        ("{pos: {posValue: tag}}", "Did you mean 'PosValue'?"),
        ("{pos: tag}", "a mapping is written like"),
        ("{pos: {PosValue: 1}}", "1 is not a feature's name"),
        ("{pos: {PosValue: tag}}", "POS has no feature 'tag'"),
        ("{tokens: {id: number}}", "only the spans of tokens are used"),
        ("[pos]", "'features' has the wrong form"),
    ],
)
def test_a_wrong_mapping_in_a_file_names_its_line(write, features, message):
    steps = f"steps:\n- use: tokenizer\n- use: spacy\n- {{use: pax, features: {features}}}"
    with pytest.raises(paxflow.ConfigError) as raised:
        paxflow.load(write("p.yaml", steps))
    assert [(each.line, message in each.message) for each in raised.value.problems] == [(4, True)]


def test_a_layer_that_a_pipeline_creates_takes_the_mapped_names(write):
    ports = "writes: {shouts: Loud}, features: {shouts: {length: n}}"
    step = f"{{use: tests.support.components:Shouts, {ports}}}"
    cas = paxflow.load(write("p.yaml", f"steps: [{{use: tokenizer}}, {step}]"))("oh NO")
    assert [loud.n for loud in select(cas, "Loud")] == [2]


class FirstWords(paxflow.Component):
    """Takes each sentence's first word for a predicate."""

    reads = {"tokens": paxflow.Port("Token"), "sentences": paxflow.Port("Sentence")}
    writes = {"pas": paxflow.Port("Pas")}

    def process(self, cas):
        for first, *_ in self.layer(cas, "tokens").split(list(self.layer(cas, "sentences"))):
            self.layer(cas, "pas").add(first.begin, first.end, predicate=first.get_covered_text())


def test_exports_use_the_sentences_that_were_read_whatever_their_name():
    lines = ["Run fast!", "Stop here."]
    cas = cassis.Cas(cassis.TypeSystem(), sofa_string=" ".join(lines))
    own = {"tokens": "SentenceWord", "sentences": "Satz"}
    paxflow.component("tokenizer").bind(writes=own)(cas)
    FirstWords().bind(reads=own)(cas)
    assert [each.sentence_text for each in paxflow.triples(cas)] == lines
