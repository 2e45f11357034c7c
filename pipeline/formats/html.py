"""HTML: the text that a browser shows, with a blank line between blocks."""

import re
from collections.abc import Iterator
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.reader import MOST_LEVELS, Reader, Source, too_deep

_BLOCKS = frozenset(
    """address article aside blockquote body button caption center dd details dialog div dl dt
    fieldset figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr legend li main menu nav ol
    option p pre section summary table td textarea th tr ul""".split()  # noqa: SIM905
)
_UNSEEN = ("iframe", "noscript", "object", "script", "style", "svg", "template", "title")
_HIDING_STYLE = re.compile(r"display\s*:\s*none|visibility\s*:\s*hidden", re.IGNORECASE)
_WHITE_SPACE = re.compile(r"[ \t\r\n\f]+")
_START = re.compile(r"(?>\s+|<\?xml.*?\?>|<!--.*?-->)*+<(!doctype\s+html|html)\b", re.I | re.S)
# Browsers read on after these end tags, and do not nest paragraphs in an unclosed <font>.
_MISLEADING = re.compile(r"</(?:body|html)\s*>|</?font\b[^<>]*>", re.IGNORECASE)
_BLOCK_END = None


class HtmlReader(Reader):
    suffixes = (".html", ".htm", ".xhtml")

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        return self.new_document(source, visible_text(self.decode(source)))


def visible_text(html: str) -> str:
    from lxml import etree

    parser = etree.HTMLParser(encoding="utf-8", huge_tree=True, no_network=True)
    root = etree.fromstring(_MISLEADING.sub("", html).encode(errors="replace") + b" ", parser)
    blocks: list[list[str]] = [[]]
    for piece in _pieces(root) if root is not None else ():
        if piece is _BLOCK_END:
            blocks.append([])
        else:
            blocks[-1].append(piece)
    texts = (re.sub(r" *\n *| +(?= )", lambda m: m[0].strip(" "), "".join(b)) for b in blocks)
    return "\n\n".join(filter(None, map(str.strip, texts)))


def _pieces(root: Any) -> Iterator[str | None]:
    pending: list[tuple[Any, int, bool]] = [(root, 0, False)]
    while pending:
        node, depth, preformatted = pending.pop()
        if node is _BLOCK_END or isinstance(node, str):
            yield _WHITE_SPACE.sub(" ", node) if node and not preformatted else node
        elif depth > MOST_LEVELS:
            raise too_deep(node.sourceline)
        elif node.tag == "br":
            yield "\n"
        elif _is_shown(node):
            edge = [_BLOCK_END] if node.tag in _BLOCKS else []
            inner = [
                node.text or "",
                *(each for child in node for each in (child, child.tail or "")),
            ]
            inside = (depth + 1, preformatted or node.tag == "pre")
            pending += ((part, *inside) for part in reversed([*edge, *inner, *edge]))


def _is_shown(element: Any) -> bool:
    if not isinstance(element.tag, str) or element.tag in _UNSEEN:  # the former is a comment
        return False
    return element.get("hidden") is None and not _HIDING_STYLE.search(element.get("style", ""))
