"""Writing the elected structures into a layer of their own."""

from collections.abc import Mapping, Sequence
from typing import Any

from paxflow.components.vote.ballot import Proposal
from paxflow.components.vote.election import Candidate
from paxflow.components.vote.weights import Rating
from paxflow.typesystem.layer import Annotation, Layer, elements

_OF_PAS = ("predicate", "kind", "voice", "negated", "modality", "status", "rule")
_OF_ARGUMENT = ("head", "lemma", "role", "preposition", "obligatory")


class Annotator:
    """Copies the elected structures into the vote's own layer."""

    def __init__(self, layer: Layer) -> None:
        self._structures = layer
        self._arguments = Layer(layer.cas, layer.type.get_feature("subject").rangeType)

    def add(self, elected: Sequence[Candidate], ratings: Mapping[Proposal, Rating]) -> None:
        """One sentence's structures."""
        chosen = {variant: candidate for candidate in elected for variant in candidate.variants}
        written = {
            variant: self._pas(variant.pas, ratings[variant].confidence, _sources(chosen[variant]))
            for variant in sorted(chosen, key=lambda each: sorted(each.phrases))
        }
        copies = {id(each.pas): written[c.lead] for c in elected for each in c.proposals}
        copies |= {id(variant.pas): pas for variant, pas in written.items()}
        by_verb = {pas.begin: pas for pas in reversed(written.values()) if pas.kind == "clause"}
        for variant, pas in written.items():
            if governor := variant.pas.governor:
                pas.governor = copies.get(id(governor)) or by_verb.get(governor.begin)
        for pas in filter(_governs_itself, written.values()):
            pas.governor = None

    def _pas(self, pas: Annotation, confidence: float, sources: list[str]) -> Annotation:
        return self._structures.add(
            pas.begin,
            pas.end,
            **_copied(pas, _OF_PAS, ("predicateTokens", "cueTokens")),
            subject=pas.subject and self._argument(pas.subject),
            object=pas.object and self._argument(pas.object),
            arguments=list(map(self._argument, elements(pas.arguments))),
            confidence=round(confidence, 3),
            source=sources,
        )

    def _argument(self, argument: Annotation) -> Annotation:
        return self._arguments.add(
            argument.begin,
            argument.end,
            **_copied(argument, _OF_ARGUMENT, ("tokens", "minimalTokens", "prepositionTokens")),
            attributes=list(map(self._argument, elements(argument.attributes))) or None,
        )


def _sources(candidate: Candidate) -> list[str]:
    named = (elements(each.pas.source) or [each.voter.step] for each in candidate.proposals)
    return sorted({name for names in named for name in names})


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
