"""From the inputs on a command line to named documents."""

import glob
import logging
import os
import sys
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path

from paxflow.pipeline.decoding import decode
from paxflow.pipeline.errors import ConfigError, DocumentError

logger = logging.getLogger(__name__)

_TEXT_SUFFIXES = (".txt", ".text", "")


@dataclass(frozen=True)
class Source:
    """A document still to be read. Its name is also its place in an output folder."""

    name: str
    content: Path | bytes | str

    def text(self, encoding: str | None = None) -> str:
        if isinstance(self.content, str):
            return self.content
        try:
            data = self.content.read_bytes() if isinstance(self.content, Path) else self.content
        except OSError as error:
            raise DocumentError(f"{error.strerror}. Check that the file can be read.") from None
        return decode(data, self.name, encoding)


def find_sources(
    inputs: Sequence[str], texts: Sequence[str] = (), output: Path | None = None
) -> list[Source]:
    """The documents behind files, folders, globs, `-` and literal texts, under distinct names."""
    missing = [given for given in inputs if not _exists(given)]
    if missing:
        remedy = "Check the path, or pass a text itself with --text."
        raise ConfigError(*(f"there is no input '{given}'. {remedy}" for given in missing))
    found: dict[Path | None, Source] = {}  # a file that is given twice is read once
    for given in inputs:
        if given == "-":
            found.setdefault(None, Source("stdin", sys.stdin.buffer.read()))
            continue
        for base, path in _files(given, output):
            found.setdefault(_absolute(path), Source(path.relative_to(base).as_posix(), path))
    sources = list(found.values())
    sources += (
        Source("text" if len(texts) == 1 else f"text-{number}", text)
        for number, text in enumerate(texts, 1)
    )
    return _with_distinct_names(sources)


def _exists(given: str) -> bool:
    return given == "-" or (bool(given) and os.path.lexists(given)) or any(_matches(given))


def _matches(pattern: str) -> Iterator[str]:
    return glob.iglob(os.path.expanduser(pattern), recursive=True)  # noqa: PTH111, PTH207


def _files(given: str, output: Path | None) -> Iterator[tuple[Path, Path]]:
    """Each file of one input, with the folder that its name is relative to."""
    path = Path(given)
    if path.is_dir():
        yield from ((path, file) for file in _text_files(path, output))
    elif os.path.lexists(path):
        yield path.parent, path
    else:
        base = Path(*takewhile(lambda part: glob.escape(part) == part, path.expanduser().parts))
        for match in map(Path, sorted(_matches(given))):
            found = _text_files(match, output) if match.is_dir() else [match]
            yield from ((base, file) for file in found)


def _text_files(folder: Path, output: Path | None) -> list[Path]:
    found: list[Path] = []
    for parent, folders, files in os.walk(folder, onerror=_refuse_unreadable):
        folders[:] = [
            name
            for name in folders
            if not name.startswith(".") and not (output and _same(Path(parent, name), output))
        ]
        found += (Path(parent, name) for name in files if not name.startswith("."))
    texts = sorted(path for path in found if path.suffix.lower() in _TEXT_SUFFIXES)
    if others := sorted(set(found) - set(texts)):
        logger.warning(
            "%s: passed over %d file(s) not named *.txt, such as %s. "
            "To read such a file as plain text, name it or match it with a glob.",
            *(folder, len(others), others[0].name),
        )
    return texts


def _refuse_unreadable(error: OSError) -> None:
    raise ConfigError(f"{error.filename}: {error.strerror}. Check the folder's permissions.")


def _same(first: Path, second: Path) -> bool:
    return first.resolve() == second.resolve()


def _with_distinct_names(sources: list[Source]) -> list[Source]:
    """Files that would share a name are all named by their paths below their common folder."""
    if len({source.name.casefold() for source in sources}) == len(sources):
        return sources
    files = [source.content for source in sources if isinstance(source.content, Path)]
    base = os.path.commonpath([_absolute(file).parent for file in files])
    renamed, seen = [], Counter[str]()
    for source in sources:
        name = source.name
        if isinstance(source.content, Path):
            name = _absolute(source.content).relative_to(base).as_posix()
        seen[name.casefold()] += 1
        number = seen[name.casefold()]
        renamed.append(replace(source, name=name if number == 1 else f"{name}~{number}"))
    return renamed


def _absolute(path: Path) -> Path:
    """Unlike `resolve`, this keeps the name of a symbolic link."""
    return Path(os.path.abspath(path))  # noqa: PTH100
