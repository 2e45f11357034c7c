"""`paxflow run`: inputs, outputs and exit status."""

import csv
import io
import json
import os
import re
import subprocess

import pytest
import typer

import paxflow
from paxflow.cli import _app
from paxflow.pipeline.model.config import shipped_pipelines
from tests.support import PAXFLOW, ROOT, files_in, rows


def test_table_is_the_default(cli):
    done = cli("run", "--text", "Anna did not buy the car.")
    assert (done.status, done.err) == (0, "")
    assert done.out.splitlines()[4].split() == ["Anna", "NOT", "buy", "the", "car", "negated"]


def test_jsonl_has_the_promised_fields(cli):
    embedding, embedded, implied = rows(
        cli("run", "-f", "jsonl", "--text", "Anna wants to meet the rich king.").out
    )
    assert list(embedding) == [
        *("document", "layer", "id", "governor", "kind"),
        *("sentence", "sentence_begin", "sentence_text"),
        *("subject", "predicate", "object", "arguments"),
        *("negated", "modality", "status", "voice", "confidence", "source", "rule"),
    ]
    assert (embedded["governor"], embedded["status"]) == (embedding["id"], "wanted")
    assert embedded["object"] == {
        "head": "king",
        "lemma": "king",
        "text": "the rich king",
        "preposition": None,
        "begin": 19,
        "end": 32,
        "head_begin": 28,
        "head_end": 32,
    }
    assert (implied["predicate"]["lemma"], implied["predicate"]["begin"]) == ("be", None)


def test_csv_keeps_formulas_as_text(cli, write):
    write("=a.txt", '=HYPERLINK("x") shows\r\nthe link.')
    (row, *_) = csv.DictReader(io.StringIO(cli("run", "=a.txt", "-f", "csv").out, newline=""))
    assert row["document"] == "'=a.txt"
    assert row["sentence_text"] == '\'=HYPERLINK("x") shows\r\nthe link.'


@pytest.mark.parametrize("format_", ["table", "jsonl", "openie", "triples"])
def test_markup_and_escapes_stay_text(cli, format_):
    out = cli("run", "-f", format_, "--text", "Anna wrote [bold]a letter \x1b[2J\x9b to Ben.").out
    assert "[bold]" in out
    assert not {"\x1b", "\x9b"} & set(out)


def test_a_folder_is_mirrored(cli, write, tmp_path):
    for name in ("in/news/a.txt", "in/b.txt", "in/.hidden.txt"):
        write(name, "Anna buys a car.")
    assert cli("run", "in", "-o", "out", "-f", "xmi", "-f", "jsonl").status == 0
    written = {name for name in files_in(tmp_path / "out") if not name.startswith(".")}
    assert written == {"TypeSystem.xml", "b.txt.xmi", "news/a.txt.xmi", "pas.jsonl"}
    found = rows((tmp_path / "out" / "pas.jsonl").read_text())
    assert [row["document"] for row in found] == ["b.txt", "news/a.txt"]


def documents_in(cli, *arguments):
    return [row["document"] for row in rows(cli("run", *arguments, "-f", "jsonl").out)]


def test_a_run_in_several_formats_gives_each_document_once(cli, write):
    write("in/news/a.txt", "Anna buys a car.")
    cli("run", "in", "-o", "out", "-f", "html", "-f", "json-cas", "-f", "xmi")
    write("out/other.html", "<p>Ben sleeps.</p>")
    assert documents_in(cli, "out") == ["news/a.txt", "other.html"]
    assert documents_in(cli, "out/news", "--from", "json-cas") == ["news/a.txt"]
    assert len(documents_in(cli, "out/news/a.txt.xmi", "out/news/a.txt.json")) == 2
    assert len(list(paxflow.read("out/news"))) == 1


def test_inputs_below_the_output_folder_are_no_repeats(cli, write):
    write("out/in/a.html", "<p>Anna sleeps.</p>")
    write("out/in/a.conllu", cli("run", "--text", "Ben sleeps.", "-f", "conllu").out)
    command = ("run", "out/in", "-o", "out", "-f", "html", "-f", "conllu")
    assert "2 documents" in cli(*command).err
    assert "2 documents (2 done earlier)" in cli(*command, "--resume").err


def test_a_stored_document_keeps_its_name(cli, write):
    ids = ["PMID:7", "https://example.org/a", "plain", None]
    write("notes.jsonl", "\n".join(json.dumps({"id": id_, "text": "Anna sleeps."}) for id_ in ids))
    cli("run", "notes.jsonl", "-o", "out")
    assert set(documents_in(cli, "out")) == {*ids[:3], "notes.jsonl:4"}


def test_globs_and_files_of_one_name_stay_apart(cli, write):
    write("x/a.txt", "Anna sleeps.")
    write("y/a.txt", "Ben sleeps.")
    for inputs in (["*/a.txt"], ["x", "y"], ["x/a.txt", "y/a.txt", "x/a.txt"]):
        found = rows(cli("run", *inputs, "-f", "jsonl").out)
        assert [row["document"] for row in found] == ["x/a.txt", "y/a.txt"]


