"""What the vote learns from: each voter's structures, as the gold data judges them."""

import random
from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import combinations
from statistics import fmean
from typing import NamedTuple

from cassis import Cas

from paxflow.components.vote import Vote
from paxflow.components.vote.ballot import Proposal
from paxflow.components.vote.features import Agreement, Features
from paxflow.components.vote.voters import Voter
from paxflow.evaluation.benchmark import Judgement, Report
from paxflow.training.folds import fold_of
from paxflow.typesystem.alignment import Predicate

_PANELS = 3
_CORE = 2  # a pipeline lists first the voters that are always there
_NAMELESS = 0.25
# A structure that gold data skips, as for lack of an object, neither gains nor loses.
UNJUDGED_MERIT = 0.4


class Grade(NamedTuple):
    credit: float
    """How much of it is right."""
    merit: float
    """The same, with a loss for what it leaves out."""


# For the `id` of a structure, its grade by the number of each gold set that judges it.
Grades = Mapping[int, Mapping[int, Grade]]


class Instance(NamedTuple):
    """One proposal is so far right; or it is better than a rival, if `target` is 1."""

    proposal: int
    rival: int
    target: float
    importance: float
    source: int
    fold: int
    is_doubted: bool
    """Some voter has nothing for the predicate."""


@dataclass
class Examples:
    """The feature vectors of all proposals, and the training instances over them."""

    features: list[Features] = field(default_factory=list)
    """Instances know a proposal by its place here."""
    credits: list[Instance] = field(default_factory=list)
    contests: list[Instance] = field(default_factory=list)

    def add(
        self, rivals: Mapping[Proposal, Features], grades: Grades, voters: int, fold: int
    ) -> None:
        """The proposals for one predicate, from a panel of so many voters."""
        places = {each: place for place, each in enumerate(rivals, len(self.features))}
        self.features += rivals.values()
        own = {each: grades.get(id(each.pas), {}) for each in rivals}
        counts = Counter(each.voter for each in rivals)
        share = 1 / (voters * _PANELS)
        instance = partial(Instance, fold=fold, is_doubted=len(counts) < voters)
        for each, place in places.items():
            for source, grade in own[each].items():
                self.credits.append(instance(place, place, grade.credit, share, source))
        for first, second in combinations(rivals, 2):
            if first.voter == second.voter:
                continue
            importance = share / (counts[first.voter] * counts[second.voter])
            for source in sorted({*own[first], *own[second]}):
                if lead := merit_of(own[first], source) - merit_of(own[second], source):
                    outcome = lead > 0, importance * abs(lead), source
                    self.contests.append(instance(places[first], places[second], *outcome))


def grades_of(reports: Sequence[Mapping[str, Report]]) -> Grades:
    """A structure that gives several triples gets their mean credit, and all their gains."""
    given: dict[tuple[int, int], list[Judgement]] = defaultdict(list)
    for source, by_layer in enumerate(reports):
        for judgement in (each for report in by_layer.values() for each in report.judgements):
            given[id(judgement.pas), source].append(judgement)
    grades: dict[int, dict[int, Grade]] = defaultdict(dict)
    for (pas, source), own in given.items():
        gain = sum(_balanced(judgement) - UNJUDGED_MERIT for judgement in own)
        grades[pas][source] = Grade(fmean(each.credit for each in own), UNJUDGED_MERIT + gain)
    return dict(grades)


def examples(documents: Sequence[Cas], grades: Grades, vote: Vote) -> Examples:
    found, chance = Examples(), random.Random(0)
    for cas in documents:
        fold = fold_of(cas.sofa_string)
        core = [layer.type.short_name for layer in vote.layers(cas, "candidates")[:_CORE]]
        for ballot in vote.ballots(cas):
            agreements = {proposal: Agreement(proposal, ballot) for proposal in ballot.proposals}
            for names in _panels(ballot.voters, core, chance):
                rivals: dict[Predicate, dict[Proposal, Features]] = defaultdict(dict)
                for proposal in (each for each in agreements if each.voter in names):
                    rivals[proposal.claim.predicate][proposal] = agreements[proposal].features(
                        names
                    )
                for group in rivals.values():
                    found.add(group, grades, len(names), fold)
    return found


def _balanced(judgement: Judgement) -> float:
    return 2 * judgement.credit * judgement.coverage / (judgement.credit + judgement.coverage or 1)


def merit_of(grades: Mapping[int, Grade], source: int) -> float:
    return grades[source].merit if source in grades else UNJUDGED_MERIT


def _panels(
    voters: Sequence[Voter], core: Sequence[str], chance: random.Random
) -> Iterator[dict[Voter, str]]:
    """All voters by name, the core alone, and then any or unknown ones, as others will have."""
    yield {voter: voter.step for voter in voters}
    yield {voter: voter.step for voter in voters if voter.layer in core}
    present = chance.sample(voters, chance.randrange(1, len(voters))) if len(voters) > 1 else []
    yield {voter: "" if chance.random() < _NAMELESS else voter.step for voter in present}
