import gc
import os
import shutil
import signal
import sys
import threading
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import pytest
from hypothesis import settings

import paxflow
from paxflow.cli import main, messages
from paxflow.components import biaffine, spacy_parser, tokenizer
from tests.support import ROOT, files_in
from tests.support.runs import Scene

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

# A shell's background job ignores Ctrl-C, and so would the processes that tests interrupt.
if threading.current_thread() is threading.main_thread():
    signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_collection_finish():
    """The modules and tests live to the end, and need not be searched for garbage."""
    gc.freeze()
    gc.set_threshold(20_000)


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport():
    """Where everything is installed, a skip would hide a broken set-up."""
    report = yield
    if report.skipped and os.environ.get("PAXFLOW_NO_SKIPS"):
        report.outcome, report.longrepr = "failed", f"skipped: {report.longrepr}"
    return report


@pytest.fixture(scope="session")
def data():
    folder = os.environ.get("PAXFLOW_DATA")
    if not folder or not Path(folder).is_dir():
        pytest.skip("set PAXFLOW_DATA to the folder of public data (see docs/benchmarks.md)")
    return Path(folder).resolve()


@pytest.fixture(scope="session", autouse=True)
def shared_models():
    """Hundreds of tests load the same models. They share them, and so do the workers they fork."""
    splitter, load_parser = cache(tokenizer.WordSplitter), biaffine.Model
    shipped_parser = cache(load_parser)

    def parser(path, *options):  # a test's own file may change
        return (shipped_parser if path == biaffine.SHIPPED else load_parser)(path, *options)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(spacy_parser, "Model", cache(spacy_parser.Model))
        patch.setattr(tokenizer, "WordSplitter", lambda listed: splitter(tuple(listed)))
        patch.setattr(biaffine, "Model", parser)
        yield


@pytest.fixture(scope="session")
def pipeline():
    """Used once here, so that no forked worker has to import and compile for its first document."""
    default = paxflow.load()
    cas = default((ROOT / "examples" / "clinical.txt").read_text(encoding="utf-8"))
    for format_ in ("xmi", "jsonl", "csv"):
        paxflow.export(cas, format_)
    return default


@pytest.fixture
def write(tmp_path):
    def write_file(name, content):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write_file


@dataclass
class Outcome:
    status: int
    out: str
    err: str


@pytest.fixture
def cli(capfd, monkeypatch, tmp_path, pipeline):
    """Runs the `paxflow` command in this process, in an empty folder, with the model loaded."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "path", list(sys.path))
    for attribute in ("handlers", "propagate", "level"):
        monkeypatch.setattr(messages.logger, attribute, getattr(messages.logger, attribute))

    def run(*arguments):
        monkeypatch.setattr(sys, "argv", ["paxflow", *map(str, arguments)])
        with pytest.raises(SystemExit) as stopped:
            main()
        return Outcome(stopped.value.code or 0, *capfd.readouterr())

    return run


@pytest.fixture
def scene(tmp_path):
    return Scene(tmp_path)


@pytest.fixture
def unbroken(cli, scene):
    """What a run over the scene's inputs, as they are now, writes when nothing disturbs it."""

    def run():
        shutil.rmtree(scene.folder / "unbroken", ignore_errors=True)
        cli(*scene.arguments("unbroken", "--workers", 1))
        return files_in(scene.folder / "unbroken")

    return run
