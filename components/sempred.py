"""The `sempred` component."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import arguments_of

Span = tuple[int, int]


class SemPredMirror(Component):
    """Mirrors structures into DKPro's SemPred and SemArg, which INCEpTION shows as they are."""

    reads = {"pas": Port("Pas")}
    writes = {"predicates": Port("SemPred"), "arguments": Port("SemArg")}

    def process(self, cas: Cas) -> None:
        predicates, arguments = self.layer(cas, "predicates"), self.layer(cas, "arguments")
        link = predicates.type.get_feature("arguments").elementType
        targets = {(each.begin, each.end): each for each in arguments}
        for pas in self.layer(cas, "pas"):
            links = []
            for role, span in _roles(pas):
                targets[span] = targets.get(span) or arguments.add(*span)
                links.append(link(role=role, target=targets[span]))
            predicates.add(pas.begin, pas.end, category=category(pas), arguments=links)


def category(pas: Annotation) -> str:
    """*not buy (wanted)*: what is negated or only wanted must not look like a fact."""
    status = "" if pas.status in ("asserted", None) else f" ({pas.status})"
    return f"{'not ' if pas.negated else ''}{pas.predicate}{status}"


def _roles(pas: Annotation) -> Iterator[tuple[str, Span]]:
    for argument in arguments_of(pas):
        slot = (
            "subject" if argument is pas.subject else "object" if argument is pas.object else None
        )
        yield slot or argument.role, (argument.begin, argument.end)
    yield from (("cue", (token.begin, token.end)) for token in elements(pas.cueTokens))
