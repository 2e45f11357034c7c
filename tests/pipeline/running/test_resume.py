"""Output folders: interrupted runs, `--resume`, and what may not be overwritten."""

import json
import os
import resource
import signal
import subprocess

import fsspec
import pytest

from tests.support import PAXFLOW, ROOT, files_in, rows
from tests.support.runs import ENVIRONMENT, GATED, SIZE


def results(folder):
    return {name: data for name, data in files_in(folder).items() if not name.startswith(".")}


def assert_nothing_looks_finished_that_is_not(folder, whole):
    written = results(folder)
    assert written.items() <= whole.items()
    assert not {"pas.jsonl", "pas.csv"} & written.keys()


@pytest.mark.parametrize("stop", [signal.SIGINT, signal.SIGTERM, signal.SIGKILL])
def test_a_stopped_run_is_completed(cli, scene, unbroken, stop):
    whole = unbroken()
    with scene.held("out", "--workers", 1) as run:
        os.killpg(run.pid, stop)
        said = run.stderr.read()
        assert "Traceback" not in said
        assert stop == signal.SIGKILL or (run.wait(), "--resume" in said) == (130, True)
    assert_nothing_looks_finished_that_is_not(scene.folder / "out", whole)
    scene.seen()
    assert cli(*scene.arguments("out", "--resume")).status == 0
    assert SIZE - GATED <= len(scene.processed()) <= SIZE - 4
    assert files_in(scene.folder / "out") == whole


def test_a_run_that_cannot_write_any_more_is_completed(cli, scene, unbroken):
    """A limit on file size makes a write fail half-way, as a full disk does."""
    scene.put(9, "Ben sold the house. " * 300)
    whole = unbroken()
    done = subprocess.run(
        [*PAXFLOW, *scene.arguments("out")],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (500_000, 500_000)),
        env=ENVIRONMENT,
        capture_output=True,
        text=True,
        check=False,
    )
    assert done.returncode == 1
    assert "09.txt.xmi: File too large. To go on from here, add --resume." in done.stderr
    assert_nothing_looks_finished_that_is_not(scene.folder / "out", whole)
    assert cli(*scene.arguments("out", "--resume")).status == 0
    assert files_in(scene.folder / "out") == whole


@pytest.mark.parametrize("unbuffered", ["", "1"])
def test_a_full_device_is_reported(monkeypatch, scene, unbuffered):
    monkeypatch.setenv("PYTHONUNBUFFERED", unbuffered)
    with open("/dev/full", "w") as full:  # noqa: PTH123
        command = [*PAXFLOW, "run", "--text", "Anna bought a car.", "-c", scene.config]
        done = subprocess.run(
            command, cwd=ROOT, stdout=full, stderr=subprocess.PIPE, text=True, check=False
        )
    assert (done.returncode, done.stderr) == (1, "error: No space left on device.\n")


def test_a_short_answer_that_cannot_be_written_is_a_failure(monkeypatch):
    monkeypatch.setenv("PYTHONUNBUFFERED", "")
    with open("/dev/full", "w") as full:  # noqa: PTH123
        done = subprocess.run([*PAXFLOW, "components"], stdout=full, check=False)
    assert done.returncode == 1


def test_only_what_changed_is_redone(cli, scene, unbroken):
    scene.put(1, "BOOM")
    assert cli(*scene.arguments("out")).status == 1
    scene.put(1, "Ben mended it.")
    scene.put(5, "Anna bought 9 cars.")
    scene.put(99, "Zoe came late.")
    (scene.inputs / "07.txt").unlink()
    (scene.folder / "out" / "10.txt.xmi").unlink()
    scene.seen()
    assert cli(*scene.arguments("out", "--resume")).status == 0
    redone = ["Anna bought 10 cars.", "Anna bought 9 cars.", "Ben mended it.", "Zoe came late."]
    assert sorted(scene.processed()) == redone
    assert files_in(scene.folder / "out") == unbroken()


def test_an_edited_term_list_is_a_changed_pipeline(cli, write):
    terms = write("company.txt", "Acme")
    steps = "steps: [{use: tokenizer}, {use: gazetteer, with: {lists: [company.txt]}}]"
    run = ("run", write("a.txt", "Acme grew."), "-c", write("p.yaml", steps), "-o", "out")
    assert [cli(*run).status, cli(*run, "--resume").status] == [0, 0]
    terms.write_text("Globex")
    assert "the pipeline has changed" in cli(*run, "--resume").err


