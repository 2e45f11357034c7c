"""The leaves of a sentence's tree."""

from collections.abc import Sequence
from itertools import pairwise

from paxflow.pipeline.formats.alpino.labels import listed, word_class
from paxflow.pipeline.formats.alpino.nodes import Node
from paxflow.typesystem.layer import Annotation
from paxflow.typesystem.tokens import aligned, forms_of, token_span


class Words:
    def __init__(
        self,
        text: str,
        tokens: Sequence[Annotation],
        tags: Sequence[Annotation],
        lemmas: Sequence[Annotation],
        entities: Sequence[Annotation],
    ) -> None:
        self.tokens = tokens
        self.positions = {id(token): position for position, token in enumerate(tokens)}
        self.forms = forms_of(tokens, text)
        columns = zip(self.forms, aligned(tokens, tags), aligned(tokens, lemmas), strict=True)
        self.nodes = [
            Node(position, position + 1, _attributes(form, tag, lemma))
            for position, (form, tag, lemma) in enumerate(columns)
        ]
        for node, (token, following) in zip(self.nodes, pairwise(tokens), strict=False):
            if token.end == following.begin:
                node.attributes["space"] = "no"
        self.names: list[range] = []
        """The positions of each name of several words."""
        for entity in sorted(entities, key=lambda entity: entity.begin - entity.end):
            self._classify(entity)

    def _classify(self, entity: Annotation) -> None:
        """Of entities that overlap, the longest counts."""
        positions = range(*token_span(self.tokens, entity))
        if any(self.nodes[position]["neclass"] for position in positions):
            return
        neclass = entity.value or entity.type.short_name
        for position in positions:
            self.nodes[position].attributes["neclass"] = neclass
        if len(positions) > 1 and neclass.upper() not in listed("entities", "amounts"):
            self.names.append(positions)


def _attributes(word: str, tag: Annotation | None, lemma: Annotation | None) -> dict[str, str]:
    fine, coarse = (tag.PosValue, getattr(tag, "coarseValue", None)) if tag else (None, None)
    root = (lemma and lemma.value) or word
    pos = word_class(fine, coarse)
    if pos == "other" and not any(map(str.isalnum, word)) and fine not in ("$", "#", "SYM"):
        pos = "punct"
    return {"pos": pos, "postag": fine or "", "root": root, "lemma": root, "word": word}
