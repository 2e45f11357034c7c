"""The events by which the model generates a given tree (Miller et al., section 7)."""

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from paxflow.components.sift.events import LEFT, NO_SIDE, NOTHING, RIGHT
from paxflow.components.sift.symbols import Symbols
from paxflow.components.sift.trees import Parsed, Tree


class _Host(NamedTuple):
    """An event's first fields."""

    parent: int = NOTHING
    head: int = NOTHING
    head_tag: int = NOTHING
    head_word: int = NOTHING


class _Modifier(NamedTuple):
    """An event's last fields."""

    label: int = NOTHING
    tag: int = NOTHING
    word: int = NOTHING
    is_known: bool = False
    features: int = NOTHING


_STOP = _Modifier()


def events_of(parsed: Parsed, symbols: Symbols, counts_verbs: bool) -> Iterator[tuple[int, ...]]:
    """For each phrase its head, and then its modifiers on either side, from the head outwards."""
    modifiers = _as_modifiers(parsed, symbols)
    verbs = verbs_before(parsed.tags if counts_verbs else [""] * len(parsed.words))
    yield *_Host(), RIGHT, NOTHING, False, *modifiers[parsed.tree]
    for phrase in (node for node in parsed.tree.nodes() if node.children):
        head, place = modifiers[phrase.children[phrase.head]], phrase.head_word
        host = _Host(modifiers[phrase].label, head.label, head.tag, head.word)
        yield *host, NO_SIDE, NOTHING, False, *_STOP
        sides = {RIGHT: phrase.children[phrase.head :], LEFT: phrase.children[phrase.head :: -1]}
        for side, outwards in sides.items():
            previous = NOTHING
            generated = [*(modifiers[child] for child in outwards[1:]), _STOP]
            for inner, modifier in zip(outwards, generated, strict=True):
                start, stop = (place + 1, inner.stop) if side == RIGHT else (inner.start, place)
                yield *host, side, previous, verbs[start] < verbs[stop], *modifier
                previous = modifier.label


def verbs_before(tags: Sequence[str]) -> list[int]:
    """How many verbs come before each place."""
    return list(accumulate((tag.startswith(("VB", "MD")) for tag in tags), initial=0))


def _as_modifiers(parsed: Parsed, symbols: Symbols) -> dict[Tree, _Modifier]:
    words, features = symbols.word_numbers(parsed.words), symbols.feature_numbers(parsed.words)
    modifiers: dict[Tree, _Modifier] = {}
    for node in reversed(list(parsed.tree.nodes())):
        label = symbols.label_number(node)
        if node.children:
            modifiers[node] = _Modifier(label, *modifiers[node.children[node.head]][1:])
        else:
            word = words[node.start]
            modifiers[node] = _Modifier(label, label, word, word != NOTHING, features[node.start])
    return modifiers
