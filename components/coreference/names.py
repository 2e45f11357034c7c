"""Makes mentions of a sentence's names, with what their titles and words tell."""

from collections.abc import Sequence, Set
from itertools import takewhile

from paxflow.components.coreference.lexicon import (
    PRONOUNS,
    WORDS,
    Category,
    category_of_noun,
    gender_of_first_name,
    gender_of_noun,
    is_title,
)
from paxflow.components.coreference.mention import Mention, Place
from paxflow.components.coreference.name_spans import (
    NOMINAL_ROLES,
    NOT_FOR_PEOPLE,
    NameSpan,
    is_word,
    proper_nouns,
    recognized,
    trimmed,
)
from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.typesystem.coreference import PROPER

_IN_FULL = {"st": "saint", "mt": "mount", "&": "and"}


def find_names(
    nodes: Sequence[Node], spans: Sequence[NameSpan], place: Place, capitalised: Set[str]
) -> list[Mention]:
    """`capitalised` has the words that the document writes so inside sentences."""
    found: list[Mention] = []
    taken: set[Node] = set()
    for words, category in (*recognized(nodes, spans), *proper_nouns(nodes, capitalised)):
        if not taken.isdisjoint(words):  # *[Houston] [Oilers]*: the head is a name by itself
            words = trimmed(list(takewhile(lambda node: node not in taken, reversed(words)))[::-1])
        if name := _name(words, category, place):
            taken.update(words)
            found.append(name)
    return found


def _name(words: list[Node], category: Category, place: Place) -> Mention | None:
    tops = [node for node in words if node.head not in words and is_word(node)]
    if not tops or all(node.text.islower() for node in words):
        return None
    head = next((node for node in tops if node.relation is not Rel.COMPOUND), tops[-1])
    if len(words) == 1 and not _is_name_alone(head, category):
        return None
    if (number := words[-1].neighbour(1)) and _is_serial_number(number, head):
        words = [*words, number]
    titles: tuple[Node, ...] = ()
    if any(_plain(node) in NOT_FOR_PEOPLE for node in words[1:]):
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
    if (node.is_adjective or node.is_verb) and node.relation not in NOMINAL_ROLES:
        return False
    is_common = node.word in NOT_FOR_PEOPLE or category_of_noun(node) is not Category.THING
    has_article = node.first(Rel.DETERMINER, Rel.POSSESSOR)
    return not is_common or not (has_article or (category is Category.UNKNOWN and is_title(node)))


def _titles(head: Node, words: list[Node]) -> tuple[tuple[Node, ...], list[Node]]:
    """*FORMER SENATOR Ann Lee*: the nouns for a person before the name, and the name itself."""
    before = [node for node in head.all(Rel.COMPOUND) if node.index < words[0].index]
    inside = [node for node in words[:-1] if node.index < head.index and is_title(node)]
    if inside and (inside[-1] is words[0] or not gender_of_first_name(words[0].word)):
        words = trimmed([node for node in words if node.index > inside[-1].index]) or words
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
    parts = list(filter(is_word, words))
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
