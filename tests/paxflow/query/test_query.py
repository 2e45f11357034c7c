"""`paxflow query`: XPath, the filter of structures, the forms of the hits, and bad input."""

import csv
import io
import multiprocessing
import os
import pty
import re
import shlex
import shutil
import signal
import subprocess

import pytest
from lxml import etree

from paxflow.query import saxon, search
from paxflow.query.reading import TreeReader
from tests.support import PAXFLOW, ROOT, blocks, rows
from tests.support.queries import DUTCH, NEWS, found, hits, no_progress, save  # noqa: F401

VERBS = "//node[@pos='verb' and @rel='hd']"

# The queries that Bouma and Kloosterman (2007) and Van Noord and Bouma (2009) print.
PAPERS = [
    '//node[@pos="verb" and @rel="hd" and ../node[@rel="se"]]',
    """//node[@pos="verb" and @rel="hd"
              and ../node[@rel="se"]/@begin < ../node[@rel="su"]/@begin]""",
    """//node[@pos="verb" and @rel="hd"
              and ../node[@rel="se"]/@begin > ../node[@rel="su"]/@begin
              and not(../node[@rel="su"]/@begin="0")]""",
    """//node[@cat="smain" and
              node[node[@rel="obcomp"]/@end > ../node[@rel="hd"]/@begin]/@begin = @begin]""",
    '//node[@pos="name"]',
]


@pytest.fixture(scope="module")
def news(pipeline, tmp_path_factory):
    return save(tmp_path_factory.mktemp("news"), pipeline, NEWS)


def test_the_papers_queries_give_what_lxml_gives(cli, data, tmp_path):
    """From the files, which fill the store, and then from the store."""
    corpus = shutil.copytree(data / "alpino", tmp_path / "alpino")
    corpus.chmod(0o755)
    raw = {path.name: etree.parse(path) for path in sorted(corpus.iterdir())}
    total = 0
    for query in [PAPERS[0], *PAPERS]:
        expected = [(name, dict(e.attrib)) for name, tree in raw.items() for e in tree.xpath(query)]
        ours = hits(cli, corpus, "--xpath", query, "--store")
        assert [(hit["document"], hit["attributes"]) for hit in ours] == expected
        total += len(expected)
    assert total > 100


def test_later_xpath_compares_positions_as_numbers(cli, data):
    paths = sorted((data / "alpino").glob("1??.xml"))
    query = "//node[@rel='hd' and @begin < ../node[@rel='obj1']/@begin]"
    assert hits(cli, *paths, "--xpath", f"{query}[matches(@rel, '^h')]") == hits(
        cli, *paths, "--xpath", query
    )


def test_offsets_index_the_document(cli, news):
    ours = hits(cli, news, "--xpath", "//node[@rel='dobj']")
    assert [(hit["document"], hit["sentence"], hit["text"]) for hit in ours] == [
        ("a.txt", 0, "the old car"),
        ("a.txt", 1, "a bicycle"),
        ("more/b.txt", 1, "two houses"),
        ("more/b.txt", 1, "one"),
    ]
    for hit in ours:
        text = NEWS[hit["document"]]
        assert text[hit["begin"] : hit["end"]] == hit["text"]
        assert text.startswith(hit["sentence_text"], hit["sentence_begin"])


def test_the_concordance_marks_just_the_words_of_a_hit(cli):
    done = cli("query", DUTCH, "--xpath", "//node[@cat='ppart' or (@index and not(node))]")
    assert [" ".join(line.split()) for line in done.out.splitlines()] == [
        "dutch.alpino.xml:0 [Op 10 juli 1584] werd Willem Oranje [in Delft vermoord] .",
        "dutch.alpino.xml:0 Op 10 juli 1584 werd [Willem Oranje] in Delft vermoord .",
    ]
    assert len({line.index("[") for line in done.out.splitlines()}) == 1


