"""What the tests of `paxflow query` share."""

import math

import pytest

import paxflow
from paxflow.cli import progress
from tests.support import CASES, rows

DUTCH = CASES / "dutch.alpino.xml"
NEWS = {
    "a.txt": "Anna did not buy the old car. Ben bought a bicycle in Rome.",
    "more/b.txt": "😀 Good news.\r\n\r\nPresident Barack Obama bought two houses and sold one.",
}


@pytest.fixture(autouse=True)
def no_progress(monkeypatch):
    """On a slow machine, its lines would come among the messages that are tested."""
    monkeypatch.setattr(progress, "_SECONDS_BEFORE_SHOWING", math.inf)


def save(folder, pipeline, texts):
    """The texts, parsed, as a run would have left them."""
    for name, text in texts.items():
        path = folder / f"{name}.xmi"
        path.parent.mkdir(parents=True, exist_ok=True)
        cas = pipeline(text)
        cas.get_document_annotation().documentId = name
        path.write_text(paxflow.export(cas, "xmi"), encoding="utf-8")
    return folder


def hits(cli, *arguments):
    done = cli("query", *arguments, "-f", "jsonl")
    assert done.status == 0, done.err
    return rows(done.out)


def found(cli, *arguments):
    return [hit["text"] for hit in hits(cli, *arguments)]
