"""Repairs that keep a name in one piece, under the right head."""

import re
from collections.abc import Sequence

from paxflow.components.english.classes import continues_name
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_NAME_SUFFIX = re.compile(r"[JS]n?r\.?|al\.|(?=.)X{0,2}(IX|IV|V?I{0,3})\.?")
_LONGEST_TITLE = 12
_MODIFIERS = (Rel.DETERMINER, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER, Rel.POSSESSOR)


def name_suffix(node: Node) -> None:
    """*Henry VIII*, *Martin Luther King, JR.*, *Smith et AL.*: the word before heads the name."""
    if not _NAME_SUFFIX.fullmatch(node.text) or node.tag == "PRP":
        return
    has_link = node.word_at(-1) == "et" or (node.word_at(-1) == "," and node.word[0] in "js")
    name = node.neighbour(-2 if has_link else -1)
    if not name or not name.is_name:
        return
    for part in node.sentence[name.index + 1 : node.index + 1]:
        if part.dominates(name):
            name.take_place_of(part, Rel.COMPOUND, part.children)
        elif not part.is_punctuation and (part.relation not in _MODIFIERS or part.head is name):
            if part.relation is Rel.SUBJECT and not name.dominates(part):
                name.attach(part.head, Rel.SUBJECT)
            for child in list(part.children):
                child.attach(name)
            part.attach(name, Rel.COMPOUND)


def quoted_titles(sentence: Sequence[Node]) -> None:
    """*the film "EVERYONE SAYS I LOVE YOU"*: the words of a title say nothing of their own."""
    quotes = [node.index for node in sentence if node.word == '"']
    if len(quotes) % 2 == 0:
        for opening, closing in zip(quotes[::2], quotes[1::2], strict=True):
            words = [n for n in sentence[opening + 1 : closing] if n.word[:1].isalnum()]
            if _is_title(words):
                _flatten(words)


def _is_title(words: Sequence[Node]) -> bool:
    if not 1 < len(words) <= _LONGEST_TITLE or not words[-1].text.istitle():
        return False
    return words[0].text[0].isupper() and all(
        not node.text.islower() or node.word in WORDS.lower_case_in_titles for node in words
    )


def _flatten(words: Sequence[Node]) -> None:
    top, last = min(words, key=lambda node: len([*node.ancestors()])), words[-1]
    if not top.head or (top.is_noun and all(n is top or n.relation in _MODIFIERS for n in words)):
        return
    if top.relation in (Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.RELATIVE, Rel.NOUN_CLAUSE):
        top.relation = Rel.OBJECT if top.head.is_verb else Rel.APPOSITION
    last.attach(top.head, top.relation)
    for node in words[:-1]:
        node.attach(last, Rel.COMPOUND)
    for node in words:
        node.retag("NNP")
        for child in [] if node is last else list(node.children):
            child.attach(last)


def name_with_preposition(node: Node, head: Node) -> bool:
    """*joined the Society FOR THE PREVENTION of Cruelty TO ANIMALS*: the name goes on."""
    if node.text.islower() or not (name := node.start.neighbour(-1)) or name is head:
        return False
    if not continues_name(node, name) or node.dominates(name):
        return False
    is_institution = name.word in WORDS.institutions and node.start.word != "to"
    is_common_noun = node.is_plural and not node.first(Rel.DETERMINER)
    if not (is_institution or (is_common_noun and name.relation is Rel.PREPOSITIONAL)):
        return False
    node.attach(name)
    return True


def address_taken_for_head(node: Node, town: Node) -> bool:
    """*the Dearborn, Mich., auto MAKER*: the town and its state say where the firm is."""
    state = node.start.neighbour(-2)
    if node.tag != "NN" or not town.is_name or not town.first(Rel.DETERMINER, Rel.POSSESSOR):
        return False
    if not state or not state.is_name or state.head is not town or state.index > town.index + 3:
        return False
    if not (state.is_set_off and node.is_set_off) or node.first(Rel.DETERMINER, Rel.COORDINATOR):
        return False
    node.take_as_modifier(town, Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITION, Rel.COORDINATOR)
    state.relation = Rel.COMPOUND
    return True
