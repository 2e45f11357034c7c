"""Worker processes, and documents that misbehave in them."""

import os
import pty
import subprocess
import sys

import pytest

from paxflow.pipeline.running.engine.local import default_workers
from tests.support import PAXFLOW, files_in, rows
from tests.support.runs import ENVIRONMENT, SIZE, WITH_SPACY, started, until


def test_workers_load_once_and_write_the_same_bytes(cli, scene, unbroken):
    scene.use(WITH_SPACY)
    assert cli(*scene.arguments("out", "--workers", 3)).status == 0
    loads = [process for _, process, what in scene.seen() if what == "load"]
    assert len(loads) == len(set(loads)) == 3
    assert files_in(scene.folder / "out") == unbroken()


def test_the_spawn_start_method(scene, unbroken):
    scene.use(WITH_SPACY)
    program = "import multiprocessing as m, paxflow.cli as c; m.set_start_method('spawn'); c.main()"
    command = [sys.executable, "-c", program, *scene.arguments("out", "--workers", "2")]
    subprocess.run(command, env=ENVIRONMENT, check=True)
    assert files_in(scene.folder / "out") == unbroken()


def test_little_input_gets_one_worker_and_much_gets_the_cores():
    assert default_workers(5_000, 100) == default_workers(10**9, 1) == 1
    assert default_workers(10**9, None) >= min(2, len(os.sched_getaffinity(0)))


@pytest.mark.parametrize(
    ("word", "cause", "options"),
    [
        ("BOOM", "RuntimeError: it went boom", ()),
        ("DIE", "the worker died (Killed)", ("--workers", 1)),
    ],
)
def test_a_document_fails_alone(cli, scene, word, cause, options):
    scene.put(4, word)
    done = cli(*scene.arguments("out", *options))
    out = scene.folder / "out"
    (failure,) = rows((out / "errors.jsonl").read_text())
    assert (done.status, failure["document"]) == (1, "04.txt")
    assert cause in failure["cause"]
    others = [f"{number:02d}.txt" for number in range(SIZE) if number != 4]
    assert sorted(path.stem for path in out.glob("*.xmi")) == others
    assert list({row["document"]: 1 for row in rows((out / "pas.jsonl").read_text())}) == others


def test_a_document_that_hangs_is_stopped(cli, scene):
    scene.put(4, "HANG")
    assert cli(*scene.arguments("out", "--workers", 2, "--timeout", 3)).status == 1
    failures = rows((scene.folder / "out" / "errors.jsonl").read_text())
    assert "04.txt" in [each["document"] for each in failures]  # a busy machine may add others
    assert all("it took more than 3 s" in each["cause"] for each in failures)
    assert len(list((scene.folder / "out").glob("*.xmi"))) == SIZE - len(failures)


def test_a_components_prints_stay_out_of_the_results(cli, scene):
    scene.use(WITH_SPACY)
    done = cli("run", "--text", "Anna bought a car. CHAT", "-c", scene.config, "-f", "jsonl")
    assert len(rows(done.out)) == 1
    assert "chatter" in done.err


def test_a_model_that_fails_to_load_is_a_config_error(cli, write):
    config = write("p.yaml", "steps:\n  - use: tests.support.components:NeverLoads\n")
    done = cli("run", "--text", "Hi", "-c", config, "-o", "out")
    assert done.status == 2
    assert "p.yaml:2: step 'NeverLoads': it failed to load" in done.err


def test_workers_end_when_the_run_is_killed(scene):
    def is_running(process):
        state = subprocess.run(["ps", "-o", "stat=", process], capture_output=True, check=False)
        return state.stdout[:1] not in (b"", b"Z")

    with scene.held("out", "--workers", 2) as run:
        workers = {process for _, process, _ in scene.seen()}
        assert all(map(is_running, workers))
        run.kill()
        until(lambda: not any(map(is_running, workers)))


def test_the_summary(cli, scene):
    scene.use(WITH_SPACY)
    summary, times = cli(*scene.arguments("out")).err.splitlines()[-2:]
    assert summary.startswith("16 documents, 81 words, 16 structures and 0 failures in ")
    assert times.startswith("Time per step: reading ")
    assert "spacy" in times


def test_a_terminal_gets_a_bar_with_rate_and_time_left(scene):
    terminal, device = pty.openpty()
    shown = b""
    with started(["env", "TERM=xterm", *PAXFLOW, *scene.arguments("out")], stderr=device):
        while b"Time per step" not in shown:
            shown += os.read(terminal, 4096)
    os.close(terminal), os.close(device)
    assert "━" in shown.decode()
    assert "words/s, 0:00:00 left" in shown.decode()


def test_a_closed_pipe_ends_the_run_quietly(scene, write):
    corpus = write("a.jsonl", '{"text": "Anna bought a car."}\n' * 3000)
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    command = [*PAXFLOW, "run", corpus, "-c", scene.config, "-f", "jsonl", "--workers", 1]
    with started(command, **pipes) as run:
        assert "Anna" in run.stdout.readline()
        run.stdout.close()
        assert run.wait() == 0
        assert [line for line in run.stderr if "words/s" not in line] == []
