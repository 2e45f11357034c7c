"""The type systems in a run's folder: one for all, and one for each document that conflicts."""

import hashlib
from collections.abc import Collection
from functools import lru_cache

from paxflow.pipeline.formats.uima.descriptor import read_descriptor, write_descriptor
from paxflow.pipeline.running.layout import TYPESYSTEM_FILE
from paxflow.pipeline.running.outputs.store import Store
from paxflow.typesystem.foreign import Definitions, merged


class RunTypes:
    """Merges the documents' type systems into the folder's `TypeSystem.xml`."""

    def __init__(self, store: Store, own: Definitions) -> None:
        self._store = store
        self._types = own
        self._folder = store.state / "types"  # each distinct descriptor, for a resumed run
        self._fits: dict[str, bool] = {}
        self.key = lru_cache(maxsize=16)(self._key)
        self.stored = lru_cache(maxsize=16)(self._stored)

    def write(self) -> None:
        self._store.put(
            self._store.folder / TYPESYSTEM_FILE, [write_descriptor(self._types).encode()]
        )

    def admit(self, descriptor: str) -> bool:
        """Add a document's types to the run's, unless they conflict."""
        if (key := self.key(descriptor)) not in self._fits:
            self._store.put(self._folder / key, [descriptor.encode()])
            both = merged(self._types, read_descriptor(descriptor))
            self._fits[key] = both is not None
            if both and both != self._types:
                self._types = both
                self.write()
        return self._fits[key]

    def finish(self) -> None:
        forget_types(self._store, self._fits)

    def _key(self, descriptor: str) -> str:
        return hashlib.sha256(descriptor.encode()).hexdigest()[:32]

    def _stored(self, key: str) -> str | None:
        path = self._folder / key
        return path.read_bytes().decode() if key.isalnum() and path.exists() else None


def forget_types(store: Store, kept: Collection[str] = ()) -> None:
    folder = store.state / "types"
    for path in list(folder.iterdir()) if folder.exists() else ():
        if path.name not in kept:
            store.remove(path)
