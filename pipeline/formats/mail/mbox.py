"""Splitting a mailbox into its messages, without decoding them."""

import re
from collections.abc import Iterator
from functools import partial
from typing import IO

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import Member, ReadOptions

# Not every program escapes a "From " in a body, so the time of day must follow.
SEPARATOR = re.compile(r"^From \S.{0,300}? \d\d?:\d\d\b.{0,40}$", re.MULTILINE)

_ESCAPED = re.compile(rb">+From ")
_LONGEST_PIECE = 1 << 20


def messages(file: IO[bytes], options: ReadOptions) -> Iterator[Member]:
    """A message past the limit on size is not kept, and fails alone."""
    first, number, size = 1, 1, 0
    kept: list[bytes] = []
    refusal: DocumentError | None = None
    for line in iter(partial(file.readline, _LONGEST_PIECE), b""):
        line = line.removeprefix(b"\xef\xbb\xbf") if number == 1 else line
        if line.startswith(b"From ") and SEPARATOR.match(line.decode("latin-1")):
            if size:
                yield Member(first, refusal or b"".join(kept))
            first, size, kept, refusal = number, 0, [], None
        elif not refusal and (size or line.strip()):
            kept.append(line[1:] if _ESCAPED.match(line) else line)
            try:
                options.check_size(size := size + len(line))
            except DocumentError as error:
                kept, refusal = [], error
        number += line.endswith(b"\n")
    yield Member(first, refusal or b"".join(kept))
