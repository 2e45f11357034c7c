"""What every output format has in common."""

import io
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from typing import ClassVar

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.selection import Selection, missing_layer
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import is_present
from paxflow.typesystem.structures import Triple, is_pas_type, pas_layer

__all__ = ["Selection", "Writer", "encoded"]


class Writer:
    """Renders documents as text, and keeps no state from one to the next."""

    suffix: ClassVar[str]
    """The end of the name of each document's file, or of the run's one file."""
    per_document: ClassVar[bool] = False
    can_be_joined: ClassVar[bool] = False
    """Whether several documents' files, one after the other, make a valid file."""
    needs_typesystem: ClassVar[bool] = False
    """Whether a type system must be written beside its files."""
    any_layer: ClassVar[bool] = False
    """Whether its rows can show any layer, and not only structures."""
    needs_schema: ClassVar[bool] = False
    """Whether its header depends on the selection's `schema`."""

    def __init__(self, selection: Selection, columns: int | None = None) -> None:
        self.selection = selection
        self.columns = columns
        """The terminal's width, if the output goes to one."""

    def header(self) -> str:
        """What comes once, before the first document's rows."""
        return ""

    def joiner(self) -> Callable[[str, bytes], bytes]:
        """For one stream: from each document's name and output in turn, what is to be printed."""
        return lambda _name, output: output

    def upgraded(self, rows: bytes) -> bytes:
        """A document's rows from a resumed run, which an earlier release may have written."""
        return rows

    def render(self, cas: Cas) -> Iterator[str]:
        raise NotImplementedError

    def encode(self, cas: Cas) -> bytes:
        output = io.BytesIO()
        output.writelines(self._encoded_pieces(cas))
        return output.getvalue()

    def encode_lazily(self, cas: Cas) -> Iterable[bytes]:
        """What `encode` gives, a piece at a time unless a subclass has its own."""
        is_overridden = type(self).encode is not Writer.encode
        return [self.encode(cas)] if is_overridden else self._encoded_pieces(cas)

    def rows(self, cas: Cas) -> Iterator[Triple]:
        """The selected structures, layer by layer."""
        for name in self.selection.layers:
            type_ = find_type(name, cas.typesystem)
            if type_ is None or is_pas_type(type_):  # the pipeline's output may be of another kind
                yield from self.selection.structures(pas_layer(cas, name))

    def _encoded_pieces(self, cas: Cas) -> Iterator[bytes]:
        if not self.per_document:
            self._require_layers(cas)
        return encoded(self.render(cas))

    def _require_layers(self, cas: Cas) -> None:
        """No rows must mean that nothing was found, and not that nobody looked."""
        for layer in self.selection.layers_of(cas):
            if is_pas_type(layer.type):
                if not is_present(layer):
                    raise missing_layer(cas, layer.type.name)
            elif not self.any_layer:
                raise DocumentError(
                    f"this format shows structures, and {layer.type.short_name} holds none. "
                    "Choose table, csv or jsonl."
                )


def encoded(pieces: Iterable[str]) -> Iterator[bytes]:
    """As UTF-8, many pieces at a time."""
    rest = iter(pieces)
    while some := list(islice(rest, 1000)):
        yield "".join(some).encode("utf-8", "backslashreplace")
