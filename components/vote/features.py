"""What the weights know about a proposal: who agrees with it, in what, and how sure they are.

Each voter's opinion counts under a name that all voters share and again under its own. So a voter
that the weights have never seen counts as an average one, and one that is absent counts nothing.
"""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence

from paxflow.components.vote.ballot import Ballot, Proposal, Words
from paxflow.components.vote.voters import Voter
from paxflow.typesystem.layer import Annotation, elements

Features = dict[str, float]

_BY_VOTER = ("claim", "predicate", "words")


def features(proposal: Proposal, ballot: Ballot, names: Mapping[Voter, str]) -> Features:
    found: Features = defaultdict(float, _of_structure(proposal.pas))
    others = [voter for voter in ballot.voters if voter != proposal.voter]
    found[f"by@{names[proposal.voter]}"] = 1
    found[f"others={min(len(others), 3)}"] = 1
    for voter in others:
        opinions = ballot.on(proposal.claim.predicate, voter)
        for aspect, agreement in _agreement(proposal, opinions).items():
            # Parsers make the same mistakes, so a further opinion adds less and less.
            found[aspect] += (vote := (2 * agreement - 1) / math.sqrt(len(others)))
            if aspect in _BY_VOTER:
                found[f"{aspect}@{names[voter]}"] += vote
        for name, value in _conviction(proposal, opinions).items():
            found[name] += value / len(others)
    found[f"claim/{proposal.pas.kind}"] = found["claim"]
    found["own-confidence"] = found["confidence"] / (1 + len(others))
    return found


def _of_structure(pas: Annotation) -> Features:
    traits = (
        f"kind={pas.kind}",
        f"rule={pas.rule}",
        f"object={pas.object.role if pas.object else 'none'}",
        f"subject={'some' if pas.subject else 'none'}",
        f"arguments={min(len(elements(pas.arguments)), 3)}",
    )
    return {**dict.fromkeys(traits, 1.0), "confidence": _odds(pas)}


def _agreement(own: Proposal, opinions: Sequence[Proposal]) -> Features:
    """How far one other voter agrees, from 0 to 1, in each aspect."""
    subject, object_ = (slot and slot.head.begin for slot in (own.pas.subject, own.pas.object))
    alike = [each for each in opinions if each.claim == own.claim]
    return {
        "predicate": bool(opinions),
        "claim": bool(alike),
        "polarity": any(each.pas.negated == own.pas.negated for each in opinions),
        "subject": any(each.claim.subject == own.claim.subject for each in opinions),
        "object": any(each.claim.object == own.claim.object for each in opinions),
        "subject-head": any(subject is None or subject in each.phrases for each in opinions),
        "object-head": any(object_ is None or object_ in each.phrases for each in opinions),
        "subject-words": any(_has_phrase(each, own, subject) for each in opinions),
        "object-words": any(_has_phrase(each, own, object_) for each in opinions),
        "phrases": any(each.phrases == own.phrases for each in alike),
        "words": max((_overlap(own.words, each.words) for each in opinions), default=0),
    }


def _conviction(own: Proposal, opinions: Sequence[Proposal]) -> Features:
    """How sure one other voter is of this claim, or else of its own for the predicate."""
    if alike := [each for each in opinions if each.claim == own.claim]:
        return {"supporter-confidence": max(_odds(each.pas) for each in alike)}
    return {"rival-confidence": max((_odds(each.pas) for each in opinions), default=0)}


def _has_phrase(other: Proposal, own: Proposal, head: int | None) -> bool:
    return head is None or own.phrases[head] in other.phrases.values()


def _overlap(first: Words, second: Words) -> float:
    return len(first & second) / (len(first | second) or 1)


def _odds(pas: Annotation) -> float:
    """The logarithm of them. An extractor that states no confidence is taken to be undecided."""
    confidence = min(max(pas.confidence or 0.5, 0.02), 0.98)
    return math.log(confidence / (1 - confidence))
