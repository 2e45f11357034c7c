"""Output file names that are unique, portable and inside the output folder."""

import sqlite3
import unicodedata
from collections.abc import Iterable, Sequence
from functools import lru_cache
from itertools import count

from paxflow.pipeline.running.layout import safe_name


class FileNameAllocator:
    """Gives each document a unique path. Used names are kept on disk: there may be millions."""

    def __init__(self, suffixes: Sequence[str], reserved: Iterable[str]) -> None:
        self._suffixes = suffixes
        self._taken = sqlite3.connect("")
        self._taken.execute("CREATE TABLE taken (path TEXT PRIMARY KEY, kind TEXT, uses INTEGER)")
        self._folder = lru_cache(maxsize=1)(self._allocate_folder)
        for path in reserved:
            self._take(path, "file")

    def allocate(self, preferred: Sequence[str]) -> str:
        """The path that the document's files have before their suffixes."""
        parent, stem = self._folder(*preferred[:-1]), safe_name(preferred[-1])
        for number in count(self._take(f"{parent}{stem}/*", "stem")):
            path = parent + (stem if number == 1 else f"{stem}~{number}")
            if not any(self._kind(path + suffix) for suffix in self._suffixes):
                break
        for suffix in self._suffixes:
            self._take(path + suffix, "file")
        return path

    def close(self) -> None:
        self._taken.close()

    def _allocate_folder(self, *preferred: str) -> str:
        parent = ""
        for folder in map(safe_name, preferred):
            while self._kind(parent + folder) == "file":
                folder += "~"
            self._take(parent + folder, "folder")
            parent += f"{folder}/"
        return parent

    def _kind(self, path: str) -> str | None:
        row = self._taken.execute("SELECT kind FROM taken WHERE path = ?", [_key(path)]).fetchone()
        return row[0] if row else None

    def _take(self, path: str, kind: str) -> int:
        """Gives how often it has been taken."""
        upsert = (
            "INSERT INTO taken VALUES (?, ?, 1) ON CONFLICT (path) DO UPDATE SET uses = uses + 1"
        )
        self._taken.execute(upsert, [_key(path), kind])
        query = "SELECT uses FROM taken WHERE path = ?"
        return int(self._taken.execute(query, [_key(path)]).fetchone()[0])


def _key(path: str) -> str:
    """Some file systems ignore case, and the way that accents are encoded."""
    return unicodedata.normalize("NFC", path).casefold()
