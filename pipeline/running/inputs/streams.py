"""Reading a file from its start to its end, unpacked, and never more of it than is allowed."""

import bz2
import gzip
import io
import re
import sys
import zlib
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.decoding import SAMPLE_SIZE, Decoder
from paxflow.pipeline.formats.reader import ReadOptions

UNDECODED = re.compile("[\udc80-\udcff]")

_GZIP_MARK = b"\x1f\x8b"
_BZIP2_MARK = re.compile(rb"BZh[1-9](?:1AY&SY|\x17rE8P\x90)")  # a first block, or the end at once
_CHUNK_SIZE = 1 << 20


class Stream(io.RawIOBase):
    """Its `start` can be looked at before it is read, even where it is a pipe."""

    def __init__(self, source: Any) -> None:
        self._source = source
        self.start: bytes = source.read(SAMPLE_SIZE)
        self._unread = io.BytesIO(self.start)
        self._position = 0
        self.codec = "utf-8"
        """What its lines have been decoded as."""

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._unread.read(len(buffer)) or self._source.read(len(buffer))
        buffer[: len(data)] = data
        self._position += len(data)
        return len(data)

    def progress(self) -> int:
        """How many of the file's own bytes have been read."""
        packed = getattr(self._source, "packed", None)
        return packed.progress() if packed else self._position

    def whole(self, options: ReadOptions, is_text: bool = False) -> bytes:
        chunks = [self._unread.read()]
        size = len(self.start)
        while True:
            options.check_size(size)
            options.check_length(size // 4 - 1 if is_text else 0)  # no character takes more
            if not (chunk := self._source.read(_CHUNK_SIZE)):
                return b"".join(chunks)
            chunks.append(chunk)
            size += len(chunk)

    def lines(self, name: str, options: ReadOptions) -> Iterator[str]:
        """The lines with their ends. Bytes that cannot be decoded come as `UNDECODED`."""
        # Only a line that is not ASCII can show whether an unmarked file is UTF-8.
        encoding = Decoder(options.encoding or "ascii").codec_for(self.start, name)
        is_settled = encoding != "ascii" or bool(options.encoding)
        text = io.TextIOWrapper(io.BufferedReader(self), encoding, "surrogateescape", newline="")
        self.codec, code_page = encoding, None
        while line := text.readline(options.max_megabytes * 1_000_000 + 1):
            options.check_size(len(line))
            if not is_settled and not line.isascii():
                raw = line.encode("ascii", "surrogateescape")
                self.codec = code_page = code_page or _encoding_of(raw, name)
                line = raw.decode(code_page, "surrogateescape")
            yield line.removeprefix("\ufeff")


def _encoding_of(line: bytes, name: str) -> str:
    try:
        return Decoder().codec_for(line, name)
    except DocumentError:  # a flaw in one line must spoil only that line
        return "utf-8"


class _Gzip(gzip.GzipFile):
    def __init__(self, packed: Stream) -> None:
        super().__init__(fileobj=io.BufferedReader(packed))
        self.packed = packed


class _Bzip2(bz2.BZ2File):
    def __init__(self, packed: Stream) -> None:
        super().__init__(io.BufferedReader(packed))
        self.packed = packed

    def read(self, size: int | None = -1) -> bytes:
        try:
            return super().read(size)
        except (EOFError, OSError) as error:
            if getattr(error, "errno", None):  # the disk's fault, not the data's
                raise
            raise DocumentError("the bzip2 data is cut short or damaged. Copy it again.") from None


def _unpacked(stream: Stream) -> Stream:
    if stream.start.startswith(_GZIP_MARK):
        return Stream(_Gzip(stream))
    return Stream(_Bzip2(stream)) if _BZIP2_MARK.match(stream.start) else stream


def unpacked_name(name: str) -> str:
    return name.removesuffix(".gz").removesuffix(".bz2")


@contextmanager
def open_stream(content: Path | str | None) -> Iterator[Stream]:
    """A file, a text, or standard input. Whatever goes wrong in reading is a `DocumentError`."""
    try:
        with ExitStack() as stack:
            if isinstance(content, str):
                stream = Stream(io.BytesIO(content.encode(errors="surrogateescape")))
            else:
                stream = Stream(
                    stack.enter_context(content.open("rb")) if content else sys.stdin.buffer
                )
            yield _unpacked(stream)
    except (EOFError, gzip.BadGzipFile, zlib.error):
        raise DocumentError("the gzip data is cut short or damaged. Copy it again.") from None
    except UnicodeError as error:
        raise DocumentError(f"it cannot be decoded ({error}). Save it as UTF-8.") from None
    except OSError as error:
        cause = error.strerror or repr(error)
        raise DocumentError(f"{cause}. Check that the file can be read.") from None
