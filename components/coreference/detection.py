"""Finds a sentence's mentions in its clause graph."""

from collections.abc import Iterator, Sequence, Set

from paxflow.components.coreference.lexicon import (
    PRONOUNS,
    WORDS,
    Agreement,
    Category,
    category_of_noun,
    gender_of_noun,
)
from paxflow.components.coreference.mention import Mention, Place
from paxflow.components.coreference.name_spans import NameSpan
from paxflow.components.coreference.names import find_names
from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.typesystem.coreference import NOMINAL, PRONOMINAL

_PREMODIFIERS = (Rel.DETERMINER, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER)
_NOT_REFERRING = (Rel.COMPOUND, Rel.ADJECTIVE, Rel.NUMBER, Rel.DETERMINER, Rel.PUNCTUATION)
_ARGUMENTS = (Rel.SUBJECT, Rel.OBJECT)


def find_mentions(
    nodes: Sequence[Node], spans: Sequence[NameSpan], place: Place, capitalised: Set[str]
) -> list[Mention]:
    """In the order of their heads. `spans` has the named entities, if anything found them."""
    mentions = find_names(nodes, spans, place, capitalised)
    in_names = {n for name in mentions for n in range(name.first.index, name.last.index + 1)}
    for node in nodes:
        if node.index in in_names:
            continue
        if _is_pronoun(node):
            is_plural = PRONOUNS[node.word] is Agreement.PLURAL
            mentions.append(Mention(PRONOMINAL, node, node, node, place, is_plural=is_plural))
        elif _heads_noun_phrase(node):
            mentions.append(_nominal(node, place))
    mentions += list(_groups(mentions))
    for mention in mentions:
        mention.phrase = _phrase_of(mention.head)
    return sorted(mentions, key=lambda mention: mention.position)


def of_phrase(node: Node) -> Node | None:
    """*the capital of PERU*."""
    for phrase in node.children:
        if phrase.relation is Rel.PREPOSITIONAL and phrase.words(Rel.PREPOSITION) == "of":
            return phrase
    return None


def _is_pronoun(node: Node) -> bool:
    """Not *the IT department*, unless the whole text is in capitals."""
    if node.word not in PRONOUNS:
        return False
    return node.text != "IT" or not any(each.text.islower() for each in node.sentence)


def _heads_noun_phrase(node: Node) -> bool:
    if not node.is_noun:
        is_substitute = node.word in WORDS.plural_substitutes or node.tag == "CD"
        if not is_substitute or node.relation not in _ARGUMENTS:
            return False
    if node.relation in _NOT_REFERRING or _is_quantifier(node) or not node.word[0].isalnum():
        return False
    return node.relation is Rel.SUBJECT or not is_time(node)


def _is_quantifier(node: Node) -> bool:
    return node.word in WORDS.quantifiers and of_phrase(node) is not None


def _nominal(head: Node, place: Place) -> Mention:
    """*ONE OF THE NURSES* is a person, and means nothing without its last word."""
    whole = None if head.is_noun else of_phrase(head)
    last = whole if whole and whole.index > head.index else head
    modifiers = [node.start for node in head.all(*_PREMODIFIERS) if node.index < head.index]
    is_plural = head.is_plural or (not head.is_noun and head.word != "one")
    category = category_of_noun(last) if last.is_noun else Category.UNKNOWN
    relative = head.first(Rel.RELATIVE)
    if relative and relative.start.word in ("who", "whom") and not last.is_noun:
        category = Category.PERSON
    first = modifiers[0] if modifiers else head
    return Mention(NOMINAL, head, first, last, place, category, is_plural, gender_of_noun(last))


def _groups(mentions: Sequence[Mention]) -> Iterator[Mention]:
    """*ANNA AND BEN left. They were tired.*"""
    by_head = {mention.head: mention for mention in mentions}
    for first in mentions:
        others = first.head.all(Rel.CONJUNCT)
        last = by_head.get(others[-1]) if others else None
        if last and last.position > first.position and first.head.relation is not Rel.CONJUNCT:
            category = first.category if first.category is last.category else Category.UNKNOWN
            yield Mention(
                NOMINAL,
                first.head,
                first.first,
                last.last,
                first.place,
                category,
                True,
                is_group=True,
            )


def _phrase_of(node: Node) -> Node:
    """A conjunct, an apposition and the noun in *some of the NURSES* have their head's role."""
    while (head := node.head) and not head.is_verb:
        is_quantified = head.word in WORDS.quantifiers and of_phrase(head) is node
        if node.relation not in (Rel.CONJUNCT, Rel.APPOSITION) and not is_quantified:
            break
        node = head
    return node
