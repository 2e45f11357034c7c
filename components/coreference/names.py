"""Finds a sentence's names, from its named entities and from its proper nouns."""

from collections.abc import Iterator, Sequence, Set
from itertools import takewhile
from typing import NamedTuple

from paxflow.components.coreference.lexicon import (
    PRONOUNS,
    WORDS,
    Category,
    category_of_label,
    category_of_noun,
    gender_of_first_name,
    gender_of_noun,
    is_title,
)
from paxflow.components.coreference.mention import Mention, Place
from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.typesystem.coreference import PROPER

_NOT_FOR_PEOPLE = WORDS.nouns_in_names | WORDS.legal_forms
_NOMINAL_ROLES = (Rel.SUBJECT, Rel.OBJECT, Rel.POSSESSOR, Rel.PREPOSITIONAL)
_OPEN_TAGS = ("JJ", "VB", "RB", "FW")
_IN_FULL = {"st": "saint", "mt": "mount", "&": "and"}
_OUTSIDE_NAMES = ("the", "a", "an", "'s", "'")


class NameSpan(NamedTuple):
    """A named entity, by its offsets."""

    begin: int
    end: int
    label: str


def find_names(
    nodes: Sequence[Node], spans: Sequence[NameSpan], place: Place, capitalised: Set[str]
) -> list[Mention]:
    """`capitalised` has the words that the document writes so inside sentences."""
    found: list[Mention] = []
    taken: set[Node] = set()
    for words, category in (*_recognized(nodes, spans), *_proper_nouns(nodes, capitalised)):
        if not taken.isdisjoint(words):  # *[Houston] [Oilers]*: the head is a name by itself
            words = _trimmed(list(takewhile(lambda node: node not in taken, reversed(words)))[::-1])
        if name := _name(words, category, place):
            taken.update(words)
            found.append(name)
    return found


def capitalised_words(nodes: Sequence[Node]) -> Iterator[str]:
    return (node.text for node in nodes if node.text.istitle() and not _opens_sentence(node))


def _opens_sentence(node: Node) -> bool:
    return node.index == 0 or node.word_at(-1) in ('"', ":", ".")


def _recognized(
    nodes: Sequence[Node], spans: Sequence[NameSpan]
) -> Iterator[tuple[list[Node], Category]]:
    for begin, end, label in spans:
        if category := category_of_label(label):
            inside = (node for node in nodes if begin <= node.token.begin < end)
            words = _trimmed(list(takewhile(lambda node: node.word != "(", inside)))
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
    is_rest = head.word in _NOT_FOR_PEOPLE or (category is Category.PERSON and not is_title(head))
    return head.is_name and is_rest


def _proper_nouns(
    nodes: Sequence[Node], capitalised: Set[str]
) -> Iterator[tuple[list[Node], Category]]:
    """A proper noun with the capitalised words of its compound. Taggers miss many surnames."""
    for head in nodes:
        is_nominal = head.is_noun or (
            head.relation in _NOMINAL_ROLES and head.tag[:2] in _OPEN_TAGS
        )
        is_proper = head.is_name or (is_nominal and head.text in capitalised)
        if not is_proper or head.relation is Rel.COMPOUND or is_time(head):
            continue
        first = last = head
        while (node := first.neighbour(-1)) and _is_part(node, head):
            first = node
        while (node := last.neighbour(1)) and _is_part(node, head):
            last = node
        yield _trimmed(nodes[first.index : last.index + 1]), Category.UNKNOWN


def _is_part(node: Node, head: Node) -> bool:
    is_modifier = node.relation is Rel.COMPOUND and head.dominates(node)
    return is_modifier and not node.text.islower()


def _trimmed(words: Sequence[Node]) -> list[Node]:
    inner = [
        n for n, node in enumerate(words) if node.word not in _OUTSIDE_NAMES and _is_word(node)
    ]
    return list(words[inner[0] : inner[-1] + 1]) if inner else []


def _is_word(node: Node) -> bool:
    return any(map(str.isalnum, node.word))


