"""A defining verb's subject and complement, by word order where the parse has lost them.

Definitions often open with pronunciations and etymologies in brackets, which mislead parsers.
"""

from collections.abc import Sequence
from itertools import dropwhile, groupby, takewhile

from paxflow.components.definitions.phrases import ARTICLES, QUOTES, bracket_depths, is_nominal
from paxflow.components.english.graph import Node, Rel

_MODIFIER_TAGS = ("DT", "JJ", "RB", "CD", "VBN", "VBG", "HYPH", "POS", "FW", "``", "''")
_FINITE_TAGS = ("VBD", "VBP", "VBZ", "MD")


def subject_of(verb: Node) -> Node | None:
    """The parser's, unless that follows the verb or lies in brackets."""
    depths = bracket_depths(verb.sentence)
    subject = verb.first(Rel.SUBJECT)
    is_before = subject and subject.index < verb.index and not _is_article(subject)
    if subject and is_before and depths[subject.index] == depths[verb.index]:
        return subject
    if verb.words(Rel.EXPLETIVE) in ("there", "it") or depths[verb.index] or not verb.is_finite:
        return None
    start = (verb.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or verb).index
    return _opening_noun([node for node in verb.sentence[:start] if not depths[node.index]])


def complement_of(verb: Node) -> Node | None:
    """*is a SINGER*, *means "HAPPY"*. A phrase with an article just after the verb is the one."""
    following = list(dropwhile(_is_adverb, verb.sentence[verb.index + 1 :]))
    has_article = bool(following) and following[0].word in (*ARTICLES, "any")
    nearest = head_of_first_phrase(following) if has_article else None
    for node in verb.all(Rel.COMPLEMENT, Rel.OBJECT, Rel.SUBJECT):
        if node.index < verb.index or (nearest and not node.dominates(following[0])):
            continue
        is_quoted = node.start.word_at(-1) in QUOTES
        if node.is_noun or (not (nearest and nearest.is_noun) and (is_nominal(node) or is_quoted)):
            return node
    return nearest


def head_of_first_phrase(words: Sequence[Node]) -> Node | None:
    """The last of the first nouns, if only modifiers stand before them: *a small fishing BOAT*."""
    head = last = None
    for node in words:
        if node.is_noun:
            head = node
        elif head and node.tag in ("HYPH", "POS"):
            head = None
        elif head or not (node.tag.startswith(_MODIFIER_TAGS) or _joins_modifiers(node)):
            break
        last = node
    is_mistagged = last and words[0].word in ARTICLES and last.tag[:2] in ("JJ", "VB", "RB", "FW")
    return head or (last if is_mistagged else None)


def _joins_modifiers(node: Node) -> bool:
    """*a long, thin AND flexible rod*."""
    before, after = node.neighbour(-1), node.neighbour(1)
    if node.word not in (",", "and", "or") or not before or not after:
        return False
    return before.tag.startswith(("JJ", "VBN")) and after.tag.startswith(("JJ", "VB", "RB"))


def _is_article(node: Node) -> bool:
    return node.tag == "DT" and node.word in ARTICLES


def _is_adverb(node: Node) -> bool:
    return node.tag.startswith("RB") or node.word == "either"


def _opening_noun(words: Sequence[Node]) -> Node | None:
    """*In physics, the GRAVITON, also called the gravity particle, …*"""
    parts = [list(part) for comma, part in groupby(words, lambda n: n.word == ",") if not comma]
    phrase = next(dropwhile(_is_introduction, parts), None)
    if not phrase or phrase[0].tag in ("PRP", "EX", "WDT", "WP"):
        return None
    # Verbs may stand between the commas of an aside, but nowhere else.
    outside = phrase if words[-1].word == "," else words[words.index(phrase[0]) :]
    if any(node.tag in _FINITE_TAGS and node.word_at(-1) not in ARTICLES for node in outside[1:]):
        return None
    name = list(takewhile(lambda node: node.word != "or", phrase))
    return head_of_first_phrase(name) or (name[0] if len(name) == 1 else None)


def _is_introduction(words: Sequence[Node]) -> bool:
    is_adverb = words[0].tag == "RB" and (len(words) > 1 or words[0].word_at(1) == ",")
    return is_adverb or words[0].tag == "IN" or words[0].word == "according"
