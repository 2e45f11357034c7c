"""The index of a run's folder. It is written last, under a name that nothing else has taken."""

import json
import logging
from collections.abc import Collection, Iterator, Sequence
from itertools import count

from paxflow.pipeline.formats.index import IndexedWriter, IndexEntry
from paxflow.pipeline.formats.writer import Writer
from paxflow.pipeline.running.layout import INDEX_RECORD, INDEX_STEM, index_in
from paxflow.pipeline.running.locations import identity
from paxflow.pipeline.running.outputs.journal import Entry, Journal
from paxflow.pipeline.running.outputs.store import Store

logger = logging.getLogger(__name__)


def remove_index(store: Store, inputs: Collection[str]) -> None:
    """An earlier run's index is out of date, and a document may now need its name."""
    if (name := index_in(store.folder)) and identity(store.folder / name) not in inputs:
        store.remove(store.folder / name)
    store.remove(store.state / INDEX_RECORD)


def write_index(store: Store, writers: Sequence[Writer], journal: Journal) -> None:
    """List the run's documents, if one of its formats has an index."""
    if not (writer := next((each for each in writers if isinstance(each, IndexedWriter)), None)):
        return
    stems = (INDEX_STEM if number == 1 else f"{INDEX_STEM}~{number}" for number in count(1))
    paths = (store.folder / f"{stem}{writer.suffix}" for stem in stems)
    path = next(each for each in paths if not (each.exists() or each.is_symlink()))

    def content() -> Iterator[bytes]:
        entries = (_listed(entry, writer.suffix) for entry, _ in journal.documents())
        return map(str.encode, writer.index(entries))

    # The record comes first, so that a run cut off here leaves no index that it would disown.
    record = {"file": path.name, "size": sum(map(len, content()))}
    store.put(store.state / INDEX_RECORD, [json.dumps(record).encode() + b"\n"])
    store.put(path, content())
    logger.info("The documents are listed in %s.", path)


def _listed(entry: Entry, suffix: str) -> IndexEntry:
    if entry.failure:
        return IndexEntry(entry.failure["document"], None, cause=entry.failure["cause"])
    return IndexEntry(entry.stem, entry.stem + suffix, entry.words, entry.structures)
