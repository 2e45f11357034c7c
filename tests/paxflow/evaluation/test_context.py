"""The scorers of the clinical flags and of speculation."""

import json

import pytest

from tests.support.guides import follow

KIT = "Concept\tSentence\tNegation\tTemporality\tExperiencer\n"


def scores(cli, *arguments):
    done = cli("evaluate", *arguments, "--json")
    assert done.status == 0, done.err
    (report,) = json.loads(done.out).values()
    return report


def test_the_guide_shows_its_real_output(cli):
    assert follow("docs/guides/clinical.md", cli) == 4


def test_a_table_with_a_column_for_each_flag(cli, write):
    header = "text;term;begin;negated\n"
    rows = "No rash. Rash later.;rash;3;{}\nNo rash. Rash later.;rash;9;{}\n"
    gold = write("gold.csv", header + rows.format("TRUE", "no"))
    given = write("given.csv", header + rows.format(1, 1))
    report = scores(cli, "context", gold, "--predictions", given)
    assert (report["negated_precision"], report["negated_recall"]) == (0.5, 1)
    assert (report["all_flags_right"], "family_f1" in report) == (0.5, False)


def test_the_kit_through_another_pipeline(cli, write):
    rows = "gout\tNo history of GOUT.\tNegated\tHistorical\tPatient\n"
    rows += "rash\tMother has a RASH.\tAffirmed\tNot particular\tOther\n"
    config = write("plain.yaml", "steps: [{use: tokenizer}, {use: context}]")
    report = scores(cli, "context", write("kit.tsv", KIT + rows), "-c", config)
    flags = ("negated", "historical", "family", "hypothetical")
    assert [report[f"{flag}_f1"] for flag in flags] == [1, 1, 1, 0]


def test_speculation_is_scored_by_words(cli, write):
    def sentence(name, cue, scope):
        scopes = [{"type": "speculation", "cues": [cue], "scope": scope}]
        return write(name, json.dumps({"text": "It may bind IL-2, too.", "scopes": scopes}))

    gold, given = sentence("gold.jsonl", [3, 6], [3, 16]), sentence("given.jsonl", [3, 6], [3, 22])
    report = scores(cli, "bioscope", gold, "--predictions", given)
    assert (report["cue_f1"], report["scope_precision"], report["scope_recall"]) == (1, 0.75, 1)


@pytest.mark.parametrize(
    ("benchmark", "content", "message"),
    [
        ("context", "text,term,expected\nNo rash.,fever,negated", "2: the term 'fever' is not in"),
        ("context", "text,term,expected\nNo rash.,rash,absent", "'absent' is no flag"),
        ("context", "text,term,negated\nNo rash.,rash,maybe", "neither true nor false"),
        ("context", "text,term\nNo rash.,rash", "no flags are labelled"),
        ("context", "text,term,expected\n", "has no rows"),
        ("context", f"{KIT}rash\tNo RASH.\tNegated\tSoon\tPatient", "'soon' is no temporality"),
        ("bioscope", '{"text": "It may."}', "1: this is no sentence of BioScope"),
    ],
)
def test_faulty_gold_data(cli, write, benchmark, content, message):
    done = cli("evaluate", benchmark, write("gold.txt", content))
    assert (done.status, message in " ".join(done.err.split())) == (2, True), done.err
