"""Runs on a real Dask scheduler and workers, on the loopback interface."""

import json
import os
import signal
import socket
import sys
from collections import Counter
from contextlib import ExitStack

import pytest

from tests.support import files_in, rows
from tests.support.runs import SIZE, WITH_SPACY, started, until

distributed = pytest.importorskip("distributed", reason="needs the extra `cluster`")


@pytest.fixture
def cluster(tmp_path):
    """The scheduler's address."""
    record, dask = tmp_path / "scheduler.json", [sys.executable, "-m", "dask"]
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as stack:
        stack.enter_context(
            started([*dask, "scheduler", *local, "--port", 0, "--scheduler-file", record])
        )
        until(lambda: record.exists() and record.read_text().rstrip().endswith("}"))
        address = json.loads(record.read_text())["address"]
        for _ in range(2):
            stack.enter_context(started([*dask, "worker", address, *local, "--nthreads", 1]))
        with distributed.Client(address, set_as_default=False) as client:
            client.wait_for_workers(2, timeout=120)
        yield address


def test_a_lost_workers_documents_are_redone_once(scene, unbroken, cluster):
    scene.use(WITH_SPACY)
    whole = unbroken()
    with scene.held("out", "--scheduler", cluster) as run:
        before = scene.seen()
        (dask_worker,) = {parent for parent, _, what in before if "WAIT" in what}
        os.kill(int(dask_worker), signal.SIGKILL)
        until(lambda: scene.log.exists() and "WAIT" in scene.log.read_text())
        scene.gate.unlink()
        assert run.wait() == 0
    times = Counter(what for *_, what in before + scene.seen() if what != "load")
    assert times["Anna bought 12 cars. WAIT"] == max(times.values()) == 2
    assert times["Anna bought 0 cars."] == 1
    assert files_in(scene.folder / "out") == whole


def test_bad_documents_fail_alone_and_spare_the_cluster(cli, scene, cluster):
    for number, word in ((2, "DIE"), (6, "HANG"), (9, "BOOM")):
        scene.put(number, word)
    with distributed.Client(cluster, set_as_default=False) as client:
        workers = set(client.nthreads())
        assert cli(*scene.arguments("out", "--scheduler", cluster, "--timeout", 3)).status == 1
        assert set(client.nthreads()) == workers
    failures = rows((scene.folder / "out" / "errors.jsonl").read_text())
    causes = {each["document"]: each["cause"] for each in failures}
    assert causes.keys() >= {"02.txt", "06.txt", "09.txt"}
    overruns = (causes[name] for name in causes.keys() - {"02.txt", "09.txt"})
    assert all("more than 3 s" in cause for cause in overruns)  # a busy machine may add some
    assert len(list((scene.folder / "out").glob("*.xmi"))) == SIZE - len(failures)


def test_no_scheduler_at_the_address(cli):
    import dask

    with socket.socket() as silent, dask.config.set({"distributed.comm.timeouts.connect": "1s"}):
        silent.bind(("127.0.0.1", 0))
        done = cli(
            "run", "--text", "Hi", "--scheduler", f"tcp://127.0.0.1:{silent.getsockname()[1]}"
        )
    assert done.status == 2
    assert "there is no Dask scheduler at" in done.err
