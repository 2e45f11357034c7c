"""XQuery: the module, the shipped queries, and how a query meets the corpus."""

from pathlib import Path

import pytest

import paxflow
from paxflow.query.syntax import QueryText
from paxflow.query.xquery_text import XQueryText
from tests.support import with_tree
from tests.support.queries import DUTCH, found, hits, no_progress, save  # noqa: F401

DEATHS = {
    "Alan Turing was born in London and died of cyanide poisoning on 7 June 1954 in Wilmslow.": [
        "Alan Turing|on 7 June 1954|in Wilmslow|of cyanide poisoning"
    ],
    "On 8 December 1980, John Lennon was murdered in New York by Mark Chapman.": [
        "John Lennon|On 8 December 1980|in New York|"
    ],
    "Jack Ruby killed Lee Harvey Oswald in Dallas in 1963.": [
        "Lee Harvey Oswald|in 1963|in Dallas|"
    ],
    "The poet John Keats, who died in Rome in 1821, never married.": [
        "John Keats|in 1821|in Rome|"
    ],
    "Anna Brown and Ben Miller drowned near Dover on Monday.": [
        "Anna Brown|on Monday|near Dover|",
        "Ben Miller|on Monday|near Dover|",
    ],
    "George Washington passed away at the age of 67.": ["George Washington|||"],
    "Two years after John Adams died, the town built a school.": ["John Adams|||"],
    "Peter Miller died the following year.": ["Peter Miller|the following year||"],
    "Mary Smith did not die in Paris.": [],
    "Peter Jones may have died in Berlin in 1945.": [],
    "Paul Brown tried to kill Mary Smith in Paris.": [],
    "Mary Smith is dying of cancer.": [],
    "The battery died in London.": [],
}

# One sentence in the labels of each parser.
TREES = {
    "spacy": "Lennon/NNP/3/nsubjpass was=be/VBD/3/auxpass shot=shoot/VBN/0/ROOT by/IN/3/agent "
    "Chapman/NNP/4/pobj in/IN/3/prep Manhattan/NNP/6/pobj in/IN/3/prep 1980/CD/8/pobj",
    "ud": "Lennon/NNP/3/nsubj:pass was=be/VBD/3/aux:pass shot=shoot/VBN/0/root by/IN/5/case "
    "Chapman/NNP/3/obl:agent in/IN/7/case Manhattan/NNP/3/obl in/IN/9/case 1980/CD/3/obl",
    "rules": "Lennon/NNP/3/SUBJ was=be/VBD/3/AUX:passive shot=shoot/VBN/0/ROOT by/IN/5/PREPD "
    "Chapman/NNP/3/MODIF:prep in/IN/7/PREPD Manhattan/NNP/3/MODIF:prep in/IN/9/PREPD "
    "1980/CD/3/MODIF:prep",
}
BRACKETS = """((S (NP (NNP Lennon)) (VP (VBD was) (VP (VBN shot) (PP (IN by) (NP (NNP Chapman)))
              (PP (IN in) (NP (NNP Manhattan))) (PP (IN in) (NP (CD 1980)))))))"""


@pytest.fixture(scope="module")
def with_names():
    return paxflow.load(settings={"spacy.entities": True})


@pytest.fixture
def ask(cli, write):
    return lambda query, corpus=DUTCH: found(cli, corpus, "--xquery", write("q.xq", query))


def described(deaths):
    details = ("person", "date", "place", "cause")
    return ["|".join(hit["attributes"].get(name, "") for name in details) for hit in deaths]


def test_names_with_their_classes(cli, with_names, tmp_path):
    text = "In 1938 Alan Turing left Princeton University. He met two friends in England."
    names = hits(cli, save(tmp_path / "in", with_names, {"a": text}), "--xquery", "names")
    assert [(hit["text"], hit["attributes"]["class"]) for hit in names] == [
        ("Alan Turing", "PERSON"),
        ("Princeton University", "ORG"),
        ("England", "GPE"),
    ]
    assert [text[hit["begin"] : hit["end"]] for hit in names] == [hit["text"] for hit in names]


def test_the_circumstances_of_a_death(cli, with_names, tmp_path):
    texts = {f"{number:02}": text for number, text in enumerate(DEATHS)}
    deaths = hits(cli, save(tmp_path / "in", with_names, texts), "--xquery", "deaths")
    assert {
        text: described(hit for hit in deaths if hit["document"] == name)
        for name, text in texts.items()
    } == DEATHS


def test_the_shipped_queries_work_on_alpino_s_own_trees(cli):
    assert found(cli, DUTCH, "--xquery", "names") == ["Willem Oranje", "Delft", "Erasmus"]
    assert described(hits(cli, DUTCH, "--xquery", "deaths")) == [
        "Willem Oranje|Op 10 juli 1584|in Delft|",
        "Erasmus|||aan dysenterie",
    ]


