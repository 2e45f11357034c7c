"""The constructions that may define a term, and the lexical filter."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from paxflow.components.definitions import phrases
from paxflow.components.definitions.arguments import (
    complement_of,
    head_of_first_phrase,
    subject_of,
)
from paxflow.components.definitions.phrases import QUOTES, WORDS, attached, determiner
from paxflow.components.english.graph import Node, Rel

Heads = tuple[Node | None, Node | None]
"""The head of the term, and that of the gloss."""

_RESTRICTIONS = (Rel.RELATIVE, Rel.NOUN_CLAUSE, Rel.PREPOSITIONAL)


@dataclass(frozen=True)
class Candidate:
    """A clause with the form of a definition. The gloss is the phrase that explains the term."""

    rule: str
    verb: Node
    term: Node
    gloss: Node

    @cached_property
    def term_words(self) -> Sequence[Node]:
        return phrases.term_words(self.term)

    @cached_property
    def gloss_words(self) -> Sequence[Node]:
        return phrases.gloss_words(self.gloss, self.verb, self.term)

    @cached_property
    def hypernym(self) -> Node | None:
        return phrases.hypernym_of(self.gloss)


def copula(verb: Node) -> Heads | None:
    """*A CLADE is a GROUP with one ancestor.*"""
    if verb.lemma != "be" or verb.relation in (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY):
        return _copula_taken_for_auxiliary(verb)
    return subject_of(verb), complement_of(verb) or _when_clause(verb)


def inverted_copula(verb: Node) -> Heads | None:
    """*A POLYGON with three sides is a TRIANGLE.*"""
    subject, complement = copula(verb) or (None, None)
    if not subject or not complement or not complement.is_noun:
        return None
    is_bare = not complement.first(*_RESTRICTIONS)
    return (complement, subject) if is_bare and subject.first(*_RESTRICTIONS) else None


def refers_to(verb: Node) -> Heads | None:
    """*ONTOGENY refers to the HISTORY of an organism*, or *is used to refer to* it."""
    following = verb.word_at(1), verb.word_at(2)
    preposition = next((w for w in following if f"{verb.lemma} {w}" in WORDS.meaning_phrases), "")
    if not preposition or attached(verb, "as") or (_is_passive(verb) and verb.lemma != "apply"):
        return None
    return _user_of(verb), _object_of(verb, preposition)


def means(verb: Node) -> Heads | None:
    """*GNOSIS means KNOWLEDGE*, or *is used to describe* it; *by GNOSIS we mean* it."""
    if verb.lemma not in WORDS.meaning_verbs or _is_passive(verb) or attached(verb, "as"):
        return None
    if verb.lemma == "mean" and (term := _by_phrase(verb)):
        return term, complement_of(verb)
    gerund = next((n for n in verb.all(Rel.OPEN_CLAUSE) if verb.lemma == "mean"), None)
    return _user_of(verb), complement_of(verb) or gerund


def defined_as(verb: Node) -> Heads | None:
    """*WORK is defined as the PRODUCT of force and distance*; *we define WORK as* that."""
    if verb.lemma == "consider" and _is_passive(verb):
        return subject_of(verb), _as_phrase(verb) or complement_of(verb)
    if verb.lemma not in WORDS.defining_verbs:
        return None
    return _patient(verb), _as_phrase(verb)


def called(verb: Node) -> Heads | None:
    """*A young GOAT is called a KID*; *a young GOAT, called a KID, …*; *we call* it that."""
    if verb.lemma not in WORDS.naming_verbs:
        return None
    names = [n for n in verb.all(Rel.COMPLEMENT, Rel.OBJECT) if n.index > verb.index]
    named = _patient(verb)
    name = next((node for node in reversed(names) if node is not named), None)
    if _is_passive(verb) and (not name or name.start.index > verb.index + 3):
        name = head_of_first_phrase(verb.sentence[verb.index + 1 :])
    return name, named


def known_as(verb: Node) -> Heads | None:
    """*The STUDY of birds is known as ORNITHOLOGY*, or *is referred to as* that."""
    if verb.lemma not in WORDS.naming_as_verbs:
        return None
    return _as_phrase(verb), _patient(verb) or attached(verb, "to")


def occurs_when(verb: Node) -> Heads | None:
    """*HYPOXIA occurs when tissue LACKS oxygen.*"""
    return (subject_of(verb), _when_clause(verb)) if verb.lemma in WORDS.occurring_verbs else None


RULES: tuple[Callable[[Node], Heads | None], ...] = (
    *(copula, inverted_copula, refers_to, means, defined_as, called, known_as, occurs_when),
)


def candidates(sentence: Sequence[Node]) -> list[Candidate]:
    """Those that pass the lexical filter, in text order."""
    if sentence[-1].word == "?":
        return []
    found = [each for each in _constructions(sentence) if not is_filtered(each)]
    return [each for each in found if not _gives_alias(each, found)]


def _gives_alias(candidate: Candidate, others: Sequence[Candidate]) -> bool:
    """*An abacus, ALSO CALLED A COUNTING FRAME, is a tool* has one definition, not two."""
    verb = candidate.verb
    return any(
        other.term.index
        <= candidate.gloss.index
        < verb.index
        < other.verb.index
        < other.gloss.index
        and candidate.rule in ("called", "known_as")
        for other in others
    )


def _constructions(sentence: Sequence[Node]) -> Iterator[Candidate]:
    for verb in sentence:
        for rule in RULES if verb.lemma in phrases.DEFINING_VERBS else ():
            term, gloss = rule(verb) or (None, None)
            if term and gloss and term is not gloss:
                yield Candidate(rule.__name__, verb, phrases.mentioned(term, verb), gloss)


def is_filtered(candidate: Candidate) -> bool:
    """The paper's lexical filter: denials, and subjects that name no concept."""
    term, gloss, verb = candidate.term, candidate.gloss, candidate.verb
    modifiers = (*verb.all(Rel.ADVERB), *gloss.all(Rel.DETERMINER, Rel.ADVERB))
    is_denied = any(n.word in WORDS.negative_words and n.word_at(1) != "only" for n in modifiers)
    is_first = gloss.index < verb.index
    return is_denied or _is_pronoun(gloss) or _is_no_term(term) or (is_first and _is_empty(gloss))