@pytest.mark.parametrize("engine", ["", " (: later XPath :)"])
@pytest.mark.parametrize(
    ("query", "expected"),
    [
        ("//node[@rel='app']/@root", ["Erasmus"]),
        ("count(//node[@neclass])", ["3", "1"]),
        ("boolean(//node[@rel='pc'])", ["De humanist Erasmus stierf aan dysenterie"]),
        ("comments/comment/text()", ["Één <opmerking> & meer"]),
        ("/alpino_ds/node/node/node[@rel='su']", ["Willem Oranje", "De humanist Erasmus"]),
    ],
)
def test_results_of_every_kind(cli, engine, query, expected):
    assert found(cli, DUTCH, "--xpath", query + engine) == expected


@pytest.mark.parametrize(
    ("arguments", "expected"),
    [
        ("--predicate buy --negated", ["Anna did not buy the old car"]),
        ("--predicate BOUGHT --object house", ["President Barack Obama bought two houses"]),
        ("--subject 'barack obama' --predicate sell", ["President Barack Obama sold one"]),
        ("--subject Anna --subject Ben --not-negated", ["Ben bought a bicycle"]),
        ("--object 'old car'", ["Anna did not buy the old car"]),
        ("--subject Barack", []),
        ("--subject Ann", []),
        ("""--subject "x' or '1'='1" """, []),
    ],
)
def test_the_filter_of_structures(cli, news, arguments, expected):
    assert found(cli, news, *shlex.split(arguments)) == expected


def test_counting(cli, news):
    assert cli("query", news, "--xpath", VERBS, "--count").out == "4\n"
    assert cli("query", news, "--xpath", VERBS, "--count", "--limit", 3).out == "3\n"
    assert cli("query", news, "--subject", "nobody", "--count").out == "0\n"
    assert cli("query", news, "--xpath", VERBS, "--count-by", "@root").out == "3  buy\n1  sell\n"
    done = cli("query", news, "--negated", "--count-by", "object", "-f", "csv")
    assert done.out == "value,count\r\nthe old car,1\r\n"


@pytest.mark.parametrize(
    ("query", "key", "expected"),
    [
        (VERBS, "../node[@rel='nsubj']", {"": 1, "Anna": 1, "Ben": 1, "President Barack Obama": 1}),
        (VERBS, "upper-case(@root)", {"BUY": 3, "SELL": 1}),
        (f"{VERBS}/@root", ".", {"buy": 3, "sell": 1}),
        (f"{VERBS}/@root", "../@postag", {"VBD": 3, "VB": 1}),
        ("//node[@rel='dobj']", "alpino:selector-of(.)/@root", {"buy": 3, "sell": 1}),
    ],
)
def test_counting_by_an_expression(cli, news, query, key, expected):
    counts = hits(cli, news, "--xpath", query, "--count-by", key)
    assert {row["value"]: row["count"] for row in counts} == expected


def test_a_limit_stops_the_reading(cli, news, write, monkeypatch):
    monkeypatch.setattr(search, "_TASKS_IN_A_BATCH", 1)
    done = cli("query", news, write("z.xmi", "<broken"), "--xpath", VERBS, "--limit", 1)
    assert (done.status, done.out.count("\n"), done.err) == (0, 1, "")


@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_workers_give_the_same_hits_in_the_same_order(cli, news, write, monkeypatch, method):
    query = ("--xquery", write("q.xq", "for $n in collection()//node[@word] return $n"))
    alone = hits(cli, news, *query, "--workers", 1)
    monkeypatch.setattr(search, "_TASKS_IN_A_BATCH", 1)
    monkeypatch.setattr(multiprocessing, "get_start_method", lambda **_: method)
    assert hits(cli, news, *query, "--workers", 2) == alone
    assert len(alone) > 20


def test_a_run_s_documents_are_searched_once_whatever_its_formats(cli, write):
    formats = [f"-f{name}" for name in ("html", "conllu", "xmi", "json-cas", "alpino", "jsonl")]
    assert cli("run", write("in/a.txt", "Anna sold it."), "-o", "out", *formats).status == 0
    assert found(cli, "out", "--predicate", "sell") == ["Anna sold it"]
    (hit,) = hits(cli, "out", "--predicate", "sell", "--from", "alpino")
    assert hit["document"] == "a.txt.alpino.xml"


