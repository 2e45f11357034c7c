"""Repairs to lists of nouns: what is joined to what."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.subjects import number_of_verb
from paxflow.components.english.wordlists import WORDS


def contrast_taken_for_apposition(node: Node, noun: Node) -> bool:
    """*a bike, not A CAR*."""
    negator = node.start if node.start.word == "not" else node.start.neighbour(-1)
    if not negator or negator.word != "not" or negator.word_at(-1) != "," or negator is node:
        return False
    node.attach(noun.first_conjunct, Rel.CONJUNCT)
    negator.attach(node, Rel.ADVERB)
    return True


def list_taken_for_apposition(node: Node, noun: Node) -> bool:
    """*The mayor, THE SHERIFF and the judge signed*: things of one sort, with no closing comma."""
    if node.index < noun.index or node.start.word_at(-1) != "," or not node.is_noun:
        return False
    if not noun.is_noun or noun.is_name != node.is_name:
        return False
    members = noun.conjuncts
    is_amid_list = members[-1].index > node.index and members[-1].first(Rel.COORDINATOR)
    if not (_ends_list(node, noun) or (is_amid_list and not node.is_name and _alike(node, noun))):
        return False
    for member in node.conjuncts:
        member.attach(members[0], Rel.CONJUNCT)
    return True


def _ends_list(node: Node, noun: Node) -> bool:
    last = node.conjuncts[-1]
    if last is node or not last.first(Rel.COORDINATOR) or noun.first(Rel.NUMBER):
        return False
    end = last.subtree()[-1]
    is_closed = "," in (end.word, end.word_at(1)) and noun.relation is Rel.SUBJECT
    is_description = noun.is_name and bool(node.first(Rel.PREPOSITIONAL))
    return not is_closed and not is_description and _alike(node, noun)


def _alike(later: Node, first: Node) -> bool:
    """*my neighbour, a doctor* describes; *a nurse, a doctor* lists."""
    return first.words(Rel.DETERMINER) in ("a", "an") or later.start.word not in ("a", "an")


def conjunct_of_inner_noun(node: Node, noun: Node) -> bool:
    """*A mixture of IL-2 and IL-4 activates it*, *tongues such as Tamil, Telugu and KANNADA*."""
    phrases = [each for each in noun.all(Rel.PREPOSITIONAL) if noun.index < each.index < node.index]
    if not phrases or not noun.is_noun or not node.is_noun or node is not noun.conjuncts[1]:
        return False
    inner = phrases[-1]
    if (
        not inner.is_noun
        or node.first(Rel.PREPOSITION)
        or inner.conjuncts[-1].first(Rel.COORDINATOR)
    ):
        return False
    preposition = inner.words(Rel.PREPOSITION)
    is_open = preposition == "between" or (
        preposition == "of" and noun.lemma in WORDS.mixture_nouns
    )
    is_open |= bool(inner.first(Rel.CONJUNCT)) or preposition in ("such as", "including")
    if not (is_open or _is_one_subject(noun)):
        return False
    for member in noun.conjuncts[1:]:
        member.attach(inner)
    return True


def _is_one_subject(noun: Node) -> bool:
    """Two things joined by *and* would have a plural verb."""
    if noun.relation is not Rel.SUBJECT or not noun.head or noun.is_plural:
        return False
    is_sum = noun.conjuncts[-1].words(Rel.COORDINATOR) == "and"
    return is_sum and number_of_verb(noun.head) == "singular"


def head_taken_for_conjunct(node: Node, first: Node) -> bool:
    """*recreation and leisure SERVICES*: nothing parts it from the member before."""
    before = node.neighbour(-1)
    if not before or before is first or before not in first.conjuncts or node.start is not node:
        return False
    is_modifier = before.is_noun or before.is_adjective
    if not (node.is_noun and is_modifier and before.first(Rel.COORDINATOR)):
        return False
    node.take_as_modifier(first, Rel.PREPOSITION, Rel.DETERMINER)
    return True