def _is_pronoun(node: Node) -> bool:
    """*IT*, *WHICH*, *THIS*; not *THOSE who sing*, nor *ANY of them*."""
    is_bare = node.tag == "DT" and not node.first(*_RESTRICTIONS)
    return is_bare or node.tag in ("PRP", "WP", "WDT", "EX")


def _is_no_term(head: Node) -> bool:
    """*THIS method*, *ITS capital*, *ONE of them*, *the TERM*, *the main REASON*."""
    if head.start.word_at(-1) in QUOTES and head.word_at(1) in QUOTES:
        return False
    words = {child.word for child in head.all(Rel.DETERMINER, Rel.ADJECTIVE)} | {head.word}
    is_bare = determiner(head) == "the" and len(head.subtree()) == 2
    if is_bare and head.lemma in WORDS.mention_nouns:
        return True
    if (
        _is_pronoun(head)
        or head.word in WORDS.non_terms
        or not words.isdisjoint(WORDS.pointing_words)
    ):
        return True
    return any(child.tag == "PRP$" for child in head.children) or _is_empty(head)


def _is_empty(head: Node) -> bool:
    """*the PROBLEM*, *an EXAMPLE of it*; not *the halting problem*, nor *a symptom*."""
    if head.lemma not in WORDS.discourse_nouns or head.first(Rel.COMPOUND, Rel.POSSESSOR):
        return False
    if any(phrases.is_relational(n) or not n.is_adjective for n in head.all(Rel.ADJECTIVE)):
        return False
    return determiner(head) == "the" or bool(head.first(Rel.PREPOSITIONAL, Rel.NUMBER))


def _copula_taken_for_auxiliary(verb: Node) -> Heads | None:
    """*A BIT is a UNIT used in computing*, parsed as if it said *is used*."""
    if verb.lemma != "be" or not verb.head or verb.word_at(1) not in phrases.ARTICLES:
        return None
    subjects = (node for node in verb.head.all(Rel.SUBJECT) if node.index < verb.index)
    return next(subjects, None) or subject_of(verb), complement_of(verb)


def _is_passive(verb: Node) -> bool:
    return bool(verb.first(Rel.PASSIVE_AUXILIARY)) or (
        verb.tag == "VBN" and not verb.first(Rel.AUXILIARY) and verb.head is not None
    )


def _object_of(verb: Node, preposition: str) -> Node | None:
    after = verb.index + (2 if verb.word_at(1) == preposition else 3)
    return attached(verb, preposition) or head_of_first_phrase(verb.sentence[after:])


def _by_phrase(verb: Node) -> Node | None:
    phrases_before = (node for node in verb.all(Rel.PREPOSITIONAL) if node.index < verb.index)
    return next((node for node in phrases_before if node.words(Rel.PREPOSITION) == "by"), None)


def _user_of(verb: Node) -> Node | None:
    """The subject, which in *X is used to describe Y* is that of *used*."""
    if verb.is_infinitive:
        above = verb.head
        return subject_of(above) if above and above.word == "used" else None
    return subject_of(verb)


def _patient(verb: Node) -> Node | None:
    """What is named or defined: *WORK is defined*, *WORK, defined as …*, *we define WORK*."""
    if not _is_passive(verb):
        return verb.first(Rel.OBJECT)
    subject = subject_of(verb)
    is_relative = verb.relation is Rel.RELATIVE and (not subject or _is_pronoun(subject))
    if is_relative or (not subject and verb.relation is Rel.NOUN_CLAUSE):
        return verb.head
    if not subject and verb.relation is Rel.CONJUNCT:
        return subject_of(verb.first_conjunct)
    return subject


def _as_phrase(verb: Node) -> Node | None:
    """*defined as the PRODUCT*, *referred to as a KID*, *defined to be the PRODUCT*."""
    if phrase := attached(verb, "as", "to as", "of as"):
        return phrase
    for clause in verb.all(Rel.OPEN_CLAUSE):
        if clause.lemma == "be" and verb.lemma in ("define", "consider", "understand"):
            return complement_of(clause)
    for offset in (1, 2):
        if verb.word_at(offset) == "as":
            return head_of_first_phrase(verb.sentence[verb.index + offset + 1 :])
    return None


def _when_clause(verb: Node) -> Node | None:
    """*is when tissue LACKS oxygen*."""
    if verb.word_at(1) not in ("when", "whenever", "where"):
        return None
    clauses = (node for node in verb.children if node.index > verb.index and node.is_verb)
    return next(clauses, None)
