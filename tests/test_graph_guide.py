import shutil

from matplotlib.image import imread

from tests.support import ROOT
from tests.support.guides import follow


def test_the_guide_gives_its_answers_and_a_picture(cli):
    shutil.copytree(ROOT / "examples/graph", "examples/graph")
    assert follow("docs/guides/graph.md", cli) > 15
    assert imread("graph.png").shape == imread(ROOT / "docs/guides/graph.png").shape