def test_an_edited_row_file_is_made_anew(cli, scene, unbroken):
    cli(*scene.arguments("out"))
    (scene.folder / "out" / "pas.csv").write_text("edited")
    assert cli(*scene.arguments("out", "--resume")).status == 0
    assert files_in(scene.folder / "out") == unbroken()


@pytest.mark.parametrize(
    "change", [("--set", "pax.noun_phrases=false"), ("-f", "triples"), ("--min-confidence", 0.5)]
)
def test_a_changed_pipeline_is_refused(cli, scene, change):
    cli(*scene.arguments("out"))
    before = files_in(scene.folder / "out")
    done = cli(*scene.arguments("out", "--resume", *change))
    assert done.status == 2
    assert "the pipeline has changed" in done.err
    assert files_in(scene.folder / "out") == before


def test_two_runs_cannot_share_a_folder(cli, scene, unbroken):
    with scene.held("out") as run:
        for option in ((), ("--resume",), ("--overwrite",)):
            assert cli(*scene.arguments("out", *option)).status == 2
        scene.gate.unlink()
        assert run.wait() == 0
    assert files_in(scene.folder / "out") == unbroken()


def test_overwrite_removes_the_earlier_run_and_nothing_else(cli, write, tmp_path):
    write("out/notes.md", "mine")
    cli("run", write("a.txt", "Hi."), "-o", "out", "-f", "xmi", "-f", "csv")
    assert cli("run", write("b.txt", "Hi."), "-o", "out", "--overwrite").status == 0
    assert sorted(results(tmp_path / "out")) == ["TypeSystem.xml", "b.txt.xmi", "notes.md"]


def test_inputs_are_never_overwritten(cli, write, tmp_path):
    write("pas.csv", "text\nAnna left.")
    assert cli("run", "pas.csv", "-o", ".", "-f", "csv", "--overwrite").status == 2
    cli("run", write("a.txt", "Hi."), "-o", "out")
    before = files_in(tmp_path)
    assert cli("run", "out/a.txt.xmi", "-o", "out", "--overwrite").status == 2
    assert cli("run", "out", "-o", "out", "--overwrite").status == 2
    assert files_in(tmp_path) == before


def test_somebody_elses_file_is_not_overwritten(cli, write):
    theirs = write("out/a.txt.xmi", "theirs")
    done = cli("run", write("a.txt", "Hi."), "-o", "out")
    assert (done.status, theirs.read_text()) == (1, "theirs")


def test_ids_get_names_of_their_own_inside_the_folder(cli, write, tmp_path):
    ids = ["../../up", "/etc/x", "..", "a", "A", "a", "a~2", "x" * 999, "x" * 998, "con", "a\0b"]
    write("in/notes.jsonl", "".join(json.dumps({"id": i, "text": "Ann ran."}) + "\n" for i in ids))
    write("in/notes/a", "Ann ran.")
    assert cli("run", "in", "-o", "deep/out", "-f", "xmi", "-f", "jsonl").status == 0
    written = [name for name in files_in(tmp_path) if name.endswith(".xmi")]
    assert len({name.casefold() for name in written}) == len(ids) + 1
    assert all(name.startswith("deep/out/notes/") and name.count("/") == 3 for name in written)
    assert [row["document"] for row in rows((tmp_path / "deep/out/pas.jsonl").read_text())][
        1:
    ] == ids


def test_input_and_output_may_be_urls(cli, scene, unbroken):
    memory = fsspec.filesystem("memory")
    memory.put(str(scene.inputs), "/corpus", recursive=True)
    for source, options in (("memory://corpus", ()), ("memory://corpus/*.txt", ("--resume",))):
        _, _, *rest = scene.arguments("memory://results", *options)
        scene.seen()
        assert cli("run", source, *rest).status == 0
    assert scene.processed() == []
    memory.get("/results", str(scene.folder / "out"), recursive=True)
    memory.rm(["/corpus", "/results"], recursive=True)
    assert results(scene.folder / "out") == {k: v for k, v in unbroken().items() if k[0] != "."}