def test_earlier_results_are_not_overwritten_unasked(cli, write):
    write("a.txt", "Anna sleeps.")
    assert cli("run", "a.txt", "-o", "out").status == 0
    refused = cli("run", "a.txt", "-o", "out")
    assert refused.status == 2
    assert "--overwrite" in refused.err
    assert cli("run", "a.txt", "-o", "out", "--overwrite").status == 0


def test_a_bad_document_fails_alone(cli, write):
    steps = ("tokenizer", "spacy", "tests.support.components:Fussy", "pax")
    write("p.yaml", "steps:\n" + "".join(f"  - use: {step}\n" for step in steps))
    for name, content in {
        "a": "Anna sleeps.",
        "b": "BOOM",
        "c": "%PDF-1.7",
        "d": "Ben ran.",
    }.items():
        write(f"in/{name}.txt", content)
    done = cli("run", "in", "-c", "p.yaml", "-f", "jsonl")
    assert done.status == 1
    assert [row["document"] for row in rows(done.out)] == ["a.txt", "d.txt"]
    assert "b.txt: RuntimeError: it went boom" in done.err
    assert "c.txt: the PDF is cut short" in done.err


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["missing.txt"], "there is no input 'missing.txt'"),
        (["--text", "Hi", "-f", "jsnol"], "Did you mean 'jsonl'?"),
        (["--text", "Hi", "-f", "csv", "-f", "jsonl"], "Give -o DIR"),
        (["--text", "Hi", "-c", "defualt"], "Did you mean 'default'?"),
        (["--text", "Hi", "--layer", "Pass"], "Did you mean 'Pas'?"),
        (["--text", "Hi", "--encoding", "klingon"], "there is no encoding 'klingon'"),
    ],
)
def test_wrong_usage(cli, arguments, message):
    done = cli("run", *arguments)
    assert (done.status, done.out) == (2, "")
    assert message in done.err


def test_min_confidence_leaves_out_the_doubtful(cli):
    arguments = ("run", ROOT / "examples" / "news.txt", "-f", "jsonl")
    every = rows(cli(*arguments).out)
    median = sorted(row["confidence"] for row in every)[len(every) // 2]
    kept = rows(cli(*arguments, "--min-confidence", median).out)
    assert kept == [row for row in every if row["confidence"] >= median] != every


def test_standard_input():
    command = [*PAXFLOW, "run", "-", "-c", "convert", "-f", "xmi"]
    written = subprocess.check_output(command, input="Zoë bought a car.".encode())
    assert 'sofaString="Zoë bought a car."' in written.decode()


def test_output_does_not_depend_on_the_hash_seed(cli, data, write, tmp_path):
    source = write("a.txt", (data / "text" / "wikipedia.txt").read_text()[:25_000])
    formats = [f"-f{name}" for name in ("xmi", "jsonl", "csv", "openie", "triples", "html")]
    run = ["run", source, *formats, "-o"]
    other_seed = "2" if os.environ.get("PYTHONHASHSEED") == "1" else "1"
    subprocess.run(
        [*PAXFLOW, *run, "there"], env=os.environ | {"PYTHONHASHSEED": other_seed}, check=True
    )
    assert cli(*run, "here").status == 0
    assert files_in(tmp_path / "here") == files_in(tmp_path / "there")
    assert (tmp_path / "here" / "a.txt.html").read_bytes().startswith(b"<!DOCTYPE html>")


def test_help_does_not_import_spacy():
    command = [PAXFLOW[0], "-X", "importtime", *PAXFLOW[1:], "--help"]
    done = subprocess.run(command, capture_output=True, text=True, check=True)
    imported = {line.rpartition("|")[2].strip() for line in done.stderr.splitlines()}
    assert "typer" in imported
    assert "spacy" not in imported


def test_help_lists_every_command_and_pipeline_with_a_whole_line(cli):
    lines = dict(re.findall(r"(?m)^  (\w\S*)  +(.+)$", cli("--help").out))
    pipelines = shipped_pipelines()
    assert lines.keys() == {*typer.main.get_command(_app(None)).commands, *pipelines}
    assert [name for name in pipelines if not lines[name].endswith(".")] == []
    for command in ((), ("train",), ("infoboxes",)):
        assert "..." not in cli(*command, "--help").out.partition("Options:")[2]


def test_a_commands_help_shows_its_arguments_plainly(cli):
    shown = cli("run", "--help").out
    assert shown.startswith("Usage: paxflow run [OPTIONS] [INPUT]...\n")
    assert "\n  [INPUT]...  Files, folders" in shown
    assert "\n  -h, --help " in shown


def test_components_lists_and_describes(cli):
    assert {"tokenizer", "spacy", "pax"} <= {
        line.split()[0] for line in cli("components").out.splitlines()
    }
    assert "entities: bool (default: false)\n      Also find" in cli("components", "spacy").out
