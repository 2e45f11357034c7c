"""The store of trees: it spares a second query the reading, and never gives a stale answer."""

import os
import shutil
import sqlite3
from contextlib import closing

import pytest
from hypothesis import given
from hypothesis import strategies as st
from lxml import etree

import paxflow
from paxflow.pipeline.formats.alpino.markup import Markup
from paxflow.query import parts
from paxflow.query.columns import Columns
from paxflow.query.reading import TreeReader
from paxflow.query.store import STORE_FILE
from tests.support.queries import DUTCH, NEWS, found, hits, no_progress, save  # noqa: F401

OBJECTS = ("--xpath", "//node[@rel='dobj']")


@pytest.fixture
def corpus(cli, pipeline, tmp_path):
    folder = save(tmp_path / "corpus", pipeline, NEWS)
    assert len(hits(cli, folder, *OBJECTS, "--store")) == 4
    return folder


@pytest.fixture
def forbid_reading(monkeypatch):
    """The workers are forked, so they see this too."""
    return lambda: monkeypatch.setattr(TreeReader, "read_parts", None)


def change(store, statement):
    with closing(sqlite3.connect(store)) as database, database:
        return database.execute(statement).fetchall()


@pytest.mark.parametrize(
    "query",
    [
        OBJECTS,
        ("--xpath", "//node[@* = 'VBD']/@*"),
        ("--xpath", "//node[attribute::word = 'Ben']/.."),
        ("--xpath", "//node[@word][not(@space)]", "--count-by", "@pos"),
        ("--xpath", "//node[matches(@word, '^[A-Z]')]"),
        ("--xpath", "/*"),
        ("--predicate", "buy", "--not-negated"),
    ],
)
def test_a_second_query_reads_nothing_and_says_the_same(cli, corpus, forbid_reading, query):
    formats = ("concordance", "jsonl", "xml")
    fresh = [cli("query", corpus, *query, "-f", name, "--no-store") for name in formats]
    forbid_reading()
    assert [cli("query", corpus, *query, "-f", name) for name in formats] == fresh
    assert all(done.out and not done.status for done in fresh)


def test_a_long_document_is_stored_in_parts(cli, pipeline, tmp_path, monkeypatch, forbid_reading):
    monkeypatch.setattr(parts, "_SENTENCES_IN_A_PART", 2)
    folder = save(tmp_path / "long", pipeline, {"a": "Anna sold it. " * 5})
    first = hits(cli, folder, *OBJECTS, "--store")
    change(folder / STORE_FILE, "DELETE FROM pieces WHERE number = 3")
    assert hits(cli, folder, *OBJECTS) == first
    forbid_reading()
    assert hits(cli, folder, *OBJECTS) == first
    assert [hit["sentence"] for hit in first] == [0, 1, 2, 3, 4]


def test_changed_new_and_deleted_files(cli, corpus, pipeline):
    path = corpus / "a.txt.xmi"
    before = path.stat()
    path.write_bytes(path.read_bytes().replace(b"car", b"cat"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    shutil.rmtree(corpus / "more")
    save(corpus, pipeline, {"c.txt": "Carl sold the boat."})
    assert found(cli, corpus, *OBJECTS) == ["the old cat", "a bicycle", "the boat"]
    stored = change(corpus / STORE_FILE, "SELECT DISTINCT file FROM pieces ORDER BY file")
    assert stored == [(b"a.txt.xmi",), (b"c.txt.xmi",)]


@pytest.mark.parametrize(
    "damage",
    [
        lambda store: store.write_bytes(b"not a database" * 100),
        lambda store: store.write_bytes(store.read_bytes()[:3000]),
        lambda store: change(store, "UPDATE pieces SET content = x'00' WHERE number = 1"),
        lambda store: change(store, "DROP TABLE pieces"),
        lambda store: change(store, "PRAGMA user_version = 99"),
    ],
    ids=["garbage", "cut short", "a flaw in a part", "no table", "a later version"],
)
def test_a_damaged_store_is_rebuilt(cli, corpus, forbid_reading, damage):
    expected = cli("query", corpus, *OBJECTS)
    damage(corpus / STORE_FILE)
    assert cli("query", corpus, *OBJECTS) == expected
    forbid_reading()
    assert cli("query", corpus, *OBJECTS) == expected


def test_a_store_that_cannot_be_written_costs_only_a_warning(cli, corpus):
    (corpus / STORE_FILE).unlink()
    (corpus / STORE_FILE).mkdir()
    done = cli("query", corpus, *OBJECTS, "--count")
    assert (done.status, done.out, done.err.count("cannot be stored")) == (0, "4\n", 1)


def test_only_a_run_s_folder_gets_a_store_unasked(cli, write, tmp_path, forbid_reading):
    treebank = write("treebank/sub/a.xml", DUTCH.read_bytes()).parents[1]
    assert cli("run", "-c", "convert", treebank, "-o", "out").status == 0
    query = ("--xpath", "//node[@rel='app']")
    assert found(cli, "out", *query, "--no-store") == found(cli, treebank, *query) == ["Erasmus"]
    assert list(tmp_path.rglob(STORE_FILE)) == []
    hits(cli, "out", *query)
    assert list(tmp_path.rglob(STORE_FILE)) == [tmp_path / "out" / STORE_FILE]
    assert cli("run", "-c", "convert", treebank, "-o", "out", "--resume").status == 0
    forbid_reading()
    assert found(cli, "out/sub/*.xmi", *query) == ["Erasmus"]


def test_the_store_is_no_input(corpus):
    assert len(list(paxflow.read(corpus, corpus / "*", corpus / "**"))) == len(NEWS)


NAMES = st.sampled_from(["a", "b", "c", "a-b", "é", "{urn:x}a"])
VALUES = st.text(' ="<>/&\nab😀', max_size=8)
ELEMENTS = st.lists(st.tuples(st.dictionaries(NAMES, VALUES), VALUES), max_size=5)


@given(st.lists(ELEMENTS, max_size=3), st.sets(st.sampled_from(["a", "b", "a-b"])))
def test_columns_lose_nothing(trees, wanted):
    roots = [etree.Element("root") for _ in trees]
    for root, children in zip(roots, trees, strict=True):
        for attributes, text in children:
            etree.SubElement(root, "node", attributes).text = text or None
    documents = [etree.tostring(root, encoding="unicode").encode() for root in roots]
    divided = Columns.undivided(documents).divided()
    columns = Columns.unpack(divided.names, divided.pack())
    assert columns.documents() == documents

    def seen(root):
        return [([node.get(name) for name in wanted], node.text) for node in root]

    assert list(map(seen, map(etree.fromstring, columns.documents(wanted)))) == list(
        map(seen, roots)
    )


ANY_TEXT = st.text(' "<>&\n\r\x00\x02a😀', max_size=4)
TAGS = st.lists(st.tuples(st.dictionaries(st.sampled_from("abc"), ANY_TEXT | st.none()), ANY_TEXT))


@given(st.lists(TAGS, max_size=3))
def test_markup_goes_into_columns_as_its_xml_would(trees):
    markups = [Markup() for _ in trees]
    for markup, children in zip(markups, trees, strict=True):
        markup.open("root", {})
        for attributes, text in children:
            markup.open("node", attributes, text)
            markup.close("node")
        markup.close("root")
    columns = Columns.of_markup(markups)
    assert columns.documents() == [markup.xml().encode() for markup in markups]
    used = {name for xml in columns.documents() for n in etree.fromstring(xml) for name in n.attrib}
    assert set(columns.names) == used
