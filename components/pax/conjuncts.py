"""Phase three: one structure for each conjunct, unless the conjuncts act as one."""

from collections.abc import Iterator, Sequence
from itertools import chain, cycle, islice, product

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS, introducers
from paxflow.components.pax.modifiers import by_modifier
from paxflow.components.pax.structure import Filler, Role, Structure

# Past this, the later lists of a sentence stay whole, as their product says little more.
_MOST_COMBINATIONS = 64


def distribute(structure: Structure) -> Iterator[Structure]:
    options: list[Sequence[Filler | None]] = []
    count = 1
    for filler in (structure.subject, structure.object, *structure.arguments):
        members = _variants(filler, structure) if filler else ()
        fits = members and (count == 1 or count * len(members) <= _MOST_COMBINATIONS)
        options.append(members if fits else [filler])
        count *= len(options[-1])
    lists = [members for members in options if len(members) > 1]
    combinations: Iterator[tuple[Filler | None, ...]] = product(*options)
    if len(lists) > 1 and len(set(map(len, lists))) == 1 and _respectively(structure.head):
        combinations = islice(zip(*map(cycle, options), strict=True), len(lists[0]))
    for subject, object_, *rest in combinations:
        arguments = [*filter(None, rest)]
        if lists:
            arguments = _of_conjunct(object_, arguments)
        yield structure.with_slots(subject, object_, arguments)


def _of_conjunct(object_: Filler | None, others: list[Filler]) -> list[Filler]:
    """*sold cars TO ANNA and bikes TO BEN*: a phrase amid a list goes with the member before it."""
    if not object_ or not object_.alone or len(conjuncts := object_.head.conjuncts) < 2:
        return others
    amid = [f for f in others if conjuncts[0].index < f.head.index < conjuncts[-1].index]
    prepositions = {filler.preposition_text for filler in amid if filler.preposition}
    return [
        filler
        for filler in others
        if not (filler in amid or filler.preposition_text in prepositions)
        or _member_before(filler.head, conjuncts) in (object_.head, None)
    ]


def _member_before(node: Node, conjuncts: list[Node]) -> Node | None:
    return next((each for each in reversed(conjuncts) if each.index < node.index), None)


def _variants(filler: Filler, structure: Structure) -> list[Filler]:
    members = _members(filler, structure)
    if structure.kind == "modifier" or not members[0].alone:
        return members
    return list(chain.from_iterable(map(by_modifier, members)))


def _members(filler: Filler, structure: Structure) -> list[Filler]:
    head = filler.head
    is_first = head.relation is not Rel.CONJUNCT and head.first(Rel.CONJUNCT)
    if not is_first or _precedes_the_rest(head, structure.head):
        return [Filler(head, filler.role, filler.preposition, True)]
    conjuncts = [
        node
        for node in head.conjuncts
        if node is head or (_is_parallel(node, head) and not node.dominates(structure.head))
    ]
    if len(conjuncts) > 1 and any(rule(filler, structure) for rule in _KEPT_WHOLE):
        return [filler]
    members, preposition = [], filler.preposition
    for node in conjuncts:
        if node is not head:
            preposition = introducers(node) or preposition
        members.append(Filler(node, filler.role, preposition, alone=True))
    return members


def _precedes_the_rest(first: Node, predicate: Node) -> bool:
    """*ANNA, who left, and Ben*, *WOODEN boats and cars*: it is said of the first alone."""
    second = first.first(Rel.CONJUNCT)
    is_earlier = bool(second and predicate.index < second.index)
    return is_earlier and first is not predicate and first.dominates(predicate)


def _is_parallel(conjunct: Node, first: Node) -> bool:
    """A finite verb that is joined to a noun is a clause of its own, not a member of the list."""
    if conjunct.word in WORDS.list_endings:
        return False
    if conjunct.words(Rel.COORDINATOR).startswith(("rather", "instead", "than")):
        return False
    return conjunct.is_verb if first.is_finite else first.is_verb or not conjunct.is_finite


def _respectively(verb: Node) -> bool:
    """*Anna and Ben won gold and silver respectively.*"""
    return any(node.word == "respectively" for node in verb.sentence[verb.index :])


