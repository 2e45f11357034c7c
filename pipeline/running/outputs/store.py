"""An output folder as a place for whole files, which one run at a time may use."""

import os
import socket
import sys
from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from tempfile import NamedTemporaryFile
from typing import Any

from paxflow.pipeline.errors import ConfigError, described
from paxflow.pipeline.running.layout import STATE_FOLDER
from paxflow.pipeline.running.locations import is_local, is_object_store


class Store:
    """Writes and removes the files of an output folder, on disk or at a URL, and locks it."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.state = folder / STATE_FOLDER
        self._partial = self.state / "partial"
        self._was_empty = False

    def is_occupied(self, path: Path) -> bool:
        """Whether a path that this run has not written is taken. Asking a store costs requests."""
        return not self._was_empty and path.exists()

    def put(self, path: Path, pieces: Iterable[bytes]) -> None:
        """The file appears under its name only when it is complete."""
        if is_object_store(path):
            _upload(path, pieces)
            return
        partial = self._partial
        try:
            with partial.open("wb") as file:
                for piece in pieces:
                    file.write(piece)
            if not (parent := path.parent).is_dir():
                parent.mkdir(parents=True, exist_ok=True)
            (partial.replace if is_local(path) else partial.rename)(path)
        except BaseException as error:
            with suppress(OSError):
                _unlink(partial)
            if isinstance(error, OSError):
                error.filename = str(path)
            raise

    def remove(self, path: Path) -> None:
        """Remove a file if it is there, and the folders that this leaves empty."""
        with suppress(FileNotFoundError, NotADirectoryError):
            _unlink(path)
        with suppress(OSError):
            while is_local(path) and (path := path.parent) not in (self.folder, self.state):
                path.rmdir()

    @contextmanager
    def locked(self) -> Iterator[None]:
        if is_object_store(self.folder):
            self._was_empty = not self.folder.exists()
        else:
            self.state.mkdir(parents=True, exist_ok=True)
        lock = _file_lock if is_local(self.folder) and sys.platform != "win32" else _marker
        with lock(self.state / "lock"):
            self.remove(self._partial)
            yield


def _upload(url: Any, pieces: Iterable[bytes]) -> None:
    """By way of a local file, since closing a remote one after an error would publish a part."""
    with NamedTemporaryFile(delete=False) as file:  # or Windows could not open it again
        try:
            file.writelines(pieces)
            file.close()
            upload_file(Path(file.name), url)
        finally:
            file.close()
            Path(file.name).unlink()


def upload_file(path: Path, url: Any) -> None:
    try:
        url.fs.put_file(str(path), url.path)  # `put` would take the name for a glob
    except Exception as error:  # each store's client has its own
        raise OSError(None, described(error), str(url)) from error


def _unlink(path: Any) -> None:
    """A URL's own `unlink` takes its name for a glob, and so deletes other files."""
    if is_local(path):
        path.unlink()
    else:
        path.fs.rm_file(path.path)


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
        _unlink(path)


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