def test_choosing_among_the_layers_of_several_parsers(cli, write):
    config = """steps:
      - use: tokenizer
      - use: spacy
      - {use: rules, writes: {dependencies: RuleDependency}}
      - {use: pax, reads: {dependencies: RuleDependency}, writes: {pas: RulePas}}"""
    done = cli("run", "--text", "Anna sold it.", "-c", write("p.yaml", config), "-o", "out")
    assert done.status == 0, done.err
    query = ("out", "--xpath", "//node[@word='Anna']/@rel")
    assert found(cli, *query) == ["nsubj"]
    assert found(cli, *query, "--tree", "RuleDependency") == ["SUBJ"]
    assert found(cli, *query, "--layer", "RulePas") == ["SUBJ"]
    done = cli("query", "out", "--predicate", "sell")
    assert (done.status, "Choose from: RulePas." in done.err) == (2, True)


def test_text_stays_text(cli, write):
    word = "=cmd()&#x9b;31m&#x202e;"
    tree = f'<alpino_ds><node begin="0" end="1" word="{word}"/></alpino_ds>'
    query = ("query", write("@\x1b[2J.xml", tree), "--xpath", "//node")
    for arguments in ((), ("-f", "jsonl"), ("--count-by", ".")):
        assert not re.search("[\x1b\x9b\u202e]", cli(*query, *arguments).out)
    (row,) = csv.DictReader(io.StringIO(cli(*query, "-f", "csv").out))
    assert [row[name][:2] for name in ("document", "text", "sentence_text")] == ["'@", "'=", "'="]


def test_a_terminal_gets_colour(monkeypatch):
    monkeypatch.delenv("NO_COLOR", raising=False)
    ours, theirs = pty.openpty()
    command = [*PAXFLOW, "query", DUTCH, "--xpath", "//node[@rel='app']"]
    subprocess.run(command, stdout=theirs, check=True, timeout=60)
    assert b"humanist \x1b[1;31m[Erasmus]\x1b[0m stierf" in os.read(ours, 1000)
    os.close(ours)
    os.close(theirs)


def test_a_closed_pipe_ends_it_quietly():
    reading, writing = os.pipe()
    os.close(reading)
    command = [*PAXFLOW, "query", DUTCH, "--xpath", "//node"]
    done = subprocess.run(command, stdout=writing, stderr=subprocess.PIPE, check=False, timeout=60)
    os.close(writing)
    assert (done.returncode, done.stderr) == (0, b"")


@pytest.mark.parametrize("has_saxon", [True, False])
@pytest.mark.parametrize(
    ("query", "position", "cause"),
    [
        ('//node[@pos="verb"', "line 1, column 7", "this [ is never closed"),
        ('//node[@pos="verb]', "line 1, column 13", "quotation mark is never closed"),
        ('//node[@word="\udce9"]', "line 1, column 15", "cannot hold this character"),
        ("//node[not(@word]", "line 1, column 17", "expected ), found ]"),
        ('//node[@pos="é"\n  and]', "line 2, column 6", "]"),
        ('//node[@word="é" @pos]', "line 1, column 18", "@"),
        ("//nothing[contians(@word, 'a')]", "line 1, column 11", "contians()"),
        ("//nothing[contains(@word)]", "line 1, column 11", "argument"),
        ("//nothing[@word = $w]", "line 1, column 19", "variable"),
        ("//node[count('a')]", "line 1, column 8", "Only nodes can be counted"),
    ],
)
def test_a_wrong_xpath_gives_its_position_and_cause(
    cli, monkeypatch, has_saxon, query, position, cause
):
    monkeypatch.setattr(saxon, "is_installed", lambda: has_saxon)
    done = cli("query", DUTCH, "--xpath", query, "-f", "jsonl")
    assert (done.status, done.out) == (2, "")
    assert done.err.startswith(f"error: --xpath, {position}: ")
    assert cause in done.err.splitlines()[0]


def test_a_wrong_xpath_in_a_program_that_uses_dask(cli):
    pytest.importorskip("distributed")  # which changes how exceptions are pickled
    assert "Only nodes" in cli("query", DUTCH, "--xpath", "//node[count('a')]").err


