"""An argument's `entity` and `referent`, from layers that any tool may have written."""

import csv
import dataclasses
import json

import pytest

import paxflow
from tests.support import rows
from tests.support.graphs import annotated

CURIE = "[Marie Curie]/PERSON1 left. In [Paris]/GPE, [she]1 gave [Pierre]/PERSON a book."


def last_subject(cas):
    subject = [each for each in paxflow.triples(cas) if each.kind == "clause"][-1].subject
    return subject.text, subject.referent, subject.entity


@pytest.mark.parametrize(
    ("marked", "expected"),
    [
        ("[Ada Berg]/PERSON1 left.", ("Ada Berg", None, "PERSON")),
        (
            "[Berg]/PERSON1 met us. [Ada Berg]/PERSON1 sang. [She]1 left.",
            ("She", "Ada Berg", "PERSON"),
        ),
        ("[Ada\nBerg]/PERSON1 sang. [Berg]/ORG1 left.", ("Berg", "Ada Berg", "PERSON")),
        ("[Tom Berg]/ORG1 sang. [He]1 left.", ("He", "Tom Berg", "PERSON")),
        ("[[Acme]/ORG's]1 sales fell. [The firm]1 closed.", ("The firm", "Acme", "ORG")),
        ("We hired [a plumber]1. [He]1 left.", ("He", "a plumber", None)),
        ("We met [Ada Berg]1. [She]1 left.", ("She", "Ada Berg", None)),
        ("[Ada]/PERSON1 has a car. [Hers]1 is red.", ("Hers", None, None)),
        ("[Oslo (Norw]/GPE1. Oslo) grew. [It]1 won.", ("It", "Oslo", "GPE")),
        ("[Tom Berg FRS]/PERSON1 sang. [He]1 left.", ("He", "Tom Berg", "PERSON")),
        ("[Tom Berg III]/PERSON1 sang. [He]1 left.", ("He", "Tom Berg III", "PERSON")),
        ('We met ["Tom" Berg]/PERSON1. [He]1 left.', ("He", "Tom Berg", "PERSON")),
        ("[She]1 sang. [She]1 left.", ("She", None, None)),
        ("[Ada]/PERSON1 sang. [Her]1 brother left.", ("Her brother", None, None)),
        ("[[Ada]/PERSON's brother]1 sang. [He]1 left.", ("He", "Ada's brother", None)),
        ("We saw [the capital of [Peru]/GPE]1. [It]1 grew.", ("It", "the capital of Peru", None)),
        ("[[Ada]/PERSON, who sings and acts]1, came. [She]1 left.", ("She", "Ada", "PERSON")),
        ("[President [Ada Berg]/PERSON]1 came. [She]1 left.", ("She", "Ada Berg", "PERSON")),
        ("[[Ada]/PERSON and [Ben]/PERSON]1 came. [They]1 left.", ("They", "Ada and Ben", None)),
        ("[They]1 came. [[Ada]/PERSON and [Ben]/PERSON]1 left.", ("Ben", None, "PERSON")),
        ("[Ada]/PERSON and [Ben]/PERSON are friends.", ("Ada and Ben", None, None)),
        (
            "[Tom]/PERSON1 came. We met [the man who said that a dog]1 barked.",
            ("a dog", None, None),
        ),
    ],
)
def test_an_argument_keeps_its_words_and_gains_its_referent(pipeline, marked, expected):
    assert last_subject(annotated(pipeline, marked)) == expected


def test_a_description_is_not_replaced_by_what_it_describes(pipeline):
    cas = annotated(pipeline, "[Ada]/PERSON1 sang. [She]1 is [a poet]1. [The poet]1 left.")
    _, described, later = paxflow.triples(cas)
    assert (described.subject.referent, described.object.referent) == ("Ada", None)
    assert later.subject.referent == "Ada"


def test_every_export_shows_them_also_from_a_stored_document(pipeline, write):
    (cas,) = paxflow.read(write("a.xmi", paxflow.export(annotated(pipeline, CURIE), "xmi")))
    row = rows(paxflow.export(cas, "jsonl"))[1]
    assert row == json.loads(json.dumps(dataclasses.asdict(paxflow.triples(cas)[1])))
    found = [(each["entity"], each["referent"]) for each in (row["subject"], *row["arguments"])]
    assert found == [("PERSON", "Marie Curie"), ("GPE", None), ("PERSON", None)]
    header, _, line = csv.reader(paxflow.export(cas, "csv").splitlines())
    assert header[-4:] == ["subject_entity", "subject_referent", "object_entity", "object_referent"]
    assert line[-4:] == ["PERSON", "Marie Curie", "", ""]
    assert paxflow.dataframe(cas).subject_referent[1] == "Marie Curie"
    table = paxflow.export(cas, "table")
    assert "she [Marie Curie, PERSON]" in table
    assert "+ in Paris [GPE]" in table


def test_rows_have_no_such_fields_where_nobody_looked(pipeline):
    cas = pipeline("Ada left.")
    assert {"entity", "referent"}.isdisjoint(rows(paxflow.export(cas, "jsonl"))[0]["subject"])
    assert last_subject(cas) == ("Ada", None, None)
