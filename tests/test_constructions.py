"""Each construction gives the right structures, whichever parser's labels it comes in."""

import pytest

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
