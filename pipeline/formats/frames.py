"""Rows as a pandas DataFrame. pandas is imported only when one is asked for."""

from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, NotInstalledError
from paxflow.pipeline.formats.csv.columns import columns_for
from paxflow.pipeline.formats.rows import rows_of
from paxflow.pipeline.formats.selection import Selection, missing_layer
from paxflow.typesystem.metadata import metadata_of
from paxflow.typesystem.provenance import is_present
from paxflow.typesystem.results import result_layers

if TYPE_CHECKING:
    import pandas

# pandas's nullable types, so that an offset stays a whole number where some rows have none.
_DTYPES = {bool: "boolean", int: "Int64", float: "float64"}


def dataframe(
    documents: Cas | Iterable[Cas],
    layer: str | Sequence[str] | None = None,
    *,
    min_confidence: float = 0.0,
) -> "pandas.DataFrame":
    """A row for each structure or annotation of the documents, with the columns of `-f csv`.

    The layer defaults to Pas or, where no step wrote structures, to the last step's layer.
    """
    try:
        import pandas
    except ImportError:
        remedy = "Install it: pip install 'paxflow[pandas]'."
        raise NotInstalledError(f"a DataFrame needs pandas. {remedy}") from None

    names = (layer,) if isinstance(layer, str) else tuple(layer or ())
    table = _Table(min_confidence)
    for cas in [documents] if isinstance(documents, Cas | str) else documents:
        if not isinstance(cas, Cas):
            raise TypeError("dataframe() takes documents. Give it pipeline.stream(texts).")
        table.add(cas, names := names or result_layers(cas))
    if table.missing:
        raise table.missing
    return pandas.DataFrame(
        {
            column.name: pandas.Series(
                [column.value(row) for row in table.rows], dtype=_DTYPES.get(column.type, "string")
            )
            for column in columns_for(list(table.types.values()), table.metadata)
        }
    )


class _Table:
    """Collects the rows, and what decides their columns, without keeping the documents."""

    def __init__(self, min_confidence: float) -> None:
        self._min_confidence = min_confidence
        self.rows: list[dict[str, Any]] = []
        self.types: dict[tuple[str, ...], Any] = {}
        self.metadata: dict[str, str] = {}
        self.missing: DocumentError | None = None
        """Why there are no rows, as long as no document has had the layer."""
        self._has_layer = False

    def add(self, cas: Cas, names: tuple[str, ...]) -> None:
        selection = Selection(names, self._min_confidence)
        layers = selection.layers_of(cas)
        self._has_layer |= any(map(is_present, layers))
        self.missing = None if self._has_layer else self.missing or missing_layer(cas, names[0])
        for type_ in (each.type for each in layers):
            self.types[type_.name, *(feature.name for feature in type_.all_features)] = type_
        self.metadata |= metadata_of(cas)
        self.rows += rows_of(cas, selection)
