"""Finding and reading the type system that goes with a file."""

from functools import lru_cache
from pathlib import Path

from paxflow.pipeline.errors import ConfigError, DocumentError, Problem
from paxflow.pipeline.formats.decoding import decode
from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.formats.uima.descriptor import read_descriptor
from paxflow.pipeline.running.inputs.streams import open_stream, unpacked_name
from paxflow.pipeline.running.layout import OWN_TYPESYSTEM_SUFFIX, TYPESYSTEM_FILE
from paxflow.pipeline.running.locations import absolute, identity, locate
from paxflow.typesystem.foreign import Definitions


class TypeSystemFinder:
    def __init__(self, options: ReadOptions) -> None:
        self.options = options
        self._read = lru_cache(maxsize=16)(lambda path: self._descriptor(path, set()))
        self._nearest = lru_cache(maxsize=16)(_nearest_descriptor)
        try:
            self._given = self._read(locate(options.typesystem)) if options.typesystem else None
        except DocumentError as error:
            raise ConfigError(Problem(str(error), "--typesystem")) from None

    def types_for(self, path: Path | None) -> Definitions | None:
        """The given ones, else those of the file's own descriptor, else of the nearest above."""
        if self._given is not None or path is None:
            return self._given
        path = absolute(path)
        stem = unpacked_name(path.name).rpartition(".")[0] or path.name
        own = path.with_name(stem + OWN_TYPESYSTEM_SUFFIX)
        found = own if own.is_file() else self._nearest(path.parent)
        return self._read(found) if found else None

    def _descriptor(self, path: Path, seen: set[str]) -> Definitions:
        def imported(location: str) -> Definitions:
            target = path.parent / location
            if ":" in location or location.startswith("/") or not location.endswith(".xml"):
                raise DocumentError(f"it imports '{location}'. Import XML by a relative path.")
            return () if identity(target) in seen else self._descriptor(target, seen)

        seen.add(identity(path))
        try:
            with open_stream(path) as stream:
                return read_descriptor(decode(stream.whole(self.options), str(path)), imported)
        except DocumentError as error:
            raise DocumentError(f"the type system {path}: {error}") from None


def _nearest_descriptor(folder: Path) -> Path | None:
    names = TYPESYSTEM_FILE, TYPESYSTEM_FILE.lower()
    candidates = (each / name for each in (folder, *folder.parents) for name in names)
    return next((each for each in candidates if each.is_file()), None)
