"""Transformation-based learning (Brill, 1995), and its lazy variant (Samuel and others, 1998).

Learning goes in rounds, each with a lower threshold. A round proposes the rules whose gain reaches
it, and accepts them best first. A rule's gain is counted again just before it is accepted, so rules
need not be proposed anew after each one.
"""

import heapq
import logging
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from paxflow.components.pronunciation.rules import Rule
from paxflow.components.pronunciation.statistical.batch import Array
from paxflow.components.pronunciation.tape import Tape
from paxflow.training.pronunciation.proposals import Proposal, Proposer
from paxflow.training.pronunciation.templates import Template

logger = logging.getLogger(__name__)

_THRESHOLD_DECAY = 0.7
_LEAST_PROGRESS = 0.02
"""Learning ends when a round at the lowest threshold fixes less than this share of the errors."""


class Learner(NamedTuple):
    """The templates, and how many of them are sampled for each error. `None` is all."""

    templates: Sequence[Template]
    sample_size: int | None = None


def learn(
    tape: Tape, truth: Array, learner: Learner, min_gain: int, random: np.random.Generator
) -> list[Rule]:
    """Corrections that bring the tape's phonemes nearer to the truth. They are applied to it."""
    rules: list[Rule] = []
    share = learner.sample_size / len(learner.templates) if learner.sample_size else 1
    errors = int(np.count_nonzero(tape.phonemes != truth))
    threshold = errors // 20
    while errors:
        threshold = max(int(threshold * _THRESHOLD_DECAY), min_gain)
        proposer = Proposer(tape, truth)
        proposals = [
            proposal
            for template in learner.templates
            for proposal in proposer.propose(template, share, threshold, random)
        ]
        rules += _accept(tape, truth, proposals, threshold)
        before, errors = errors, int(np.count_nonzero(tape.phonemes != truth))
        logger.info("Learning corrections: %d rules, %d errors left.", len(rules), errors)
        if threshold == min_gain and before - errors < _LEAST_PROGRESS * before:
            break
    return rules


def _accept(
    tape: Tape, truth: Array, proposals: Iterable[Proposal], threshold: int
) -> Iterator[Rule]:
    """Applies the best rules. Of those with the same gain, the shortest context comes first."""
    queue = [
        (-gain, len(rule.context.left) + len(rule.context.right), number, rule, error)
        for number, (rule, gain, error) in enumerate(proposals)
    ]
    heapq.heapify(queue)
    while queue:
        _, size, number, rule, error = heapq.heappop(queue)
        if tape.phonemes[error] == truth[error]:
            continue  # a similar rule came first; the next round sees what that one left
        positions = tape.matches(rule)
        fixed = positions[truth[positions] == tape.codes[rule.new]]
        gain = len(fixed) - int(np.count_nonzero(truth[positions] == tape.codes[rule.old]))
        if gain < threshold:
            continue
        if queue and (-gain, size) > queue[0][:2]:
            heapq.heappush(queue, (-gain, size, number, rule, error))
        else:
            tape.apply(rule)
            yield rule._replace(comment=f"{_word_at(tape, fixed[0])}, +{gain}")


def _word_at(tape: Tape, position: int) -> str:
    marks, symbols = tape.boundaries, list(tape.codes)
    end = marks.searchsorted(position)
    return "".join(symbols[code] for code in tape.graphemes[marks[end - 1] + 1 : marks[end]])
