"""What the vote learns from: each voter's structures, as the gold data judges them."""

import random
import zlib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean

from cassis import Cas

from paxflow.components.vote import Vote
from paxflow.components.vote.ballot import Ballot
from paxflow.components.vote.features import Features, features
from paxflow.evaluation.benchmark import Benchmark, Report, sentence_key
from paxflow.pipeline.formats.writer import Selection

FOLDS = 5
_SMALLER_BALLOTS = 2
_NAMELESS = 0.25


@dataclass(frozen=True)
class Gold:
    """A benchmark, and its sentences as the voters annotated them."""

    name: str
    benchmark: Benchmark
    documents: Sequence[Cas]

    def score(self, layer: str, min_confidence: float = 0.0) -> Report:
        selection = Selection((layer,), min_confidence)
        return self.benchmark.score(self.benchmark.predictions(self.documents, selection))


@dataclass(frozen=True)
class Example:
    source: int
    """The number of its gold data."""
    fold: int
    features: Features
    credit: float
    importance: float


def fold_of(cas: Cas) -> int:
    """A sentence falls in the same fold whichever gold data has it."""
    return zlib.crc32(sentence_key(cas.sofa_string).encode()) % FOLDS


def examples(gold: Gold, source: int, reports: Sequence[Report], vote: Vote) -> Iterator[Example]:
    credits = defaultdict(list)
    for judgement in (each for report in reports for each in report.judgements):
        credits[id(judgement.pas)].append(judgement.credit)
    chance = random.Random(0)
    for cas in gold.documents:
        fold = fold_of(cas)
        for whole in vote.ballots(cas):
            for ballot, share in _variants(whole, chance):
                hidden = _NAMELESS if ballot is not whole else 0
                names = {v: "" if chance.random() < hidden else v.step for v in ballot.voters}
                for proposal in ballot.proposals:
                    if credit := credits.get(id(proposal.pas)):
                        described = features(proposal, ballot, names)
                        importance = share / len(ballot.voters)
                        yield Example(source, fold, described, fmean(credit), importance)


def _variants(whole: Ballot, chance: random.Random) -> Iterator[tuple[Ballot, float]]:
    """The ballot, and some with voters left out, as users will leave them out."""
    yield whole, 0.5
    for _ in range(_SMALLER_BALLOTS if len(whole.voters) > 1 else 0):
        present = chance.sample(whole.voters, chance.randrange(1, len(whole.voters)))
        smaller = Ballot({voter: whole.structures[voter] for voter in present}, whole.text)
        yield smaller, 0.5 / _SMALLER_BALLOTS
