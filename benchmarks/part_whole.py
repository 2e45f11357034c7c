"""Ittoo and Bouma's experiment: bootstrap from each subtype's seeds and from a mixed set.

Usage: python benchmarks/part_whole.py DATA [--parts N] [--counts FILE] [--sample N]

It prints each set's precision against WordNet, the pairs that the sets share, and the same for
the most frequent pairs of *the X of the Y*. Then it bootstraps cause and effect. `--sample` lists
so many random pairs of each result, for reading.
"""

import random
from pathlib import Path

import typer

from paxflow.cli import messages
from paxflow.cli.train.patterns import count_paths
from paxflow.components.patterns.model import PART_WHOLE_ROLES, RelatedPair
from paxflow.evaluation.part_whole_pairs import BEST_PAIRS, PartWholePairs
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.model.config import read_config
from paxflow.pipeline.running.inputs.files import find_files
from paxflow.pipeline.running.inputs.items import Corpus
from paxflow.training.patterns import bootstrap
from paxflow.training.patterns.counts import Counts, open_counts
from paxflow.training.patterns.espresso import Schedule
from paxflow.training.patterns.occurrences import PARSING
from paxflow.training.patterns.seeds import Seed, read_seeds

SEEDS = Path(__file__).parent.parent / "scripts" / "part_whole" / "seeds.tsv"
MIXED_FROM_EACH = 4
CAUSES = (
    "virus disease, bacterium infection, mutation disease, smoking cancer, earthquake tsunami, "
    "infection inflammation, radiation damage, drought famine, injury pain, friction heat"
)


def seed_sets() -> dict[str, list[Seed]]:
    sets: dict[str, list[Seed]] = {}
    for seed in read_seeds(SEEDS, PART_WHOLE_ROLES):
        sets.setdefault(seed.subtype, []).append(Seed(seed.x, seed.y))
    return sets | {"mixed": [seed for own in sets.values() for seed in own[:MIXED_FROM_EACH]]}


def baseline(counts: Counts) -> list[RelatedPair]:
    cells = [cell for word in ("the", "a") for cell in counts.with_pattern(f"X >of {word}> Y", 1)]
    pairs = dict.fromkeys(cell.pair for cell in sorted(cells, key=lambda cell: -cell.joint))
    return [RelatedPair(*pair, "", 0, 0, False, "") for pair in list(pairs)[:BEST_PAIRS]]


def experiment(counts: Counts, wordnet: PartWholePairs, sample: int) -> None:
    results = {}
    for name, seeds in seed_sets().items():
        model = bootstrap(counts, seeds, PART_WHOLE_ROLES, Schedule())
        results[name] = [pair for pair in model.pairs if not pair.seed]
    results["X of the Y"] = baseline(counts)
    found = {name: {(pair.x, pair.y) for pair in pairs} for name, pairs in results.items()}
    rows = [["seeds", "judged", "precision", *(f"with {name}" for name in found)]]
    for name, pairs in results.items():
        measures = wordnet.score(pairs).measures
        shared = (str(len(found[name] & other)) for other in found.values())
        rows.append([name, str(measures["judged"]), f"{measures['precision']:.3f}", *shared])
    messages.print_columns(rows)

    seeds = [Seed(*pair.split()) for pair in CAUSES.split(",")]
    causes = bootstrap(counts, seeds, ("cause", "effect"), Schedule(rounds=2, pairs_per_round=50))
    print("\nCause and effect:", *(each.pattern for each in causes.patterns), sep="\n  ")
    results["cause and effect"] = [pair for pair in causes.pairs if not pair.seed]
    for name, pairs in results.items() if sample else ():
        drawn = random.Random(0).sample(pairs, min(sample, len(pairs)))
        print(f"\n{name}:", ", ".join(f"{pair.x}–{pair.y}" for pair in drawn))


def main(data: Path, parts: int = 2, counts: Path | None = None, sample: int = 0) -> None:
    messages.send_to_standard_error()
    files = find_files([f"{data}/text/encyclopedia/{part:02}.txt.gz" for part in range(parts)])
    with open_counts(counts) as store:
        count_paths(Corpus(files, ReadOptions()), read_config(PARSING), store)
        experiment(store, PartWholePairs(data / "part-whole" / "wordnet.tsv.gz"), sample)


if __name__ == "__main__":
    typer.run(main)