def _name(words: list[Node], category: Category, place: Place) -> Mention | None:
    tops = [node for node in words if node.head not in words and _is_word(node)]
    if not tops or all(node.text.islower() for node in words):
        return None
    head = next((node for node in tops if node.relation is not Rel.COMPOUND), tops[-1])
    if len(words) == 1 and not _is_name_alone(head, category):
        return None
    if (number := words[-1].neighbour(1)) and _is_serial_number(number, head):
        words = [*words, number]
    titles: tuple[Node, ...] = ()
    if any(_plain(node) in _NOT_FOR_PEOPLE for node in words[1:]):
        is_personal = gender_of_first_name(words[0].word) and len(words) == 2
        category = Category.UNKNOWN if category is Category.PERSON and not is_personal else category
    else:
        titles, words = _titles(head, words)
    if titles or (category is Category.UNKNOWN and _looks_personal(words)):
        category = Category.PERSON
    gender = next(filter(None, map(gender_of_noun, reversed(titles))), None)
    name = _spelling(words, category)
    is_surname = category is Category.PERSON or (len(name) == 1 and _has_singular_verb(head))
    is_plural = head.is_plural and not is_surname
    return Mention(
        PROPER, head, words[0], words[-1], place, category, is_plural, gender, name, titles
    )


def _is_serial_number(node: Node, head: Node) -> bool:
    """*Apollo 11* is not *Apollo 13*."""
    return node.head is head and node.relation is Rel.NUMBER and node.word.isdigit()


def _is_name_alone(node: Node, category: Category) -> bool:
    """Not *FRENCH wine*, *25 DKK*, *the PRESIDENT* or *the COMPANY*."""
    if node.word in PRONOUNS or len(node.word) == 1 or _is_counted(node):
        return False
    if (node.is_adjective or node.is_verb) and node.relation not in _NOMINAL_ROLES:
        return False
    is_common = node.word in _NOT_FOR_PEOPLE or category_of_noun(node) is not Category.THING
    has_article = node.first(Rel.DETERMINER, Rel.POSSESSOR)
    return not is_common or not (has_article or (category is Category.UNKNOWN and is_title(node)))


def _titles(head: Node, words: list[Node]) -> tuple[tuple[Node, ...], list[Node]]:
    """*FORMER SENATOR Ann Lee*: the nouns for a person before the name, and the name itself."""
    before = [node for node in head.all(Rel.COMPOUND) if node.index < words[0].index]
    inside = [node for node in words[:-1] if node.index < head.index and is_title(node)]
    if inside and (inside[-1] is words[0] or not gender_of_first_name(words[0].word)):
        words = _trimmed([node for node in words if node.index > inside[-1].index]) or words
    else:
        inside = []
    return (*filter(is_title, before), *inside), words


def _is_counted(node: Node) -> bool:
    """*25 DKK*; not *In 1901 BRAUN left*, where parsers often attach the year to the name."""
    numbers = (each for each in node.all(Rel.NUMBER) if each.index < node.index)
    return any(not is_time(number) for number in numbers) and (
        node.text.isupper() or node.is_plural
    )


def _has_singular_verb(node: Node) -> bool:
    verb = node.head if node.relation is Rel.SUBJECT else None
    finite = verb and (verb.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or verb)
    return bool(finite and (finite.tag == "VBZ" or finite.word == "was"))


def _looks_personal(words: Sequence[Node]) -> bool:
    return len(words) <= 3 and gender_of_first_name(words[0].word) is not None


def _spelling(words: Sequence[Node], category: Category) -> tuple[str, ...]:
    """Without the letters after a person's name: *James Hutton FRSE*."""
    parts = list(filter(_is_word, words))
    while category is Category.PERSON and len(parts) > 2 and _is_honour(parts[-1], parts[0]):
        parts.pop()
    return tuple(map(_plain, parts))


def _is_honour(node: Node, first: Node) -> bool:
    return (
        node.text.isupper() and not first.text.isupper() and _plain(node) not in WORDS.name_suffixes
    )


def _plain(node: Node) -> str:
    word = node.word.replace(".", "")
    return _IN_FULL.get(word, word)
