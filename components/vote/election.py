"""Deciding which claims stand, and in whose words."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.typesystem.alignment import Claim, Predicate

Strategy = Literal["learned", "majority", "unanimous", "union"]


@dataclass(frozen=True)
class Candidate:
    """A claim, and the proposals that make it and agree on its polarity, the best first."""

    proposals: Sequence[Proposal]
    confidence: float

    @property
    def lead(self) -> Proposal:
        return self.proposals[0]

    def is_rival_of(self, other: "Candidate") -> bool:
        """Two structures of one predicate are compatible if a voter has both, as for conjuncts."""
        return {p.voter for p in self.proposals}.isdisjoint(p.voter for p in other.proposals)


def elect(
    ballot: Ballot, confidences: Mapping[Proposal, float], strategy: Strategy, threshold: float
) -> list[Candidate]:
    by_claim: dict[Claim, list[Proposal]] = defaultdict(list)
    for proposal in sorted(ballot.proposals, key=lambda each: -confidences[each]):
        by_claim[proposal.claim].append(proposal)
    candidates = [_candidate(proposals, confidences) for proposals in by_claim.values()]
    if strategy == "union":
        return candidates
    elected: dict[Predicate, list[Candidate]] = defaultdict(list)
    for candidate in sorted(candidates, key=lambda each: -each.confidence):
        claim, count = candidate.lead.claim, len(ballot.voters)
        passes = {
            "learned": candidate.confidence >= threshold,
            "majority": ballot.support(claim) > count / 2,
            "unanimous": ballot.support(claim) == count,
        }
        if passes[strategy] and not any(map(candidate.is_rival_of, elected[claim.predicate][:1])):
            elected[claim.predicate].append(candidate)
    return [candidate for own in elected.values() for candidate in own]


def _candidate(proposals: Sequence[Proposal], confidences: Mapping[Proposal, float]) -> Candidate:
    """The polarity with more voters wins. A tie goes to the denial, as the safer mistake."""
    denied = [each for each in proposals if each.pas.negated]
    affirmed = [each for each in proposals if not each.pas.negated]
    side = max(denied, affirmed, key=lambda own: len({each.voter for each in own}))
    return Candidate(side, confidences[side[0]])
