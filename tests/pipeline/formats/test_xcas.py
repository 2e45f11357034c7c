"""UIMA's XCAS."""

import pytest

import paxflow
from paxflow.typesystem import names
from tests.support import texts

SOFA = '<uima.cas.Sofa _indexed="0" _id="7" sofaNum="1" sofaID="_InitialView" sofaString="😀 ran"/>'


@pytest.mark.parametrize(
    "content",
    [
        f'{SOFA}<{names.TOKEN} _indexed="1" _id="9" _ref_sofa="7" begin="3" end="6"/>',
        f'{SOFA}<{names.TOKEN} _indexed="1" sofa="1" begin="3" end="6"/>',
        '<uima.tcas.Document _content="text">😀 ran</uima.tcas.Document>'
        f'<{names.TOKEN} _indexed="1" _id="1" begin="3" end="6"/>',
    ],
    ids=["with references", "with sofa numbers", "without sofas"],
)
def test_text_and_annotations_are_read(write, content):
    (cas,) = paxflow.read(write("a.xml", f"<CAS>{content}</CAS>"))
    assert (cas.sofa_string, texts(cas, "Token")) == ("😀 ran", ["ran"])


def test_arrays_and_features_in_the_content(write):
    step = f'<{names.STEP} _indexed="1" _id="2" _ref_layers="3" _content="id">mine</{names.STEP}>'
    array = '<uima.cas.StringArray _id="3" size="2"><i>a b</i><i>c</i></uima.cas.StringArray>'
    (cas,) = paxflow.read(write("a.xcas", f"<CAS>{SOFA}{step}{array}</CAS>"))
    assert [(each.id, each.layers.elements) for each in cas.select(names.STEP)] == [
        ("mine", ["a b", "c"])
    ]


def test_views_and_references_between_them(data):
    (cas,) = paxflow.read(data / "documents/uima/multiSofaCas.xcas")
    first, *_ = cas.get_view("GermanDocument").select("sofa.test.CrossAnnotation")
    assert (first.get_covered_text(), first.otherAnnotation.get_covered_text()) == ("das", "this")
