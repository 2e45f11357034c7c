"""Time every shipped pipeline from text to XMI, and print Markdown.

Usage: python benchmarks/pipelines.py CORPUS [STANZA_FOLDER]

CORPUS has a paragraph on each line, and every sixteenth is used. Each pipeline runs on one
sentence, which gives its start-up, and then on the paragraphs. `stanza` needs a model's folder.
"""

import sys
import tempfile
from pathlib import Path

from speed import Bench, Command, word_count

from paxflow.pipeline.model.config import shipped_pipelines

TERMS = "term,category\ndisease,problem\npain,problem\ninfection,problem\ndrug,treatment\n"


def main(bench: Bench, stanza: str | None) -> None:
    paragraphs = bench.paragraphs[::16]
    files, sentence = bench.files(paragraphs), bench.document(["Anna did not buy the car."])
    (terms := bench.scratch / "terms.csv").write_text(TERMS)
    settings = {"clinical": f"gazetteer.lists={terms}", "stanza": f"stanza.folder={stanza}"}
    names = [name for name in shipped_pipelines() if stanza or name != "stanza"]

    def run(name: str, source: Path) -> Command:
        setting = ["--set", settings[name]] if name in settings else []
        return [*bench.paxflow(source, "xmi"), "-c", name, *setting]

    words = word_count(paragraphs)
    print(f"{len(paragraphs):,} paragraphs, {words:,} words\n")
    print("| Pipeline | Words/s | Start-up, s | Peak MB |\n|---|---|---|---|")
    for name in names:
        bench.measure({name: run(name, sentence)})  # the first use may compile or read from disk
        costs = bench.measure({"start-up": run(name, sentence), "all": run(name, files)})
        start_up, cost = costs["start-up"].seconds, costs["all"]
        speed = words / (cost.seconds - start_up)
        print(f"| `{name}` | {speed:,.0f} | {start_up:.1f} | {cost.megabytes:,.0f} |", flush=True)


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        main(Bench(Path(sys.argv[1]), Path(scratch), rounds=1), next(iter(sys.argv[2:]), None))
