"""Pipelines from a list, the names of streamed texts, and reading past bad files."""

import pytest

import paxflow
from paxflow.typesystem.document import document_name
from tests.support import texts
from tests.support.components import Fussy, Shouts


@pytest.mark.parametrize("make", [paxflow.load, paxflow.Pipeline])
def test_a_step_is_a_name_a_mapping_or_a_component(make):
    loud = {"use": Shouts(min_length=4), "id": "loud", "writes": {"shouts": "Loud"}}
    cas = make(["tokenizer", Shouts(min_length=3), loud])("OH NO, NOT THAT")
    assert (texts(cas, "Shout"), texts(cas, "Loud")) == (["NOT", "THAT"], ["THAT"])


def test_a_list_is_checked_like_a_file():
    with pytest.raises(paxflow.ConfigError) as caught:
        paxflow.load([Shouts, "tokeniser", 7, {"use": Fussy(), "with": {"existing": "keep"}}])
    causes = [
        "no earlier step writes",
        "'tokenizer'?",
        "wrong form",
        "no component",
        "made already",
    ]
    assert [cause for cause in causes if cause not in str(caught.value)] == []
    assert [problem.line for problem in caught.value.problems] == [1, 2, 3, 3, 4]


def test_streamed_texts_have_distinct_names():
    pipeline = paxflow.load(["tokenizer"])
    documents = pipeline.stream(["Same.", "Same.", (17, "Named.")])
    assert list(map(document_name, documents)) == ["text-1", "text-2", "17"]
    assert document_name(pipeline("Alone.")) is None


def test_a_components_exception_is_its_own_with_a_note():
    with pytest.raises(RuntimeError, match=r"boom\nin step 'Fussy', at components.py:\d+"):
        paxflow.load([Fussy()])("BOOM")


def test_read_can_skip_bad_files(write, tmp_path, caplog):
    write("a.xmi", "<broken"), write("b.jsonl", '{"text": "One."}\n{oops\n{"text": "Two."}\n')
    assert [cas.sofa_string for cas in paxflow.read(tmp_path, skip_errors=True)] == ["One.", "Two."]
    assert [message.split(":")[0] for message in caplog.messages] == [
        "skipped a.xmi",
        "skipped b.jsonl",
    ]
    with pytest.raises(paxflow.DocumentError, match=r"a\.xmi"):
        list(paxflow.read(tmp_path))
