"""What the parser's arc probabilities say of a structure."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.structure import Filler, Structure


def is_doubtful(filler: Filler, structure: Structure) -> bool:
    """Whether an arc between it and its predicate is more likely wrong than right."""
    if not (probabilities := structure.arc_probabilities):
        return False
    arcs = path(filler, structure.head)
    return any(probabilities[node.index] < 0.5 and not _is_confirmed(node) for node in arcs)


def _is_confirmed(node: Node) -> bool:
    """A repair has replaced the parser's arc, or a finite verb has no other subject to take."""
    verb = node.head
    is_only_subject = verb and verb.is_finite and verb.all(Rel.SUBJECT) == [node]
    return node.repaired or bool(is_only_subject)


def path(filler: Filler | None, predicate: Node) -> list[Node]:
    """The words whose arcs join an argument to its predicate."""
    if not filler:
        return []
    above_argument = {filler.head, *filler.head.ancestors()}
    return list(above_argument ^ {predicate, *predicate.ancestors()})
