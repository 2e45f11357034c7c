"""A real `paxflow serve` on loopback, and the recipes in the docs that call it."""

import os
import re
import subprocess
import sys
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

import httpx

from paxflow.pipeline.formats.uima.descriptor import write_descriptor
from paxflow.typesystem.foreign import definitions_of
from tests.support import PAXFLOW
from tests.support.runs import started, until

USUAL_URL = "http://127.0.0.1:9714"


@dataclass
class Service:
    process: subprocess.Popen
    url: str
    client: httpx.Client
    log: Path

    def post(self, body=None, *, path="/process", type_=None, files=None, json=None, **parameters):
        headers = {"Content-Type": type_} if type_ else {}
        return self.client.post(
            path, content=body, files=files, json=json, params=parameters, headers=headers
        )

    def requests(self):
        return self.client.get("/health").json()["requests"]

    def run_recipe(self, script, folder):
        """Run shell commands from the docs against this service, and give what they print."""
        environment = {
            "PATH": f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}",
            "no_proxy": "127.0.0.1",
        }
        command = ["bash", "-euo", "pipefail", "-c", script.replace(USUAL_URL, self.url)]
        return subprocess.check_output(command, cwd=folder, env=os.environ | environment, text=True)


@contextmanager
def serving(folder, *options):
    log = folder / "service.log"
    command = [*PAXFLOW, "serve", "--port", 0, *options]
    with log.open("w") as file, started(command, stderr=file) as process:
        until(lambda: process.poll() is not None or "Serving at" in log.read_text())
        assert process.poll() is None, log.read_text()
        url = re.search(r"Serving at (http://127\.0\.0\.1:\d+)/", log.read_text())[1]
        with httpx.Client(base_url=url, timeout=120, trust_env=False) as client:
            yield Service(process, url, client, log)
    assert "Traceback" not in log.read_text()


def descriptor_of(typesystem):
    return write_descriptor(definitions_of(typesystem))


def refusal(response):
    return response.status_code, response.json()["detail"]
