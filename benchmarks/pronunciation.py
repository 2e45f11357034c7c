"""Compare the starts and learners of pronunciation on the dev lexicons, and time the component.

Usage: python benchmarks/pronunciation.py DATA [nl] [en] [speed]

The models that it trains are thrown away. All times are CPU time, without loading.
"""

import sys
import time
from pathlib import Path

from threadpoolctl import threadpool_limits

import paxflow
from paxflow.components.pronunciation import DUTCH_RULES, MODELS
from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.lexicon import read_lexicon
from paxflow.components.pronunciation.rule_file import read_model
from paxflow.evaluation.pronunciation import Pronunciations
from paxflow.training.pronunciation import LEARNERS, Trainer

TRAIN = {"nl": ("dut-train.tsv", "dut-wikipron.tsv"), "en": ("eng_us-train.tsv",)}
DEV = {"nl": "dut-dev.tsv", "en": "eng_us-dev.tsv"}
PARTS = (*TRAIN, "speed")
MIN_GAIN = 2
PARAGRAPHS, WORDS_A_DOCUMENT = 100, 100


def compare(folder: Path, language: str) -> None:
    gold = Pronunciations(folder / DEV[language])

    def report(name: str, model: Cascade, started: float | None = None) -> None:
        seconds = f", {time.process_time() - started:.0f} s" if started else ""
        words, phonemes, _ = gold.score_model(model).measures.values()
        corrections = sum(not rule.is_conversion for rule in model.rules)
        figures = f"WER {words:.1%}, PER {phonemes:.2%}, {corrections} corrections{seconds}"
        print(f"{language}, {name}: {figures}", flush=True)

    def correct(name: str, start: Cascade, *learners: str) -> None:
        report(name, start)
        for learner in learners:
            started = time.process_time()
            model = trainer.corrected(start, LEARNERS[learner], MIN_GAIN)
            report(f"{name} + {learner}", model, started)

    base = read_model(DUTCH_RULES) if language == "nl" else Cascade()
    trainer = Trainer([e for name in TRAIN[language] for e in read_lexicon(folder / name)], base)
    if base.rules:
        correct("rules", base, *LEARNERS)
    correct("frequency", trainer.frequency_start(), "lazy-large")
    report("ngram", trainer.statistical_start(epochs=0))
    report("shipped", read_model(MODELS / f"{language}.rules"))


def rate(config: str, texts: list[str], language: str = "en") -> str:
    """Of a fresh pipeline, which has no word in its cache."""
    pipeline = paxflow.load(config)
    pipeline("It warms up.", language=language)
    started = time.process_time()
    for _ in pipeline.stream(texts, language=language):
        pass
    words = sum(len(text.split()) for text in texts)
    return f"{words / (time.process_time() - started):,.0f} words/s on {words:,} words"


def speed(data: Path) -> None:
    lines = (data / "text" / "wikipedia.txt").read_text(encoding="utf-8").splitlines()
    paragraphs = list(filter(None, lines))[:PARAGRAPHS]
    for config in ("default", "pronunciation"):
        print(f"{config}, running text: {rate(config, paragraphs)}", flush=True)
    for language, name in DEV.items():
        words = [entry.word for entry in read_lexicon(data / "pronunciation" / name)]
        starts = range(0, len(words), WORDS_A_DOCUMENT)
        texts = [" ".join(words[start : start + WORDS_A_DOCUMENT]) for start in starts]
        print(
            f"pronunciation, distinct words, {language}: {rate('pronunciation', texts, language)}"
        )


def main(data: Path, parts: list[str]) -> None:
    with threadpool_limits(1):
        for part in parts or PARTS:
            if part == "speed":
                speed(data)
            else:
                compare(data / "pronunciation", part)


if __name__ == "__main__":
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= set(PARTS):
        sys.exit(__doc__)
    main(Path(sys.argv[1]), sys.argv[2:])
