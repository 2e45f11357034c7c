"""Time the HTML page of a long document in headless Chromium.

Usage: python benchmarks/viewer.py CORPUS

The document is the first 50,000 words of CORPUS. Each time runs until the next frame is drawn.
"""

import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

WORDS = 50_000
NEXT_FRAME = "new Promise(done => requestAnimationFrame(() => setTimeout(done)))"


def make_page(corpus: Path, folder: Path) -> Path:
    paragraphs, words = [], 0
    for paragraph in corpus.read_text(encoding="utf-8").splitlines():
        if words < WORDS:
            paragraphs.append(paragraph)
            words += len(paragraph.split())
    (text := folder / "long.txt").write_text("\n\n".join(paragraphs), encoding="utf-8")
    command = [sys.executable, "-m", "paxflow", "run", text, "-f", "html"]
    (page := folder / "long.html").write_bytes(subprocess.check_output(command))
    return page


def report(page: Page, action: str, act: Callable[[], object], times: int) -> None:
    spent = []
    for _ in range(times):
        started = time.perf_counter()
        act()
        page.evaluate(NEXT_FRAME)
        spent.append(1000 * (time.perf_counter() - started))
    print(f"| {action} ({times} times) | {median(spent):,.0f} ms | {max(spent):,.0f} ms |")


def main(file: Path) -> None:
    print(f"{file.stat().st_size / 1e6:.0f} MB\n\n| Action | Median | Slowest |\n|---|---|---|")
    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        report(page, "Load", lambda: page.goto(file.as_uri()), 5)
        page.locator(".card").first.click()
        report(page, "Choose the next structure", lambda: page.keyboard.press("ArrowDown"), 100)
        queries = ["", "the", "said", "e", "said the"]
        report(page, "Search", lambda: page.fill("#search", queries.pop()), len(queries))
        switches = page.locator("#layers button").all()
        report(page, "Switch a layer on", lambda: switches.pop().click(), len(switches))
        page.locator(".card").first.click()
        report(page, "Choose, with all layers on", lambda: page.keyboard.press("ArrowDown"), 100)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(make_page(Path(sys.argv[1]), Path(scratch)))
