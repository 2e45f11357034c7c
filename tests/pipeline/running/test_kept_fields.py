"""A collection's columns as the metadata of its documents."""

import pytest

import paxflow
from paxflow.typesystem.metadata import metadata_of


def kept(path, *fields):
    return [metadata_of(cas) for cas in paxflow.read(path, keep_fields=fields)]


def test_columns_are_kept_under_the_names_that_were_asked_for(write):
    path = write("a.csv", "Patient;text;ward\n007;No fever.;B\n;Cough.\n")
    assert kept(path, "patient", "ward") == [
        {"patient": "007", "ward": "B"},
        {"patient": "", "ward": ""},
    ]
    assert kept(path) == [{}, {}]


def test_an_object_may_lack_a_field(write):
    lines = '{"text": "a", "tags": null}\n{"text": "b", "who": {"age": 7}, "tags": ["é"]}\n'
    assert kept(write("a.jsonl", lines), "who.age", "tags") == [
        {},
        {"who.age": "7", "tags": '["é"]'},
    ]


@pytest.mark.parametrize(
    ("name", "content"), [("a.csv", "text,ward\na,B\n"), ("a.jsonl", '{"text": "a", "ward": "B"}')]
)
def test_a_field_that_does_not_exist(write, name, content):
    with pytest.raises(paxflow.DocumentError, match=r"there is no \w+ 'wart'.*mean 'ward'"):
        kept(write(name, content), "wart")


def test_they_are_stored_with_the_document(write):
    (cas,) = paxflow.read(write("a.csv", "text,ward\na,B\n"), keep_fields="ward")
    assert kept(write("a.xmi", paxflow.export(cas, "xmi"))) == [{"ward": "B"}]
