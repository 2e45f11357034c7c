"""The flags of mentions. The cases are model-labelled."""

import re
from types import SimpleNamespace

import cassis
import pytest
from hypothesis import given
from hypothesis import strategies as st

import paxflow
from paxflow.components.assertion.cues import SHIPPED_CUES, cue_table
from paxflow.components.assertion.mentions import absent_text
from paxflow.components.context import ContextDetector
from paxflow.pipeline.formats.csv.tables import read_rows
from paxflow.typesystem.layer import elements, select
from tests.support import table
from tests.support.notes import FLAGS, document, load_with_mentions, marked_text

SHIPPED = list(read_rows(SHIPPED_CUES, ["example"]))
PIECES = sorted({*(w for row in SHIPPED for w in row["example"].split()), *":\n,?()-+/", "\n- "})
CASES = table("clinical.tsv")
PHRASES = [
    row["text"].replace("\\n", "\n").replace("\\t", "\t") for row in table("clinical-phrases.tsv")
]


@pytest.fixture(scope="module")
def clinical(tmp_path_factory):
    """The shipped pipeline, with the cases' terms."""
    terms = tmp_path_factory.mktemp("terms") / "terms.txt"
    terms.write_text("\n".join(case["term"] for case in CASES))
    return paxflow.load("clinical", {"gazetteer.lists": terms})


@pytest.fixture(scope="module")
def annotated():
    pipeline = load_with_mentions("spacy", "sections", "negation", "context")
    documents = pipeline.stream(document(phrase, pipeline) for phrase in PHRASES)
    return dict(zip(PHRASES, documents, strict=True))


@pytest.fixture(scope="module")
def unparsed():
    return load_with_mentions("sections", "negation", "context")


def flagged(marked, pipeline):
    return marked_text(pipeline(document(marked, pipeline)))


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['text']} {case['term']}")
def test_case(clinical, case):
    terms = select(clinical(case["text"].replace("\\n", "\n")), "Term")
    (term,) = (each for each in terms if each.term.lower() == case["term"].lower())
    expected = {"affirmed": [], "possible": ["uncertain"]}.get(case["expected"], [case["expected"]])
    assert [flag for flag in FLAGS if getattr(term, flag)] == expected


@pytest.mark.parametrize("phrase", PHRASES)
def test_phrase(annotated, phrase):
    assert marked_text(annotated[phrase]) == phrase


def test_negation_agrees(annotated):
    for cas in annotated.values():
        absent = absent_text(cas.sofa_string, select(cas, "Negation"))
        for term in select(cas, "Term"):
            assert bool(absent.cue_for(term.begin, term.end)) == term.negated, cas.sofa_string


def test_the_cue_behind_each_flag(clinical):
    term, *_ = select(clinical("Family Hx:\nNegative   for stroke."), "Term")
    cues = {flag: getattr(term, f"{flag}Cue") for flag in FLAGS if getattr(term, f"{flag}Cue")}
    assert cues == {"negated": "Negative for", "family": "Family Hx"}
    assert term.section == "family_history"


def test_a_hedge_has_a_reach_and_a_scope(clinical):
    (cue,) = select(clinical("She may have pneumonia in the left lung."), "ContextCue")
    reach, scope = ([t.get_covered_text() for t in elements(e)] for e in (cue.reach, cue.scope))
    assert (cue.flag, reach) == ("uncertain", ["pneumonia"])
    assert " ".join(scope) == "may have pneumonia in the left lung"


@pytest.mark.parametrize(
    "phrase",
    [
        "No {fever|negated}, mild {cough}.",
        "Ibuprofen did not relieve the {headache}.",
        "Her father died of {cancer|family}.",
        "{cough|negated}: no\r\n{sore throat}: yes",
    ],
)
def test_without_a_parser(unparsed, phrase):
    assert flagged(phrase, unparsed) == phrase


def test_a_second_run_changes_nothing(unparsed):
    phrase = "{Seizures|negated}? No.\nDenies:\n- {nausea|negated}"
    cas = unparsed(document(phrase, unparsed))
    counts = [len(select(cas, layer)) for layer in ("ContextCue", "Negation")]
    assert marked_text(unparsed(cas)) == phrase
    assert [len(select(cas, layer)) for layer in ("ContextCue", "Negation")] == counts == [2, 2]


@pytest.mark.parametrize(("existing", "negated"), [("keep", False), ("replace", True)])
def test_a_hosts_layer(existing, negated):
    types = cassis.TypeSystem()
    finding = types.create_type("org.host.Finding")
    types.create_feature(finding, "negated", "uima.cas.Boolean")
    cas = cassis.Cas(types, sofa_string="No history of gout.")
    cas.add(finding(begin=14, end=18, negated=False))
    context = ContextDetector(existing=existing).bind(reads={"targets": [finding.name]})
    context(paxflow.load(["tokenizer"]).process(cas))
    (found,) = cas.select(finding.name)
    assert (found.negated, found.historical, found.historicalCue) == (negated, True, "history of")


@pytest.mark.parametrize(
    ("separator", "encoding"), [(",", "utf-8"), (";", "utf-8-sig"), ("\t", "utf-16")]
)
def test_own_cues_add_to_the_shipped_ones(write, separator, encoding):
    rows = "Cue,Flag,Direction\r\nNo mention of,Negated,\r\nin remission,historical,backward\r\n"
    cues = write("cues.csv", f"{rows}quit,ignore,\r\n".replace(",", separator).encode(encoding))
    pipeline = load_with_mentions(
        {"use": "negation", "with": {"extra_cues": cues}},
        {"use": "context", "with": {"cues": cues}},
    )
    phrase = "No mention of {gout|negated}. {Lupus|historical} is in remission. Quit {smoking}."
    cas = pipeline(document(f"{phrase} No {{rash}}.", pipeline))
    assert marked_text(cas) == f"{phrase} No {{rash|negated}}."
    absent = [t.get_covered_text() for n in select(cas, "Negation") for t in elements(n.absent)]
    assert absent == ["gout", "rash"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("word,meaning\nno,negated", "Name the columns cue, flag"),
        ("cue,flag\nno,negatd", r"cues.csv:2: 'negatd' is no flag. Did you mean 'negated'\?"),
        ("cue,flag,direction\nno,negated,up", "'up' is no direction"),
        ("cue,flag\n,negated", "must begin and end with a word"),
        ("cue,flag\n* out,negated", "must begin and end with a word"),
        ("cue,flag\na ... b ... c,negated", "has two gaps"),
        ("cue,flag\nno <sibling>,negated", "there is no word class <sibling>"),
    ],
)
def test_faulty_cue_table(write, content, message):
    with pytest.raises(paxflow.ConfigError, match=message):
        load_with_mentions({"use": "context", "with": {"cues": write("cues.csv", content)}})


def test_each_shipped_cue_is_found_in_its_example():
    for row in SHIPPED:
        nodes = [SimpleNamespace(word=w) for w in re.findall(r"\w+|\S", row["example"].lower())]
        assert row["flag"] in {cue.flag for cue in cue_table().find(nodes)}, row["cue"]


@given(st.lists(st.sampled_from(PIECES), min_size=1, max_size=25))
def test_any_run_of_cues_reaches_only_other_words(unparsed, words):
    for cue in select(unparsed(" ".join(words)), "ContextCue"):
        assert not {id(t) for t in elements(cue.cue)} & {id(t) for t in elements(cue.reach)}
