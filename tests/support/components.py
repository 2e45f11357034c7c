"""Small components for pipelines in tests, named there as `tests.support.components:Class`."""

import os
import re
import signal
import time
from itertools import chain, repeat
from pathlib import Path

import paxflow


class Shouts(paxflow.Component):
    """Marks words written in capitals."""

    reads = {"tokens": paxflow.Port("Token")}
    writes = {"shouts": paxflow.Port("Shout", features={"length": int})}
    min_length: int = 2

    def process(self, cas):
        shouts = self.layer(cas, "shouts")
        for token in self.layer(cas, "tokens"):
            word = token.get_covered_text()
            if word.isupper() and len(word) >= self.min_length:
                shouts.add(token.begin, token.end, length=len(word))


class FirstClause(paxflow.Component):
    """Parses a sentence as subject, verb and dependents, with no model to wait for."""

    reads = {"tokens": paxflow.Port("Token"), "sentences": paxflow.Port("Sentence")}
    writes = {"pos": paxflow.Port("POS"), "dependencies": paxflow.Port("Dependency")}

    def process(self, cas):
        tags, arcs = self.layer(cas, "pos"), self.layer(cas, "dependencies")
        for tokens in self.layer(cas, "tokens").split(list(self.layer(cas, "sentences"))):
            analysis = chain([("NNP", "nsubj"), ("VBD", "root")], repeat(("NN", "obj")))
            verb = tokens[:2][-1]
            for token, (tag, label) in zip(tokens, analysis, strict=False):
                span = token.begin, token.end
                tags.add(*span, PosValue=tag)
                arcs.add(*span, Governor=verb, Dependent=token, DependencyType=label)


class NeverLoads(paxflow.Component):
    def load(self):
        raise AssertionError("a model was loaded")


class Fussy(paxflow.Component):
    """Misbehaves as a document's words tell it to."""

    def process(self, cas):
        words = cas.sofa_string.split()
        if "BOOM" in words:
            raise RuntimeError("it went boom")
        if "DIE" in words:
            os.kill(os.getpid(), signal.SIGKILL)
        if "HANG" in words:
            re.match("(a+)+$", "a" * 100 + "!")  # inside C, where no signal handler runs
        if "CHAT" in words:
            print("chatter")


class Witness(paxflow.Component):
    """Notes each load and each document in a log, and waits at WAIT while the gate is shut."""

    log: str
    gate: str = ""

    def load(self):
        self._note("load")

    def process(self, cas):
        self._note(cas.sofa_string[:40].strip())
        while "WAIT" in cas.sofa_string and Path(self.gate).exists():
            time.sleep(0.02)

    def _note(self, line):
        with Path(self.log).open("a") as file:
            file.write(f"{os.getppid()} {os.getpid()} {line}\n")