def collective_subject(filler: Filler, structure: Structure) -> bool:
    """*Anna and Ben are friends*, *Anna and Ben met*, *Anna and Ben help each other*."""
    if (
        not _is_sum(filler.head)
        or not structure.clause
        or filler.head is not structure.clause.subject
    ):
        return False
    others = [each for each in structure.fillers if each.head is not filler.head]
    if any(_is_reciprocal(each.head) for each in others):
        return True
    if any(each.preposition_text in ("with", "to", "from", "of") for each in others):
        return False
    complement = next((each.head for each in others if each.role is Role.COMPLEMENT), None)
    if complement:
        is_complete = complement.first(Rel.POSSESSOR) or any(
            phrase.words(Rel.PREPOSITION) in ("of", "with", "to", "from")
            for phrase in complement.all(Rel.PREPOSITIONAL)
        )
        return complement.word in WORDS.collective_complements and not is_complete
    lemma = structure.head.lemma
    if any(each.role in (Role.OBJECT, Role.CLAUSE) for each in others):
        return lemma in WORDS.pooling_verbs
    return lemma in WORDS.reciprocal_verbs


def collective_object(filler: Filler, structure: Structure) -> bool:
    """*mix flour and water*, *between Paris and Rome*."""
    if filler.preposition_text.endswith(("between", "among")):
        return True
    joins = filler.role is Role.OBJECT and structure.head.lemma in WORDS.joining_verbs
    has_partner = any(each.preposition_text in ("with", "to") for each in structure.fillers)
    return joins and not has_partner and _is_sum(filler.head)


def enumeration(filler: Filler, structure: Structure) -> bool:
    """*the two groups, CREE AND INNU*: neither is two groups."""
    group = structure.subject.head if structure.subject else None
    if not group or filler.role is not Role.COMPLEMENT or filler.head.is_adjective:
        return False
    is_identity = structure.kind == "apposition" or structure.head.lemma == "be"
    return (
        is_identity
        and group.is_plural
        and bool(group.first(Rel.NUMBER))
        and not filler.head.is_plural
    )


def fixed_phrase(filler: Filler, structure: Structure) -> bool:
    """*Johnson & Johnson*, *Trinidad and Tobago*, *"Pride and Prejudice"*, *five or six*."""
    first, *rest = filler.head.conjuncts
    last = rest[-1]
    coordinator = last.words(Rel.COORDINATOR)
    if (
        coordinator in ("&", "plus")
        or f"{first.word} {coordinator} {last.word}" in WORDS.fixed_pairs
    ):
        return True
    if first.start.word_at(-1) == '"' and last.word_at(1) == '"' != first.word_at(1):
        return first.is_name and last.start.word_at(1) != '"'
    return coordinator in ("or", "to") and first.tag == "CD" and last.tag in ("CD", "JJR", "RB")


def one_name(filler: Filler, structure: Structure) -> bool:
    """*Marks and Spencer IS closing*, *the London and Brighton RAILWAY*."""
    first, *rest = members = filler.head.conjuncts
    if not _is_sum(first) or not all(member.is_name for member in members):
        return False
    if any(member.first(Rel.DETERMINER, Rel.PREPOSITION) for member in rest):
        return False
    if rest[-1].word in WORDS.name_endings and first.words(Rel.DETERMINER) == "the":
        return not any(m.word in WORDS.name_endings or m.first(Rel.COMPOUND) for m in members[:-1])
    verb = structure.head
    finite = verb.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or verb
    is_singular = finite.tag == "VBZ" or finite.word == "was"
    return is_singular and first.relation is Rel.SUBJECT and first.index < finite.index


def _is_sum(head: Node) -> bool:
    """Joined by a plain *and*: *both*, *or* and *neither* speak of each member."""
    return head.conjuncts[-1].words(Rel.COORDINATOR) == "and" and not head.first(Rel.CORRELATIVE)


def _is_reciprocal(node: Node) -> bool:
    pair = f"{node.word_at(-1)} {node.word}", f"{node.word} {node.word_at(1)}"
    return node.word in ("together", "jointly") or bool({"each other", "one another"} & {*pair})


_KEPT_WHOLE = (collective_subject, collective_object, enumeration, fixed_phrase, one_name)
