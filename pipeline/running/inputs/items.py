"""The documents in files, one by one, so that a corpus is never held whole."""

import io
import logging
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import IO

from cassis import TypeSystem

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.formats.decoding import preview, wide_encoding
from paxflow.pipeline.formats.reader import (
    CollectionReader,
    ContainerReader,
    ReadOptions,
    Record,
    Source,
)
from paxflow.pipeline.registry import find_reader
from paxflow.pipeline.running.inputs.detection import (
    check_is_not_damaged,
    check_is_supported,
    detect,
    is_lock_file,
    is_typesystem,
    last_resort,
)
from paxflow.pipeline.running.inputs.files import InputFile
from paxflow.pipeline.running.inputs.streams import UNDECODED, Stream, open_stream, unpacked_name
from paxflow.pipeline.running.inputs.typesystems import TypeSystemFinder

logger = logging.getLogger(__name__)


@dataclass(frozen=True)
class Item:
    """A document of a run, or the reason why it cannot be had."""

    name: str
    source: Source | DocumentError
    file: str
    place: tuple[str, ...]
    """The folders and the stem that it would like in an output folder."""
    weight: int = 0
    """Its share of the input, in bytes."""


class Corpus:
    def __init__(self, files: list[InputFile], options: ReadOptions) -> None:
        self.files = files
        self.options = options
        self._typesystems = TypeSystemFinder(options)
        self._skipped: list[str] = []
        if options.format:
            find_reader(options.format)
        try:
            "".encode(options.encoding or "utf-8")
        except LookupError:
            raise ConfigError(
                f"there is no encoding '{options.encoding}'. Use a name such as utf-8 or cp1252."
            ) from None

    @property
    def size(self) -> int | None:
        """In bytes, unless some of it comes through a pipe."""
        sizes = [file.size for file in self.files]
        return None if None in sizes else sum(filter(None, sizes))

    def extent(self) -> tuple[int | None, int | None]:
        """The size, and the number of documents if each file surely holds just one."""
        may_hold_many = any(not file.name.endswith((".txt", ".xmi")) for file in self.files)
        return self.size, None if may_hold_many or self.options.format else len(self.files)

    def __iter__(self) -> Iterator[Item]:
        for file in self.files:
            yield from self.items_in(file)
        self.warn_of_skipped()

    def items_in(self, file: InputFile) -> Iterator[Item]:
        try:
            yield from self._items(file)
        except DocumentError as error:
            yield _whole(file, error)

    def warn_of_skipped(self) -> None:
        if self._skipped:
            logger.warning(
                "skipped %d file(s) of no known format, such as %s. "
                "To read them, name them or give --from.",
                *(len(self._skipped), self._skipped[0]),
            )

    def _items(self, file: InputFile) -> Iterator[Item]:
        if isinstance(file.content, str) and not self.options.format:
            yield _whole(file, Source(file.name, file.content))
            return
        if is_lock_file(file.name):
            return
        with open_stream(file.content) as stream:
            if not (format_ := self._format(file, start := preview(stream.start))):
                return
            reader = find_reader(format_)
            if issubclass(reader, CollectionReader):
                yield from self._records(file, stream, reader(self.options, TypeSystem()))
                return
            if issubclass(reader, ContainerReader) and reader.holds_many(file.name, start):
                yield from self._members(file, stream, reader(self.options, TypeSystem()), format_)
                return
            self.options.check_size(file.size or 0)
            content = stream.whole(self.options, is_text=format_ == "text")
        path = file.content if isinstance(file.content, Path) else None
        types = self._typesystems.types_for(path) if reader.needs_typesystem else None
        yield _whole(file, Source(file.name, content, format_, types))

    def _format(self, file: InputFile, start: str) -> str | None:
        if is_typesystem(start):  # a glob such as `corpus/*` brings these along
            is_alone = file.named and self.files == [file]
            return last_resort(start) if is_alone else None
        if self.options.format != "text":
            check_is_supported(start)
        if format_ := self.options.format or detect(file.name, start):
            return format_
        check_is_not_damaged(file.name, start)
        if file.named:
            return last_resort(start)
        self._skipped.append(file.name)
        return None

    def _records(self, file: InputFile, stream: Stream, reader: CollectionReader) -> Iterator[Item]:
        inside = _Inside(file, stream)
        for record in reader.records(stream.lines(file.name, self.options)):
            name = record.id or f"{file.name}:{record.line}"
            source: Source | DocumentError
            try:
                source = self._source(name, record, file, stream.codec)
            except DocumentError as error:
                source = error
            unnamed = f"{'line-' if isinstance(record.text, DocumentError) else ''}{record.line}"
            yield inside.item(name, source, record.id or unnamed)

    def _source(self, name: str, record: Record, file: InputFile, codec: str) -> Source:
        if isinstance(record.text, DocumentError):
            raise record.text
        self.options.check_length(len(record.text), record.line)
        if not any(map(UNDECODED.search, (record.text, *dict(record.metadata).values()))):
            return Source(name, record.text, metadata=record.metadata)
        self.options.decoder.report_bad_bytes(file.name, codec, record.line)
        metadata = tuple((key, UNDECODED.sub("\ufffd", value)) for key, value in record.metadata)
        return Source(name, UNDECODED.sub("\ufffd", record.text), metadata=metadata)

    def _members(
        self, file: InputFile, stream: Stream, reader: ContainerReader, format_: str
    ) -> Iterator[Item]:
        inside = _Inside(file, stream)
        content: IO[bytes] = io.BufferedReader(stream)
        if wide_encoding(stream.start):  # only an editor saves one so, and then it is small
            text = self.options.decoder.decode(stream.whole(self.options), file.name)
            content = io.BytesIO(text.encode())
        for member in reader.members(content):
            name, stem = member.id or f"{file.name}:{member.line}", member.id or str(member.line)
            if isinstance(data := member.content, DocumentError):
                yield inside.item(name, data, stem)
            else:
                yield inside.item(name, Source(name, data, format_, container=file.name), stem)


class _Inside:
    """Makes the items of a file that holds many. Their results share a folder."""

    def __init__(self, file: InputFile, stream: Stream) -> None:
        self._file, self._stream = file, stream
        path = PurePosixPath(unpacked_name(file.name))
        self._folder = (*path.parent.parts, path.stem)
        self._reached = 0

    def item(self, name: str, source: Source | DocumentError, stem: str) -> Item:
        weight, self._reached = self._stream.progress() - self._reached, self._stream.progress()
        return Item(name, source, self._file.name, (*self._folder, stem), weight)


def _whole(file: InputFile, source: Source | DocumentError) -> Item:
    return Item(file.name, source, file.name, Path(file.name).parts, file.size or 0)
