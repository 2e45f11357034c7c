"""Reading and writing XML 1.0 and 1.1. No entity is ever declared, fetched or expanded."""

import logging
import re
from abc import ABC, abstractmethod
from collections.abc import Iterator
from dataclasses import dataclass, field
from xml.parsers import expat

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import MOST_LEVELS, too_deep
from paxflow.typesystem.document import document_name

logger = logging.getLogger(__name__)

DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n'
_ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")

_SPECIAL = re.compile('[\x00-\x1f&<>"\x7f-\x9f\u2028\ud800-\udfff\ufffe\uffff]')
_ENTITIES = {"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}
_DOCTYPE = r"<!DOCTYPE[^>\[]*+(?:\[.*?\]\s*)?>"
_ROOT = re.compile(rf"(?>\s+|<\?.*?\?>|<!--.*?-->|{_DOCTYPE})*+<(?:[\w.-]+:)?([\w.-]+)", re.S)

_VERSION_1_1 = re.compile(r"""<\?xml\s+version\s*=\s*["']1\.1""")
_REFERENCE = re.compile(r"<!\[CDATA\[.*?(?:\]\]>|\Z)|&#(?:(\d{1,8})|x([\da-fA-F]{1,8}));", re.S)
_CONTROLS = frozenset(range(1, 32)) - {9, 10, 13}
_PRIVATE_USE = range(0xF0000, 0xFFFFE)
_ENDED = (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_UNCLOSED_TOKEN)


@dataclass(slots=True)
class Element:
    namespace: str
    tag: str
    attributes: dict[str, str]
    """By their names; those with a namespace as `namespace name`."""
    line: int
    content: list["Element | str"] = field(default_factory=list)

    @property
    def text(self) -> str:
        return "".join([part for part in self.content if isinstance(part, str)])

    def children(self, *path: str) -> Iterator["Element"]:
        """The elements that a path of tags leads to, or else all the children."""
        for child in self.content:
            if isinstance(child, Element) and (not path or child.tag == path[0]):
                yield from child.children(*path[1:]) if path[1:] else (child,)

    def value(self, tag: str) -> str | None:
        """The trimmed text of the first child with that tag."""
        return next((child.text.strip() for child in self.children(tag)), None) or None

    def attribute(self, name: str) -> str:
        if name not in self.attributes:
            message = f"<{self.tag}> has no attribute '{name}'. Export the file again."
            raise DocumentError(message, self.line)
        return self.attributes[name]


def root_tag(start: str) -> str | None:
    return found[1] if (found := _ROOT.match(start)) else None


def parse_xml(text: str) -> Element:
    """The root element."""
    builder = _TreeBuilder()
    builder.parse(text)
    return next(builder.open[0].children())


def _without_controls(text: str) -> tuple[str, dict[int, int]]:
    """XML 1.1 may refer to control characters, and expat allows none. So unused characters
    stand in for them while it reads. Gives the new text, and what each of those stands for."""
    referred = set(map(_code, _REFERENCE.finditer(text)))
    if not (controls := sorted(_CONTROLS & referred)):
        return text, {}
    used = referred | set(map(ord, set(text)))
    stand_ins = dict(zip(controls, (c for c in _PRIVATE_USE if c not in used), strict=False))

    def replaced(found: re.Match[str]) -> str:
        return chr(stand_ins[code]) if (code := _code(found)) in stand_ins else found[0]

    return _REFERENCE.sub(replaced, text), {code: control for control, code in stand_ins.items()}


def _code(reference: re.Match[str]) -> int:
    return int(reference[1]) if reference[1] else int(reference[2] or "0", 16)


class XmlHandler(ABC):
    """Is told of a document's elements in turn. A name is `namespace tag`, or only the tag."""

    def parse(self, text: str) -> None:
        text = text.lstrip()  # white space before the declaration is a harmless mistake
        text, self._restore = _without_controls(text) if _VERSION_1_1.match(text) else (text, {})
        self.parser = parser = expat.ParserCreate("utf-8", " ")
        parser.buffer_text = True
        parser.StartElementHandler = self._start_restored if self._restore else self.start
        parser.EndElementHandler = self.end
        parser.CharacterDataHandler = self._text_restored if self._restore else self.text
        parser.EntityDeclHandler = parser.SkippedEntityHandler = self._refuse_entity
        try:
            parser.Parse(text, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            problem = f"this is not well-formed XML ({cause})"
            problem = "the file ends too early" if cause in _ENDED else problem
            raise DocumentError(f"{problem}. Copy or export it again.", error.lineno) from None
        finally:
            del self.parser  # it refers back to us, and so would keep all that was read

    @abstractmethod
    def start(self, name: str, attributes: dict[str, str]) -> None: ...

    @abstractmethod
    def end(self, name: str) -> None: ...

    @abstractmethod
    def text(self, text: str) -> None: ...

    def _start_restored(self, name: str, attributes: dict[str, str]) -> None:
        self.start(name, {key: value.translate(self._restore) for key, value in attributes.items()})

    def _text_restored(self, text: str) -> None:
        self.text(text.translate(self._restore))

    def _refuse_entity(self, name: str, *_: object) -> None:
        message = f"XML entities such as '{name}' are not read. Write their text out."
        raise DocumentError(message, self.parser.CurrentLineNumber)


class _TreeBuilder(XmlHandler):
    def __init__(self) -> None:
        self.open = [Element("", "", {}, 0)]

    def start(self, name: str, attributes: dict[str, str]) -> None:
        line = self.parser.CurrentLineNumber
        if len(self.open) > MOST_LEVELS:
            raise too_deep(line)
        namespace, _, tag = name.rpartition(" ")
        self.open[-1].content.append(element := Element(namespace, tag, attributes, line))
        self.open.append(element)

    def end(self, name: str) -> None:
        self.open.pop()

    def text(self, text: str) -> None:
        self.open[-1].content.append(text)


def escape(text: str) -> str:
    """Text for an attribute or an element. What XML cannot hold becomes a space."""
    return _SPECIAL.sub(_escape_character, text)


def legal(text: str) -> str:
    """The text with a space for each character that XML cannot hold."""
    return _ILLEGAL.sub(" ", text)


def _escape_character(found: re.Match[str]) -> str:
    character = found[0]
    return " " if _ILLEGAL.match(character) else _ENTITIES.get(character, f"&#{ord(character)};")


def warn_of_illegal_characters(cas: Cas) -> None:
    if illegal := _ILLEGAL.findall(cas.sofa_string or ""):
        logger.warning(
            "%s has characters that XML cannot hold (%d, the first U+%04X). "
            "Each is a space in the XML; offsets are unchanged.",
            *(document_name(cas) or "the document", len(illegal), ord(illegal[0])),
        )
