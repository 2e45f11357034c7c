"""Repairs to trees that no sentence could have, from parsers that choose each arc by itself."""

from paxflow.components.english.classes import is_nominal, is_person
from paxflow.components.english.graph import Node, Rel


def stray_coordinator(node: Node, head: Node) -> bool:
    """*stamp AND coin collecting*: it stands before a conjunct, whatever that was called."""
    following = node.neighbour(1)
    if head.relation is Rel.CONJUNCT or not following or node.word not in ("and", "or"):
        return False
    phrases = _phrases_from(following, node)
    if conjunct := next((each for each in phrases if each.relation is Rel.CONJUNCT), None):
        node.attach(conjunct)
        return True
    for phrase in phrases:
        siblings = phrase.head.all(phrase.relation) if phrase.head else []
        first = next((n for n in reversed(siblings) if n.index < node.index), None)
        if (
            first
            and first.head
            and (first.index < first.head.index) == (phrase.index < first.head.index)
        ):
            for member in (phrase, *phrase.all(Rel.CONJUNCT)):
                member.attach(first, Rel.CONJUNCT)
            node.attach(phrase)
            return True
    return False


def _phrases_from(word: Node, coordinator: Node) -> list[Node]:
    """The phrases that begin after the coordinator, from the smallest."""
    phrases = []
    for phrase in (word, *word.ancestors()):
        if min(phrase.index, phrase.start.index) <= coordinator.index:
            break
        phrases.append(phrase)
    return [] if coordinator.dominates(word) else phrases


def appositions_in_a_row(node: Node, noun: Node) -> bool:
    """*the ships Clio, ODIN, COMET and Miner*: several appositions are one list."""
    row = [each for each in noun.all(Rel.APPOSITION) if each.index > noun.index]
    if len(row) < 3 or node is not row[0]:
        return False
    first = noun.first_conjunct if noun.is_name == node.is_name else node
    for member in [n for each in row for n in (each, *each.all(Rel.CONJUNCT)) if n is not first]:
        member.attach(first, Rel.CONJUNCT)
    return True


def subject_with_preposition(node: Node, verb: Node) -> bool:
    """*IN JAPAN black means age*, *AT THE SALON, Anna and Ben met*: two phrases were made one."""
    preposition = node.first(Rel.PREPOSITION)
    if not preposition or node.index > verb.index or not node.is_noun or not verb.is_finite:
        return False
    later = [each for each in node.all(Rel.CONJUNCT, Rel.APPOSITION) if is_nominal(each)]
    if later and later[0].is_set_off:
        later[0].attach(verb, Rel.SUBJECT)
        for member in later[1:]:
            member.attach(later[0])
        node.relation = Rel.PREPOSITIONAL
        return True
    place = preposition.neighbour(1)
    if not place or not place.is_name or place.head is not node or node.is_name:
        return False
    place.attach(verb, Rel.PREPOSITIONAL)
    preposition.attach(place)
    return True


def title_taken_for_head(node: Node, title: Node) -> bool:
    """*pianist ANN LEE*: with no article or comma, the name heads the phrase."""
    if not node.is_name or node.start.index != title.index + 1 or title.tag != "NN":
        return False
    if not is_person(title) or title.first(Rel.DETERMINER, Rel.POSSESSOR):
        return False
    node.take_as_modifier(title, Rel.PREPOSITION, Rel.COORDINATOR)
    return True


def determiner_cut_off(node: Node, noun: Node) -> bool:
    """*In THE city cars are banned*, *AN estimated two million*: nothing parts it from its noun."""
    link = node.neighbour(-1)
    inner = link.head if link and link.relation is Rel.PREPOSITION else None
    if inner and node.index < inner.index < noun.index and not noun.dominates(inner):
        node.attach(inner)
        return True
    word = node.neighbour(1)
    if not word or word.index >= noun.index or word.tag != "VBN" or word.children:
        return False
    if noun.dominates(word):
        return False
    word.attach(noun, Rel.ADJECTIVE)
    return True
