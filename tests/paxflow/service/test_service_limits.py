"""The service's token, its limits and its end, with components that wait, hang and die."""

import json
import os
import signal
import socket
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager

import httpx
import pytest

from paxflow.pipeline.errors import ConfigError
from paxflow.service.access import listening_address
from tests.support.runs import until
from tests.support.serving import refusal, serving

TOKEN = "0123456789abcdef"


@contextmanager
def gated(folder, *options):
    """A document with the word WAIT waits as long as the file `gate` is there."""
    witness = {"log": str(folder / "seen"), "gate": str(folder / "gate")}
    steps = [
        {"use": "tests.support.components:Witness", "with": witness},
        {"use": "tests.support.components:Fussy"},
    ]
    (folder / "p.yaml").write_text(json.dumps({"steps": steps}))
    with serving(folder, "-c", folder / "p.yaml", *options) as service:
        service.gate, service.seen = folder / "gate", folder / "seen"
        yield service


@pytest.fixture(scope="module")
def service(tmp_path_factory):
    limits = ("--max-megabytes", 1, "--max-characters", 1000, "--token", TOKEN)
    with gated(tmp_path_factory.mktemp("limits"), *limits) as service:
        service.client.headers["Authorization"] = f"Bearer {TOKEN}"
        yield service


def ask(service, text):
    return service.post(text, format="xmi")


@contextmanager
def unfinished_request(service, text, missing=0):
    head = f"POST /process?format=xmi HTTP/1.1\r\nHost: x\r\nAuthorization: Bearer {TOKEN}\r\n"
    with socket.create_connection(("127.0.0.1", service.client.base_url.port)) as connection:
        connection.sendall(f"{head}Content-Length: {len(text) + missing}\r\n\r\n{text}".encode())
        yield connection


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "192.0.2.1"])
def test_any_address_but_loopback_needs_a_token_or_the_flag(host):
    """Only the decision is tested: nothing listens."""
    with pytest.raises(ConfigError, match="needs a token"):
        listening_address(host, 1, None, no_token=False)
    assert listening_address(host, 1, TOKEN, no_token=False)[1] == (host, 1)
    assert listening_address(host, 1, None, no_token=True)[1] == (host, 1)


@pytest.mark.parametrize("host", ["127.0.0.1", "localhost", "[::1]"])
def test_loopback_needs_none(host):
    assert listening_address(host, 1, None, no_token=False)[1][0] in ("127.0.0.1", "::1")


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        (("--token", "short"), "8 or more"),
        (("--token", TOKEN, "--no-token"), "contradicts"),
        (("--set", "spacy.modle=x"), "no parameter 'modle'"),
        (("-c", "p.yaml"), "a model was loaded"),
    ],
)
def test_a_service_that_cannot_start_says_why(cli, write, options, cause):
    write("p.yaml", "steps: [{use: tests.support.components:NeverLoads}]")
    done = cli("serve", "--port", 0, *options)
    assert (done.status, cause in done.err) == (2, True), done.err


def test_a_port_that_is_taken(cli, service):
    done = cli("serve", "--port", service.client.base_url.port)
    assert (done.status, "Give another --port" in done.err) == (2, True)


def test_the_token_guards_every_route_but_health(service):
    with httpx.Client(base_url=service.url, trust_env=False) as stranger:
        routes = stranger.get(f"/token/{TOKEN}/openapi.json").json()["paths"]
        for path in ("/", "/docs", "/token/wrong/", "/token/é/health", *set(routes) - {"/health"}):
            assert stranger.get(path).status_code == stranger.post(path).status_code == 401
        wrong = stranger.get("/typesystem", headers={"Authorization": f"Bearer {TOKEN}0"})
        assert (wrong.status_code, wrong.headers["www-authenticate"]) == (401, "Bearer")
        assert stranger.get("/health").json()["status"] == "ok"
        assert stranger.post(f"/token/{TOKEN}/process?format=xmi", content="x").status_code == 200
        docs = stranger.get(f"/token/{TOKEN}/docs").text
        assert f"/token/{TOKEN}/openapi.json" in docs
        assert stranger.get(f"/token/{TOKEN}", follow_redirects=True).status_code == 200
    assert TOKEN not in service.log.read_text()


@pytest.mark.parametrize("path", ["/process", "/predict", "/v1/process"])
def test_too_large_a_body_whether_or_not_it_says_so(service, path):
    for body in (b"x" * 1_000_001, iter([b"x" * 600_000] * 2)):
        status, message = refusal(service.post(body, path=path))
        assert (status, "limit of 1 MB" in message) == (413, True)


def test_too_long_a_text(service):
    status, message = refusal(ask(service, "x" * 1001))
    assert (status, "limit of 1,000 characters" in message) == (413, True)
    assert ask(service, "x" * 1000).status_code == 200


@pytest.mark.parametrize(("word", "cause"), [("DIE", "worker died"), ("BOOM", "it went boom")])
def test_a_document_that_misbehaves_fails_alone(service, word, cause):
    status, message = refusal(ask(service, word))
    assert (status, cause in message) == (500, True)
    assert ask(service, "Fine.").status_code == 200


def test_the_time_limit_ends_a_hanging_document_and_a_body_that_never_arrives(tmp_path):
    """On a busy machine a healthy request may overrun too, so it is asked until it succeeds."""
    with gated(tmp_path, "--timeout", 2) as service:
        status, message = refusal(ask(service, "HANG"))
        assert (status, "more than 2 s" in message) == (504, True)
        until(lambda: ask(service, "Fine.").status_code == 200)
        with unfinished_request(service, "Half", missing=4) as connection:
            assert connection.recv(12) == b"HTTP/1.1 408"
        assert service.requests() == 0


def test_a_second_worker_takes_what_the_first_has_no_time_for_and_ctrl_c_ends_both(tmp_path):
    with gated(tmp_path, "--workers", 2) as service, ThreadPoolExecutor() as clients:
        service.gate.touch()
        running = clients.submit(ask, service, "WAIT")
        until(lambda: "WAIT" in service.seen.read_text())
        assert [ask(service, "Quick").status_code for _ in range(3)] == [200] * 3
        os.killpg(service.process.pid, signal.SIGINT)
        until(lambda: "Stopping" in service.log.read_text())
        service.gate.unlink()
        assert (running.result().status_code, service.process.wait(60)) == (200, 0)


def test_a_full_queue_and_then_sigterm(tmp_path):
    with gated(tmp_path, "--queue", 2) as service, ThreadPoolExecutor() as clients:
        service.gate.touch()
        running = clients.submit(ask, service, "WAIT")
        until(lambda: "WAIT" in service.seen.read_text())
        waiting = clients.submit(ask, service, "Second")
        with unfinished_request(service, "Abandoned"):
            until(lambda: service.requests() == 3)  # so /health answers meanwhile
            refused = ask(service, "Refused")
        assert (refused.status_code, refused.headers["retry-after"]) == (503, "1")
        os.killpg(service.process.pid, signal.SIGTERM)  # the workers get it too
        until(lambda: "Stopping" in service.log.read_text())
        service.gate.unlink()
        assert 'sofaString="WAIT"' in running.result().text
        assert 'sofaString="Second"' in waiting.result().text
        assert service.process.wait(60) == 0
    assert [line.split()[2] for line in service.seen.read_text().splitlines()] == [
        "load",
        "WAIT",
        "Second",
    ]


def test_training_documents_are_discarded_whatever_their_size(service):
    for body in (b"x" * 3_000_000, iter([b"x" * 600_000] * 5)):
        assert service.post(body, path="/train").status_code == 204
