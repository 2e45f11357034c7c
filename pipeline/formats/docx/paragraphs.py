"""The text of WordprocessingML's paragraphs, as it reads once all changes are accepted.

Names are matched without their namespaces, in which transitional and strict files differ.
"""

from collections.abc import Iterable, Iterator
from typing import Any

from paxflow.pipeline.formats.superscripts import raised

NOTE_KINDS = ("footnote", "endnote")

_CHARACTERS = {"tab": "\t", "ptab": "\t", "br": "\n", "cr": "\n", "noBreakHyphen": "-"}
_REMOVED = ("del", "moveFrom")
# Properties hold tab stops, and `rt` a pronunciation guide.
_WITHOUT_TEXT = frozenset((*_REMOVED, "pPr", "rPr", "sdtPr", "rt", "drawing", "pict", "object"))
_OFF = ("0", "false", "off", "none")


class Story:
    """One flow of text, such as the body or the footnotes, and the notes that it refers to."""

    def __init__(self) -> None:
        self.notes: set[tuple[str, str | None]] = set()

    def paragraphs(self, elements: Iterable[Any]) -> Iterator[str]:
        """A text box ends before the paragraph that anchors it, and so comes first."""
        pending = ""
        for paragraph in elements:
            if any(map(_is_left_out, paragraph.iterancestors())):
                continue
            pending += "".join(self._pieces(paragraph))
            if not _runs_into_next(paragraph):
                yield from filter(None, [pending.strip()])
                pending = ""
        yield from filter(None, [pending.strip()])

    def _pieces(self, parent: Any) -> Iterator[str]:
        for child in parent.iterchildren("{*}*"):
            tag = name_of(child)
            if tag == "t":
                position = value(parent.find("{*}rPr/{*}vertAlign"))
                yield (raised if position == "superscript" else str)(child.text or "")
            elif tag in _CHARACTERS:
                yield _CHARACTERS[tag]
            elif (kind := tag.removesuffix("Reference")) in NOTE_KINDS:
                self.notes.add((kind, value(child, "id")))
            elif tag == "AlternateContent":  # the same thing, for newer and for older programs
                yield next(filter(None, ("".join(self._pieces(each)) for each in child)), "")
            elif tag not in _WITHOUT_TEXT and not _is_left_out(child):
                yield from self._pieces(child)


def name_of(element: Any) -> str:
    return str(element.tag).rpartition("}")[2]


def value(element: Any, attribute: str = "val") -> str | None:
    """An attribute in the element's own namespace. None if either is missing."""
    if element is None:
        return None
    found: str | None = element.get(element.tag.removesuffix(name_of(element)) + attribute)
    return found


def _is_left_out(element: Any) -> bool:
    match name_of(element):
        case "r":
            return _is_on(element.find("{*}rPr/{*}vanish"))
        case "sdt":  # "Click here to enter text."
            return _is_on(element.find("{*}sdtPr/{*}showingPlcHdr"))
        case "tr":
            return element.find("{*}trPr/{*}del") is not None
        case tag:  # Word stores each text box again, as a fallback
            return tag in (*_REMOVED, "Fallback")


def _is_on(switch: Any) -> bool:
    return switch is not None and value(switch) not in _OFF


def _runs_into_next(paragraph: Any) -> bool:
    """Its paragraph mark was deleted, or it is only the large first letter of the next."""
    if (properties := paragraph.find("{*}pPr")) is None:
        return False
    is_drop_cap = value(properties.find("{*}framePr"), "dropCap") in ("drop", "margin")
    return is_drop_cap or any(properties.find(f"{{*}}rPr/{{*}}{t}") is not None for t in _REMOVED)
