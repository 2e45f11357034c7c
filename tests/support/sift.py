"""What the tests of SIFT share."""

from paxflow.components.sift.treebank import from_brackets
from paxflow.components.sift.trees import Kind, Mention
from paxflow.pipeline.formats.parses.brackets import read_trees
from tests.support import ROOT

TREES = ROOT / "tests" / "sift" / "trees.mrg"
ANNOTATED = ROOT / "tests" / "sift" / "annotated.json"


def parsed(text, refined=False):
    return [from_brackets(tree, refined) for tree in read_trees(text)]


def mention(words, phrase, label):
    """The first place where the phrase stands, with a label such as `per` or `per-desc`."""
    wanted = phrase.split()
    start = next(n for n in range(len(words)) if list(words[n : n + len(wanted)]) == wanted)
    type_, _, descriptor = label.partition("-")
    return Mention(start, start + len(wanted), Kind(type_, bool(descriptor)))
