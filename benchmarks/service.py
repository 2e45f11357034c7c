"""Load `paxflow serve` on loopback, and compare its answers with the command line's.

Usage: python benchmarks/service.py CORPUS [REQUESTS [WORKERS]]

CORPUS has a paragraph on each line, and each request sends one: by default each once, up to 2,000.
The exit status is 1 if an answer is lost or differs, or if the memory does not stay flat. That is
judged only from 2,000 requests on, since the word caches take some hundreds to fill.
"""

import http.client
import json
import statistics
import subprocess
import sys
import tempfile
import time
from collections import defaultdict
from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing, contextmanager
from dataclasses import dataclass
from itertools import cycle, islice
from pathlib import Path
from threading import Thread

import psutil

PAXFLOW = [sys.executable, "-m", "paxflow"]
CLIENTS = 16
FULL_LOAD = 2000
MOST_GROWTH = 1.05
"""Of the memory, from the first quarter of the requests to the end."""


@dataclass(frozen=True)
class Reply:
    body: bytes | None
    """None if the request failed."""
    seconds: float


@dataclass(frozen=True)
class Service:
    process: psutil.Process
    port: int

    def ask(self, method: str, path: str, text: str = "") -> Reply:
        started = time.perf_counter()
        with closing(http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)) as connection:
            try:
                connection.request(method, path, text.encode(), {"Content-Type": "text/plain"})
                response = connection.getresponse()
                body = response.read() if response.status == http.client.OK else None
            except (OSError, http.client.HTTPException):
                body = None
        return Reply(body, time.perf_counter() - started)

    def process_text(self, number: int, text: str) -> Reply:
        return self.ask("POST", f"/process?name={number}", text)

    def megabytes(self) -> float:
        processes = [self.process, *self.process.children(recursive=True)]
        return sum(process.memory_info().rss for process in processes) / 2**20


@contextmanager
def serving(workers: int) -> Iterator[Service]:
    command = [*PAXFLOW, "serve", "--port", "0", "--workers", str(workers)]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as process:
        try:
            log = process.stderr or iter(())
            if not (line := next((each for each in log if "Serving at" in each), None)):
                sys.exit("the service did not start. Try `paxflow serve`.")
            Thread(target=list, args=[log]).start()  # warnings must not fill the pipe
            yield Service(psutil.Process(process.pid), int(line.rpartition(":")[2].strip("/\n")))
        finally:
            process.terminate()


def command_line_answers(texts: Sequence[str], workers: int) -> tuple[list[bytes], float]:
    """Each text's rows from `paxflow run`, and the seconds that the run took."""
    with tempfile.TemporaryDirectory() as scratch:
        corpus = Path(scratch, "corpus.jsonl")
        records = (json.dumps({"id": str(n), "text": text}) for n, text in enumerate(texts))
        corpus.write_text("\n".join(records))
        command = [*PAXFLOW, "run", str(corpus), "-f", "jsonl", "--workers", str(workers)]
        started = time.perf_counter()
        printed = subprocess.run(command, capture_output=True, check=True).stdout
        seconds = time.perf_counter() - started
    rows: defaultdict[str, bytes] = defaultdict(bytes)
    for row in printed.splitlines(keepends=True):
        rows[json.loads(row)["document"]] += row
    return [rows[str(number)] for number in range(len(texts))], seconds


def percentile(replies: Sequence[Reply], rank: int) -> str:
    cuts = statistics.quantiles((reply.seconds for reply in replies), n=100, method="inclusive")
    return f"{cuts[rank - 1] * 1000:,.0f} ms"


def main(corpus: Path, requests: int = 0, workers: int = 1) -> bool:
    paragraphs = list(filter(None, corpus.read_text(encoding="utf-8").splitlines()))
    requests = requests or min(len(paragraphs), FULL_LOAD)
    texts = list(islice(cycle(paragraphs), requests))
    _, start_up = command_line_answers(texts[:1], workers)
    expected, run_seconds = command_line_answers(texts, workers)
    replies, health, memory = [], [], []
    with serving(workers) as service, ThreadPoolExecutor(CLIENTS) as clients:
        started = time.perf_counter()
        for reply in clients.map(service.process_text, range(requests), texts):
            replies.append(reply)
            if len(replies) % max(requests // 40, 1) == 0:
                health.append(service.ask("GET", "/health"))
                memory.append(service.megabytes())
        seconds = time.perf_counter() - started
        alone = [service.process_text(0, text) for text in texts[:100]]
    lost = sum(reply.body is None for reply in replies + health)
    same = sum(reply.body == rows for reply, rows in zip(replies, expected, strict=True))
    warm, last = memory[len(memory) // 4], memory[-1]
    words = sum(len(text.split()) for text in texts)
    results = {
        "Requests lost": lost,
        "Answers equal to the command line's": f"{same:,} of {requests:,}",
        "Throughput": f"{requests / seconds:.1f} requests/s, {words / seconds:,.0f} words/s",
        "Speed beside `paxflow run`, with its start-up": f"{run_seconds / seconds:.2f}",
        "The same, without its start-up": f"{(run_seconds - start_up) / seconds:.2f}",
        "Latency, median": percentile(replies, 50),
        "Latency, 95th percentile": percentile(replies, 95),
        "Latency of `/health` meanwhile, 95th percentile": percentile(health, 95),
        "Latency for one client alone, 95th percentile": percentile(alone, 95),
        "Memory after a quarter, and at the end": f"{warm:.0f} MB, {last:.0f} MB",
    }
    print(f"{CLIENTS} clients, {requests:,} requests, {words:,} words, --workers {workers}\n")
    print("| Measure | Result |\n|---|---|")
    for name, result in results.items():
        print(f"| {name} | {result} |")
    is_flat = requests < FULL_LOAD or last <= warm * MOST_GROWTH
    return not lost and same == requests and is_flat


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3, 4):
        sys.exit(__doc__)
    sys.exit(0 if main(Path(sys.argv[1]), *map(int, sys.argv[2:])) else 1)
