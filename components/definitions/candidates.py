"""A sentence's candidates: the constructions that pass the lexical filter."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from paxflow.components.definitions.constructions import RULES
from paxflow.components.definitions.glosses import gloss_words, hypernym_of
from paxflow.components.definitions.phrases import (
    DEFINING_VERBS,
    QUOTES,
    WORDS,
    determiner,
    is_pronoun,
)
from paxflow.components.definitions.terms import mentioned, term_words
from paxflow.components.english.graph import Node, Rel

_VAGUE = WORDS.judging_adjectives | WORDS.plain_adjectives


@dataclass(frozen=True)
class Candidate:
    """A clause with the form of a definition. The gloss is the phrase that explains the term."""

    rule: str
    verb: Node
    term: Node
    gloss: Node

    @cached_property
    def term_words(self) -> Sequence[Node]:
        return term_words(self.term)

    @cached_property
    def gloss_words(self) -> Sequence[Node]:
        return gloss_words(self.gloss, self.verb, self.term)

    @cached_property
    def hypernym(self) -> Node | None:
        return None if self.verb.lemma in WORDS.classless_verbs else hypernym_of(self.gloss)


def candidates_in(sentence: Sequence[Node]) -> list[Candidate]:
    """Those that pass the lexical filter, in text order."""
    if sentence[-1].word == "?":
        return []
    found = [each for each in _constructions(sentence) if not _is_filtered(each)]
    return [each for each in found if not _gives_alias(each, found)]


def _constructions(sentence: Sequence[Node]) -> Iterator[Candidate]:
    for verb in sentence:
        for rule in RULES if verb.lemma in DEFINING_VERBS else ():
            term, gloss = rule(verb) or (None, None)
            if term and gloss and term is not gloss:
                yield Candidate(rule.__name__, verb, mentioned(term, verb), gloss)


def _gives_alias(candidate: Candidate, others: Sequence[Candidate]) -> bool:
    """*An abacus, ALSO CALLED A COUNTING FRAME, is a tool* has one definition, not two."""
    first, last = candidate.gloss.index, candidate.verb.index
    return candidate.rule in ("called", "known_as") and any(
        other.term.index <= first < last < other.verb.index < other.gloss.index for other in others
    )


def _is_filtered(candidate: Candidate) -> bool:
    """The paper's lexical filter: denials, and subjects that name no concept."""
    term, gloss, verb = candidate.term, candidate.gloss, candidate.verb
    modifiers = (*verb.all(Rel.ADVERB), *gloss.all(Rel.DETERMINER, Rel.ADVERB))
    is_denied = any(n.word in WORDS.negative_words and n.word_at(1) != "only" for n in modifiers)
    is_first = gloss.index < verb.index
    return is_denied or is_pronoun(gloss) or _is_no_term(term) or (is_first and _is_empty(gloss))


def _is_no_term(head: Node) -> bool:
    """*IT*, *ONE of them*, *the TERM*. Any word in quotation marks may be a term."""
    if head.start.word_at(-1) in QUOTES and head.word_at(1) in QUOTES:
        return False
    if is_pronoun(head) or head.word in WORDS.non_terms:
        return True
    is_bare = determiner(head) == "the" and len(head.subtree()) == 2
    return (is_bare and head.lemma in WORDS.mention_nouns) or _points(head) or _is_empty(head)


def _points(head: Node) -> bool:
    """*THIS method*, *SEVERAL methods*, *ITS capital*."""
    modifiers = head.all(Rel.DETERMINER, Rel.ADJECTIVE)
    words = {node.word for node in (*modifiers, head) if node.index <= head.index}
    return bool(words & WORDS.pointing_words) or any(n.tag == "PRP$" for n in head.children)


def _is_empty(head: Node) -> bool:
    """*the PROBLEM*, *an EXAMPLE of it*; not *the dative case*, nor *a symptom*."""
    if head.lemma not in WORDS.discourse_nouns or head.first(Rel.COMPOUND, Rel.POSSESSOR):
        return False
    if any(node.word not in _VAGUE and node.tag != "JJS" for node in head.all(Rel.ADJECTIVE)):
        return False
    return determiner(head) == "the" or bool(head.first(Rel.PREPOSITIONAL, Rel.NUMBER))
