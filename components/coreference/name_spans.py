"""The words that may be names: named entities, with their edges corrected, and proper nouns."""

from collections.abc import Iterator, Sequence, Set
from itertools import takewhile
from typing import NamedTuple

from paxflow.components.coreference.lexicon import (
    WORDS,
    Category,
    category_of_label,
    gender_of_first_name,
    is_title,
)
from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel

NOT_FOR_PEOPLE = WORDS.nouns_in_names | WORDS.legal_forms
NOMINAL_ROLES = (Rel.SUBJECT, Rel.OBJECT, Rel.POSSESSOR, Rel.PREPOSITIONAL)
_OPEN_TAGS = ("JJ", "VB", "RB", "FW")
_OUTSIDE_NAMES = ("the", "a", "an", "'s", "'")


class NameSpan(NamedTuple):
    """A named entity, by its offsets."""

    begin: int
    end: int
    label: str


def capitalised_words(nodes: Sequence[Node]) -> Iterator[str]:
    return (node.text for node in nodes if node.text.istitle() and not _opens_sentence(node))


def _opens_sentence(node: Node) -> bool:
    return node.index == 0 or node.word_at(-1) in ('"', ":", ".")


def recognized(
    nodes: Sequence[Node], spans: Sequence[NameSpan]
) -> Iterator[tuple[list[Node], Category]]:
    for begin, end, label in spans:
        if category := category_of_label(label):
            inside = (node for node in nodes if begin <= node.token.begin < end)
            words = trimmed(list(takewhile(lambda node: node.word != "(", inside)))
            if words and not (_is_start_of_name(words[-1], category) or _overruns(words, category)):
                yield [*_missed_first_name(words, category), *words], category


def _missed_first_name(words: Sequence[Node], category: Category) -> list[Node]:
    """*GOLDIE [Jeanne Hawn]*."""
    before = words[0].neighbour(-1)
    if category is not Category.PERSON or not before or not before.is_name or is_title(before):
        return []
    is_part = before.relation is Rel.COMPOUND and before.head in words
    return [before] if is_part and gender_of_first_name(before.word) else []


def _overruns(words: Sequence[Node], category: Category) -> bool:
    """*[Rocky spots Natasha]*, *[Reuters Saturday]*: the recognizer took in too much."""
    has_verb = any(node.is_verb and node.text.islower() for node in words)
    is_dated = len(words) > 1 and words[-1].relation is Rel.ADVERBIAL_NOUN and is_time(words[-1])
    return is_dated or (has_verb and category is not Category.THING)


def _is_start_of_name(last: Node, category: Category) -> bool:
    """*[Ann] Lee*, *[Leeds] University*: the recognizer marked only a part."""
    head = last.head
    if not head or last.relation is not Rel.COMPOUND or head.index != last.index + 1:
        return False
    is_rest = head.word in NOT_FOR_PEOPLE or (category is Category.PERSON and not is_title(head))
    return head.is_name and is_rest


def proper_nouns(
    nodes: Sequence[Node], capitalised: Set[str]
) -> Iterator[tuple[list[Node], Category]]:
    """A proper noun with the capitalised words of its compound. Taggers miss many surnames."""
    for head in nodes:
        is_nominal = head.is_noun or (head.relation in NOMINAL_ROLES and head.tag[:2] in _OPEN_TAGS)
        is_proper = head.is_name or (is_nominal and head.text in capitalised)
        if not is_proper or head.relation is Rel.COMPOUND or is_time(head):
            continue
        first = last = head
        while (node := first.neighbour(-1)) and _is_part(node, head):
            first = node
        while (node := last.neighbour(1)) and _is_part(node, head):
            last = node
        yield trimmed(nodes[first.index : last.index + 1]), Category.UNKNOWN


def _is_part(node: Node, head: Node) -> bool:
    is_modifier = node.relation is Rel.COMPOUND and head.dominates(node)
    return is_modifier and not node.text.islower()


def trimmed(words: Sequence[Node]) -> list[Node]:
    inner = [n for n, node in enumerate(words) if node.word not in _OUTSIDE_NAMES and is_word(node)]
    return list(words[inner[0] : inner[-1] + 1]) if inner else []


def is_word(node: Node) -> bool:
    return any(map(str.isalnum, node.word))
