"""A document's output on its way from a worker to its file."""

import zlib
from collections.abc import Iterable, Iterator

_MOST_PLAIN_BYTES = 1 << 20


class Rendered:
    """Bytes in pieces, all but the first deflated: a book's XMI is hundreds of megabytes."""

    def __init__(self, pieces: Iterable[bytes]) -> None:
        self._plain: list[bytes] = []
        self._deflated: list[bytes] = []
        self._size = 0
        for piece in pieces:
            if self._size < _MOST_PLAIN_BYTES:
                self._plain.append(piece)
            else:
                self._deflated.append(zlib.compress(piece, zlib.Z_BEST_SPEED))
            self._size += len(piece)

    def __len__(self) -> int:
        return self._size

    def __iter__(self) -> Iterator[bytes]:
        yield from self._plain
        yield from map(zlib.decompress, self._deflated)

    def __bytes__(self) -> bytes:
        return b"".join(self)
