"""What a cue says is not there: *fever* in *The patient denies fever*, but not *the patient*.

This goes by word order, as NegEx does, since notes and lists are seldom parsed well.
"""

from collections.abc import Iterator, Set
from itertools import takewhile

from paxflow.components.english.cues import Cue, Kind
from paxflow.components.english.graph import Node
from paxflow.components.negation.scope import WORDS


def absent_words(cue: Cue, terminators: Set[str]) -> list[Node]:
    if cue.kind is Kind.AFFIXAL:
        return list(cue.nodes)
    words = [] if cue.kind is Kind.TRAILING else list(_following(cue, terminators))
    if cue.kind is Kind.TRAILING or _denies_presence(words) or not words:
        words = [*_preceding(cue, terminators), *words]
    return [node for node in words if any(map(str.isalnum, node.word))]


def _following(cue: Cue, terminators: Set[str]) -> Iterator[Node]:
    last = cue.nodes[-1]
    depth = 0
    for node in last.sentence[last.index + 1 :]:
        depth += (node.word == "(") - (node.word == ")")
        is_first = node.index == last.index + 1
        if depth < 0 or (not is_first and (node.word in terminators or _opens_statement(node))):
            return
        yield node


def _opens_statement(node: Node) -> bool:
    """*no fever, and SHE was sent home*, *no fever AND HAS a cough*."""
    following = node.neighbour(1)
    if node.word not in ("and", ",") or not following:
        return False
    if following.word in WORDS.subject_openers:
        return True
    return following.is_verb and following.tag in ("VBD", "VBZ", "VBP", "MD") and node.word == "and"


def _denies_presence(following: list[Node]) -> bool:
    """*Fever is not PRESENT*, *Pneumothorax was not SEEN*."""
    content = (node for node in following if node.lemma != "be" and not node.tag.startswith("RB"))
    first = next(content, None)
    return bool(first and first.word in WORDS.presence_words)


def _preceding(cue: Cue, terminators: Set[str]) -> Iterator[Node]:
    first = cue.nodes[0]
    before = first.sentence[: first.index]
    if before and before[-1].word in (":", "-"):  # *Fever: none*
        before = before[:-1]
    stops = {*terminators, *WORDS.subject_openers} - {"the", "a"}
    return takewhile(lambda node: node.word not in stops, reversed(before))
