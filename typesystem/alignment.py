"""Telling which structures of several PAS layers say the same thing."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of

_PLAIN_WORD = re.compile(r"[\w$€£%-]")


class Predicate(NamedTuple):
    """A predicate by its head's offset, which is the same in every parser's layer."""

    offset: int
    is_implied: bool


class Claim(NamedTuple):
    """A structure by the offsets of its heads. Other heads of the same name count as one."""

    predicate: Predicate
    subject: int | None
    object: int | None


def claims(layers: Mapping[str, Sequence[Annotation]], text: str) -> dict[int, Claim]:
    """What each structure claims, by its `id`."""
    by_predicate: dict[Predicate, list[tuple[str, Annotation]]] = defaultdict(list)
    for layer, structures in layers.items():
        for pas in structures:
            by_predicate[Predicate(pas.begin, pas.kind != "clause")].append((layer, pas))
    found = {}
    for predicate, members in by_predicate.items():
        heads = _common_heads(members, text)
        for _, pas in members:
            subject, object_ = (
                slot and heads[slot.head.begin] for slot in (pas.subject, pas.object)
            )
            found[id(pas)] = Claim(predicate, subject, object_)
    return found


def attachments(pas: Annotation) -> list[tuple[Annotation, Annotation]]:
    """Each argument after the structure, and each attribute after the head that it describes."""
    found = [(pas, argument) for argument in arguments_of(pas)]
    for _, argument in found:
        found += ((argument.head, each) for each in elements(argument.attributes))
    return found


def _common_heads(members: Sequence[tuple[str, Annotation]], text: str) -> dict[int, int]:
    """One offset for *PRESIDENT Obama* and *President OBAMA*, unless a layer tells them apart."""
    arguments, users = defaultdict(list), defaultdict(set)
    for layer, pas in members:
        for argument in arguments_of(pas):
            arguments[argument.head.begin].append(argument)
            users[argument.head.begin].add(layer)
    common: dict[int, int] = {}
    run: list[int] = []
    for head in sorted(arguments):
        is_joined = any(
            _spans_name(argument, earlier, head, text)
            for earlier in run
            for argument in (*arguments[earlier], *arguments[head])
        )
        if not is_joined or any(users[earlier] & users[head] for earlier in run):
            run = []
        run.append(head)
        common[head] = run[0]
    return common


def _spans_name(argument: Annotation, first: int, last: int, text: str) -> bool:
    """Whether both words are in a compound that ends with the head, or a name that it begins."""
    tokens = [token for token in elements(argument.tokens) if first <= token.begin <= last]
    if not tokens or (tokens[0].begin, tokens[-1].begin) != (first, last):
        return False
    initials = [text[token.begin : token.begin + 1] for token in tokens]
    is_name = not any(map(str.islower, initials))
    return all(map(_PLAIN_WORD.match, initials)) and (is_name or argument.head.begin == last)
