"""What every input format has in common."""

import logging
from collections.abc import Collection, Iterable, Iterator
from dataclasses import dataclass
from typing import IO, ClassVar

from cassis import Cas, TypeSystem

from paxflow.pipeline.errors import ConfigError, DocumentError, choices, option_names
from paxflow.pipeline.formats.decoding import Decoder
from paxflow.pipeline.formats.signatures import refuse_known_binary
from paxflow.typesystem.document import DEFAULT_LANGUAGE, new_document
from paxflow.typesystem.foreign import Definitions, build_typesystem
from paxflow.typesystem.merge import STANDARD_TYPES
from paxflow.typesystem.metadata import METADATA_FIELD, add_metadata
from paxflow.typesystem.provenance import step_records

logger = logging.getLogger(__name__)

MOST_CHARACTERS = 5_000_000
MOST_MEGABYTES = 500
MOST_LEVELS = 500

_HTML_PARTS = ("main", "all")
_LONGEST_PREAMBLE = 1024  # what may come before a binary format's signature


@dataclass(frozen=True)
class ReadOptions:
    """How the files of one run are read. Each option is a flag of `paxflow run`."""

    format: str | None = None
    encoding: str | None = None
    language: str = DEFAULT_LANGUAGE
    typesystem: str | None = None
    text_field: str | None = None
    id_field: str | None = None
    max_characters: int = MOST_CHARACTERS
    max_megabytes: int = MOST_MEGABYTES
    keep_fields: tuple[str, ...] = ()
    html: str = "main"
    replace_bad_bytes: bool = False

    def __post_init__(self) -> None:
        if self.html not in _HTML_PARTS:
            raise ConfigError(f"--html cannot be '{self.html}'. {choices(self.html, _HTML_PARTS)}")

    @property
    def decoder(self) -> Decoder:
        return Decoder(self.encoding, self.replace_bad_bytes)

    def check_length(self, characters: int, line: int | None = None) -> None:
        if characters > self.max_characters:
            raise DocumentError(
                f"the text is longer than the limit of {self.max_characters:,} characters. "
                "Split it, or raise --max-characters.",
                line,
            )

    def check_size(self, size: int) -> None:
        if size > self.max_megabytes * 1_000_000:
            raise DocumentError(
                f"the file, unpacked, is larger than the limit of {self.max_megabytes} MB. "
                "Split it, or raise --max-megabytes."
            )


@dataclass(frozen=True)
class Source:
    """One document as it was stored, with all that any process needs to read it."""

    name: str
    content: bytes | str
    format: str = "text"
    types: Definitions | None = None
    """The type system that was given or found for it."""
    metadata: tuple[tuple[str, str], ...] = ()
    """The names and values of the fields that were kept from its record in a collection."""
    container: str | None = None
    """The name of the file that it is a member of."""


class Reader:
    """Turns one stored document into a CAS. Override `read`, and register the class."""

    suffixes: ClassVar[tuple[str, ...]] = ()
    """The endings of its files' names, in lower case."""
    is_general: ClassVar[bool] = False
    """Other formats are special cases of this one, and go first where both fit a file."""
    needs_typesystem: ClassVar[bool] = False
    """Whether a type system is looked for beside its files."""

    def __init__(self, options: ReadOptions, typesystem: TypeSystem) -> None:
        self.options = options
        self.typesystem = typesystem

    @classmethod
    def recognises(cls, start: str) -> bool:
        """Whether a file that begins so is surely of this format, whatever its name."""
        return False

    def read(self, source: Source) -> Cas:
        """Raise `DocumentError`, with the line, for anything that is malformed."""
        raise NotImplementedError

    def decode(self, source: Source) -> str:
        if isinstance(source.content, str):
            return source.content
        return self.options.decoder.decode(source.content, source.name)

    def binary(self, source: Source, kind: str, signature: bytes) -> bytes:
        """The content of a file of a binary format. If it is of another, the error says which."""
        content = source.content if isinstance(source.content, bytes) else source.content.encode()
        if not content:
            raise empty_file()
        if not content.startswith(signature):
            refuse_known_binary(content)
        if signature not in content[:_LONGEST_PREAMBLE]:
            raise wrong_format(kind, "does not begin like one")
        return content

    def new_document(self, source: Source, text: str, *types: str, own: Definitions = ()) -> Cas:
        """A document with the standard types, the named ones of DKPro Core's, and its `own`."""
        self.options.check_length(len(text))
        typesystem = self.typesystem
        types += (METADATA_FIELD,) if source.metadata else ()
        if types or own:
            used = frozenset((*STANDARD_TYPES, *types))
            typesystem = build_typesystem(own, used)
        cas = new_document(text, typesystem, source.name, self.options.language)
        add_metadata(cas, dict(source.metadata))
        return cas


@dataclass(frozen=True)
class Member:
    """One stored document in a container, or the reason why it cannot be had."""

    line: int
    content: bytes | DocumentError
    id: str | None = None
    """Its own name, such as a page's title. Without one it is called `FILE:LINE`."""


class ContainerReader(Reader):
    """A format whose files may hold many documents, as a mailbox does.

    A run only splits such a file. Its workers `read` each member as if it were a file.
    """

    @classmethod
    def holds_many(cls, name: str, start: str) -> bool:
        return True

    def members(self, file: IO[bytes]) -> Iterator[Member]:
        raise NotImplementedError


@dataclass(frozen=True)
class Record:
    """One text in a collection, or the reason why it cannot be had."""

    line: int
    text: str | DocumentError
    id: str | None = None
    metadata: tuple[tuple[str, str], ...] = ()


class CollectionReader(Reader):
    """A format with many plain texts in a file, which is read piece by piece."""

    def records(self, lines: Iterable[str]) -> Iterator[Record]:
        raise NotImplementedError

    def field(self, available: Iterable[str], kind: str) -> str | None:
        """The `text` or `id` field: the one that was named, or else one with a usual name."""
        given = self.options.text_field if kind == "text" else self.options.id_field
        return _first_of([given] if given else _USUAL_FIELDS[kind], available)

    def kept_fields(self, available: Collection[str]) -> dict[str, str | None]:
        """For each field that is to be kept, the file's spelling of it, if it has the field."""
        return {name: _first_of([name], available) for name in self.options.keep_fields}


def _first_of(wanted: Iterable[str], available: Iterable[str]) -> str | None:
    by_spelling = {name.strip().casefold(): name for name in reversed(list(available))}
    found = (by_spelling.get(name.strip().casefold()) for name in wanted)
    return next(filter(None, found), None)


_USUAL_FIELDS = {"text": ["text", "content", "body"], "id": ["id", "doc_id", "document_id"]}


def wrong_format(name: str, reason: str, line: int | None = None) -> DocumentError:
    option = option_names.get().input_format
    return DocumentError(f"this is no {name}, as it {reason}. Check {option}.", line)


def warn_if_no_text(cas: Cas, source: Source) -> None:
    """No text from a file that is not empty may well be a misreading, unless a run made it."""
    if (cas.sofa_string or "").strip() or step_records(cas):
        return
    if source.format != "text" and source.content.strip():
        logger.warning(
            "%s is not empty, but no text was found in it as %s.", source.name, source.format
        )


def empty_file() -> DocumentError:
    return DocumentError("the file is empty. Copy or export it again.")


def too_deep(line: int | None = None) -> DocumentError:
    return DocumentError(f"it nests more than {MOST_LEVELS} levels deep. Flatten it.", line)
