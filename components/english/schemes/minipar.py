"""Rewrites for MiniPar, once its empty nodes are gone. Its categories are too coarse for tags."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, loose, spacy
from paxflow.components.english.schemes.common import WORDS
from paxflow.components.english.tags import PENN_TAGS, function_word_tag
from paxflow.components.english.wordlists import WORDS as ENGLISH

_VERBS = ("V", "VBE", "Aux", "be", "have")
_TAGS = {"Det": "DT", "PreDet": "PDT", "PostDet": "JJ", "Prep": "IN"}
_TAGS |= dict.fromkeys(("C", "COMP", "SentAdjunct", "As"), "IN")
_COMPLEMENTS = ("pcomp-n", "pcomp-c", "comp1", "i")


def phrasal_verb(node: Node) -> None:
    """*GAVE up*, where the last word of the entry is the head."""
    verb = node.head
    if node.label != "lex-mod" or not verb or not (verb.tag in _VERBS or verb.tag == "RP"):
        return
    if node.index > verb.index:
        node.relation = Rel.PARTICLE
    elif verb.word in WORDS.particles:
        node.take_place_of(verb, Rel.PARTICLE, verb.children)
        node.retag(node.tag if node.is_verb else "V")
        verb.retag("RP")


def category_as_tag(node: Node) -> None:
    """*sang* is a V that differs from its root, and so VBD."""
    if node.tag in _VERBS:
        node.retag(_verb_tag(node))
    elif node.tag == "A":
        is_adverb = node.relation is Rel.ADVERB or (node.label != "pred" and _modifies_verb(node))
        node.retag(function_word_tag(node.word) or ("RB" if is_adverb else "JJ"))
    elif node.tag in _TAGS:
        node.retag(_TAGS[node.tag])
    elif node.tag not in PENN_TAGS:
        node.retag(function_word_tag(node.word) or _noun_tag(node))


def _modifies_verb(node: Node) -> bool:
    head = node.head
    is_modifier = node.label.startswith(("mod", "guest"))
    return bool(is_modifier and head and (head.is_verb or head.tag in (*_VERBS, "A", "JJ")))


def _verb_tag(node: Node) -> str:
    if node.word in ENGLISH.modals or node.word == "to":
        return "TO" if node.word == "to" else "MD"
    if node.word == node.lemma.lower() and node.label != "vrel":
        return "VBN" if _follows_be_or_have(node) else "VB"
    if node.word.endswith("ing"):
        return "VBG"
    if node.label == "vrel" or _follows_be_or_have(node) or node.word == "been":
        return "VBN"
    if node.word in ("am", "are", "'m", "'re", "'ve"):
        return "VBP"
    return "VBZ" if node.word.endswith("s") and node.word != "was" else "VBD"


def _follows_be_or_have(node: Node) -> bool:
    return any(each.lemma in ("be", "have") for each in node.all(Rel.AUXILIARY))


def _noun_tag(node: Node) -> str:
    if node.word in WORDS.pronouns:
        return "PRP"
    if node.word[0].isdigit():
        return "CD"
    if node.text[0].isupper() and (node.index > 0 or not node.first(Rel.DETERMINER)):
        return "NNP" if node.lemma[0].isupper() or node.index > 0 else "NN"
    return "NNS" if node.word != node.lemma.lower() else "NN"


def name_heads_title(node: Node) -> None:
    """*President OBAMA*."""
    if node.label == "person" and node.head:
        node.take_place_of(node.head, Rel.COMPOUND, node.head.children)


def modifier(node: Node) -> None:
    """*RED car*, *car IN Paris*, *left to CATCH a train* all have one label."""
    head = node.head
    if not head or not node.label.startswith(("mod", "guest")) or node.relation is not Rel.OTHER:
        return
    is_clause = node.is_verb and (head.is_verb or head.is_adjective)
    node.relation = Rel.ADVERBIAL_CLAUSE if is_clause else common.modifier_by_tag(node)


def function_word_gives_way(node: Node) -> None:
    """*in PARIS*, *because it RAINED*."""
    common.function_word_gives_way(node, _COMPLEMENTS)


def fronted_phrase(node: Node) -> None:
    """*the song WHICH she sang*."""
    if node.label == "whn" and node.head:
        common.fill_gap(node, node.head)


def small_clause(node: Node) -> None:
    """*considers him a FOOL*, *the wish to SING*."""
    if node.relation is Rel.CLAUSE and node.head and node.head.is_noun:
        node.relation = Rel.NOUN_CLAUSE
    elif node.relation is Rel.CLAUSE and not node.is_verb and not node.first(Rel.SUBJECT):
        node.relation = Rel.COMPLEMENT


REWRITES = (
    phrasal_verb,
    category_as_tag,
    name_heads_title,
    modifier,
    spacy.infinitive_marker,
    function_word_gives_way,
    common.stranded_preposition,
    common.passive_auxiliary,
    common.expletive,
    common.two_objects,
    common.linked_noun,
    common.finite_base_form,
    small_clause,
    common.open_clause,
    fronted_phrase,
    spacy.raised_object,
    loose.coordinator,
    loose.possessive_marker,
    loose.relative_pronoun,
    loose.punctuation,
)