def test_a_query_in_the_style_of_the_paper(ask):
    query = """for $node in collection('wikipedia')/alpino_ds//node
      let $verb := alpino:selector-of($node), $role := alpino:semantic-role($node)
      let $resolved := alpino:resolve-index($node)
      where alpino:person-node($resolved) and
        ($role = "su" and alpino:die-verb($verb) or $role = "obj1" and alpino:kill-verb($verb))
      return string-join((alpino:file-id($node), alpino:root-string($resolved),
                          alpino:yield(alpino:date-dependents($verb)[1])), "|")"""
    assert ask(query) == [
        "dutch.alpino.xml:0|Willem Oranje|Op 10 juli 1584",
        "dutch.alpino.xml:1|Erasmus|",
    ]


def test_the_module_on_alpino_s_labels(ask):
    assert ask("//node[@cat = 'ppart'] ! alpino:yield(.)") == ["Op 10 juli 1584 in Delft vermoord"]
    assert ask("//node[@id = 13] ! alpino:resolve-index(.)") == ["Willem Oranje"]
    assert ask("//node[alpino:name(.)] ! alpino:neclass(.)") == ["PER", "LOC", "PER"]
    roles = """//node[@word = ("vermoord", "Erasmus")]
               ! (alpino:semantic-role(.), alpino:selector-of(.))"""
    assert ask(roles) == ["vc", "werd", "su", "stierf"]


@pytest.mark.parametrize("scheme", [*TREES, "penn"])
def test_the_module_on_english_labels(ask, pipeline, write, scheme):
    if scheme == "penn":
        cas = pipeline.process(next(paxflow.read(write("a.mrg", BRACKETS))))
    else:
        cas = with_tree(TREES[scheme], pipeline.typesystem)
    query = """//node[@word = ("Lennon", "Chapman")]
                 ! (alpino:semantic-role(.) || " of " || alpino:selector-of(.)/@root),
               //node[@word = "shot"]
                 ! (alpino:arguments(., "su"), alpino:date-dependents(.),
                    alpino:location-dependents(.))"""
    expected = ["obj1 of shoot", "su of shoot", "Chapman", "in 1980", "in Manhattan"]
    assert ask(query, write("a.xmi", paxflow.export(cas, "xmi"))) == expected


@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("count(//node[@neclass])", ["3", "1"]),
        ("count(collection('any')//node[@neclass])", ["4"]),
        ("<n a='{count(collection()) div count(collection())}'>it's</n>/@a", ["1"]),
        ("declare variable $all := collection()//node; $all[last()]", ["dysenterie"]),
        (
            "for $n in collection()//node[@neclass] order by $n/@word return $n",
            ["Delft", "Erasmus", "Oranje", "Willem"],
        ),
        ("for $n in collection()//node[@rel = 'app'] return $n, 'end'", ["Erasmus", "end"]),
        ("'collection()' (: collection() :)", ["collection()"] * 2),
    ],
)
def test_a_collection_is_the_whole_corpus(ask, query, expected):
    assert ask(query) == expected


def test_a_plain_loop_over_a_collection_streams():
    query = "for $n in collection('a')//node let $w := $n/@word return <a b='{1, 2}'>{$w}</a>"
    assert not XQueryText(QueryText(query, "q.xq"), Path()).needs_whole_corpus


@pytest.mark.parametrize(
    "prolog",
    [
        "",
        '(: a; b :) xquery version "1.0"; import module namespace alpino = "alpino.xq";',
        'import module namespace alpino = "alpino.xq" at "alpino.xq";\n',
        'import module namespace my = "mine" at "mine.xq"; declare variable $a := "&amp;";',
    ],
)
def test_any_prolog(ask, write, prolog):
    write("mine.xq", 'module namespace my = "mine"; declare variable $my:b := 1;')
    query = f"{prolog} //node[@rel = 'app'] ! <a>{{alpino:yield(.)}} &amp; é</a>"
    assert ask(query) == ask(query.replace("\n", "\r\n").encode("utf-16")) == ["Erasmus & é"]


def test_a_very_deep_tree(ask, write):
    leaf = '<node begin="0" end="1" word="deep"/>'
    tree = write("a.xml", f"<alpino_ds>{'<node>' * 300}{leaf}{'</node>' * 300}</alpino_ds>")
    assert ask("//node[@word]", tree) == ["deep"]


@pytest.mark.parametrize(
    ("query", "position", "cause"),
    [
        ('xquery version "3.1";\nfor $n in //node\n  retrn $n', "line 3, column 3", "'return'"),
        ("for $n in collection('a')//node return $m", "line 1, column 40", "variable $m"),
        ("\n//node[alpino:nam(.)]", "line 2, column 15", "function named nam()"),
        (
            "declare variable $a := 1; for $n in //node[@word]\n  return xs:integer($n/@word)",
            "line 2, column 22",
            '"werd" to an integer. It failed on dutch.alpino.xml:0',
        ),
        (
            "declare function local:f($n) { 1 + local:f($n/.) }; local:f(.)",
            "line 1",
            "Too many nested function calls",
        ),
        ("declare variable $a := 1;", "line 1, column 26", "must contain a query expression"),
    ],
)
def test_a_wrong_query_gives_its_position_and_cause(cli, write, query, position, cause):
    write("q.xq", query)
    done = cli("query", DUTCH, "--xquery", "q.xq")
    assert (done.status, done.out) == (2, "")
    assert done.err.startswith(f"error: q.xq, {position}")
    assert cause in done.err
