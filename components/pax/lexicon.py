"""The extractor's word lists, and the small questions that several of its rules ask."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)


def is_relative_word(node: Node) -> bool:
    return node.word in ENGLISH.relative_words and node.relation is not Rel.MARKER


def is_connective(phrase: Node) -> bool:
    """*IN FACT*, *FOR EXAMPLE*; not *as a result of the war*."""
    pair = f"{phrase.words(Rel.PREPOSITION)} {phrase.word}"
    return pair in WORDS.connectives and phrase.word_at(1) != "of"


def with_particle(verb: Node) -> str:
    """*turn down*."""
    lemma = "be" if verb.word in WORDS.forms_of_be else verb.lemma.lower()
    return f"{lemma} {verb.words(Rel.PARTICLE)}".strip()


def is_ranked(noun: Node) -> bool:
    """*the FIRST woman*, *the YOUNGEST player*."""
    return any(n.tag == "JJS" or n.word in WORDS.ranking_words for n in (noun, *noun.children))


def introducers(node: Node) -> tuple[Node, ...]:
    """*IN Paris*, *THAT she sings*; the *to* of an infinitive stays with its verb."""
    links = node.all(Rel.PREPOSITION, Rel.MARKER)
    return tuple(link for link in links if link.relation is Rel.PREPOSITION or link.word != "to")
