"""Negation cues, with their scope and event. The cases are model-labelled."""

import re

import pytest

import paxflow
from paxflow.typesystem.layer import elements
from tests.support import structures, texts
from tests.support.guides import follow

NEGATION = "paxflow.type.Negation"


def words(tokens):
    return " ".join(token.get_covered_text() for token in elements(tokens))


@pytest.fixture
def load(write):
    def pipeline_of(*steps):
        return paxflow.load(write("pipeline.yaml", f"steps: [{', '.join(steps)}]"))

    return pipeline_of


@pytest.mark.parametrize(
    ("sentence", "cue", "scope", "event"),
    [
        ("She did not buy the car.", "not", "She did buy the car", "buy"),
        ("The scan shows no fracture.", "no", "The scan shows fracture", "fracture"),
        ("He left without paying the bill.", "without", "paying the bill", "paying"),
        ("She did not go, because it rained.", "not", "She did go", "go"),
        ("The shop no longer sells stamps.", "no longer", "The shop sells stamps", "sells"),
        ("The pilot failed to land.", "failed", "The pilot to land", "land"),
        ("She met an unhappy man.", "un", "an unhappy man", "unhappy"),
        ("It is a non-toxic paint.", "non", "a non-toxic paint", "non-toxic"),
        ("It was a careless remark.", "less", "a careless remark", "careless"),
    ],
)
def test_cue_scope_and_event(pipeline, sentence, cue, scope, event):
    (negation,) = pipeline(sentence).select(NEGATION)
    found = negation.get_covered_text(), words(negation.scope), negation.event.get_covered_text()
    assert found == (cue, scope, event)


@pytest.mark.parametrize(
    "sentence",
    [
        "She not only wrote the play but also directed it.",
        "There is no doubt that he left.",
        "We cannot rule out a fracture.",
        "The culture grew gram negative rods.",
        "The united front was unanimous.",
        "He failed the exam.",
        "The film got negative reviews.",
        "She resolved the dispute.",
    ],
)
def test_false_cue(pipeline, sentence):
    assert texts(pipeline(sentence), NEGATION) == []


@pytest.mark.parametrize(
    ("sentence", "absent"),
    [
        ("The patient denies chest pain but reports nausea.", "chest pain"),
        ("Negative for pneumonia.", "pneumonia"),
        ("Pneumonia was ruled out.", "Pneumonia"),
        ("Ibuprofen did not relieve the headache.", "relieve"),
        ("He does not take insulin for his diabetes.", "take insulin"),
        ("(-) edema", "edema"),
    ],
)
def test_what_is_absent(pipeline, sentence, absent):
    (negation,) = pipeline(sentence).select(NEGATION)
    assert words(negation.absent) == absent


def test_without_a_parse_the_scope_runs_to_a_terminator(load):
    cas = load("use: tokenizer", "use: negation")("No fever or chills but a dry cough.")
    (negation,) = cas.select(NEGATION)
    assert (negation.get_covered_text(), words(negation.scope)) == ("No", "fever or chills")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
@pytest.mark.parametrize("entries", ['"sans, Zero_evidence_of"', '["sans", "Zero evidence of"]'])
def test_own_cues_replace_the_shipped_ones(load, write, entries, encoding):
    cues = write("cues.toml", f"grammatical = {entries}\r\n".encode(encoding))
    pipeline = load("use: tokenizer", f"{{use: negation, with: {{cues: '{cues}'}}}}")
    cas = pipeline("Zero evidence of rash. No fever. Came sans coat.")
    assert texts(cas, NEGATION) == ["Zero evidence of", "sans"]


def test_own_cues_decide_which_structures_are_denied(load, write):
    cues = write("cues.toml", 'grammatical = "seldom"')
    negation = f"{{use: negation, with: {{cues: '{cues}'}}}}"
    pipeline = load("use: tokenizer", "use: spacy", negation, "use: pax")
    assert structures(pipeline("She seldom drinks tea.")) == ["She/drink/tea/not"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("grammatical = not", "is not valid TOML"),
        ('gramatical = "not"', "has no list 'gramatical'"),
        ("lexical = 3", "'lexical' must be a text or a list of texts"),
        ('lexical = ["deny", 3]', "'lexical' must be a text or a list of texts"),
        ("# nothing yet", "lists no cues"),
        (None, "Check the path"),
    ],
)
def test_faulty_cue_file(load, write, tmp_path, content, message):
    cues = write("cues.toml", content) if content else tmp_path / "missing.toml"
    with pytest.raises(paxflow.ConfigError, match=message):
        load("use: tokenizer", f"{{use: negation, with: {{cues: '{cues}'}}}}")


class Findings(paxflow.Component):
    """Marks two symptoms."""

    writes = {"findings": paxflow.Port("Finding")}

    def process(self, cas):
        for found in re.finditer("fever|cough", cas.sofa_string):
            self.layer(cas, "findings").add(*found.span())


def test_targets_are_flagged(load):
    findings = f"use: '{__name__}:Findings'"
    pipeline = load("use: tokenizer", findings, "{use: negation, reads: {targets: [Finding]}}")
    cas = pipeline("She has no fever but has a cough.")
    flags = {each.get_covered_text(): each.negated for each in cas.select("Finding")}
    assert flags == {"fever": True, "cough": False}


def test_the_documented_sample(cli):
    assert follow("docs/negation.md", cli) == 1
