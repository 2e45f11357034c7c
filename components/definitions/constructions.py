"""The constructions that may define a term."""

from paxflow.components.definitions.arguments import complement_of, head_of_first_phrase, subject_of
from paxflow.components.definitions.phrases import (
    ARTICLES,
    RESTRICTIONS,
    WORDS,
    attached,
    is_pronoun,
)
from paxflow.components.english.graph import Node, Rel

Heads = tuple[Node | None, Node | None]
"""The head of the term, and that of the gloss."""


def copula(verb: Node) -> Heads | None:
    """*A CLADE is a GROUP with one ancestor.*"""
    subject, complement = _joined_by(verb)
    is_inverted = subject and _is_description(subject) and inverted_copula(verb)
    return None if is_inverted else (subject, complement)


def inverted_copula(verb: Node) -> Heads | None:
    """*A POLYGON with three sides is a TRIANGLE.*"""
    subject, complement = _joined_by(verb)
    if not subject or not complement or not complement.is_noun:
        return None
    is_bare = not complement.first(*RESTRICTIONS)
    return (complement, subject) if is_bare and subject.first(*RESTRICTIONS) else None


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


RULES = (copula, inverted_copula, refers_to, means, defined_as, called, known_as, occurs_when)


def _joined_by(verb: Node) -> Heads:
    """The two sides of a copula. *A bit is a unit used in computing* may be parsed as *is used*."""
    if verb.lemma != "be":
        return None, None
    if verb.relation not in (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY):
        return subject_of(verb), complement_of(verb) or _when_clause(verb)
    if not verb.head or verb.word_at(1) not in ARTICLES:
        return None, None
    subjects = (node for node in verb.head.all(Rel.SUBJECT) if node.index < verb.index)
    return next(subjects, None) or subject_of(verb), complement_of(verb)


def _is_description(head: Node) -> bool:
    """*a polygon THAT HAS three sides*, *a polygon WITH three sides*: too much for a term."""
    following = head.word_at(1)
    return not head.is_name and following in ("that", "which", "who", "whose", "with", "without")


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
        if not above or above.word != "used":
            return None
        return subject_of(above.head if above.head and above.is_adjective else above)
    return subject_of(verb)


def _patient(verb: Node) -> Node | None:
    """What is named or defined: *WORK is defined*, *WORK, defined as …*, *we define WORK*."""
    if not _is_passive(verb):
        return verb.first(Rel.OBJECT)
    subject = subject_of(verb)
    is_relative = verb.relation is Rel.RELATIVE and (not subject or is_pronoun(subject))
    if is_relative or (not subject and verb.relation is Rel.NOUN_CLAUSE):
        return verb.head
    if not subject and verb.relation is Rel.CONJUNCT:
        return subject_of(verb.first_conjunct)
    return subject


def _as_phrase(verb: Node) -> Node | None:
    """*defined as the PRODUCT*, *referred to as a KID*, *defined to be the PRODUCT*."""
    for head in (verb, *verb.all(Rel.OBJECT, Rel.PREPOSITIONAL)):
        if head.index >= verb.index and (phrase := attached(head, "as", "to as", "of as")):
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
