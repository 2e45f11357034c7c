"""What the weights know about a proposal: who agrees with it, in what, and how sure they are.

Each voter's opinion counts under a name that all voters share and again under its own. So a voter
that the weights have never seen counts as an average one, and one that is absent counts nothing.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence, Set

from paxflow.components.vote.ballot import Ballot, Proposal
from paxflow.components.vote.voters import Voter
from paxflow.typesystem.layer import Annotation, elements

Features = dict[str, float]

BIAS = "bias"

_WORD_COUNTS = (3, 5, 8, 12, 17, 24)
_BY_VOTER = ("claim", "predicate", "attachments")


class Agreement:
    """The features of one proposal: its own, and how far each other voter agrees with it."""

    def __init__(self, proposal: Proposal, ballot: Ballot) -> None:
        self._proposal = proposal
        self._own_features = _of_structure(proposal.pas) | _of_shape(proposal, ballot)
        self._opinions = {
            voter: _opinion(proposal, voter, ballot)
            for voter in ballot.voters
            if voter != proposal.voter
        }

    def features(self, names: Mapping[Voter, str]) -> Features:
        """Of the voters, only those are heard that have a name here."""
        found: Features = defaultdict(float, self._own_features)
        own_name, kind = names[self._proposal.voter], self._proposal.pas.kind
        heard = [(names[voter], each) for voter, each in self._opinions.items() if voter in names]
        # Parsers make the same mistakes, so a further opinion adds less and less.
        share = 1 / math.sqrt(len(heard) or 1)
        for name, opinion in heard:
            for aspect, value in opinion.items():
                found[aspect] += share * value
            for aspect in _BY_VOTER:
                found[f"{aspect}@{name}"] += share * opinion[aspect]
        alone = {
            f"alone-in-{aspect}/{min(len(heard), 3)}": 1
            for aspect in ("predicate", "claim")
            if heard and all(opinion[aspect] < 0 for _, opinion in heard)
        }
        return {
            **found,
            **alone,
            BIAS: 1,
            f"others={min(len(heard), 3)}": 1,
            f"by@{own_name}": 1,
            f"{kind}-by@{own_name}": 1,
            f"by-alone@{own_name}": 1 / (1 + len(heard)),
            f"by-disputed@{own_name}": found["claim"] <= 0,
            f"by-one-of-two@{own_name}": len(heard) == 1,
            f"claim/{kind}": found["claim"],
            "claim/share": found["claim"] * share,
            "confidence/share": found["confidence"] / (1 + len(heard)),
        }


def _of_structure(pas: Annotation) -> Features:
    object_ = pas.object.role if pas.object else "none"
    present = (
        f"kind={pas.kind}",
        f"rule={pas.rule}",
        f"object={object_}",
        f"subject={'some' if pas.subject else 'none'}/{pas.voice}",
        f"arguments={min(len(elements(pas.arguments)), 3)}",
        f"status={pas.status}",
    )
    return {**dict.fromkeys(present, 1.0), "confidence": _odds(pas)}


def _of_shape(own: Proposal, ballot: Ballot) -> Features:
    """How much it says, and whether it is one of several conjuncts."""
    siblings = ballot.on(own.claim.predicate, own.voter)
    present = (
        f"conjunct={min(siblings.index(own), 2)}/{min(len(siblings), 3)}",
        f"governed={bool(own.pas.governor)}".lower(),
        f"structures={min(len(ballot.claims[own.voter]) // 2, 4)}",
        *(f"words>{count}" for count in _WORD_COUNTS if len(own.words) > count),
    )
    return dict.fromkeys(present, 1.0)


def _opinion(own: Proposal, voter: Voter, ballot: Ballot) -> Features:
    theirs = ballot.on(own.claim.predicate, voter)
    alike = [each for each in theirs if each.claim == own.claim]
    agreement = _on_heads(own, theirs) | _on_phrases(own, alike or theirs)
    agreement["sentence"] = _overlap(ballot.claims[own.voter], ballot.claims[voter])
    opinion = {aspect: 2 * value - 1 for aspect, value in agreement.items()}
    conviction = max((_odds(each.pas) for each in alike or theirs), default=0)
    opinion["supporter-confidence" if alike else "rival-confidence"] = conviction
    if theirs and not alike:
        opinion[_dispute(own, theirs[0])] = 1
    elif not theirs:
        is_used = own.claim.predicate.offset in ballot.words[voter]
        opinion[f"{'other-use' if is_used else 'no-use'}/{own.pas.kind}"] = 1
    return opinion


def _on_heads(own: Proposal, theirs: Sequence[Proposal]) -> Features:
    """How far one other voter agrees, from 0 to 1, in each aspect."""
    subject, object_ = (slot and slot.head.begin for slot in (own.pas.subject, own.pas.object))
    return {
        "predicate": bool(theirs),
        "claim": any(each.claim == own.claim for each in theirs),
        "polarity": any(each.pas.negated == own.pas.negated for each in theirs),
        "subject": any(each.claim.subject == own.claim.subject for each in theirs),
        "object": any(each.claim.object == own.claim.object for each in theirs),
        "subject-head": any(subject is None or subject in each.phrases for each in theirs),
        "object-head": any(object_ is None or object_ in each.phrases for each in theirs),
    }


def _on_phrases(own: Proposal, theirs: Sequence[Proposal]) -> Features:
    if not theirs:
        return {"words": 0, "attachments": 0}
    other = max(theirs, key=lambda each: _overlap(own.words, each.words))
    subject, object_ = (slot and slot.head.begin for slot in (own.pas.subject, own.pas.object))
    phrases = other.phrases.values()
    return {
        "words": _overlap(own.words, other.words),
        "words-confirmed": _share(own.words, other.words),
        "subject-words": subject is None or own.phrases[subject] in phrases,
        "object-words": object_ is None or own.phrases[object_] in phrases,
        "attachments": _overlap(own.attachments, other.attachments),
        "attachments-confirmed": _share(own.attachments, other.attachments),
        "phrases": own.phrases == other.phrases,
    }


def _dispute(own: Proposal, rival: Proposal) -> str:
    """What the two differ in: a slot that only one has filled, or its filler."""
    if own.claim.subject != rival.claim.subject:
        return f"subject={bool(own.pas.subject)}/{bool(rival.pas.subject)}".lower()
    roles = (each.pas.object.role if each.pas.object else "none" for each in (own, rival))
    return f"object={'/'.join(map(str, roles))}"


def _overlap(first: Set[object], second: Set[object]) -> float:
    return len(first & second) / (len(first | second) or 1)


def _share(own: Set[object], other: Set[object]) -> float:
    return len(own & other) / (len(own) or 1)


def _odds(pas: Annotation) -> float:
    """The logarithm of them. An extractor that states no confidence is taken to be undecided."""
    confidence = min(max(pas.confidence or 0.5, 0.02), 0.98)
    return math.log(confidence / (1 - confidence))
