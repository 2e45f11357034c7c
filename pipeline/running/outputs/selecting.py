"""Settling what a run's exports show, from the pipeline and if need be the first documents."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import chain, islice

from cassis import Cas
from cassis.typesystem import Type

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.csv.columns import columns_for
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.formats.selection import Selection
from paxflow.pipeline.model.output import pas_layers, provides_layer, unknown_layer
from paxflow.pipeline.model.plan import Plan
from paxflow.pipeline.registry import find_writer
from paxflow.pipeline.running.documents import read_source
from paxflow.pipeline.running.inputs.items import Item
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.lookup import TypeSystemError, find_type
from paxflow.typesystem.metadata import metadata_of
from paxflow.typesystem.names import short_name
from paxflow.typesystem.provenance import is_present
from paxflow.typesystem.structures import is_pas_type

_MOST_DOCUMENTS = 20


class Preview:
    """Reads a corpus's first documents ahead of the run, which then gets all its items."""

    def __init__(self, items: Iterable[Item], options: ReadOptions, plan: Plan) -> None:
        self._rest, self._options, self._plan = iter(items), options, plan
        self._taken: list[Item] = []
        self.documents: list[Cas] = []

    def __iter__(self) -> Iterator[Item]:
        return chain(self._taken, self._rest)

    def find(self, name: str) -> Type | None:
        """A layer's type, as the first document that has that layer defines it."""
        documents = chain(list(self.documents), self._more())
        return next(filter(None, (_type_in(cas, name) for cas in documents)), None)

    def _more(self) -> Iterator[Cas]:
        for item in islice(self._rest, _MOST_DOCUMENTS - len(self._taken)):
            self._taken.append(item)
            if (cas := self._read(item)) is not None:
                self.documents.append(cas)
                yield cas

    def _read(self, item: Item) -> Cas | None:
        """The run reads the document again, and reports its faults and warnings then."""
        logging.disable(logging.WARNING)
        try:
            with suppress(Exception):
                if isinstance(item.source, Source):
                    return read_source(item.source, self._options, self._plan.typesystem)
            return None
        finally:
            logging.disable(logging.NOTSET)


def settle(
    selection: Selection, formats: Sequence[str], plan: Plan, kept: Sequence[str], preview: Preview
) -> Selection:
    """Check that the formats can show the layers, and add the columns if one needs them."""
    writers = {name: find_writer(name) for name in formats}
    needs_schema = any(writer.needs_schema for writer in writers.values())
    if not (plan.steps or needs_schema):  # a converter shows whatever each document brings
        return selection
    types = [type_ for name in selection.layers if (type_ := _type_of(name, plan, preview))]
    for name, writer in writers.items():
        if plan.steps and not writer.per_document:
            _check_format(name, writer.any_layer, selection, types, plan)
    if not needs_schema:
        return selection
    stored = (name for cas in preview.documents for name in metadata_of(cas))
    return replace(selection, schema=columns_for(types, [*kept, *stored]))


def _type_of(name: str, plan: Plan, preview: Preview) -> Type | None:
    is_promised = provides_layer(plan, name)
    if is_promised and (type_ := find_type(name, plan.typesystem)):
        return type_
    type_ = preview.find(name)
    if type_ is None and plan.steps and not is_promised:
        raise unknown_layer(plan, name)
    return type_ or find_type(name, plan.typesystem)


def _type_in(cas: Cas, name: str) -> Type | None:
    """Standard types are declared in any document, so those count only where they are in use."""
    try:
        type_ = find_type(name, cas.typesystem)
    except TypeSystemError as error:
        raise ConfigError(str(error)) from None
    if type_ is None or type_.name not in catalogue():
        return type_
    return type_ if is_present(Layer(cas, type_)) else None


def _check_format(
    name: str, any_layer: bool, selection: Selection, types: Sequence[Type], plan: Plan
) -> None:
    if selection.layers and (any_layer or all(map(is_pas_type, types))):
        return
    shows = f"the format {name} shows predicate-argument structures, but"
    if selection.layers and (structures := pas_layers(plan)):
        raise ConfigError(
            f"{shows} the layer to show is {', '.join(map(short_name, selection.layers))}. "
            f"Give --layer {short_name(structures[-1])}, or choose table, csv or jsonl."
        )
    others = "table, csv or jsonl for its last layer, or " if selection.layers else ""
    raise ConfigError(
        f"{shows} the pipeline makes none. Add a `pax` step, or choose {others}xmi for every layer."
    )
