"""A sentence's predicate-argument structures, as elements beside its tree."""

from collections.abc import Mapping, Sequence

from paxflow.pipeline.formats.alpino.files import Element, leaves_of, span_of
from paxflow.pipeline.formats.alpino.nodes import add_element
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.structures import surface_text


class Structures:
    """Adds them to a tree. `positions` has the place of each token in it, by the token's `id`."""

    def __init__(self, tree: Element, text: str, positions: Mapping[int, int]) -> None:
        self.tree, self.text, self.positions = tree, text, positions
        self.leaves = {place: leaf.get("id") for leaf in leaves_of(tree) for place in span_of(leaf)}

    def add(self, pas: Annotation, numbers: Mapping[int, str]) -> None:
        """`numbers` has what the exports call each structure, by its `id`."""
        tokens = elements(pas.predicateTokens)
        head = next((token for token in tokens if token.begin == pas.begin), None)
        attributes = {
            "id": numbers[id(pas)],
            "predicate": pas.predicate,
            **self._words(head, tokens),
            "negated": "true" if pas.negated else "false",
            **{name: getattr(pas, name) for name in ("kind", "voice", "status", "modality")},
            "confidence": None if pas.confidence is None else f"{pas.confidence:.3f}",
            "governor": numbers.get(id(pas.governor)),
        }
        element = add_element(self.tree, "pas", attributes)
        others = (("argument", argument) for argument in elements(pas.arguments))
        for tag, argument in (("subject", pas.subject), ("object", pas.object), *others):
            if argument:
                words = self._words(argument.head, elements(argument.tokens))
                role = {"role": argument.role, "preposition": argument.preposition}
                add_element(element, tag, {"lemma": argument.lemma, **words, **role})

    def _words(
        self, head: Annotation | None, tokens: Sequence[Annotation]
    ) -> dict[str, str | None]:
        positions = (self.positions.get(id(token)) for token in tokens)
        return {
            "head": head and self.text[head.begin : head.end],
            "text": surface_text(tokens, self.text),
            "node": self.leaves.get(self.positions.get(id(head), -1)),
            "positions": " ".join(str(each) for each in positions if each is not None),
        }
