"""Any layer in the table, CSV, JSONL and a DataFrame."""

import csv
import io
import json

import cassis
import pandas
import pytest

import paxflow
from paxflow.typesystem.layer import select
from paxflow.typesystem.merge import ensure_type
from paxflow.typesystem.metadata import METADATA_FIELD, add_metadata
from paxflow.typesystem.pages import PAGE, add_pages
from tests.support import rows


class Findings(paxflow.Component):
    reads = {"tokens": paxflow.Port("Token")}
    writes = {
        "findings": paxflow.Port(
            "Finding",
            features={
                "text": str,
                "negated": bool,
                "count": int,
                "confidence": float,
                "cue": "Annotation",
                "words": list["Annotation"],  # noqa: F821
                "codes": list[str],
            },
        )
    }

    def process(self, cas):
        *_, cue, word, stop = self.layer(cas, "tokens")
        findings = self.layer(cas, "findings")
        features = {"cue": cue, "words": [cue, word], "codes": ["a b", "c"], "count": 0}
        findings.add(
            word.begin, word.end, text="=1+1\x1b", negated=True, confidence=0.9, **features
        )
        findings.add(stop.begin, stop.end, confidence=0.2)


@pytest.fixture
def cas():
    cas = paxflow.load(["tokenizer", Findings])("Hello 😀. No fever.")
    ensure_type(cas.typesystem, METADATA_FIELD)
    add_metadata(cas, {"patient_id": "007", "layer": "@top"})
    return cas


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


def test_jsonl(cas):
    first, second = rows(paxflow.export(cas, "jsonl", layer="Finding"))
    no, fever = {"text": "No", "begin": 9, "end": 11}, {"text": "fever", "begin": 12, "end": 17}
    assert first == {
        "document": None,
        "layer": "Finding",
        **fever,
        "sentence": 1,
        "sentence_text": "No fever.",
        "features": {
            "text": "=1+1\x1b",
            "negated": True,
            "count": 0,
            "confidence": 0.9,
            "cue": no,
            "words": [no, fever],
            "codes": ["a b", "c"],
        },
        "metadata": {"patient_id": "007", "layer": "@top"},
    }
    assert (second["features"]["cue"], second["features"]["negated"]) == (None, False)


def test_csv_has_a_column_for_each_feature_and_field_and_no_formula(cas):
    (row,) = csv_rows(paxflow.export(cas, "csv", layer="Finding", min_confidence=0.5))
    assert row == {
        "document": "",
        "layer": "Finding",
        "begin": "12",
        "end": "17",
        "text": "fever",
        "sentence": "1",
        "sentence_text": "No fever.",
        "feature_text": "'=1+1\x1b",
        "negated": "true",
        "count": "0",
        "confidence": "0.9",
        "cue": "No",
        "cue_begin": "9",
        "cue_end": "11",
        "words": "No fever",
        "codes": '["a b", "c"]',
        "page": "",
        "patient_id": "007",
        "metadata_layer": "'@top",
    }


def test_the_table_names_true_features_and_cannot_steer_a_terminal(cas):
    lines = paxflow.export(cas, "table", layer="Finding").splitlines()
    assert lines[3] == "No fever."
    assert lines[4].split()[:4] == ["fever", "=1+1\\x1b", "0", "0.9"]
    assert [line.endswith("negated") for line in lines[4:6]] == [True, False]


def test_a_frame_has_the_csvs_columns_and_the_values_themselves(cas):
    frame = paxflow.dataframe(cas)
    assert list(frame) == list(csv_rows(paxflow.export(cas, "csv", layer="Finding"))[0])
    assert frame.loc[0, ["feature_text", "patient_id", "cue_begin"]].tolist() == [
        "=1+1\x1b",
        "007",
        9,
    ]
    assert (frame.cue_begin.dtype, frame[frame.negated].text.tolist()) == ("Int64", ["fever"])


