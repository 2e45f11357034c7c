"""The shipped grammar, from text to structures."""

import pytest

import paxflow
from paxflow.evaluation import BENCHMARKS
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem import names
from tests.components.rules.test_rules import links
from tests.support import assert_case, table


@pytest.fixture(scope="module")
def by_rules():
    return paxflow.load("rules")


@pytest.mark.parametrize("case", table("pas.tsv"), ids=lambda case: case["sentence"][:40])
def test_constructions(by_rules, case):
    cas = by_rules(case["sentence"])
    assert_case(cas, case)
    assert {triple.source for triple in paxflow.triples(cas)} == {("rules",)}


def test_shared_and_understood_subjects(by_rules):
    found = links(by_rules("Anna came and wanted to leave. The man who left asked Ben to stay."))
    subjects = {"came,Anna", "wanted,Anna", "leave,Anna", "left,who", "asked,man", "stay,Ben"}
    assert {link[5:-1] for link in found if link.startswith("SUBJ(")} == subjects


def test_a_preposition_goes_with_the_word_that_takes_it(by_rules):
    found = links(by_rules("He will deal in the future with other countries."))
    phrases = {link for link in found if link.startswith("MODIF:prep")}
    assert phrases == {"MODIF:prep(deal,future)", "MODIF:prep(deal,countries)"}


@pytest.mark.parametrize(
    ("sentence", "wanted"),
    [
        ("They closed the road because of the snow.", "MODIF:prep(closed,snow)"),
        ("Lions eat more meat than wolves.", "MODIF:prep(more,wolves)"),
        ("You remind me of my sister.", "MODIF:prep(remind,sister)"),
        ("We booked a hotel in Lisbon.", "MODIF:prep(hotel,Lisbon)"),
        ("The trial resumed Tuesday.", "MODIF:time(resumed,Tuesday)"),
        ("She called three times.", "MODIF:time(called,times)"),
        ("She spent a week there.", "OBJ(spent,week)"),
        ("They removed the tumor itself.", "MODIF:time(tumor,itself)"),
        ("Almost everybody agreed.", "MODIF:adverb(everybody,Almost)"),
        ("They do high quality work.", "MODIF:adjective(quality,high)"),
        ("I thanked my friend Nick Keck.", "APPOS(friend,Keck)"),
        ("He gave an account of how it was done.", "MODIF:participle(account,done)"),
        ("She wants to leave because it is late.", "MODIF:clause(wants,is)"),
        ("If you meet Nigel you will stay.", "MODIF:clause(stay,meet)"),
    ],
)
def test_modifiers(by_rules, sentence, wanted):
    assert wanted in links(by_rules(sentence))


def test_a_date_has_one_head(by_rules):
    found = links(by_rules("It opened on June 29."))
    assert {link for link in found if "June" in link} == {"MODIF:time(29,June)"}


@pytest.fixture
def measures(by_rules, data):
    """The two benchmarks have nearly all their sentences in common, and each is parsed once."""
    parsed = {}

    def score(name, gold, layer):
        benchmark = BENCHMARKS[name](data / gold)
        documents = list(benchmark.documents(by_rules))
        new = {cas.sofa_string: cas for cas in documents if cas.sofa_string not in parsed}
        parsed.update(zip(new, by_rules.stream(new.values()), strict=True))
        documents = [parsed[cas.sofa_string] for cas in documents]
        return benchmark.score(benchmark.predictions(documents, Selection((layer,)))).measures

    return score


def test_floors(measures):
    relations = measures("relations", "ud-ewt/dev.conllu", names.DEPENDENCY)
    assert relations["subject f1"] >= 0.82
    assert relations["object f1"] >= 0.82
    assert relations["modifier f1"] >= 0.75
    assert measures("propbank", "propbank/dev.conllu", names.PAS)["f1"] >= 0.79
