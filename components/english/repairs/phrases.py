"""Repairs within noun phrases and prepositional phrases."""

from collections.abc import Sequence

from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_ARGUMENTS = (Rel.SUBJECT, Rel.OBJECT, Rel.COMPLEMENT)


def currency_heads_amount(node: Node, amount: Node) -> bool:
    """*$ 20 million* is so many dollars, as *20 million DOLLARS* is."""
    if node.tag != "$" or amount.tag != "CD":
        return False
    node.take_place_of(amount, Rel.NUMBER, amount.children)
    return True


def phrasal_preposition(node: Node, noun: Node) -> bool:
    """*IN FRONT OF the house*: the three words are one preposition."""
    links = noun.all(Rel.PREPOSITION)
    phrase = f"{noun.words(Rel.PREPOSITION)} {noun.word} {node.words(Rel.PREPOSITION)}"
    if phrase not in WORDS.phrasal_prepositions or links[-1].index != noun.index - 1:
        return False
    node.take_place_of(noun, Rel.PREPOSITION, noun.children)
    return True


def fronted_apposition(node: Node, verb: Node) -> bool:
    """*A keen GARDENER, Ruth grows roses.*"""
    subject = verb.first(Rel.SUBJECT)
    if not subject or not node.is_noun or node.start.word not in ("a", "an") or node.start.index:
        return False
    if node.lemma in WORDS.time_nouns or not (subject.is_name or subject.tag == "PRP"):
        return False
    if subject is node or not subject.is_set_off or subject.index < node.index:
        return False
    node.attach(subject, Rel.APPOSITION)
    return True


def means_taken_for_modifier(node: Node, noun: Node) -> bool:
    """*We measured the signal USING a probe*: the signal uses nothing."""
    verb = noun.head
    if node.word != "using" or not verb or noun.relation is not Rel.OBJECT:
        return False
    node.attach(verb, Rel.ADVERBIAL_CLAUSE)
    return True


def correlative_taken_for_determiner(node: Node, noun: Node) -> bool:
    """*BOTH influx and efflux*, *NEITHER rain nor snow*."""
    pair = node.word, noun.conjuncts[-1].words(Rel.COORDINATOR)
    if pair not in (("both", "and"), ("either", "or"), ("neither", "nor")):
        return False
    node.relation = Rel.CORRELATIVE
    return True


def join_hyphenated(hyphen: Node) -> None:
    """*is NON-VERBAL*: the pieces of one word were each given the whole word's place."""
    first, last = hyphen.neighbour(-1), hyphen.neighbour(1)
    if not first or not last or hyphen.relation is Rel.PUNCTUATION:
        return
    is_solid = first.token.end == hyphen.token.begin and hyphen.token.end == last.token.begin
    if is_solid and last.head and first.head is last.head and first.relation is last.relation:
        for piece, relation in ((first, Rel.COMPOUND), (hyphen, Rel.PUNCTUATION)):
            if not piece.dominates(last):
                piece.attach(last, relation)
        last.lemma = f"{first.lemma}-{last.lemma}"


def complex_preposition(node: Node, first: Node) -> bool:
    """*PRIOR TO the war*: the adverb is half of the preposition."""
    if first.relation not in (Rel.ADVERB, Rel.PREPOSITIONAL) or first.is_noun:
        return False
    if f"{first.word} {first.word_at(1)}" not in WORDS.complex_prepositions:
        return False
    if node.start.index != first.index + 1 or first.first(Rel.PREPOSITION):
        return False
    node.take_place_of(first, Rel.PREPOSITION, first.children)
    node.relation = Rel.PREPOSITIONAL
    return True


def bracketed_asides(sentence: Sequence[Node]) -> None:
    """*It shields the rubber (THE SAME HOLDS FOR PLASTICS)*: no verb finds an argument there."""
    opening = None
    for bracket in sentence:
        if bracket.word == "(":
            opening = bracket.index
        elif bracket.word == ")" and opening is not None:
            for node in sentence[opening + 1 : bracket.index]:
                if node.head and not opening < node.head.index < bracket.index:
                    _set_aside(node, node.head)
            opening = None


def _set_aside(node: Node, head: Node) -> None:
    if node.is_verb and node.relation in (*_ARGUMENTS, Rel.CLAUSE):
        node.relation = Rel.PARATAXIS
    elif node.relation in _ARGUMENTS and len(head.all(node.relation)) > 1:
        node.relation = Rel.OTHER
    elif node.word == "see" and node is node.start:
        node.relation = Rel.PARATAXIS


def examples_of_nearest_plural(node: Node, head: Node) -> bool:
    """*members of three faiths, including ISLAM*: the examples follow their kind."""
    link = node.start
    kind = link.neighbour(-2 if link.word_at(-1) == "," else -1)
    if link.word != "including" or not kind or kind is head or not kind.is_plural:
        return False
    if (
        node.dominates(kind)
        or kind.is_name
        or (head.is_plural and kind.words(Rel.PREPOSITION) != "of")
    ):
        return False
    if kind.relation is Rel.CONJUNCT:
        return False
    node.attach(kind)
    return True


def split_date(month: Node, head: Node) -> bool:
    """*since 29 MARCH 2009*: the day was given the preposition, and the month was left over."""
    day = month.neighbour(-1)
    if not day or not day.word.isdigit() or not month.is_name or not is_time(month):
        return False
    if day.head is not head or day.relation is not Rel.PREPOSITIONAL:
        return False
    month.take_place_of(day, Rel.NUMBER, day.children)
    return True
