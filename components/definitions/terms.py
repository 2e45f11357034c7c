"""The words of a definition's term."""

from collections.abc import Sequence
from itertools import dropwhile, takewhile

from paxflow.components.definitions.phrases import (
    ARTICLES,
    DEFINING_VERBS,
    QUOTES,
    WORDS,
    attached,
    determiner,
    trimmed,
)
from paxflow.components.english.classes import continues_name
from paxflow.components.english.graph import Node, Rel

_HYPHENS = frozenset("-–")
_WORD_TAGS = ("NN", "JJ", "HYPH", "FW", "VBG")
_MODIFIERS = (Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER, Rel.POSSESSOR)
_LONGEST_QUOTED_TERM = 6


def mentioned(head: Node, verb: Node) -> Node:
    """*the term FEDERALISM*, *the concept of ENTROPY*. Any other head is itself the term."""
    if head.lemma.lower() not in WORDS.mention_nouns or determiner(head) != "the":
        return head
    if head.word_at(1) in QUOTES and (opening := head.neighbour(2)) and not opening.is_noun:
        return opening if _quoted(opening) else head
    if phrase := attached(head, "of"):
        return phrase if head.word in ("notion", "concept") else head
    following = head.sentence[head.index + 1 : verb.index if verb.index > head.index else None]
    words = list(dropwhile(lambda node: node.word in (*QUOTES, ","), following))
    if not words or words[0].tag in ("VBZ", "VBD", "VBN", "MD", "IN", "WDT", "-LRB-", "RB", "CC"):
        return head
    return [words[0], *takewhile(lambda node: node.tag.startswith(_WORD_TAGS), words[1:])][-1]


def term_words(head: Node) -> Sequence[Node]:
    """*The RANK OF A MATRIX*, *the term FEDERALISM*, *ROCK AND ROLL*; no article and no aliases."""
    if quoted := _quoted(head):
        return quoted
    first, last = _first_modifier(head), _last_of_name(head)
    is_mention = first.word in WORDS.mention_nouns and first.word_at(-1) == "the"
    length = head.index - first.index
    if is_mention and (length == 1 or (length and first.word != "word")):  # not *word error rate*
        first = head.sentence[first.index + 1]
    for node in head.sentence[first.index : head.index]:
        if node.is_noun and node.word_at(1) == "or" and node.index + 2 < head.index:
            return head.sentence[first.index : node.index + 1]  # *an AXON or nerve fibre*
    while phrase := _continuation(last):
        last = _last_of_name(phrase)
    partner = head.first(Rel.CONJUNCT)
    if partner and head.word_at(1) in ("and", "&") and partner.word_at(1) in ("is", "was", "("):
        last = partner
    return trimmed(head.sentence[first.index : max(last.index, head.index) + 1]) or [head]


def _continuation(head: Node) -> Node | None:
    """*the rank of a MATRIX*, *Citizens for Clean WATER*, *splitting an INFINITIVE*."""
    if head.tag == "VBG" and (object_ := head.first(Rel.OBJECT)) and object_.index > head.index:
        return object_
    phrase = attached(head, head.word_at(1))
    return phrase if phrase and (head.word_at(1) == "of" or continues_name(phrase, head)) else None


def _quoted(head: Node) -> Sequence[Node]:
    """The words between the quotation marks around the head, if they are few."""
    sentence = head.sentence
    marks = [node.index for node in sentence if node.word in QUOTES and node.tag != "POS"]
    for opening, closing in zip(marks[::2], marks[1::2], strict=False):
        if opening < head.index < closing <= opening + _LONGEST_QUOTED_TERM + 1:
            return trimmed(sentence[opening + 1 : closing])
    return []


def _first_modifier(head: Node) -> Node:
    """The modifiers reach back to an article, a comma or a bracket."""
    starts = [child.start.index for child in head.all(*_MODIFIERS) if child.index < head.index]
    first = head
    while first.index > min(starts, default=head.index):
        before = head.sentence[first.index - 1]
        if before.word in (",", ")", ":", ";") or (before.word in ARTICLES and not before.is_noun):
            break
        first = before
    return first


def _last_of_name(head: Node) -> Node:
    """*Henry VIII*, *Zermelo-FRAENKEL*, and *potassium HYDROXIDE* if it is misparsed."""
    last = head
    while after := last.neighbour(1):
        is_glued = after.token.begin == last.token.end and _HYPHENS & {last.word, after.word}
        is_noun = after.is_noun and (after.lemma not in DEFINING_VERBS or after.tag == "NN")
        is_number = after.tag == "CD" and after.head is head
        if not (is_glued or is_number or is_noun):
            break
        last = after
    return last
