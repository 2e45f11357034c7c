"""Finding the files behind paths, folders, globs and URLs, and giving each a name of its own."""

import glob
import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import dropwhile
from pathlib import Path

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.layout import ERRORS_FILE, ROWS_STEM, STATE_FOLDER, index_in
from paxflow.pipeline.running.locations import absolute, identity, is_local, locate


@dataclass(frozen=True, slots=True)
class InputFile:
    """A file, a text or standard input, with the name that its documents get."""

    name: str
    """Its path below the folder that it was found in."""
    content: Path | str | None
    """Where it is, or a text from the command line, or None for standard input."""
    size: int | None = None
    named: bool = True
    """It was asked for, and not merely found in a folder."""
    base: Path | None = None
    """The folder that it was found in or below."""


def find_files(
    inputs: Sequence[str], texts: Sequence[str] = (), output: Path | None = None
) -> list[InputFile]:
    found: dict[Path | None, InputFile] = {}  # a file that is given twice is read once
    missing = []
    for given in inputs:
        if given == "-":
            found[None] = InputFile("stdin", None)
            continue
        if not (matches := _matches(given)):
            missing.append(given)
        for base, match in matches:
            for path in _walk(match, output) if match.is_dir() else [match]:
                found.setdefault(absolute(path), _input_file(path, base, named=path is match))
    if missing:
        remedy = "Check the path, or pass a text itself with --text."
        raise ConfigError(*(f"there is no input '{given}'. {remedy}" for given in missing))
    literals = (
        InputFile("text" if len(texts) == 1 else f"text-{number}", text, len(text))
        for number, text in enumerate(texts, 1)
    )
    return _with_distinct_names([*found.values(), *literals])


def stream_files(inputs: Sequence[str]) -> Iterable[InputFile]:
    """The same files. Those of a single folder need no renaming, so they are not listed first."""
    matches = _matches(inputs[0]) if len(inputs) == 1 and inputs[0] != "-" else []
    if len(matches) != 1 or not matches[0][1].is_dir():
        return find_files(inputs)
    base, folder = matches[0]
    return (_input_file(path, base, named=False) for path in _walk(folder, None))


def _input_file(path: Path, base: Path, named: bool) -> InputFile:
    return InputFile("/".join(path.parts[len(base.parts) :]), path, _size(path), named, base)


def _matches(given: str) -> list[tuple[Path, Path]]:
    """What a path or a glob stands for, each with the folder that names are relative to."""
    path = locate(os.path.expanduser(given))  # noqa: PTH111
    if given and (os.path.lexists(path) if is_local(path) else path.exists()):
        return [(path if path.is_dir() else path.parent, path)]
    typed = Path(given).parts if given.startswith("~") else path.parts  # a home is no pattern
    if not (pattern := list(dropwhile(lambda part: glob.escape(part) == part, typed))):
        return []
    base = path.parents[len(pattern) - 1]
    if is_local(path):
        names = glob.glob("/".join(pattern), root_dir=base, recursive=True)  # noqa: PTH207
        return [(base, match) for match in sorted(base / name for name in names)]
    return [(base, match) for match in sorted(base.glob("/".join(pattern)), key=str)]


def _walk(folder: Path, output: Path | None) -> Iterator[Path]:
    """The files below a folder, but for hidden ones and a run's tables and index."""
    if output and identity(folder) == identity(output):
        raise ConfigError(f"{folder} is both an input and the output. Give another -o DIR.")
    try:
        names = sorted(child.name for child in folder.iterdir())
    except OSError as error:
        raise ConfigError(f"{folder}: {error.strerror}. Check its permissions.") from None
    is_run = STATE_FOLDER in names
    index = index_in(folder) if is_run else None
    for name in names:
        if name.startswith(".") or name == index or (is_run and _is_table(name)):
            continue
        child = folder / name
        if not child.is_dir():
            yield child
        elif not child.is_symlink() and not (output and identity(child) == identity(output)):
            yield from _walk(child, output)


def _is_table(name: str) -> bool:
    endings = (".jsonl", "sv", ".txt", ".graphml", ".ttl")
    is_rows = name.startswith(f"{ROWS_STEM}.") and name.endswith(endings)
    return is_rows or name == ERRORS_FILE


def _size(path: Path) -> int | None:
    try:
        return path.stat().st_size or (0 if path.is_file() else None)
    except OSError:
        return 0  # it will fail when it is read


def _with_distinct_names(files: list[InputFile]) -> list[InputFile]:
    """Files that would share a name are all named by their paths below their common folder."""
    if len({file.name for file in files}) == len(files):
        return files
    paths = [absolute(file.content).parts for file in files if isinstance(file.content, Path)]
    shared = len(os.path.commonprefix([parts[:-1] for parts in paths]))  # noqa: RUF071
    renamed, seen = [], Counter[str]()
    for file in files:
        name = file.name
        if isinstance(file.content, Path):
            name = "/".join(absolute(file.content).parts[shared:]).lstrip("/")
        seen[name] += 1
        renamed.append(replace(file, name=name if seen[name] == 1 else f"{name}~{seen[name]}"))
    return renamed
