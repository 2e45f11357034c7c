"""The text that a browser shows, block by block."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from paxflow.pipeline.formats.reader import MOST_LEVELS, too_deep

_BLOCKS = frozenset(
    """address article aside blockquote body button caption center dd details dialog div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol
    option p pre section summary table td textarea th tr ul""".split()  # noqa: SIM905
)
_UNSEEN = ("iframe", "noscript", "object", "script", "style", "svg", "template", "title")
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_WHITE_SPACE = re.compile(r"[ \t\r\n\f]+")
_SPARE_SPACE = re.compile(r" *\n *| +(?= )")
_MISLEADING = re.compile(
    r"</(?:body|html)\s*>"  # browsers read on after these,
    r"|</?font\b[^<>]*>"  # and do not nest paragraphs in an unclosed <font>
    r"|<!DOCTYPE[^<>\[]*+\[[^\]]*+\]\s*>",  # XML's declarations are no text
    re.IGNORECASE,
)


@dataclass(frozen=True, eq=False)
class Block:
    """A paragraph, a heading, a list item or a cell."""

    text: str
    element: Any
    """The innermost element around its first words."""
    is_link: bool
    """Nearly all of it is the text of links."""


@dataclass(frozen=True, slots=True)
class _Piece:
    text: str
    element: Any
    is_preformatted: bool = False
    is_link: bool = False


def visible_text(html: str) -> str:
    return text_of(blocks_in(parse_html(html)))


def text_of(blocks: Iterable[Block]) -> str:
    return "\n\n".join(block.text for block in blocks)


def parse_html(html: str) -> Any:
    """The root element, or None for an empty page."""
    from lxml import etree
    from lxml.html import HTMLParser

    parser = HTMLParser(encoding="utf-8", huge_tree=True, no_network=True)
    return etree.fromstring(_MISLEADING.sub("", html).encode(errors="replace") + b" ", parser)


def blocks_in(root: Any) -> Iterator[Block]:
    for _, run in groupby(_pieces(root) if root is not None else (), key=bool):
        pieces = list(filter(None, run))
        text = _SPARE_SPACE.sub(lambda m: m[0].strip(" "), "".join(map(_spaced, pieces))).strip()
        if text:
            first = next(piece for piece in pieces if piece.text.strip())
            linked = sum(len("".join(piece.text.split())) for piece in pieces if piece.is_link)
            yield Block(text, first.element, linked > 0.8 * len("".join(text.split())))


def _spaced(piece: _Piece) -> str:
    return piece.text if piece.is_preformatted else _WHITE_SPACE.sub(" ", piece.text)


def _pieces(root: Any) -> Iterator[_Piece | None]:
    """None stands at each edge of a block."""
    pending: list[tuple[Any, int, _Piece]] = [(root, 0, _Piece("", root))]
    while pending:
        node, depth, outer = pending.pop()
        if node is None:
            yield None
        elif isinstance(node, str):
            yield _Piece(node, outer.element, outer.is_preformatted, outer.is_link)
        elif depth > MOST_LEVELS:
            raise too_deep(node.sourceline)
        elif node.tag == "br":
            yield _Piece("\n", node, is_preformatted=True)
        elif is_shown(node):
            edge = [None] if node.tag in _BLOCKS else []
            inner = [node.text, *(each for child in node for each in (child, child.tail))]
            parts = [*edge, *(each for each in inner if each is not None), *edge]
            is_link = outer.is_link or (node.tag == "a" and "href" in node.attrib)
            own = _Piece("", node, outer.is_preformatted or node.tag == "pre", is_link)
            pending += ((part, depth + 1, own) for part in reversed(parts))


def is_shown(element: Any) -> bool:
    if not isinstance(element.tag, str) or element.tag in _UNSEEN:  # the former is a comment
        return False
    return element.get("hidden") is None and not _HIDING_STYLE.search(element.get("style", ""))
