"""Deciding which claims stand, and in whose words."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.components.vote.voters import Voter
from paxflow.components.vote.weights import Rating
from paxflow.typesystem.alignment import Claim, Predicate

Strategy = Literal["learned", "majority", "unanimous", "union"]

_LIKELY_CONJUNCT = 0.65


@dataclass(frozen=True)
class Candidate:
    """The proposals that make one claim and agree on its polarity, the best first."""

    proposals: Sequence[Proposal]

    @property
    def lead(self) -> Proposal:
        return self.proposals[0]

    @property
    def variants(self) -> list[Proposal]:
        """The lead's voter may make the claim several times: *lives in Rome in May and in June*."""
        return [each for each in self.proposals if each.voter == self.lead.voter]

    @property
    def voters(self) -> set[Voter]:
        return {each.voter for each in self.proposals}


def elect(
    ballot: Ballot, ratings: Mapping[Proposal, Rating], strategy: Strategy, threshold: float
) -> list[Candidate]:
    by_claim: dict[Claim, list[Proposal]] = defaultdict(list)
    for proposal in sorted(ballot.proposals, key=lambda each: -ratings[each].preference):
        by_claim[proposal.claim].append(proposal)
    candidates = list(map(_with_one_polarity, by_claim.values()))
    if strategy == "union":
        return candidates

    majority = len(ballot.voters) // 2 + 1

    def passes(lead: Proposal) -> bool:
        if strategy == "learned":
            return ratings[lead].confidence >= threshold
        needed = majority if strategy == "majority" else len(ballot.voters)
        return ballot.support(lead.claim) >= needed

    passing = (each for each in candidates if passes(each.lead))
    return [candidate for candidate, rival in _contests(passing, ratings) if not rival]


def outbid(
    elected: Sequence[Candidate], ratings: Mapping[Proposal, Rating]
) -> dict[Proposal, Rating]:
    """Only one of two rivals can be right, so the loser gets at most what the winner leaves."""
    lowered = dict(ratings)
    for candidate, rival in _contests(elected, ratings):
        if rival:
            left = 1 - ratings[rival.lead].confidence
            for each in candidate.variants:
                lowered[each] = Rating(
                    ratings[each].preference, min(ratings[each].confidence, left)
                )
    return lowered


def _contests(
    candidates: Iterable[Candidate], ratings: Mapping[Proposal, Rating]
) -> Iterator[tuple[Candidate, Candidate | None]]:
    """Each candidate, the best first, with the rival that beats it if one does."""
    winners: dict[Predicate, Candidate] = {}
    for candidate in sorted(candidates, key=lambda each: -ratings[each.lead].preference):
        winner = winners.setdefault(candidate.lead.claim.predicate, candidate)
        is_beaten = not _is_compatible(candidate, winner, ratings[candidate.lead].confidence)
        yield candidate, winner if is_beaten else None


def _is_compatible(candidate: Candidate, winner: Candidate, confidence: float) -> bool:
    """A further claim on a predicate is a conjunct, and no rival, if some voter makes both."""
    if confidence >= _LIKELY_CONJUNCT:
        return not winner.voters.isdisjoint(candidate.voters)
    return winner.lead.voter in candidate.voters


def _with_one_polarity(proposals: Sequence[Proposal]) -> Candidate:
    """The side with more voters wins. A tie goes to the negation, as the safer mistake."""
    negated = [each for each in proposals if each.pas.negated]
    affirmed = [each for each in proposals if not each.pas.negated]
    return Candidate(max(negated, affirmed, key=lambda side: len({each.voter for each in side})))
