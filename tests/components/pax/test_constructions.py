"""Each construction gives the right structures, whichever parser's labels it comes in."""

import random

import pytest

import paxflow
from paxflow.components.english.schemes import SCHEMES
from paxflow.pipeline.formats.phrases.openie import tuples
from paxflow.pipeline.formats.phrases.triples import binary_triples
from paxflow.pipeline.formats.writer import Selection
from tests.support import CASES, assert_case, structures, table, with_tree

CORE = table("pas.tsv")
UD_TREES = [
    line
    for line in (CASES / "ud-trees.txt").read_text(encoding="utf-8").splitlines()
    if not line.startswith("#")
]


def name(case):
    return f"{case['kind']}: {case['sentence'][:40]}"


@pytest.mark.parametrize("case", CORE, ids=name)
def test_from_text(pipeline, case):
    assert_case(pipeline(case["sentence"]), case)


@pytest.mark.parametrize(
    ("case", "tree"), list(zip(CORE, UD_TREES, strict=True)), ids=map(name, CORE)
)
def test_ud_tree_gives_what_spacy_gives(pipeline, case, tree):
    from_ud = pipeline(with_tree(tree, pipeline.typesystem))
    assert from_ud.sofa_string.replace(" ", "") == case["sentence"].replace(" ", "")
    assert {arc.DependencyType for arc in from_ud.select("Dependency")} >= {"root"}
    assert_case(from_ud, case)
    assert sorted(structures(from_ud)) == sorted(structures(pipeline(case["sentence"])))


@pytest.mark.parametrize("case", table("more.tsv"), ids=name)
def test_more_from_text(pipeline, case):
    assert_case(pipeline(case["sentence"]), case)


@pytest.mark.parametrize("case", table("more-ud.tsv"), ids=lambda case: case["kind"])
def test_more_from_ud_trees(pipeline, case):
    assert_case(pipeline(with_tree(case["tree"], pipeline.typesystem)), case)


@pytest.mark.parametrize("case", table("misparsed.tsv"), ids=lambda case: case["kind"])
def test_a_parsers_mistake_is_repaired(pipeline, case):
    assert_case(pipeline(with_tree(case["tree"], pipeline.typesystem)), case)


WORDS = """
the/DT a/DT no/DT neither/CC nor/CC and/CC but/CC not/RB ,/, ,/, ?/. ./. "/`` (/-LRB- to/TO of/IN
in/IN by/IN if/IN that/WDT which/WDT whom/WP whose/WP$ where/WRB it/PRP he/PRP there/EX all/DT
is=be/VBZ does=do/VBZ can/MD had=have/VBD said=say/VBD failed=fail/VBD sold=sell/VBN using=use/VBG
sell/VB reports=report/VBZ leaks=leak/NNS plan/NN order/NN front/NN Anna/NNP rich/JJ $/$ 5/CD
"""


def random_tree(chance, labels):
    """Words that the rules look for, in a tree that no parser would give."""
    size = chance.randint(1, 12)
    order = chance.sample(range(1, size + 1), size)
    heads = {word: chance.choice(order[:n]) if n else 0 for n, word in enumerate(order)}
    return " ".join(
        f"{chance.choice(WORDS.split())}/{head}/{chance.choice(labels) if head else 'root'}"
        for _, head in sorted(heads.items())
    )


@pytest.mark.parametrize("scheme", ["spacy", "ud"])
def test_any_tree_gives_well_formed_structures(pipeline, scheme):
    chance, labels = random.Random(0), sorted(set(SCHEMES[scheme].relations) - {"root"})
    trees = (with_tree(random_tree(chance, labels), pipeline.typesystem) for _ in range(300))
    found = 0
    for cas in pipeline.stream(trees):
        for triple in paxflow.triples(cas):
            assert triple.subject or triple.object
            assert triple.governor != triple.id
        for line in (*tuples(cas, Selection()), *binary_triples(cas, Selection())):
            assert line.relation
            assert all(line.arguments)
            found += 1
    assert found
