"""The errors that users meet. Each message gives the cause and then the remedy."""

import traceback
from collections.abc import Iterable
from contextvars import ContextVar
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import TypeVar

AnyError = TypeVar("AnyError", bound=Exception)


@dataclass(frozen=True)
class Problem:
    """Something wrong with a pipeline or a command, and where it was written."""

    message: str
    source: str | None = None
    line: int | None = None

    def __str__(self) -> str:
        place = ":".join(str(part) for part in (self.source, self.line) if part)
        return f"{place}: {self.message}" if place else self.message


class ConfigError(ValueError):
    """A pipeline or a run cannot start as it was set up. It lists every problem found."""

    def __init__(self, *problems: Problem | str) -> None:
        super().__init__(*problems)
        self.problems = tuple(p if isinstance(p, Problem) else Problem(p) for p in problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class NotInstalledError(ConfigError):
    """A model, package or library is missing. An optional step is skipped for this."""


class DocumentError(ValueError):
    """One document cannot be read or processed. The others are not affected."""

    def __init__(self, message: str, line: int | None = None, file: str | None = None) -> None:
        super().__init__(message, line, file)
        self.message = message
        self.line = line
        self.file = file

    def __str__(self) -> str:
        if self.line and not self.file:
            return f"line {self.line}: {self.message}"
        return str(Problem(self.message, self.file, self.line))


@dataclass(frozen=True)
class OptionNames:
    """How remedies refer to options. These are the command line's; the service has its own."""

    encoding: str = "--encoding"
    replace_bad_bytes: str | None = "--replace-bad-bytes"
    input_format: str = "--from"
    html_input: str = "--from html"
    xmi_output: str = "-f xmi"
    typesystem: str = "--typesystem, or put it beside the document as TypeSystem.xml"


option_names = ContextVar("option_names", default=OptionNames())  # noqa: B039  (it is frozen)


debugging = ContextVar("debugging", default=False)
"""Whether messages about unforeseen errors end in the traceback, as `--debug` asks."""


def described(error: Exception) -> str:
    """An error that nobody foresaw, in a message."""
    notes = "".join(f" ({note})" for note in getattr(error, "__notes__", ()))
    trace = "\n" + "".join(traceback.format_exception(error)).rstrip() if debugging.get() else ""
    return f"{type(error).__name__}: {error}{notes}{trace}"


def located(error: AnyError, module: str, step: str | None = None) -> AnyError:
    """Note on an error the step, and the last line that ran in the package of the module."""
    package, places = module.partition(".")[0], [f"in step '{step}'"] if step else []
    for frame, line in reversed(list(traceback.walk_tb(error.__traceback__))):
        if str(frame.f_globals.get("__name__")).partition(".")[0] == package:
            places.append(f"at {Path(frame.f_code.co_filename).name}:{line}")
            break
    if places:
        error.add_note(", ".join(places))
    return error


def as_document_error(error: Exception) -> DocumentError:
    """Whatever went wrong with a document, in a form that can be sent to another process."""
    if isinstance(error, DocumentError):
        return DocumentError(error.message, error.line)
    return DocumentError(described(error))


def sendable(error: AnyError) -> AnyError:
    """For another process. Once Dask is imported, pickle takes its causes along, and may fail."""
    error.__cause__ = error.__context__ = None
    return error.with_traceback(None)


def closest(word: str, options: Iterable[str], cutoff: float = 0.6) -> str | None:
    by_spelling = {option.lower(): option for option in options}
    matches = get_close_matches(word.lower(), by_spelling, n=1, cutoff=cutoff)
    return by_spelling[matches[0]] if matches else None


def choices(word: object, options: Iterable[str]) -> str:
    """The remedy for a name that is not among the options."""
    listed = sorted(options)
    if not listed:
        return "There is none to choose from: remove it."
    guess = closest(str(word), listed)
    return (f"Did you mean '{guess}'? " if guess else "") + f"Choose from: {', '.join(listed)}."
