"""Phase one: each verb, with the subject, auxiliaries and phrases that belong to it."""

from collections.abc import Sequence

from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel, position
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.pax import sharing
from paxflow.components.pax.expletives import replace_empty_it
from paxflow.components.pax.gapping import gapped_clause
from paxflow.components.pax.lexicon import WORDS, introducers, is_connective
from paxflow.components.pax.relatives import is_about_clause, resolve_relative
from paxflow.components.pax.structure import Clause, Filler, Role
from paxflow.components.pax.subjects import find_subject

_ROLES = {
    Rel.OBJECT: Role.OBJECT,
    Rel.INDIRECT: Role.INDIRECT,
    Rel.COMPLEMENT: Role.COMPLEMENT,
    Rel.CLAUSE: Role.CLAUSE,
    Rel.OPEN_CLAUSE: Role.CLAUSE,
    Rel.PREPOSITIONAL: Role.ADJUNCT,
    Rel.ADVERBIAL_CLAUSE: Role.CIRCUMSTANCE,
    Rel.ADVERBIAL_NOUN: Role.ADJUNCT,
    Rel.ADVERB: Role.ADVERB,
}
_MAIN = (Rel.ROOT, Rel.RELATIVE, Rel.PARATAXIS)
_NOT_CLAUSES = (
    *(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY, Rel.ADJECTIVE, Rel.COMPOUND, Rel.PREPOSITION),
    *(Rel.MARKER, Rel.PUNCTUATION, Rel.POSSESSIVE_MARKER),
)


def find_clauses(sentence: Sequence[Node]) -> list[Clause]:
    """The sentence's clauses, each after those that it depends on."""
    clauses: dict[Node, Clause] = {}
    nodes = [node for node in sentence if not node.head]
    for node in nodes:
        nodes += node.children
        if node.is_verb and _heads_clause(node):
            clauses[node] = _clause(node, clauses)
        elif node.relation is Rel.CONJUNCT and (full := _gapped_from(node, clauses)):
            clauses[node] = gapped_clause(node, full)
    return list(clauses.values())


def _gapped_from(conjunct: Node, known: dict[Node, Clause]) -> Clause | None:
    """The clause whose verb this conjunct leaves out, if it does."""
    verbs = reversed(conjunct.conjuncts) if conjunct.first(Rel.ORPHAN) else ()
    return next((known[verb] for verb in verbs if verb in known and verb.is_verb), None)


def _heads_clause(verb: Node) -> bool:
    if verb.relation is Rel.TAG or _is_participial_preposition(verb):
        return False
    is_minor = verb.first_conjunct.relation in _NOT_CLAUSES
    return not is_minor or bool(verb.first(Rel.SUBJECT, Rel.OBJECT))


