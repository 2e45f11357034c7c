"""Choosing the layer that a run shows, and the file that it goes to."""

import csv
import io

import pytest
from upath import UPath

from tests.support import rows

TERMS = "steps:\n  - use: tokenizer\n  - {use: gazetteer, with: {lists: terms.csv}}\n"
SHOUTS = "  - use: tests.support.components:Shouts\n"
PLUG_INS = """
import paxflow

class Backwards(paxflow.Reader):
    def read(self, source):
        return self.new_document(source, self.decode(source)[::-1])

class Codes(paxflow.Writer):
    suffix, any_layer = ".codes", True

    def render(self, cas):
        return (f"{term.code}\\n" for term in cas.select("paxflow.layer.Term"))

class Broken(paxflow.Component):
    def process(self, cas):
        self.count(cas)

    def count(self, cas):
        {}["oops"]
"""


@pytest.fixture
def run(cli, write):
    write("terms.csv", "term,code,category\nfever,R50,problem\n")
    write("notes.csv", "id,patient_id,text\nn1,p7,NO fever.\nn2,p8,Well.\n")
    write("p.yaml", TERMS)
    return lambda *arguments: cli("run", "--workers", 1, "-c", "p.yaml", *arguments)


def csv_rows(text):
    return list(csv.DictReader(io.StringIO(text)))


@pytest.mark.parametrize(
    ("pipeline", "layer"),
    [(TERMS + SHOUTS, "Shout"), (f"output: Term\n{TERMS}{SHOUTS}", "Term")],
)
def test_the_default_layer(cli, run, write, pipeline, layer):
    write("p.yaml", pipeline)
    assert [row["layer"] for row in rows(run("notes.csv", "-f", "jsonl").out)] == [layer]
    checked = cli("check", "p.yaml").out
    assert (f"output: {layer}" in checked, "nothing reads it" in checked) == (True, False)


def test_an_output_that_no_step_writes(cli, run, write):
    done = cli("check", write("p.yaml", f"{TERMS}output: Terms\n"))
    assert (done.status, "p.yaml:4: " in done.err, "Did you mean 'Term'?" in done.err) == (2, 1, 1)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--layer", "Terms"], "no layer 'Terms'. Did you mean 'Term'?"),
        (["--layer", "NamedEntity"], "no layer 'NamedEntity'"),
        (["-f", "triples"], "the pipeline makes none"),
        (["-f", "collections:Counter"], "is not a writer"),
        (["-o", "notes.csv", "--overwrite"], "notes.csv is an input"),
        (["-o", "terms.csv"], "terms.csv is there already"),
        (["-o", "out.csv", "--resume"], "--resume completes the run in a folder"),
    ],
)
def test_wrong_usage(run, arguments, message):
    done = run("notes.csv", *arguments)
    assert (done.status, message in done.err) == (2, True), done.err


def test_kept_fields_reach_one_file_and_survive_storage(cli, run, tmp_path):
    assert run("notes.csv", "--keep-field", "patient_id", "-o", "new/found.csv").status == 0
    assert [path.name for path in (tmp_path / "new").iterdir()] == ["found.csv"]
    (row,) = csv_rows((tmp_path / "new" / "found.csv").read_text())
    assert (row["document"], row["code"], row["patient_id"]) == ("n1", "R50", "p7")
    run("notes.csv", "--keep-field", "patient_id", "-o", "stored")
    assert csv_rows(cli("run", "-c", "convert", "stored", "--layer", "Term", "-f", "csv").out) == [
        row
    ]


def test_a_name_like_a_files_is_a_folder_where_more_than_rows_are_asked_for(run, tmp_path):
    assert run("notes.csv", "-o", "a.csv", "-f", "csv", "-f", "xmi").status == 0
    assert csv_rows((tmp_path / "a.csv" / "pas.csv").read_text())[0]["code"] == "R50"


def test_readers_and_writers_by_module_and_class(run, write):
    write("own_formats.py", PLUG_INS)
    formats = ["--from", "own_formats:Backwards", "-f", "own_formats:Codes"]
    assert run(write("a.txt", ".revef A"), *formats).out == "R50\n"


def test_an_exception_in_a_users_component(run, write):
    write("own_steps.py", PLUG_INS)
    write("p.yaml", f"{TERMS}  - {{use: 'own_steps:Broken', id: mine}}\n")
    done = run("--text", "Hello.")
    assert done.status == 1
    assert "KeyError: 'oops' (in step 'mine', at own_steps.py:19" in done.err
    assert "Traceback" not in done.err
    assert "in process\n    self.count(cas)" in run("--text", "Hello.", "--debug").err


def test_one_file_at_a_url(run):
    assert run("notes.csv", "-o", "memory://rows/found [1].jsonl").status == 0
    assert rows(UPath("memory://rows/found [1].jsonl").read_text())[0]["text"] == "fever"
