"""Writing the elected structures into a layer of their own."""

from collections.abc import Sequence
from typing import Any

from paxflow.components.vote.election import Candidate
from paxflow.typesystem.layer import Annotation, Layer, elements

_OF_PAS = ("predicate", "kind", "voice", "negated", "modality", "status", "rule")
_OF_ARGUMENT = ("head", "lemma", "role", "preposition")


class Annotator:
    def __init__(self, layer: Layer) -> None:
        self._structures = layer
        self._arguments = Layer(layer.cas, layer.type.get_feature("subject").rangeType)

    def add(self, elected: Sequence[Candidate]) -> None:
        """One sentence's structures."""
        in_order = sorted(elected, key=lambda each: sorted(each.lead.phrases))
        written = [(candidate, self._pas(candidate)) for candidate in in_order]
        copies = {id(each.pas): pas for candidate, pas in written for each in candidate.proposals}
        by_verb = {pas.begin: pas for _, pas in reversed(written) if pas.kind == "clause"}
        for candidate, pas in written:
            if governor := candidate.lead.pas.governor:
                pas.governor = copies.get(id(governor)) or by_verb.get(governor.begin)
        for _, pas in written:
            if _governs_itself(pas):
                pas.governor = None

    def _pas(self, candidate: Candidate) -> Annotation:
        pas = candidate.lead.pas
        sources = (elements(each.pas.source) or [each.voter.step] for each in candidate.proposals)
        return self._structures.add(
            pas.begin,
            pas.end,
            **_copied(pas, _OF_PAS, ("predicateTokens", "cueTokens")),
            subject=pas.subject and self._argument(pas.subject),
            object=pas.object and self._argument(pas.object),
            arguments=list(map(self._argument, elements(pas.arguments))),
            confidence=round(candidate.confidence, 3),
            source=sorted({name for source in sources for name in source}),
        )

    def _argument(self, argument: Annotation) -> Annotation:
        return self._arguments.add(
            argument.begin,
            argument.end,
            **_copied(argument, _OF_ARGUMENT, ("tokens", "minimalTokens", "prepositionTokens")),
            attributes=list(map(self._argument, elements(argument.attributes))) or None,
        )


def _copied(annotation: Annotation, values: Sequence[str], arrays: Sequence[str]) -> dict[str, Any]:
    """An array belongs to one annotation, so each copy gets its own."""
    present = {name: array for name in arrays if (array := getattr(annotation, name)) is not None}
    return {name: getattr(annotation, name) for name in values} | {
        name: list(elements(array)) for name, array in present.items()
    }


def _governs_itself(pas: Annotation) -> bool:
    """Two voters may disagree on which of two verbs is embedded under the other."""
    seen, above = set(), pas.governor
    while above and above is not pas and id(above) not in seen:
        seen.add(id(above))
        above = above.governor
    return above is pas
