"""Sending objects between processes piece by piece.

`Connection.send` and `recv` each hold a whole pickled copy, and a long document's XMI is hundreds
of megabytes.
"""

import io
import pickle
from multiprocessing.connection import Connection
from typing import Any

_PIECE_SIZE = 1 << 18


def send(connection: Connection, value: object) -> None:
    pickle.dump(value, _Stream(connection), pickle.HIGHEST_PROTOCOL)


def receive(connection: Connection) -> Any:
    """What our own process at the other end has sent."""
    return pickle.load(io.BufferedReader(_Stream(connection)))


class _Stream(io.RawIOBase):
    def __init__(self, connection: Connection) -> None:
        self._connection = connection
        self._unread = memoryview(b"")

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        self._unread = self._unread or memoryview(self._connection.recv_bytes())
        size = min(len(buffer), len(self._unread))
        buffer[:size], self._unread = self._unread[:size], self._unread[size:]
        return size

    def write(self, data: Any) -> int:
        view = memoryview(data)
        for start in range(0, len(view), _PIECE_SIZE):
            self._connection.send_bytes(view[start : start + _PIECE_SIZE])
        return len(view)
