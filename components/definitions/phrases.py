"""What the rules need to know of a phrase, and the word lists that they share."""

import re
from collections.abc import Sequence
from itertools import accumulate, takewhile

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)
ARTICLES = ("a", "an", "the")
QUOTES = frozenset(['"', "'", "``", "''", "`"])
RESTRICTIONS = (Rel.RELATIVE, Rel.NOUN_CLAUSE, Rel.PREPOSITIONAL)
DEFINING_VERBS = frozenset(
    {"be", "consider", *(phrase.split()[0] for phrase in WORDS.meaning_phrases)}
    | WORDS.meaning_verbs
    | WORDS.defining_verbs
    | WORDS.naming_verbs
    | WORDS.naming_as_verbs
    | WORDS.occurring_verbs
)

_NOMINAL_TAGS = ("NN", "CD", "DT", "FW", "PRP", "SYM", "LS", "XX", "ADD")
_RELATIONAL = re.compile(r"...(al|ic|ary|ory|ar|oid|ean|ian)$")


def is_relational(node: Node) -> bool:
    """*a CHEMICAL element*: an adjective that names a class, and has no degrees."""
    return bool(_RELATIONAL.search(node.word)) and node.word not in WORDS.plain_adjectives


def is_nominal(node: Node) -> bool:
    """Taggers take many a rare noun for an adjective or a verb, which its article gives away."""
    return node.tag.startswith(_NOMINAL_TAGS) or determiner(node) in ARTICLES


def is_pronoun(node: Node) -> bool:
    """*IT*, *WHICH*, *THIS*; not *THOSE who sing*, nor *ANY of them*."""
    is_bare = node.tag == "DT" and not node.first(*RESTRICTIONS)
    return is_bare or node.tag in ("PRP", "WP", "WDT", "EX")


def attached(head: Node, *prepositions: str) -> Node | None:
    """The first phrase after the head with one of the prepositions: *a kind of FIEND*."""
    for phrase in head.all(Rel.PREPOSITIONAL):
        if phrase.index > head.index and phrase.words(Rel.PREPOSITION) in prepositions:
            return phrase
    return None


def determiner(head: Node) -> str:
    """The first one, in lower case. It is empty where there is none."""
    for child in head.children:
        if child.index < head.index and (child.relation is Rel.DETERMINER or child.tag == "PRP$"):
            return child.word
    return ""


def bracket_depths(sentence: Sequence[Node]) -> list[int]:
    """How many pairs of brackets enclose each word. A bracket is inside its own pair."""
    changes, openings = [0] * (len(sentence) + 1), []
    for node in sentence:
        if node.word in ("(", "["):
            openings.append(node.index)
        elif node.word in (")", "]") and openings:
            changes[openings.pop()] += 1
            changes[node.index + 1] -= 1
    return list(accumulate(changes[:-1]))


def trimmed(words: Sequence[Node]) -> Sequence[Node]:
    """Without punctuation at either end, except a bracket or quotation mark that has a partner."""
    real = [node for node in words if any(map(str.isalnum, node.word))]
    if not real:
        return []
    sentence, first, last = real[0].sentence, real[0].index, real[-1].index
    starts = [first, first - 1] if real[0].word_at(-1) == '"' else [first]
    closing = takewhile(lambda node: node.word in (")", '"', ".", ","), sentence[last + 1 :])
    ends = [last, *(node.index for node in closing)]
    spans = (sentence[start : end + 1] for end in ends for start in starts)
    return next(filter(_is_balanced, spans), sentence[first : last + 1])


def _is_balanced(words: Sequence[Node]) -> bool:
    texts = [node.word for node in words]
    return texts.count("(") <= texts.count(")") and texts.count('"') % 2 == 0
