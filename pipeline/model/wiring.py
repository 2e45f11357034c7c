"""What a step does around its component: declares types, checks inputs, records outputs."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.model import existing
from paxflow.pipeline.model.binding import Binding, declare
from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.document import ensure_language
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.lookup import TypeSystemError, find_type, full_name
from paxflow.typesystem.mapped import restore_originals
from paxflow.typesystem.merge import add_types
from paxflow.typesystem.provenance import is_present, record_step

# Any text has these, so an empty layer is a missing one. A layer of entities may well be empty.
_NEVER_EMPTY = (names.TOKEN, names.SENTENCE, names.POS, names.LEMMA, names.DEPENDENCY)


class Wiring:
    """One step's ports, bound to types."""

    def __init__(self, step_id: str, bindings: Sequence[Binding]) -> None:
        self.id, self.bindings = step_id, bindings
        self.inputs = [binding for binding in self.bindings if binding.direction == "reads"]
        self.outputs = [binding for binding in self.bindings if binding.direction == "writes"]
        self._maps_features = any(binding.features for binding in self.bindings)

    def prepare(self, cas: Cas) -> None:
        """Make a host's document ready for this step, leaving the host's definitions alone."""
        if cas.sofa_string is None:
            raise DocumentError("the CAS has no text. Set its sofa_string, or pass another view.")
        try:
            add_types(cas.typesystem, [catalogue()[names.STEP]])
            for binding in self.bindings:
                declare(binding, self.inputs, cas.typesystem)
        except TypeSystemError as error:
            raise DocumentError(f"step '{self.id}': {error}") from None
        ensure_language(cas)

    @contextmanager
    def writing(
        self,
        documents: Sequence[Cas],
        replace: bool,
        provenance: Callable[[], Mapping[str, Any]],
    ) -> Iterator[None]:
        """Keep or replace what is there already, and record what the block adds."""
        if replace:
            for cas in documents:
                existing.clear(self._layers(cas, self.outputs), self._layers(cas, self.inputs))
        snapshots = [
            [existing.Snapshot(layer) for layer in self._layers(cas, self.outputs)]
            for cas in documents
        ]
        yield
        for cas, before in zip(documents, snapshots, strict=True):
            sentences = self._own_sentences(cas) or names.SENTENCE
            for snapshot in before:
                snapshot.discard_latecomers(sentences)
            for layer in self._layers(cas, self.bindings) if self._maps_features else ():
                restore_originals(layer)
            written = [each.layer.type.name for each in before if each.was_written()]
            inputs = [layer.type.name for layer in self._layers(cas, self.inputs)]
            record_step(cas, self.id, layers=written, inputs=inputs, **provenance())

    def _layers(self, cas: Cas, bindings: Sequence[Binding]) -> list[Layer]:
        return [layer for each in bindings for layer in each.layers(cas)]

    def _own_sentences(self, cas: Cas) -> str | None:
        """The type that is bound in the place of DKPro's Sentence, if any is."""
        for binding in self.bindings:
            port = binding.port
            is_rebound = binding.types and binding.types != port.defaults
            if is_rebound and full_name(port.type, cas.typesystem) == names.SENTENCE:
                return full_name(binding.types[0], cas.typesystem)
        return None

    def alternative_to(self, binding: Binding) -> Binding | None:
        """The input that will do in this one's place, unless a pipeline chose this one by name."""
        other = next((each for each in self.inputs if each.name == binding.port.alternative), None)
        return other if binding.types == binding.port.defaults else None

    def check_inputs(self, cas: Cas) -> None:
        for binding in self.inputs:
            other = self.alternative_to(binding)
            if other and any(has_layer(cas, name, may_be_empty=False) for name in other.types):
                continue
            may_be_empty = full_name(binding.port.type, cas.typesystem) not in _NEVER_EMPTY
            for name in () if binding.port.optional else binding.types:
                if not has_layer(cas, name, may_be_empty=may_be_empty):
                    raise DocumentError(
                        f"step '{self.id}' reads {name}, which the document lacks. "
                        f"Run a step that writes it, or bind '{binding.name}' to another type."
                    )


def has_layer(cas: Cas, name: str, *, may_be_empty: bool) -> bool:
    """Whether a layer is there: declared, and filled unless it has good reason to be empty."""
    if (type_ := find_type(name, cas.typesystem)) is None:
        return False
    if may_be_empty and type_.name not in _NEVER_EMPTY:
        return True
    return is_present(Layer(cas, type_)) or not (cas.sofa_string or "").strip()
