"""What kind of thing a word names, as far as word lists and spelling can tell."""

import re

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS, WordLists

_LEARNED = WordLists(__package__, "classes.toml")
_PEOPLE = _LEARNED.person_nouns | WORDS.more_person_nouns
_PERSON_SUFFIX = re.compile(r"(man|cian|...[^l]ist|alist)$")
_YEAR = re.compile(r"\d{4}(s?$|[-–/])")

VERBS = _LEARNED.verbs | WORDS.verbs_like_nouns


def is_time(node: Node) -> bool:
    """*last YEAR*, *1944*, *the 1960S*, *11 August*."""
    if node.word[:1].isdigit():
        return bool(_YEAR.match(node.word)) or node.word_at(1) in WORDS.time_nouns
    return node.lemma.lower() in WORDS.time_nouns


def is_person(node: Node) -> bool:
    """*the NURSE*, *SHE*. A name could be anything's, so it does not count."""
    if node.tag == "PRP":
        return node.word not in ("it", "itself")
    lemma = node.lemma.lower()
    return lemma in _PEOPLE or (node.is_noun and bool(_PERSON_SUFFIX.search(lemma)))


def is_thing(node: Node) -> bool:
    """*the ENGINE*, *IT*: neither a person, nor a body of people, nor a name."""
    if node.is_name or is_person(node) or node.lemma in WORDS.bodies_of_people:
        return False
    return node.is_noun or node.word == "it"


def is_count_singular(node: Node) -> bool:
    """*STAMP* needs an article to stand alone, and *salt* does not."""
    return node.tag == "NN" and node.word in _LEARNED.count_nouns


def is_seldom_noun(verb: str) -> bool:
    """*RESIGN*, as against *report*."""
    return verb not in WORDS.verbs_like_nouns and verb not in _LEARNED.count_nouns


def is_nominal(node: Node) -> bool:
    return node.tag.startswith(("NN", "PRP", "CD", "$"))


def continues_name(phrase: Node, name: Node) -> bool:
    """*Citizens FOR CLEAN WATER*, *the Bank OF ENGLAND*; not *Wood Hall in Glasgow*."""
    if not (_is_capitalised(phrase) and _is_capitalised(name)) or is_time(phrase):
        return False
    return phrase.words(Rel.PREPOSITION) in WORDS.prepositions_in_names


def _is_capitalised(node: Node) -> bool:
    """Taggers often call the *Animals* of a name a common noun."""
    could_be_name = node.is_noun and (node.index > 0 or node.is_plural)
    return node.is_name or (could_be_name and node.text.istitle())
