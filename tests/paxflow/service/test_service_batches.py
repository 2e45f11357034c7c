"""Requests that wait are annotated together, and none is the worse for the others."""

import json
import logging
import signal
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import paxflow
from paxflow.components.english.language import LanguageCheck
from paxflow.service.messages import Limits, Request
from paxflow.service.request_queue import RequestQueue, Waiting
from tests.support.runs import until
from tests.support.serving import refusal, serving


class Batches(paxflow.Component):
    """Notes each batch, and misbehaves as the documents' words tell it to."""

    folder: Path

    def load(self):
        self._check = LanguageCheck("m", "en")

    def process_batch(self, documents):
        words = [cas.sofa_string.split()[0] for cas in documents]
        with (self.folder / "batches").open("a") as file:
            file.write(f"{' '.join(words)}\n")
        for cas in documents:
            self._check(cas)
        while "WAIT" in words and (self.folder / "gate").exists():
            time.sleep(0.02)
        if "WARN" in words:
            logging.getLogger("paxflow.test").warning("mind the gap")
        if "BOOM" in words:
            raise RuntimeError("it went boom")
        if "DIE" in words:
            signal.raise_signal(signal.SIGKILL)
        if "HANG" in words:
            time.sleep(600)


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    folder = tmp_path_factory.mktemp("batches")
    steps = [{"use": f"{__name__}:Batches", "with": {"folder": str(folder)}}, {"use": "tokenizer"}]
    (folder / "p.yaml").write_text(json.dumps({"steps": steps}))
    with serving(folder, "-c", folder / "p.yaml", "--timeout", 8) as service:
        service.gate, service.batches = folder / "gate", folder / "batches"
        yield service


def ask(service, text, **parameters):
    return service.post(text, type_="text/plain", **{"format": "xmi"} | parameters)


def queued(service, *requests):
    """The responses to requests that wait behind another, in this order, and their batches."""
    service.batches.write_text("")
    service.gate.touch()
    with ThreadPoolExecutor(len(requests) + 1) as clients:
        asked = [clients.submit(ask, service, "WAIT")]
        until(service.batches.read_text)
        for request in requests:
            text, parameters = request if isinstance(request, tuple) else (request, {})
            asked.append(clients.submit(ask, service, text, **parameters))
            until(lambda: service.requests() == len(asked))
        service.gate.unlink()
    return [each.result() for each in asked[1:]], service.batches.read_text().splitlines()[1:]


def outcome(response):
    return response.status_code, response.text, response.headers.get_list("Paxflow-Warning")


def test_waiting_requests_share_a_batch_and_get_what_they_would_get_alone(service):
    requests = [
        ("Anna left.", {"name": "a"}),
        ("Ben", {"format": "nonsense"}),
        ("Cleo\x01 came.", {}),
        ("Dora stayed.", {"format": "csv", "layer": "Token"}),
        ("Long " + "text " * 5000, {"format": "csv", "layer": "Sentence"}),
        ("Emil", {}),
        ("Finn", {"format": "jsonl", "layer": "Unknown"}),
    ]
    responses, batches = queued(service, *requests)
    assert batches == ["Anna Cleo\x01 Dora", "Long", "Emil Finn", "Finn"]
    alone = [ask(service, text, **parameters) for text, parameters in requests]
    assert list(map(outcome, responses)) == list(map(outcome, alone))
    assert [each.status_code for each in responses] == [200, 400, 200, 200, 200, 200, 400]
    assert "XML cannot hold" in responses[2].headers["Paxflow-Warning"]


def test_a_step_s_warning_goes_to_its_own_request_even_if_it_is_given_only_once(service):
    responses, _ = queued(service, "Anna", "WARN", "Ben", ("Dag", {"language": "nl"}))
    warnings = [each.headers.get("Paxflow-Warning", "")[:12] for each in responses]
    assert warnings == ["", "mind the gap", "", "the model m "]


@pytest.mark.parametrize(
    ("word", "status", "cause"),
    [("BOOM", 500, "it went boom"), ("DIE", 500, "worker died"), ("HANG", 504, "more than 8 s")],
)
def test_a_request_that_spoils_its_batch_fails_alone(service, word, status, cause):
    (anna, bad, ben), batches = queued(service, "Anna", word, "Ben")
    assert batches == [f"Anna {word} Ben", "Anna", word, "Ben"]
    assert (refusal(bad)[0], cause in refusal(bad)[1]) == (status, True)
    assert [outcome(anna), outcome(ben)] == [outcome(ask(service, t)) for t in ("Anna", "Ben")]


def filled(workers, count):
    queue = RequestQueue(Limits(workers=workers))
    for _ in range(count):
        queue.append(Waiting(("paxflow", Request(b"x" * 1000)), None, None, may_share=True))
    return queue


def test_a_worker_leaves_the_others_their_share():
    assert len(filled(workers=3, count=12).take()) == 4


def test_batches_shrink_for_a_slow_pipeline_and_recover():
    queue, sizes = filled(workers=1, count=200), []
    for seconds in (10, 1, 1, 1, 1, 1):
        queue.note(batch := queue.take(), seconds)
        sizes.append(len(batch))
    assert sizes == [25, 5, 5, 5, 5, 6]
