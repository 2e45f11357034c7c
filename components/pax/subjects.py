"""A verb's subject, stated or understood. The first rule that finds one names the structure."""

from collections.abc import Callable, Mapping

from paxflow.components.english.classes import is_nominal, is_person
from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS, is_ranked
from paxflow.components.pax.structure import Clause, Role

Clauses = Mapping[Node, Clause]


def stated_subject(clause: Clause, known: Clauses) -> Node | None:
    """*ANNA buys a car.*"""
    subjects = clause.verb.all(Rel.SUBJECT)
    before = [subject for subject in subjects if subject.index < clause.verb.index]
    return before[-1] if before else next(iter(subjects), None)


def shared_subject(clause: Clause, known: Clauses) -> Node | None:
    """*ANNA buys a car and sells a house.*"""
    verb = clause.verb
    if verb.relation is not Rel.CONJUNCT:
        return None
    earlier = [known[other] for other in verb.conjuncts if other in known]
    if earlier:
        return earlier[-1].subject
    # *She is rich and lives abroad*, where the verb is joined to the adjective.
    return clause.governor.subject if clause.governor else None


def for_phrase(clause: Clause, known: Clauses) -> Node | None:
    """*a chance for THE FIRM to grow*, *all she wants is for THEM to leave*."""
    verb = clause.verb
    marker = next((node for node in verb.all(Rel.MARKER) if node.word == "to"), None)
    noun = marker.neighbour(-1) if marker else None
    if not noun or not is_nominal(noun) or verb.relation is Rel.CONJUNCT:
        return None
    is_agent = noun.words(Rel.PREPOSITION) == "for" and is_person(noun)
    return noun if is_agent or verb.start.word == "for" else None


def object_control(clause: Clause, known: Clauses) -> Node | None:
    """*The judge ordered THE COMPANY to pay*, *They accused HIM of lying*."""
    verb, governor = clause.verb, clause.governor
    if not governor or verb.head is not governor.verb or governor.passive:
        return None
    lemma = governor.verb.lemma
    if verb.relation is Rel.OPEN_CLAUSE:
        is_causative = lemma == "have" and not verb.is_infinitive  # *had THEM wait*
        controls = is_causative or lemma not in WORDS.subject_control_verbs
    else:
        introducer = verb.words(Rel.PREPOSITION, Rel.MARKER)
        controls = f"{lemma} {introducer}" in WORDS.object_control_frames
        controls &= not governor.verb.first(Rel.INDIRECT)  # *sent you a note to explain*
    objects = (f.head for f in governor.fillers if f.role in (Role.OBJECT, Role.INDIRECT))
    return next((each for each in objects if each.index < verb.index), None) if controls else None


def subject_control(clause: Clause, known: Clauses) -> Node | None:
    """*THE COUNCIL decided to close it*, *SHE is able to swim*."""
    verb, governor = clause.verb, clause.governor
    if not governor or not verb.head or verb.is_finite:
        return None
    if verb.head is governor.verb:
        # In *The plan is to leave*, the plan does not leave; in *Anna is to leave*, she does.
        is_equation = governor.verb.lemma == "be" and not _is_somebody(governor.subject)
        controls = verb.relation is Rel.OPEN_CLAUSE and not is_equation
    else:
        is_predicate = verb.head.first_conjunct.relation is Rel.COMPLEMENT
        controls = is_predicate and verb.head.is_adjective
        controls &= verb.head.lemma not in WORDS.impersonal_adjectives
    return governor.subject if controls else None


def _is_somebody(noun: Node | None) -> bool:
    return bool(noun and (noun.is_name or (noun.tag == "PRP" and noun.word != "it")))


def participle_of_noun(clause: Clause, known: Clauses) -> Node | None:
    """*THE MAN driving the truck*, *THE PAINTING stolen by the gang*."""
    verb = clause.verb
    if verb.relation in (Rel.NOUN_CLAUSE, Rel.RELATIVE) and not verb.is_infinitive:
        return verb.head
    return None


def infinitive_of_noun(clause: Clause, known: Clauses) -> Node | None:
    """*the first WOMAN to fly*, *HER plan to leave*, *SHE has a role to play*."""
    verb, noun = clause.verb, clause.verb.head
    if not noun or (not noun.is_noun and noun.tag not in ("CD", "JJ")) or verb.is_finite:
        return None
    if verb.relation not in (Rel.NOUN_CLAUSE, Rel.RELATIVE, Rel.PREPOSITIONAL):
        return None
    if noun.lemma.lower() not in WORDS.control_nouns:
        if not verb.is_infinitive:  # *THE BANK's policy of lending*
            owner = noun.first(Rel.POSSESSOR)
            if not owner or verb.relation is not Rel.PREPOSITIONAL:
                return None
            return owner if owner.is_noun else _subject_meant_by(owner, clause)
        is_complete = clause.passive or verb.first(Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE)
        if is_complete or is_ranked(noun):
            return noun
    governor = clause.governor
    if governor and noun.head is governor.verb and noun.relation is not Rel.SUBJECT:
        return noun.first(Rel.POSSESSOR) or governor.subject
    return noun.first(Rel.POSSESSOR)


def _subject_meant_by(pronoun: Node, clause: Clause) -> Node | None:
    """*THE BANK kept its policy of lending*; *my* or *your* could be anybody else's."""
    governor = clause.governor
    if not governor or not governor.subject or pronoun.word not in ("its", "his", "her", "their"):
        return None
    is_object = pronoun.head in governor.verb.all(Rel.OBJECT)
    return governor.subject if is_object and governor.subject.is_noun else None


def result_of_clause(clause: Clause, known: Clauses) -> Node | None:
    """*PRICES ROSE, leading to riots*: it is the rise that leads to them."""
    verb, governor = clause.verb, clause.governor
    if not governor or verb.relation is not Rel.ADVERBIAL_CLAUSE or verb.head is not governor.verb:
        return None
    follows = verb.index > governor.verb.index and verb.is_set_off and governor.verb.is_finite
    return governor.verb if follows and f"{verb.word} {verb.word_at(1)}" in WORDS.results else None


def adverbial_control(clause: Clause, known: Clauses) -> Node | None:
    """*After reading the report, THE MINISTER resigned*, *SHE left to catch a train*."""
    verb, governor = clause.verb, clause.governor
    if not governor or verb.head is not governor.verb:
        return None
    if verb.relation not in (Rel.ADVERBIAL_CLAUSE, Rel.PREPOSITIONAL, Rel.PARATAXIS, Rel.OTHER):
        return None
    if verb.tag == "VB" and not verb.is_infinitive and verb.start.word_at(-1) == "(":
        return None  # *(SEE Figure 4)* speaks to the reader
    # In *It was made by melting sand*, whoever made it did the melting.
    if governor.passive and verb.words(Rel.PREPOSITION) == "by" and not clause.passive:
        return None
    return governor.subject


RULES: tuple[Callable[[Clause, Clauses], Node | None], ...] = (
    stated_subject,
    shared_subject,
    for_phrase,
    object_control,
    subject_control,
    participle_of_noun,
    infinitive_of_noun,
    result_of_clause,
    adverbial_control,
)


def find_subject(clause: Clause, known: Clauses) -> tuple[str, Node | None]:
    for rule in RULES:
        if subject := rule(clause, known):
            return rule.__name__.replace("_", "-"), subject
    return "no-subject", None
