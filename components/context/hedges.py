"""The statement that a speculation cue hedges, as BioScope marks it: the cue is part of it."""

from paxflow.components.assertion.assertions import Assertion
from paxflow.components.english.graph import Node, Rel

_RAISING = ("appear", "seem", "likely", "unlikely", "unclear", "unknown", "uncertain")
_MODIFIERS = (Rel.ADJECTIVE, Rel.COMPOUND, Rel.ADVERB, Rel.AUXILIARY, Rel.MARKER, Rel.COMPLEMENT)


def hedged_statement(assertion: Assertion) -> list[Node]:
    """*It MAY ACT ON THE LIVER*, *a PUTATIVE RECEPTOR*, *THE GENE APPEARS TO BE SILENT*."""
    word = assertion.cue[0]
    if not (word.head or word.children) or not assertion.is_word:
        return sorted({*assertion.cue, *assertion.reach}, key=lambda node: node.token.begin)
    head = word.head if word.relation in _MODIFIERS and word.head else word
    parts = [child for child in head.children if not _is_separate(child, head)]
    last = max(n.index for n in (head, *assertion.cue, *(p.subtree()[-1] for p in parts)))
    first = word.index
    is_raised = word.lemma.lower() in _RAISING and word.relation is not Rel.ADVERB
    if (is_raised or head.first(Rel.PASSIVE_AUXILIARY)) and (subject := head.first(Rel.SUBJECT)):
        first = min(first, subject.start.index) if subject.word != "it" else first
    return [node for node in word.sentence[first : last + 1] if not node.is_punctuation]


def _is_separate(child: Node, head: Node) -> bool:
    """A further clause with a subject of its own is not hedged."""
    is_clause = child.relation in (Rel.CONJUNCT, Rel.PARATAXIS) and bool(child.first(Rel.SUBJECT))
    return child.is_punctuation or (is_clause and child.index > head.index and child.is_set_off)