def _is_participial_preposition(node: Node) -> bool:
    """*FOLLOWING his death, the land was sold*: the land follows nothing."""
    if node.word not in WORDS.participial_prepositions:
        return False
    is_adverbial = node.relation in (Rel.ADVERBIAL_CLAUSE, Rel.PREPOSITIONAL, Rel.ADVERB)
    is_adverbial |= node.relation is Rel.NOUN_CLAUSE and node.word == "compared"
    is_bare = not node.first(Rel.SUBJECT, Rel.PREPOSITION, Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
    return is_adverbial and is_bare


def _clause(verb: Node, known: dict[Node, Clause]) -> Clause:
    dependents = sorted([*verb.children, *sharing.shared_dependents(verb)], key=position)
    auxiliaries = [node for node in dependents if _is_auxiliary(node, verb)]
    auxiliaries = sorted([*sharing.shared_auxiliaries(verb), *auxiliaries], key=position)
    clause = Clause(
        verb=verb,
        rule="",
        subject=None,
        auxiliaries=auxiliaries,
        fillers=[_filler(n) for n in dependents if n not in auxiliaries and _is_argument(n)],
        passive=_is_passive(verb, auxiliaries),
        governor=next((known[n] for n in verb.first_conjunct.ancestors() if n in known), None),
    )
    clause.rule, clause.subject = find_subject(clause, known)
    resolve_relative(clause)
    replace_empty_it(clause)
    _add_quotation(clause)
    return clause


def _is_auxiliary(node: Node, verb: Node) -> bool:
    """Part of the verb group: *HAS NOT YET TURNED it DOWN*."""
    if node.relation in (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY, Rel.PARTICLE):
        return True
    if node.relation is Rel.STRANDED:  # *was acted UPON*
        return node.index == verb.index + 1 and verb.tag == "VBN" and _is_promoted(verb)
    if node.relation is Rel.MARKER:
        return node.word == "to" and node.index < verb.index
    if node.relation is not Rel.ADVERB or node.tag == "WRB":
        return False
    if node.word in ("not", "n't", "never"):
        return True
    if node.index > verb.index:
        complement = verb.first(Rel.COMPLEMENT)
        return bool(verb.lemma == "be" and complement and node.index < complement.index)
    subject = verb.first(Rel.SUBJECT)
    after_subject = not subject or subject.index < node.index
    return (
        after_subject
        and node.word not in WORDS.connectives
        and node.word_at(1) != ","
        and not any(link.index > node.index for link in verb.all(Rel.PREPOSITION))
        and not node.first(Rel.PREPOSITIONAL, Rel.PREPOSITION)
    )


def _is_promoted(verb: Node) -> bool:
    """Whether the object of its preposition has become its subject."""
    return bool(verb.first(Rel.PASSIVE_AUXILIARY)) or verb.relation is Rel.NOUN_CLAUSE


def _is_argument(node: Node) -> bool:
    if node.relation is Rel.ADVERBIAL_NOUN and node.is_set_off:  # *in 1711 (PATRONAGE ACT)*
        return is_time(node) and node.start.word_at(-1) != "("
    if node.relation is Rel.ADVERB:
        return node.word not in WORDS.connectives and node.tag != "WRB"
    if node.relation is Rel.PREPOSITIONAL:
        return not is_connective(node)
    return node.relation in _ROLES and not is_about_clause(node)


def _filler(node: Node) -> Filler:
    role = _ROLES[node.relation]
    if role is Role.ADVERB and node.first(Rel.ADVERBIAL_NOUN, Rel.PREPOSITIONAL):
        role = Role.ADJUNCT  # *three years LATER*, *AHEAD of the rest*
    return Filler(node, role, introducers(node))


def _is_passive(verb: Node, auxiliaries: list[Node]) -> bool:
    """*was SIGNED*; and a participle with no auxiliary, as in *the painting STOLEN by the gang*."""
    if any(node.relation is Rel.PASSIVE_AUXILIARY for node in auxiliaries):
        return verb.tag != "VBG"
    if verb.tag != "VBN" or any(node.relation is Rel.AUXILIARY for node in auxiliaries):
        return False
    first = verb.first_conjunct
    if _is_headline_passive(verb):
        return True
    if first.is_finite or (first.first(Rel.SUBJECT) and first.relation in _MAIN):
        return any(each.words(Rel.PREPOSITION) == "by" for each in verb.all(Rel.PREPOSITIONAL))
    return True


def _is_headline_passive(participle: Node) -> bool:
    """*Man CHARGED with murder*."""
    subject, last = participle.first(Rel.SUBJECT), participle.sentence[-1]
    if participle.head or not subject or not subject.is_noun or last.is_punctuation:
        return False
    has_object = participle.first(Rel.OBJECT, Rel.CLAUSE)
    return not has_object and participle.lemma not in WORDS.intransitive_verbs


def _add_quotation(clause: Clause) -> None:
    """*The bank, he SAID, had lost money*: the host of a parenthesis is what was said."""
    verb = clause.verb
    if verb.relation is not Rel.PARATAXIS or verb.lemma not in ENGLISH.quoting_verbs:
        return
    if (
        verb.head
        and verb.start.word not in WORDS.connectives  # *it leaked, so they complained*
        and verb.head.start.index < verb.index
        and not any(each.role in (Role.OBJECT, Role.CLAUSE) for each in clause.fillers)
    ):
        clause.fillers.append(Filler(verb.head, Role.CLAUSE))
