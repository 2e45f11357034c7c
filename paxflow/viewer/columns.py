"""Choosing and ordering the PAS layers that stand beside the text."""

from collections.abc import Sequence
from dataclasses import dataclass
from operator import attrgetter

from cassis import Cas

from paxflow.typesystem.layer import Layer, elements
from paxflow.typesystem.provenance import is_present, writers_of
from paxflow.typesystem.structures import is_pas_type


@dataclass(frozen=True)
class Column:
    """A PAS layer. The candidates of a vote start switched off, unless they were selected."""

    layer: Layer
    is_selected: bool
    is_candidate: bool
    is_vote: bool

    @property
    def is_on(self) -> bool:
        return self.is_selected or not self.is_candidate


def pas_columns(cas: Cas, selected: Sequence[str]) -> list[Column]:
    """The PAS layers that were filled, or that a step found nothing for. The result comes first."""
    types = (t for t in cas.typesystem if is_pas_type(t) and not is_pas_type(t.supertype))
    known = (Layer(cas, type_) for type_ in sorted(types, key=attrgetter("short_name", "name")))
    layers = {layer.type.name: layer for layer in known if is_present(layer)}
    candidates = {name: _inputs(layer) & layers.keys() - {name} for name, layer in layers.items()}
    columns = (
        Column(
            layer,
            is_selected=name in selected or layer.type.short_name in selected,
            is_candidate=any(name in others for others in candidates.values()),
            is_vote=len(candidates[name]) > 1,
        )
        for name, layer in layers.items()
    )
    return sorted(columns, key=lambda column: (not column.is_selected, column.is_candidate))


def _inputs(layer: Layer) -> set[str]:
    return {name for step in writers_of(layer) for name in elements(step.get("inputs"))}
