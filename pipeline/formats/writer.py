"""What every output format has in common."""

import io
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import islice
from typing import ClassVar

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, option_names
from paxflow.typesystem.layer import Layer, elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.names import short_name
from paxflow.typesystem.provenance import writers_of
from paxflow.typesystem.structures import Triple, arguments_of, triples


@dataclass(frozen=True)
class Selection:
    """Which structures an export shows."""

    layers: tuple[str, ...] = ("Pas",)
    min_confidence: float = 0.0
    modifiers: bool = False
    """Whether the phrase exports include modifier predications, as the others always do."""

    def is_confident(self, confidence: float | None) -> bool:
        return (confidence or 0.0) >= self.min_confidence

    def left_out(self, cas: Cas) -> set[int]:
        """The `id` of each structure of too little confidence, and of each of its arguments."""
        layers = (select(cas, layer) for layer in self.layers if self.min_confidence)
        doubtful = [
            pas for layer in layers for pas in layer if not self.is_confident(pas.confidence)
        ]
        found = [argument for pas in doubtful for argument in arguments_of(pas)]
        for argument in found:
            found += elements(argument.attributes)
        return set(map(id, doubtful + found))


class Writer:
    """Renders documents as text, and keeps no state from one to the next."""

    suffix: ClassVar[str]
    """The end of the name of each document's file, or of the run's one file."""
    per_document: ClassVar[bool] = False
    can_be_joined: ClassVar[bool] = False
    """Whether several documents' files, one after the other, make a valid file."""
    needs_typesystem: ClassVar[bool] = False
    """Whether a type system must be written beside its files."""

    def __init__(self, selection: Selection, columns: int | None = None) -> None:
        self.selection = selection
        self.columns = columns
        """The terminal's width, if the output goes to one."""

    def header(self) -> str:
        """What comes once, before the first document's rows."""
        return ""

    def render(self, cas: Cas) -> Iterator[str]:
        raise NotImplementedError

    def encode(self, cas: Cas) -> bytes:
        if not self.per_document:
            self._require_structures(cas)
        output = io.BytesIO()
        pieces = iter(self.render(cas))
        while some := list(islice(pieces, 1000)):
            output.write("".join(some).encode("utf-8", "backslashreplace"))
        return output.getvalue()

    def rows(self, cas: Cas) -> Iterator[Triple]:
        for layer in self.selection.layers:
            for triple in triples(cas, layer):
                if self.selection.is_confident(triple.confidence):
                    yield triple

    def _require_structures(self, cas: Cas) -> None:
        """No rows must mean that nothing was found, and not that nobody looked."""
        for name in self.selection.layers:
            type_ = find_type(name, cas.typesystem)
            if not (type_ and (cas.select(type_) or writers_of(Layer(cas, type_)))):
                raise DocumentError(
                    f"it has no {short_name(name)} layer to show. Run a pipeline with a `pax` "
                    "step, or choose a format for whole documents, "
                    f"such as {option_names.get().xmi_output}."
                )