def test_a_frame_of_structures_has_plain_cells_and_distinct_documents(pipeline):
    texts = ["Anna sleeps.", "", "Ben sold it in May."]
    frame = paxflow.dataframe(pipeline.stream(texts)).drop_duplicates()
    assert frame[["document", "subject_text"]].values.tolist() == [
        ["text-1", "Anna"],
        ["text-3", "Ben"],
    ]
    assert frame.object_text[0] is pandas.NA
    assert json.loads(frame.arguments[1])[0]["text"] == "May"
    assert list(paxflow.dataframe([])) == list(frame)


@pytest.mark.parametrize(("layer", "remedy"), [("Tokens", "'Token'"), ("NamedEntity", "a step")])
def test_a_frame_is_not_empty_because_nobody_looked(pipeline, layer, remedy):
    with pytest.raises(paxflow.DocumentError, match=f"no {layer} layer.*{remedy}"):
        paxflow.dataframe(pipeline("Anna sleeps."), layer)


def test_a_tokens_tag_and_lemma_are_their_values(pipeline):
    frame = paxflow.dataframe(pipeline("Anna sleeps"), "Token")
    assert frame.loc[1, ["text", "lemma", "pos"]].tolist() == ["sleeps", "sleep", "VBZ"]


def test_pages_and_metadata_come_after_a_structures_own_fields():
    cas = paxflow.load()("Anna sleeps. The rich king left.")
    plain = rows(paxflow.export(cas, "jsonl"))[0]
    assert list(plain)[-1] == "rule"
    ensure_type(cas.typesystem, PAGE), ensure_type(cas.typesystem, METADATA_FIELD)
    add_pages(cas, [(0, 27, 1), (27, 32, 2)]), add_metadata(cas, {"source": "fax"})
    paged = rows(paxflow.export(cas, "jsonl"))
    assert paged[0] == plain | {"page": 1, "metadata": {"source": "fax"}}
    assert [(row["predicate"]["lemma"], row["page"]) for row in paged[1:]] == [
        ("be", 1),
        ("leave", 2),
    ]
    last = csv_rows(paxflow.export(cas, "csv"))[-1]
    assert (last["page"], list(last.items())[-1]) == ("2", ("metadata_source", "fax"))


def test_a_hosts_lists_and_records_are_plain_values():
    types = cassis.TypeSystem()
    concept = types.create_type("host.Concept", "uima.cas.TOP")
    mention = types.create_type("host.Mention")
    types.create_feature(concept, "cui", "uima.cas.String")
    types.create_feature(concept, "next", concept)
    types.create_feature(mention, "concepts", "uima.cas.FSList")
    types.create_feature(mention, "score", "uima.cas.Float")
    cas = cassis.Cas(types, sofa_string="fever")
    cycle = concept(cui="C1")
    cycle.next = cycle
    end = types.get_type("uima.cas.EmptyFSList")()
    concepts = types.get_type("uima.cas.NonEmptyFSList")(head=cycle, tail=end)
    cas.add(mention(begin=0, end=5, concepts=concepts, score=float("nan")))
    (row,) = rows(paxflow.export(cas, "jsonl", layer="Mention"))
    assert row["features"] == {"concepts": [{"cui": "C1"}], "score": None}
    assert len(select(cas, "Mention")) == len(paxflow.dataframe(cas, "Mention"))


@pytest.mark.parametrize(
    ("text", "row"),
    [
        ("The scan shows no fracture.", "The scan show no fracture negated"),
        ("Nobody signed it.", "Nobody sign it negated"),
        ("Ben didn't sell it.", "Ben NOT sell it negated"),
        ("Ben never sold it.", "Ben NEVER sell it negated"),
        ("The plane failed to land.", "The plane NOT land - negated"),
        (
            "He will not go if nobody comes.",
            "He will NOT go - negated conditional + if nobody comes",
        ),
    ],
)
def test_the_table_shows_a_negation_once(pipeline, text, row):
    assert row.split() in [
        line.split() for line in paxflow.export(pipeline(text), "table").split("\n")
    ]


def test_the_table_keeps_a_sentence_with_no_structure(pipeline):
    assert "Hello!\n  (no structures)\n" in paxflow.export(pipeline("Hello! Anna left."), "table")
    assert paxflow.export(pipeline("Hello!"), "table") == "document: no structures\nHello!\n\n"
