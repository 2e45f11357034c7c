"""Score the main content of web pages against the article's text.

Usage: python benchmarks/web_pages.py DATA/documents

The score is the mean over pages of the F1 between two bags of lower-cased words.
"""

import gzip
import re
import sys
from collections import Counter, defaultdict
from pathlib import Path
from statistics import mean

import trafilatura

import paxflow


def word_f1(found: str, expected: str) -> float:
    ours, theirs = (Counter(re.findall(r"\w+", text.lower())) for text in (found, expected))
    return 2 * (ours & theirs).total() / (ours.total() + theirs.total())


def main(folder: Path) -> None:
    scores = defaultdict(list)
    for page in sorted((folder / "web").glob("*.html.gz")):
        expected = folder / "web-expected" / page.name.replace(".html.gz", ".txt")
        html = gzip.decompress(page.read_bytes())
        texts = {
            "paxflow": next(paxflow.read(page)).sofa_string,
            "paxflow --html all": next(paxflow.read(page, html="all")).sofa_string,
            "trafilatura": trafilatura.extract(html, include_comments=False) or "",
        }
        for name, text in texts.items():
            scores[name].append(word_f1(text, expected.read_text(encoding="utf-8")))
    for name, own in scores.items():
        print(f"{name:20} F1 {mean(own):.3f}, lowest {min(own):.3f}, on {len(own)} pages")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
