"""Held-out scores of a ranker, for choosing `min_confidence`."""

from collections.abc import Sequence

import numpy as np

from paxflow.components.coreference.ranker import Ranker
from paxflow.training.coreference import held_out
from paxflow.training.coreference.examples import Example

_THRESHOLDS = (0.3, 0.4, 0.5, 0.6, 0.7, 0.8)


def score_table(ranker: Ranker, examples: Sequence[Example]) -> list[list[str]]:
    """For each corpus, the share of referents that are right, and of pronouns that get one.

    Only the pronouns that reach the ranker count: not an empty *it*, nor one without candidates.
    """
    rankers = held_out(ranker)
    outcomes: dict[str, list[tuple[float, bool]]] = {}
    for example in examples:
        probabilities = rankers[example.document.fold].probabilities(example.choice)
        best = int(np.argmax(probabilities))
        outcome = probabilities[best] * example.has_referent[best], example.right[best]
        outcomes.setdefault(example.document.corpus, []).append(outcome)
    rows = [["min_confidence", "", *map(str, _THRESHOLDS)]]
    for corpus, own in outcomes.items():
        given = [[right for p, right in own if p >= threshold] for threshold in _THRESHOLDS]
        rows.append(
            [corpus, "precision", *(f"{sum(each) / (len(each) or 1):.3f}" for each in given)]
        )
        rows.append(
            [
                f"  {len(own):,} pronouns",
                "coverage",
                *(f"{len(each) / len(own):.3f}" for each in given),
            ]
        )
    return rows
