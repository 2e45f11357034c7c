"""Score and time SIFT: the shipped model, and the published and improved ones on CoNLL04.

Usage: python benchmarks/sift.py DATA

Every score is what `paxflow evaluate` prints. The models that it trains learn their syntax from
MASC train alone, and are thrown away.
"""

import json
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import paxflow
from paxflow.evaluation.parseval import MOST_WORDS, Parseval

MEASURES = {"trees": ("f1", "tagging"), "entities": ("entity_f1", "relation_f1")}


def command(*arguments: object) -> str:
    words = [sys.executable, "-m", "paxflow", *map(str, arguments)]
    done = subprocess.run(words, capture_output=True, text=True, check=False)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout


def scores(benchmark: str, gold: Path, model: Path | None) -> str:
    setting = ["--set", f"sift.model={model}"] if model else []
    output = command("evaluate", benchmark, gold, "-c", "sift", "--json", *setting)
    (measures,) = json.loads(output).values()
    return ", ".join(f"{name} {measures[name]:.3f}" for name in MEASURES[benchmark])


def speed(treebank: Path) -> str:
    """Of the step alone, on one core, with its annotations written. Loading is left out."""
    nothing, parser = paxflow.load("convert"), paxflow.component("sift")
    gold = Parseval(treebank)
    pairs = zip(gold.sentences, gold.annotate(nothing), strict=True)
    short = [(words, cas) for words, cas in pairs if len(words) <= MOST_WORDS]
    parser(paxflow.component("tokenizer")(nothing("It warms up.")))
    started = time.perf_counter()
    for _, cas in short:
        parser(cas)
    rate = len(short) / (time.perf_counter() - started)
    length = sum(len(words) for words, _ in short) / len(short)
    return f"{rate:.0f} sentences/s at {length:.0f} tokens each"


def main(data: Path) -> None:
    masc, gum = data / "treebank" / "masc", data / "treebank" / "gum"
    train, dev = (data / "relations" / f"conll04-{part}.json" for part in ("train", "dev"))
    print(f"shipped, MASC dev: {scores('trees', masc / 'dev', None)}; {speed(masc / 'dev')}")
    print(f"shipped, GUM dev: {speed(gum / 'dev')}", flush=True)
    with tempfile.TemporaryDirectory() as folder:
        model, few = Path(folder) / "model.sift", Path(folder) / "few.json"
        # With something else to score on, training holds nothing out.
        few.write_text(json.dumps(json.loads(dev.read_text(encoding="utf-8"))[:3]))
        syntax = "train", "sift", "--trees", masc / "train", "--dev-trees", min(masc.glob("dev/*"))
        command(*syntax, "--published", "-o", model)
        print(f"published, syntax alone, MASC dev: {scores('trees', masc / 'dev', model)}")
        for name, flags in (("improved", []), ("published", ["--published"])):
            command(*syntax, "--annotated", train, "--dev-annotated", few, *flags, "-o", model)
            print(f"{name}, MASC dev: {scores('trees', masc / 'dev', model)}")
            print(f"{name}, CoNLL04 dev: {scores('entities', dev, model)}", flush=True)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
