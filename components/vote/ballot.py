"""What the voters say of one sentence, lined up."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from paxflow.components.vote.voters import Voter, voter_of, votes
from paxflow.typesystem.alignment import Claim, Predicate, attachments, claims
from paxflow.typesystem.layer import Annotation, Layer, elements
from paxflow.typesystem.structures import arguments_of

Words = frozenset[int]


@dataclass(frozen=True, eq=False)
class Proposal:
    """One voter's structure. Words are known by their offsets."""

    voter: Voter
    pas: Annotation
    claim: Claim
    phrases: Mapping[int, Words]
    """Each argument's words, by its head."""
    words: Words
    attachments: frozenset[tuple[int, int]]
    """Each argument and attribute, after the word that it hangs from."""


class Ballot:
    """The proposals of the voters that did not abstain."""

    def __init__(self, structures: Mapping[Voter, Sequence[Annotation]], text: str) -> None:
        self.voters = sorted(structures)
        claimed = claims({voter.layer: own for voter, own in structures.items()}, text)
        self.proposals = [
            _proposal(voter, pas, claimed[id(pas)])
            for voter in self.voters
            for pas in structures[voter]
        ]
        self.claims: dict[Voter, set[Claim]] = {voter: set() for voter in self.voters}
        self.words: dict[Voter, set[int]] = {voter: set() for voter in self.voters}
        self._on: dict[tuple[Voter, Predicate], list[Proposal]] = defaultdict(list)
        for each in self.proposals:
            self._on[each.voter, each.claim.predicate].append(each)
            self.claims[each.voter].add(each.claim)
            self.words[each.voter] |= each.words

    def on(self, predicate: Predicate, voter: Voter) -> Sequence[Proposal]:
        """What a voter proposes for a predicate."""
        return self._on.get((voter, predicate), ())

    def support(self, claim: Claim) -> int:
        """How many voters give the predicate this subject, or this object if they are fewer."""
        opinions = [[p.claim for p in self.on(claim.predicate, voter)] for voter in self.voters]
        return min(
            sum(any(each.subject == claim.subject for each in own) for own in opinions),
            sum(any(each.object == claim.object for each in own) for own in opinions),
        )


def ballots(layers: Sequence[Layer], sentences: Sequence[Annotation]) -> Iterator[Ballot]:
    """One for each sentence."""
    cast = {voter_of(layer): list(votes(layer, sentences)) for layer in layers}
    for number in range(len(sentences)):
        present = {voter: own for voter, all_ in cast.items() if (own := all_[number]) is not None}
        yield Ballot(present, layers[0].cas.sofa_string if layers else "")


def _proposal(voter: Voter, pas: Annotation, claim: Claim) -> Proposal:
    phrases = {argument.head.begin: _words(argument) for argument in arguments_of(pas)}
    verb = frozenset(token.begin for token in elements(pas.predicateTokens))
    hanging = frozenset((host.begin, each.head.begin) for host, each in attachments(pas))
    return Proposal(voter, pas, claim, phrases, verb.union(*phrases.values()), hanging)


def _words(argument: Annotation) -> Words:
    tokens = (*elements(argument.tokens), *elements(argument.prepositionTokens))
    return frozenset(token.begin for token in tokens)
