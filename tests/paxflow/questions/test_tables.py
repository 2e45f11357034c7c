import pytest

from paxflow.pipeline.errors import ConfigError
from paxflow.questions.reading import sentences_of
from paxflow.questions.tables import Tables

TABLES = Tables.load()
PATTERNS = [(name, each) for name, table in TABLES.tables.items() for each in table.patterns]


@pytest.fixture
def mine(parser):
    def facts(text, relation):
        found = (fact for each in sentences_of(parser(text)) for fact in TABLES.mine(each))
        return {(fact.key, fact.text) for fact in found if fact.relation == relation}

    return facts


@pytest.mark.parametrize(("name", "pattern"), PATTERNS, ids=[each.example for _, each in PATTERNS])
def test_a_pattern_finds_a_fact_in_its_example(parser, name, pattern):
    (sentence,) = sentences_of(parser(pattern.example))
    assert any(TABLES.tables[name].accepts(value) for _, value in pattern.pairs(sentence))


@pytest.mark.parametrize(
    ("text", "relation", "facts"),
    [
        ("Ada Berg was an engineer. She was born in 1879.", "birth-date", {("ada berg", "1879")}),
        ("Ada Berg was not born in Oslo.", "birthplace", set()),
        ("Ada Berg hoped to found Acme.", "founder", set()),
        ("Norway's capital is Oslo.", "capital", {("norway", "Oslo")}),
        ("Bergen is not the capital of Norway.", "capital", set()),
        (
            "Tom Hill is the vice president of Acme.",
            "office-holder",
            {("acme president vice", "Tom Hill")},
        ),
        (
            "We wrote to the World Health Organization (WHO) in May.",
            "abbreviation",
            {("who", "World Health Organization")},
        ),
        ("He moved to the coast (USA) in May.", "abbreviation", set()),
        ("Tom Hill, a painter, left.", "class", {("hill tom", "a painter")}),
    ],
)
def test_facts(mine, text, relation, facts):
    assert mine(text, relation) == facts


def test_a_key_is_the_same_however_it_is_put():
    keys = [
        dict(TABLES.lookups(question))["office-holder"]
        for question in ("Who is the president of Acme Ltd?", "who's ACME’s President")
    ]
    assert keys == ["acme president"] * 2


@pytest.mark.parametrize(
    ("content", "fault"),
    [
        ("[ship", "is not TOML"),
        ('[ship]\nquestions = ["who launched it"]', "ship.questions: .* KEY once"),
        ('[ship]\nquestions = ["(who KEY"]', "no regular expression"),
        ('[[ship.patterns]]\nverbs = ["launch"]', "roles of its key"),
        ('[[ship.patterns]]\ntext = "x"', "needs the groups"),
        ('[[ship.patterns]]\nverb = ["launch"]', "ship.patterns.0.verb"),
    ],
)
def test_a_bad_table_is_refused_with_its_fault(write, content, fault):
    with pytest.raises(ConfigError, match=fault):
        Tables.load([write("mine.toml", content)])