@pytest.mark.parametrize("query", [("--xquery", "names"), ("--xpath", "//node[@begin eq '1']")])
def test_without_saxon(cli, monkeypatch, query):
    monkeypatch.setattr(saxon, "is_installed", lambda: False)
    done = cli("query", DUTCH, *query)
    assert (done.status, "pip install 'paxflow[query]'" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("", "asks one question"),
        ("--xpath //node --negated", "asks one question"),
        ("--xpath ' '", "--xpath is empty"),
        ("--xquery death", "Did you mean 'deaths'?"),
        ("--negated -f json", "Did you mean 'jsonl'?"),
        ("--negated --count --count-by .", "Give one of them"),
        ("--xpath //node --count-by '@['", "--count-by, line 1, column 2"),
        ("--negated", "no Pas layer. That comes from a pipeline with a `pax` step"),
        ("--xpath //pas", "no Pas layer"),
        ("--xpath //node --tree Dependancy", "Did you mean 'Dependency'?"),
    ],
)
def test_wrong_usage(cli, arguments, message):
    done = cli("query", DUTCH, *shlex.split(arguments))
    assert (done.status, message in done.err) == (2, True), done.err


def test_a_missing_layer_names_the_pipeline_that_makes_it(cli, news, write):
    raw = write("raw/a.txt", "Anna left.").parent
    write("raw/b.txt", "Ben left.")
    done = cli("query", raw, "--xpath", VERBS)
    assert (done.status, done.err.count("\n")) == (2, 1)
    assert "2 documents, such as a.txt, have no parse. That comes from the default" in done.err
    done = cli("query", raw, news, "--xpath", VERBS, "--count")
    assert (done.status, done.out) == (1, "4\n")
    assert "-c sift" in cli("query", news, "--xpath", VERBS, "--tree", "Constituent").err
    assert "--set spacy.entities=true" in cli("query", news, "--xquery", "names").err


def test_a_run_that_wrote_only_rows(cli):
    assert cli("run", "--text", "Anna left.", "-o", "out", "-f", "jsonl").status == 0
    done = cli("query", "out", "--negated", "--count")
    assert (done.status, done.out, "-f xmi" in done.err) == (2, "", True)


def test_a_corrupt_file_is_reported_and_the_rest_are_searched(cli, news, tmp_path):
    corpus = shutil.copytree(news, tmp_path / "corpus")
    (corpus / "cut.xmi").write_bytes((corpus / "a.txt.xmi").read_bytes()[:900])
    (corpus / "cut.xml").write_bytes(DUTCH.read_bytes()[:900])
    (corpus / "empty.xml").touch()
    for _ in range(2):
        done = cli("query", corpus, "--xpath", VERBS, "-f", "jsonl", "--store")
        assert (done.status, len(rows(done.out))) == (1, 4)
        reported = re.findall(r"error: ([\w.]+).*: the file (?:ends too early|is empty)", done.err)
        assert reported == ["cut.xmi", "cut.xml", "empty.xml"]


def test_a_document_that_kills_its_worker_fails_alone(cli, news, monkeypatch):
    read = TreeReader.read_parts

    def fatal(self, source):
        if source.name.startswith("more"):
            os.kill(os.getpid(), signal.SIGKILL)
        return read(self, source)

    monkeypatch.setattr(TreeReader, "read_parts", fatal)
    monkeypatch.setattr(search, "_TASKS_IN_A_BATCH", 1)
    done = cli("query", news, "--xpath", VERBS, "--count", "--workers", 1)
    assert (done.status, done.out) == (1, "2\n")
    assert "more/b.txt.xmi: the worker died" in done.err


def test_the_examples_in_the_manual(cli, write):
    page = "docs/queries.md"
    shutil.copytree(ROOT / "examples", "examples")
    write("objects.xq", blocks(page, "xquery")[0])
    for session in blocks(page, "console"):
        for step in session.removeprefix("$ ").split("\n$ "):
            command, _, output = step.partition("\n")
            done = cli(*shlex.split(command)[1:])
            assert (done.status, done.out.strip()) == (0, output.strip()), command
