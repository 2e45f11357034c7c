"""From seeds and a corpus's counts to a model of a relation."""

import csv
import logging
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from paxflow.components.patterns.model import Pattern, PatternModel, RelatedPair
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.escaping import printable, spreadsheet_text
from paxflow.training.patterns.counts import Cell, Counts, Pair
from paxflow.training.patterns.espresso import Espresso, Harvest, Schedule
from paxflow.training.patterns.seeds import Seed, spellings

logger = logging.getLogger(__name__)

_DECIMALS = 3
_MOST_CONFIDENCE = 0.9


def bootstrap(
    counts: Counts, seeds: Sequence[Seed], roles: tuple[str, str], schedule: Schedule
) -> PatternModel:
    """Each subtype is bootstrapped alone, as mixed seeds drift towards one of their subtypes."""
    espresso = Espresso(counts, schedule)
    patterns: list[Pattern] = []
    pairs: list[RelatedPair] = []
    for subtype, found in _seeds_in_corpus(counts, seeds).items():
        harvest = espresso.bootstrap(found)
        patterns += _patterns(espresso, harvest, found, subtype)
        pairs += _pairs(espresso, harvest, found, subtype)
    if not patterns:
        raise ConfigError(
            "the seeds give no pattern that is frequent enough. "
            "Add text or commoner seeds, or lower --min-frequency."
        )
    pairs.sort(key=lambda pair: (not pair.seed, -pair.reliability))
    best = {(pair.x, pair.y): pair for pair in reversed(pairs)}
    return PatternModel(roles, patterns, [pair for pair in pairs if best[pair.x, pair.y] is pair])


def write_pairs(model: PatternModel, path: Path) -> None:
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file)
        writer.writerow([*model.roles, "subtype", "reliability", "count", "seed", "example"])
        for p in model.pairs:
            cells = p.x, p.y, p.subtype, p.reliability, p.count, str(p.seed).lower(), p.example
            writer.writerow([spreadsheet_text(printable(str(cell))) for cell in cells])


def _seeds_in_corpus(counts: Counts, seeds: Sequence[Seed]) -> dict[str, list[Pair]]:
    """By subtype, and spelled as the corpus counts them. The others are named in a warning."""
    found: dict[str, list[Pair]] = {}
    missing = []
    for seed in seeds:
        spelled = product(spellings(seed.x), spellings(seed.y))
        if pair := next((each for each in spelled if counts.with_pair(each, 1)), None):
            found.setdefault(seed.subtype, []).append(pair)
        else:
            missing.append(str(seed))
    if not found:
        raise ConfigError(
            f"none of the seeds occurs in the corpus: {', '.join(missing)}. Give pairs of nouns "
            "that stand close together in its sentences."
        )
    if missing:
        logger.warning("these seeds never occur together in the corpus: %s.", ", ".join(missing))
    return found


def _patterns(
    espresso: Espresso, harvest: Harvest, seeds: Sequence[Pair], subtype: str
) -> Iterator[Pattern]:
    """A pattern's confidence grows with the share of its uses that join the model's pairs."""
    ranks = dict.fromkeys(seeds, 2.0) | harvest.pairs
    cells = {pattern: espresso.with_pattern(pattern) for pattern in harvest.patterns}
    shares = {
        pattern: sum(cell.joint / cell.of_pattern for cell in own if cell.pair in ranks)
        for pattern, own in cells.items()
    }
    for pattern, reliability in harvest.patterns.items():
        own = [c for seed in seeds for c in espresso.with_pair(seed) if c.pattern == pattern]
        best = max([*own, *cells[pattern]], key=lambda cell: ranks.get(cell.pair, 0))
        confidence = _MOST_CONFIDENCE * (shares[pattern] / (max(shares.values()) or 1)) ** 0.5
        yield Pattern(
            pattern,
            subtype,
            round(reliability, _DECIMALS),
            round(confidence, _DECIMALS),
            best.of_pattern,
            espresso.counts.sentence(best.sentence),
        )


def _pairs(
    espresso: Espresso, harvest: Harvest, seeds: Sequence[Pair], subtype: str
) -> Iterator[RelatedPair]:
    def strength(cell: Cell) -> float:
        return espresso.association(cell) * harvest.patterns.get(cell.pattern, 0)

    for pair, reliability in (dict.fromkeys(seeds, 1.0) | harvest.pairs).items():
        cells = espresso.counts.with_pair(pair, 1)
        yield RelatedPair(
            *pair,
            subtype,
            round(reliability, _DECIMALS),
            count=sum(cell.joint for cell in cells if cell.pattern in harvest.patterns),
            seed=pair in seeds,
            example=espresso.counts.sentence(max(cells, key=strength).sentence),
        )
