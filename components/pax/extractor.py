"""From one sentence's clause graph to its predicate-argument structures."""

from collections.abc import Mapping, Sequence, Set

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.clauses import find_clauses
from paxflow.components.pax.conjuncts import distribute
from paxflow.components.pax.embedding import embedding_of
from paxflow.components.pax.expletives import is_weather
from paxflow.components.pax.nominals import implied_structures
from paxflow.components.pax.roles import assign_roles
from paxflow.components.pax.stance import may_not_exist, settle_stance
from paxflow.components.pax.structure import Structure


def extract(
    sentence: Sequence[Node], negation_cues: Set[Node], arc_probabilities: Sequence[float] = ()
) -> list[Structure]:
    """The structures, each after its governor."""
    joint = [assign_roles(clause) for clause in find_clauses(sentence)]
    joint = [each for each in joint if each.subject or each.object or is_weather(each.head)]
    joint += implied_structures(sentence, negation_cues)
    structures: list[Structure] = []
    by_verb: dict[Node, list[Structure]] = {}
    for whole in joint:
        for structure in distribute(whole):
            structure.arc_probabilities = arc_probabilities
            if not structure.clause and structure.object:
                structure.head = structure.object.head
            structure.governor = _governor(structure, by_verb)
            settle_stance(structure, negation_cues)
            structures.append(structure)
            if structure.clause:
                by_verb.setdefault(structure.head, []).append(structure)
    return structures


def _governor(structure: Structure, earlier: Mapping[Node, list[Structure]]) -> Structure | None:
    """The structure with this one in an argument; of several, the one with the same conjuncts."""
    if structure.kind != "clause":
        return None
    node = structure.head.first_conjunct
    if not (candidates := next(filter(None, map(earlier.get, node.ancestors())), None)):
        return None
    governor = _closest(candidates, structure) if len(candidates) > 1 else candidates[0]
    describes_noun = node.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE)
    if describes_noun and not embedding_of(structure, set()):
        return governor if may_not_exist(node, governor) else None
    return governor


def _closest(candidates: list[Structure], structure: Structure) -> Structure:
    heads = {structure.head, *structure.head.ancestors(), *(f.head for f in structure.fillers)}
    return max(
        candidates,
        key=lambda candidate: sum(
            (filler.head in heads) + (filler.head is structure.head) for filler in candidate.fillers
        ),
    )
