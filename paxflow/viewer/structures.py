"""What the page says of each structure, and what it highlights when one is chosen."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from paxflow.pipeline.formats.negation import predicate_negation
from paxflow.typesystem.layer import Annotation, Layer, elements
from paxflow.typesystem.provenance import step_records, writers_of
from paxflow.typesystem.referents import Referents
from paxflow.typesystem.structures import arguments_of, surface_text
from paxflow.viewer.layers import ShownLayer
from paxflow.viewer.nodes import Nodes


class Structures:
    """One PAS layer. Words are given as node numbers, and parses as places among the layers."""

    def __init__(self, layer: Layer, shown: Sequence[ShownLayer], nodes: Nodes) -> None:
        self._layer = layer
        self._nodes = nodes
        self._text = layer.cas.sofa_string or ""
        self._referents = Referents.of_document(layer.cas)
        self._parses = {each.type.name: n for n, each in enumerate(shown) if each.is_parse}
        self._steps = step_records(layer.cas)
        self._inputs = [name for step in writers_of(layer) for name in _strings(step, "inputs")]
        negations = [each for each in shown if each.is_negation]
        read = [each for each in negations if each.type.name in self._inputs]
        self._negations_by_cue = _by_cue(read or negations)

    def column(self, hidden: set[int]) -> dict[str, Any]:
        structures = [
            {"id": number, **self._structure(pas)}
            for number, pas in enumerate(self._layer)
            if id(pas) not in hidden
        ]
        return {
            "name": self._layer.type.short_name,
            "structures": structures,
            "leftOut": len(self._layer) - len(structures),
        }

    def _structure(self, pas: Annotation) -> dict[str, Any]:
        verbs, cues = elements(pas.predicateTokens), elements(pas.get("cueTokens"))
        shown = (word for each in arguments_of(pas) for word in elements(each.get("tokens")))
        confidence = pas.get("confidence")
        return {
            "node": self._nodes.number(pas),
            "subject": pas.subject and self._argument(pas.subject, pas),
            "predicate": {"text": pas.predicate or "", "words": self._numbers(verbs)},
            "object": pas.object and self._argument(pas.object, pas),
            "arguments": [self._argument(each, pas) for each in elements(pas.arguments) if each],
            "negated": bool(pas.negated),
            "negation": predicate_negation(pas, shown),
            **{name: pas.get(name) for name in ("modality", "status", "kind")},
            "confidence": None if confidence is None else f"{confidence:.2f}",
            "cues": self._numbers(cues),
            "scope": self._numbers(self._scope(cues) if pas.negated else []),
            "parses": self._parses_behind(pas),
        }

    def _argument(self, argument: Annotation, pas: Annotation) -> dict[str, Any]:
        words = elements(argument.get("tokens")) or [argument]
        found = self._referents and self._referents.of(argument, pas)
        return {
            "text": surface_text(words, self._text),
            "preposition": argument.get("preposition"),
            "words": self._numbers(words),
            **({"entity": found.entity.type, "referent": found.referent} if found else {}),
        }

    def _scope(self, cues: list[Annotation]) -> list[Annotation]:
        negations = (each for cue in cues for each in self._negations_by_cue.get(id(cue), ()))
        return [word for negation in negations for word in elements(negation.scope)]

    def _parses_behind(self, pas: Annotation) -> list[int]:
        """What its sources wrote, else what its own step read: that parse came with the input."""
        sources = _strings(pas, "source")
        steps = (step for step in self._steps if step.id in sources)
        written = [name for step in steps for name in _strings(step, "layers")]
        # A parser may write several layers, of which the structure was made from one.
        read = [name for name in written if name in self._inputs]
        for candidates in (read, written, self._inputs, self._parses):
            if found := [self._parses[name] for name in candidates if name in self._parses]:
                return list(dict.fromkeys(found))
        return []

    def _numbers(self, words: Iterable[Annotation]) -> list[int]:
        return sorted({self._nodes.number(word) for word in words if word})


def _strings(structure: Any, feature: str) -> list[str]:
    return elements(structure.get(feature))


def _by_cue(layers: Iterable[ShownLayer]) -> dict[int, list[Annotation]]:
    found = defaultdict(list)
    for layer in layers:
        for negation in layer.annotations:
            for word in elements(negation.cue):
                found[id(word)].append(negation)
    return found
