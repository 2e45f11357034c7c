"""Coordination inside a noun phrase: *GAS AND WATER pipes* are gas pipes and water pipes."""

from paxflow.components.english.classes import is_count_singular
from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Filler


def by_modifier(filler: Filler) -> list[Filler]:
    """One phrase for each of its coordinated modifiers, if they name different things."""
    noun = filler.head
    for first in noun.all(Rel.COMPOUND, Rel.ADJECTIVE):
        if first.children and len(members := first.conjuncts) > 1 and _are_kinds(members, noun):
            return [filler._replace(modifier=member) for member in members]
    return [filler]


def _are_kinds(members: list[Node], noun: Node) -> bool:
    if not noun.is_noun or members[-1].index > noun.index:
        return False
    if members[-1].words(Rel.COORDINATOR) not in ("and", "or", "and/or"):
        return False
    if any(rule(members, noun) for rule in (one_name, counted_together, broken_word, reciprocal)):
        return False
    if members[0].is_noun:  # not *the search and rescue team*
        return not is_count_singular(noun) and members[0].is_plural >= members[-1].is_plural
    return noun.is_plural or bool(members[0].first(Rel.CORRELATIVE) or noun.first(Rel.CORRELATIVE))


def one_name(members: list[Node], noun: Node) -> bool:
    """*the Food and Drug Administration*, *black and white films*."""
    return noun.text[0].isupper() or f"{members[0].word} and {members[1].word}" in WORDS.fixed_pairs


def counted_together(members: list[Node], noun: Node) -> bool:
    """*ten gas and water pipes* are not ten of each."""
    return bool(noun.first(Rel.NUMBER)) or noun.words(Rel.DETERMINER) in ("a", "an", "no")


def broken_word(members: list[Node], noun: Node) -> bool:
    """*short- and long-term effects*."""
    return any(each.word.endswith("-") or each.word_at(1) == "-" for each in members)


def reciprocal(members: list[Node], noun: Node) -> bool:
    """*between public and private schools*."""
    return noun.words(Rel.PREPOSITION) in ("between", "among")
