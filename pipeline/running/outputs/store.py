"""An output folder as a place for whole files, which one run at a time may use."""

import os
import socket
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.layout import STATE_FOLDER
from paxflow.pipeline.running.locations import is_local


class Store:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.state = folder / STATE_FOLDER

    def put(self, path: Path, pieces: Iterable[bytes]) -> None:
        """The file appears under its name only when it is complete."""
        partial = self.state / "partial"
        try:
            with partial.open("wb") as file:
                for piece in pieces:
                    file.write(piece)
            path.parent.mkdir(parents=True, exist_ok=True)
            (partial.replace if is_local(path) else partial.rename)(path)
        except BaseException as error:
            with suppress(OSError):
                partial.unlink()
            if isinstance(error, OSError):
                error.filename = str(path)
            raise

    def remove(self, path: Path) -> None:
        """Remove a file if it is there, and the folders that this leaves empty."""
        with suppress(FileNotFoundError, NotADirectoryError):
            path.unlink()
        with suppress(OSError):
            while is_local(path) and (path := path.parent) not in (self.folder, self.state):
                path.rmdir()

    @contextmanager
    def locked(self) -> Iterator[None]:
        self.state.mkdir(parents=True, exist_ok=True)
        lock = _file_lock if is_local(self.folder) and sys.platform != "win32" else _marker
        with lock(self.state / "lock"):
            self.remove(self.state / "partial")
            yield


def size_of(path: Path) -> int | None:
    try:
        return path.stat().st_size
    except (FileNotFoundError, NotADirectoryError):
        return None


@contextmanager
def _file_lock(path: Path) -> Iterator[None]:
    """The system lifts this lock however the run ends, and workers do not inherit it."""
    import fcntl

    with path.open("ab") as file:
        try:
            fcntl.lockf(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except (BlockingIOError, PermissionError):
            raise _in_use(path, "Wait for it, or give another -o DIR.") from None
        yield


@contextmanager
def _marker(path: Path) -> Iterator[None]:
    """Where there are no locks, a file says which process is at work."""
    if path.exists() and _may_be_running(holder := path.read_text()):
        raise _in_use(path, f"If that run ({holder}) has ended, delete {path}.")
    path.write_text(us := f"{socket.gethostname()} {os.getpid()}")
    if path.read_text() != us:
        raise _in_use(path, "Wait for it, or give another -o DIR.")
    try:
        yield
    finally:
        path.unlink()


def _may_be_running(holder: str) -> bool:
    host, _, process = holder.rpartition(" ")
    if host != socket.gethostname() or not process.isdecimal() or sys.platform == "win32":
        return bool(holder)
    try:
        os.kill(int(process), 0)
    except OSError as error:
        return isinstance(error, PermissionError)
    return True


def _in_use(lock: Path, remedy: str) -> ConfigError:
    return ConfigError(f"another run is writing to {lock.parent.parent}. {remedy}")
