"""Stanford typed dependencies: their notation, and the words that collapsing takes out."""

import re
from collections.abc import Iterable

from paxflow.pipeline.formats.parses.sentences import ParsedSentence, Word
from paxflow.typesystem.trees import Edge, spanning_tree

_WORD = r"([^ \t\r\n]{1,200}?)-(\d{1,6})('*+|\.\d++)"
DEPENDENCY = re.compile(rf"([a-z][^\s(]{{0,60}}+)\({_WORD}, ?{_WORD}\)")
"""A label, and then twice a word, its number and the mark of a copy."""

_WHOLE_LINE = re.compile(
    rf"(?<![^\r\n])[ \t]*+\[?{DEPENDENCY.pattern}(?:, [a-z]|\]?[ \t]*+$|\r)", re.M
)

# Later versions of the parser write Universal Dependencies in the same notation.
_UNIVERSAL = {"acl", "case", "compound", "flat", "nmod", "nummod", "obj", "obl"}
_POSSESSIVE_PRONOUNS = {"my", "your", "his", "her", "its", "our", "their", "whose"}


def holds_dependencies(text: str) -> bool:
    return bool(_WHOLE_LINE.search(text))


def scheme_of(labels: Iterable[str]) -> str | None:
    """The scheme of a parse in Stanford's notation, or None if it mixes both."""
    used = {label.partition(":")[0] for label in labels}
    if used.isdisjoint(_UNIVERSAL):
        return "stanford"
    return None if "pobj" in used else "ud"


def restore_words(sentence: ParsedSentence, copies: Iterable[Edge]) -> None:
    """Put the words that the labels name into the gaps that the numbering shows.

    Each of `copies` leads from a copied word to a phrase that only the copy has.
    """
    tree = spanning_tree(sentence.edges)
    starts = {number: number for number in sentence.words}
    for edge in reversed(tree):
        starts[edge.head] = min(starts[edge.head], starts[edge.dependent])
    for head, dependent, label in tree:
        if words := _preposition(label):
            if _fill(sentence, starts[dependent], words):
                starts[dependent] -= len(words)
            elif dependent < head:  # *What did she talk ABOUT?*
                _fill(sentence, head + 1 + len(words), words)
        elif label == "poss" and sentence.words[dependent].form.lower() not in _POSSESSIVE_PRONOUNS:
            sentence.words.setdefault(dependent + 1, Word("'s"))
    _restore_in_relatives(sentence)
    _restore_conjunctions(sentence, tree, copies, starts)


def _restore_in_relatives(sentence: ParsedSentence) -> None:
    """*the house IN which she lives*, *the house she lives IN*. No label names the pronoun."""
    relatives = {(edge.dependent, edge.head) for edge in sentence.edges if edge.label == "rcmod"}
    for verb, noun, label in sentence.edges:
        words = _preposition(label)
        if words and (verb, noun) in relatives:
            is_fronted = not any(noun + 1 + n in sentence.words for n in range(len(words) + 1))
            _fill(sentence, (noun if is_fronted else verb) + 1 + len(words), words)


def _restore_conjunctions(
    sentence: ParsedSentence, tree: list[Edge], copies: Iterable[Edge], starts: dict[int, int]
) -> None:
    """*pumps, valves AND filters*: each conjunct has the label, and only the last the word."""
    coordinated = {edge.head for edge in tree if edge.label == "cc"}
    in_order = sorted([*tree, *copies], key=lambda edge: edge.dependent)
    last = {(e.head, e.label): e.dependent for e in in_order if e.label.startswith("conj_")}
    for (head, label), dependent in last.items():
        start = starts[dependent]
        while start - 1 in sentence.words and start - 1 not in starts:  # a restored preposition
            start -= 1
        if head not in coordinated:
            _fill(sentence, start, label.replace("negcc", "not").split("_")[1:])


def _preposition(label: str) -> list[str]:
    kind, *words = label.split("_")
    return ["by"] if label == "agent" else words if kind in ("prep", "prepc") else []


def _fill(sentence: ParsedSentence, stop: int, words: list[str]) -> bool:
    """Put words just before a number, if there is room."""
    numbers = range(stop - len(words), stop)
    if not all(words) or any(number < 1 or number in sentence.words for number in numbers):
        return False
    sentence.words.update(zip(numbers, map(Word, words), strict=True))
    return True
