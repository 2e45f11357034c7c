"""Where results go: standard output, or a folder."""

import sys
from collections.abc import Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import BinaryIO, Protocol

from cassis import Cas, TypeSystem

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.escaping import printable
from paxflow.pipeline.formats.writer import Selection, Writer
from paxflow.pipeline.registry import find_writer
from paxflow.pipeline.sources import Source

TYPESYSTEM_FILE = "TypeSystem.xml"
_ROWS_STEM = "pas"


class Output(Protocol):
    """Checked when it is made; touches nothing until it is opened."""

    def open(self, typesystem: TypeSystem) -> ExitStack: ...

    def write(self, name: str, cas: Cas) -> None: ...


class StandardOutput:
    def __init__(
        self, formats: Sequence[str], selection: Selection, sources: Sequence[Source]
    ) -> None:
        if len(formats) > 1:
            raise ConfigError("standard output takes one format. Give -o DIR to write several.")
        self.on_terminal = sys.stdout.isatty()
        self.writer: Writer = find_writer(formats[0])(selection, self.on_terminal)
        if self.writer.per_document and len(sources) > 1:
            raise ConfigError(f"{formats[0]} is one file for each document. Give -o DIR.")

    def open(self, typesystem: TypeSystem) -> ExitStack:
        self._print(self.writer.header())
        return ExitStack()

    def write(self, name: str, cas: Cas) -> None:
        self._print("".join(self.writer.render(cas)))

    def _print(self, text: str) -> None:
        if self.on_terminal:
            text = printable(text.replace("\r\n", "\n"))
        _write(sys.stdout.buffer, [text])
        sys.stdout.buffer.flush()


class FolderOutput:
    def __init__(
        self,
        folder: Path,
        formats: Sequence[str],
        selection: Selection,
        sources: Sequence[Source],
        overwrite: bool,
    ) -> None:
        self.folder = folder
        writers: list[Writer] = [find_writer(name)(selection) for name in formats]
        self.document_writers = [writer for writer in writers if writer.per_document]
        self.row_writers = [writer for writer in writers if not writer.per_document]
        self.row_files: list[BinaryIO] = []
        self._check(sources, overwrite)

    def open(self, typesystem: TypeSystem) -> ExitStack:
        if self.document_writers:
            with _atomic(self.folder / TYPESYSTEM_FILE) as file:
                _write(file, [typesystem.to_xml()])
        with ExitStack() as stack:
            for writer in self.row_writers:
                self.row_files.append(stack.enter_context(_atomic(self._path(_ROWS_STEM, writer))))
                _write(self.row_files[-1], [writer.header()])
            return stack.pop_all()

    def write(self, name: str, cas: Cas) -> None:
        rows = ["".join(writer.render(cas)) for writer in self.row_writers]
        for writer in self.document_writers:
            with _atomic(self._path(name, writer)) as file:
                _write(file, writer.render(cas))
        for row_file, text in zip(self.row_files, rows, strict=True):
            _write(row_file, [text])

    def _path(self, name: str, writer: Writer) -> Path:
        return self.folder / f"{name}{writer.suffix}"

    def _check(self, sources: Sequence[Source], overwrite: bool) -> None:
        if self.folder.exists() and not self.folder.is_dir():
            raise ConfigError(f"{self.folder} is a file. Give -o the name of a folder.")
        targets = [self._path(_ROWS_STEM, writer) for writer in self.row_writers]
        for writer in self.document_writers:
            targets.append(self.folder / TYPESYSTEM_FILE)
            targets += (self._path(source.name, writer) for source in sources)
        taken = [target for target in targets if target.exists()]
        inputs = {s.content.resolve() for s in sources if taken and isinstance(s.content, Path)}
        for target in taken:
            if target.resolve() in inputs:
                raise ConfigError(f"{target} is both an input and an output. Give another -o DIR.")
        if taken and not overwrite:
            raise ConfigError(
                f"{taken[0]} is there from an earlier run. "
                "Give another -o DIR, or --overwrite to replace files of the same names."
            )


@contextmanager
def _atomic(path: Path) -> Iterator[BinaryIO]:
    """A file that appears under its name only when it is complete."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.part")
    try:
        with partial.open("wb") as file:
            yield file
        partial.replace(path)
    finally:
        partial.unlink(missing_ok=True)


def _write(file: BinaryIO, pieces: Iterable[str]) -> None:
    file.writelines(piece.encode("utf-8", "backslashreplace") for piece in pieces)
