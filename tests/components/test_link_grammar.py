"""The real Link Grammar library, and its adapter."""

import ctypes.util
import time

import pytest

import paxflow
from paxflow.components.link_grammar import library
from paxflow.typesystem.layer import elements, select
from tests.support import assert_case, structures, table, texts
from tests.support.papers import EXPECTED, OBAMA, each_paper_sentence, verb_structures

pytestmark = pytest.mark.skipif(
    not ctypes.util.find_library("link-grammar"),
    reason="needs the system packages liblink-grammar5 and link-grammar-dictionaries-en",
)


@pytest.fixture(scope="module")
def link():
    return paxflow.load("link-grammar")


def links(cas):
    return {
        (each.left and each.left.get_covered_text(), each.label, each.right.get_covered_text())
        for each in select(cas, "Link")
    }


def parsed(text, **parameters):
    """With no tagger before it."""
    cas = paxflow.component("tokenizer")(paxflow.load("convert")(text))
    return paxflow.component("link-grammar", **parameters)(cas)


@each_paper_sentence
def test_the_papers_sentences(link, sentence):
    assert verb_structures(link(sentence)) == EXPECTED[sentence]


@pytest.mark.parametrize("case", table("link.tsv"), ids=lambda case: case["sentence"][:40])
def test_constructions(link, case):
    assert_case(link(case["sentence"]), case)


def test_links_are_on_our_tokens(link):
    cas = link(f"Zoë 😀 didn’t sleep.\r\n\r\n{OBAMA}")
    found = {
        (left, label.rstrip("*abcdefghijklmnopqrstuvwxyz"), r) for left, label, r in links(cas)
    }
    assert found >= {
        ("did", "N", "n’t"),
        ("did", "I", "sleep"),
        (None, "W", "Obama"),
        ("Barack", "G", "Obama"),
        ("Obama", "S", "will"),
        ("meet", "O", "Lama"),
        ("day", "A", "trip"),
    }
    assert texts(cas, "Linkage") == texts(cas, "Sentence")
    assert {triple.source for triple in paxflow.triples(cas)} == {("link-grammar",)}


def test_it_needs_no_tags():
    assert {("dog", "Ss*s", "chased"), ("chased", "Os", "cat")} <= links(
        parsed("The dog chased a cat.")
    )


def test_a_word_that_does_not_fit_is_left_out(link):
    cas = link("The dog chased the the cat.")
    (linkage,) = select(cas, "Linkage")
    assert [token.get_covered_text() for token in elements(linkage.unlinked)] == ["the"]
    assert structures(cas) == ["dog/chase/cat"]


@pytest.mark.parametrize("limit", [{"null_links": 0}, {"max_tokens": 5}])
def test_a_sentence_beyond_a_limit_fails_alone(limit, caplog):
    cas = parsed("The dog chased the the cat. It slept.", **limit)
    assert texts(cas, "Linkage") == ["It slept."]
    assert "gave up on 1 sentence(s), the first at offset 0" in caplog.text


def test_the_time_limit_ends_a_hopeless_parse():
    started = time.thread_time()
    clause = "that run and set , like work of light in the the play ,"
    cas = parsed(f"{' '.join([clause] * 8)} end.\n\nIt slept.", null_links=60)
    assert time.thread_time() - started < 15
    assert texts(cas, "Linkage")[-1] == "It slept."


@pytest.mark.parametrize(
    "text",
    ["", "?!", "( ; : )", "a\x00b\x03n \ud800 c", "x" * 5000, "n't", "- a -", "((a) [b", "u ; , i"],
    ids=lambda text: ascii(text[:12]),
)
def test_odd_text(link, text):
    cas = link(text)
    tokens = set(map(id, select(cas, "Token")))
    assert all(id(each.right) in tokens for each in select(cas, "Link"))
    assert len(select(cas, "Dependency")) <= len(tokens)


def test_another_language_gets_a_warning(link, caplog):
    link("Anna kauft ein Auto.", language="de")
    assert "of Link Grammar is for the language 'en'" in caplog.text


def test_a_second_run_doubles_nothing(link):
    cas = link(OBAMA)
    before = paxflow.export(cas, "xmi")
    assert paxflow.export(link.process(cas), "xmi") == before


def test_a_missing_library_names_the_packages(cli, monkeypatch):
    monkeypatch.setattr(ctypes.util, "find_library", lambda name: None)
    monkeypatch.setattr(library, "library", library.library.__wrapped__)
    monkeypatch.setattr(library, "dictionary", library.dictionary.__wrapped__)
    done = cli("check", "link-grammar")
    assert done.status == 2
    assert "liblink-grammar5 and link-grammar-dictionaries-en" in done.err


def test_floor(cli, data):
    done = cli("evaluate", "benchie", data / "benchie" / "dev-gold.txt", "-c", "link-grammar")
    assert float(done.out.split()[-1]) > 0.42
