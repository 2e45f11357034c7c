"""A sentence's predicate-argument structures, as elements beside its tree."""

from collections.abc import Mapping, Sequence

from paxflow.pipeline.formats.alpino.markup import Markup
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import surface_text


class Structures:
    """Writes them, with the positions of their words and the nodes of their heads."""

    def __init__(self, text: str, positions: Mapping[int, int], leaves: Mapping[int, str]) -> None:
        """`positions` has each token's, by its `id`, and `leaves` the node at each position."""
        self.text = text
        self.positions = {token: str(position) for token, position in positions.items()}
        self.leaves = {token: leaves.get(position) for token, position in positions.items()}

    def add(self, markup: Markup, pas: Annotation, numbers: Mapping[int, str]) -> None:
        """`numbers` has what the exports call each structure, by its `id`."""
        tokens = elements(pas.predicateTokens)
        head = next((token for token in tokens if token.begin == pas.begin), None)
        attributes = {
            "id": numbers[id(pas)],
            "predicate": pas.predicate,
            **self._words(head, tokens),
            "negated": "true" if pas.negated else "false",
            "kind": pas.kind,
            "voice": pas.voice,
            "status": pas.status,
            "modality": pas.modality,
            "confidence": None if pas.confidence is None else f"{pas.confidence:.3f}",
            "governor": numbers.get(id(pas.governor)),
        }
        markup.open("pas", attributes)
        self._add_argument(markup, "subject", pas.subject)
        self._add_argument(markup, "object", pas.object)
        for argument in elements(pas.arguments):
            self._add_argument(markup, "argument", argument)
        markup.close("pas")

    def _add_argument(self, markup: Markup, tag: str, argument: Annotation | None) -> None:
        if argument:
            attributes = {
                "lemma": argument.lemma,
                **self._words(argument.head, elements(argument.tokens)),
                "role": argument.role,
                "preposition": argument.preposition,
            }
            markup.add(tag, attributes)

    def _words(
        self, head: Annotation | None, tokens: Sequence[Annotation]
    ) -> dict[str, str | None]:
        return {
            "head": head and self.text[head.begin : head.end],
            "text": surface_text(tokens, self.text),
            "node": self.leaves.get(id(head)),
            "positions": " ".join(filter(None, map(self.positions.get, map(id, tokens)))),
        }
