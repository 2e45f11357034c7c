"""A corpus of several batches, and runs over it in real processes that a test can stop."""

import json
import os
import subprocess
import time
from contextlib import contextmanager, suppress

from tests.support import PAXFLOW, ROOT

FORMATS = ("-f", "xmi", "-f", "jsonl", "-f", "csv")
ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}
SIZE = 16
GATED = 12
WITH_SPACY = [{"use": "tokenizer"}, {"use": "spacy"}, {"use": "pax"}]

_OURS = "tests.support.components"
# Each new process would take seconds to import spaCy, so only the tests that ask for it get it.
_WITHOUT_MODELS = [
    {"use": "tokenizer", "with": {"tokenized": True}},
    {"use": f"{_OURS}:FirstClause"},
    {"use": "pax", "with": {"scheme": "ud"}},
]


class Scene:
    """Every two documents make a batch. The run waits at one of them while the gate is shut."""

    def __init__(self, folder):
        self.folder, self.inputs = folder, folder / "in"
        self.log, self.gate, self.config = folder / "log", folder / "gate", folder / "p.yaml"
        self.inputs.mkdir()
        for number in range(SIZE):
            self.put(number, f"Anna bought {number} cars.{' WAIT' * (number == GATED)}")
        self.use(_WITHOUT_MODELS)

    def use(self, steps):
        witness = {"log": str(self.log), "gate": str(self.gate)}
        first = [{"use": f"{_OURS}:Witness", "with": witness}, {"use": f"{_OURS}:Fussy"}]
        self.config.write_text(json.dumps({"steps": [*first, *steps]}))

    def put(self, number, text):
        (self.inputs / f"{number:02d}.txt").write_text(text.ljust(30_000))

    def arguments(self, out, *options):
        out = out if "://" in out else self.folder / out
        return ["run", self.inputs, "-c", self.config, "-o", out, *FORMATS, *options]

    def seen(self):
        """(parent process, process, what it did) since the last call."""
        lines = self.log.read_text().splitlines() if self.log.exists() else []
        self.log.unlink(missing_ok=True)
        return [tuple(line.split(" ", 2)) for line in lines]

    def processed(self):
        return [text for *_, text in self.seen() if text != "load"]

    @contextmanager
    def held(self, out, *options):
        """A run that has written some batches, and now waits at the gate."""
        self.gate.touch()
        self.seen()
        with started([*PAXFLOW, *self.arguments(out, *options)], stderr=subprocess.PIPE) as run:
            until(lambda: self.log.exists() and "WAIT" in self.log.read_text())
            until((self.folder / out / "03.txt.xmi").exists)
            yield run
        self.gate.unlink(missing_ok=True)


@contextmanager
def started(command, **options):
    process = subprocess.Popen(
        list(map(str, command)), env=ENVIRONMENT, start_new_session=True, text=True, **options
    )
    with process:
        try:
            yield process
        finally:
            with suppress(ProcessLookupError):
                os.killpg(process.pid, 9)


def until(condition, patience=120):
    deadline = time.monotonic() + patience
    while not condition():
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.05)
