"""The command, and the index that it keeps in a folder."""

import io
import json
import sqlite3
import sys
from contextlib import closing

import pytest

import paxflow
from paxflow.questions.folder import INDEX_FILE, IndexedFolder
from paxflow.questions.tables import Tables
from tests.support.guides import follow

DESIGNER = "Who designed the bridge?"


def test_a_run_is_asked_a_file_of_questions(cli, write):
    text = "Notes 😀\r\n\r\nThe mill was built by Jörg Ek.\r\nIt burned down in 1890.\r\n"
    write("docs/sub/mill.txt", text)
    write("docs/empty.txt", "")
    assert cli("run", "docs", "-c", "questions", "-o", "out", "-f", "json-cas").status == 0
    questions = ["Who built the mill?", "???", "When did the mill burn down?"]
    listed = write("questions.txt", "\r\n\r\n".join(questions).encode("utf-16"))
    done = cli("ask", "out", "--questions", listed, "-f", "jsonl")
    rows = list(map(json.loads, done.out.splitlines()))
    assert [row["question"] for row in rows] == questions
    assert [[a["text"] for a in row["answers"][:1]] for row in rows] == [["Jörg Ek"], [], ["1890"]]
    answer = rows[0]["answers"][0]
    assert text[answer["begin"] : answer["end"]] == "Jörg Ek"
    assert answer["document"] == "sub/mill.txt"
    assert answer["sentence_text"] == "The mill was built by Jörg Ek."


def test_questions_come_from_standard_input_and_stay_text(cli, out, monkeypatch):
    typed = f"{DESIGNER}\nWhat is a \x1b[2Jquasar?\n".encode()
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(typed)))
    shown = cli("ask", "out", "--questions", "-").out
    assert "Ada Berg\n        bridge.txt: The bridge was designed by Ada Berg" in shown
    assert "What is a \\x1b[2Jquasar?\n  No good answer was found." in shown


def test_the_index_follows_the_documents(first, out, parser):
    assert "Indexed 3 documents" in first(DESIGNER)[1]
    (out / "berg.txt.xmi").touch()
    assert first(DESIGNER) == ("Ada Berg", "")
    changed = paxflow.export(parser("The bridge was designed by Bo Ek."), "xmi")
    (out / "bridge.txt.xmi").write_text(changed, "utf-8")
    (out / "harbour.txt.xmi").unlink()
    answer, said = first(DESIGNER)
    assert answer == "Bo Ek"
    assert "Indexed 1 document," in said
    assert first("What is the capital of Norland?")[0] is None


def overwrite_a_sentence(path):
    with closing(sqlite3.connect(path)) as database, database:
        database.execute("UPDATE sentences SET packed=x'00'")


def change_the_version(path):
    with closing(sqlite3.connect(path)) as database:
        database.execute("PRAGMA user_version = 99")


@pytest.mark.parametrize(
    "damage",
    [
        lambda path: path.write_bytes(b"not a database" * 100),
        lambda path: path.write_bytes(path.read_bytes()[:9000]),
        overwrite_a_sentence,
        change_the_version,
    ],
)
def test_a_damaged_index_is_built_again(first, out, damage):
    with closing(IndexedFolder(out, Tables.load(), list)) as indexed:
        indexed.use(lambda index: index.size())
    damage(out / INDEX_FILE)
    answer, said = first(DESIGNER)
    assert answer == "Ada Berg"
    assert "is damaged" in said


def test_the_index_can_be_rebuilt_without_a_question(cli, out):
    assert ["Indexed 3" in cli("ask", "out", "--rebuild").err for _ in range(2)] == [True, True]


def test_where_no_index_can_be_written_a_temporary_one_serves(first, out):
    (out / INDEX_FILE).mkdir()  # permissions would not stop a test that runs as root
    answer, said = first(DESIGNER)
    assert answer == "Ada Berg"
    assert "a temporary one is used" in said


def test_two_updates_at_once_store_each_document_once(out):
    def size(follow):
        with closing(IndexedFolder(out, Tables.load(), follow)) as indexed:
            return indexed.use(lambda index: index.size())

    sizes = []

    def overtaken(tallies):
        next(tallies)
        sizes.append(size(list))
        list(tallies)

    assert size(overtaken) == sizes[0] > 20


def test_a_bad_document_is_reported_and_the_others_answer(cli, out, pipeline):
    (out / "berg.txt.xmi").write_bytes((out / "berg.txt.xmi").read_bytes()[:3000])
    (out / "plain.xmi").write_text(paxflow.export(pipeline("A dog barked."), "xmi"), "utf-8")
    done = cli("ask", "out", DESIGNER)
    assert (done.status, "Ada Berg" in done.out) == (1, True)
    assert "berg.txt.xmi" in done.err
    assert "plain.xmi is left out, as it lacks the layers NamedEntity" in done.err


def test_a_users_table_is_mined_from_the_index(first, out, write):
    table = """
        [origin]
        questions = ["whence KEY"]
        [[origin.patterns]]
        verbs = ["come"]
        key = ["subject"]
        value = ["from"]
    """
    first(DESIGNER)
    assert first("Whence the steel?", "--tables", write("mine.toml", table)) == ("Sheffield", "")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["out", " ?"], "the question is empty"),
        (["out", ""], "the question is empty"),
        (["out"], "there is no question"),
        (["out", DESIGNER, "-f", "json"], "Did you mean 'jsonl'?"),
        (["out", "--questions", "lost.txt"], "lost.txt: No such file"),
        (["out", "raw/a.txt"], "is a file. To ask its lines, give --questions"),
        (["nowhere", DESIGNER], "there is no folder 'nowhere'"),
        (["raw", DESIGNER], "there are no parsed documents with text in raw"),
        (["default", DESIGNER], "lack the layers NamedEntity. Parse the documents with"),
    ],
)
def test_wrong_usage_says_what_to_do(cli, out, write, pipeline, arguments, message):
    raw = write("raw/a.txt", "A dog barked.")
    write("default/a.xmi", paxflow.export(pipeline("A dog barked."), "xmi"))
    done = cli("ask", *arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err
    assert list(raw.parent.iterdir()) == [raw]


def test_the_guide_shows_its_real_output(cli):
    assert follow("docs/guides/questions.md", cli) == 5
