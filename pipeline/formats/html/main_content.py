"""A page without its menus, teasers, comments and notices.

trafilatura only chooses among the visible blocks. So each reads as it does in the whole page,
and nothing is doubled, reordered or taken from a script.
"""

import re
import unicodedata
import warnings
from collections import Counter
from collections.abc import Sequence
from typing import Any

from paxflow.pipeline.formats.html.visible import Block, text_of

_BOILERPLATE_TAGS = ("aside", "dialog", "footer", "menu", "nav")
_BOILERPLATE_ROLES = (
    "alertdialog",
    "banner",
    "complementary",
    "contentinfo",
    "dialog",
    "navigation",
)
_BOILERPLATE_NAME = re.compile(
    r"(?:(?:site|page|main|top)[-_]?)?(?:ads?|banner|breadcrumbs?|comments|(?:cookie|consent)\S*"
    r"|footer|menu|nav(?:bar|igation)?|related\S*|sidebar|teasers?)",
    re.IGNORECASE,
)
_FEWEST_MENU_ITEMS = 3
_SHORTEST_ARTICLE = 250  # characters; below this, trafilatura gives up and takes any text
_LONGEST_NOTICE = 1000
_SHINGLE = 3  # words in a row, by which a block is found in the extract
_WORD = re.compile(r"\w+")


def main_content(root: Any, blocks: list[Block]) -> list[Block]:
    """Of a page's blocks. All of a plain page, or of one that is nothing but menus."""
    unmarked = _without_boilerplate(blocks)
    if len(unmarked) == len(blocks) and not _has_menu(blocks):
        return blocks
    if len(text_of(unmarked)) > _SHORTEST_ARTICLE:
        article = _article(blocks, _extract(root), set(unmarked))
        if len(text_of(article)) > _SHORTEST_ARTICLE:
            return article
    return list(filter(_is_marked_main, unmarked)) or unmarked or blocks


def _without_boilerplate(blocks: Sequence[Block]) -> list[Block]:
    """Leaves out what the page marks as such. A wrapper of most of its prose is not meant so."""
    prose = Counter[Any]()
    for block in blocks:
        prose.update(dict.fromkeys(_lineage(block), 0 if block.is_link else len(block.text)))
    most = max(max(prose.values(), default=0) / 2, _LONGEST_NOTICE)
    marked = {
        element for element, size in prose.items() if size < most and _is_boilerplate(element)
    }
    return [block for block in blocks if marked.isdisjoint(_lineage(block))]


def _is_boilerplate(element: Any) -> bool:
    if element.tag in _BOILERPLATE_TAGS or element.get("role") in _BOILERPLATE_ROLES:
        return True
    names = f"{element.get('id', '')} {element.get('class', '')}".split()
    return element.tag not in ("html", "body") and any(map(_BOILERPLATE_NAME.fullmatch, names))


def _is_marked_main(block: Block) -> bool:
    return any(e.tag in ("main", "article") or e.get("role") == "main" for e in _lineage(block))


def _lineage(block: Block) -> list[Any]:
    return [block.element, *block.element.iterancestors()]


def _has_menu(blocks: Sequence[Block]) -> bool:
    links = (block for block in blocks if block.is_link)
    return sum(max(len(each.element.xpath("../a")), 1) for each in links) >= _FEWEST_MENU_ITEMS


def _extract(root: Any) -> list[str]:
    """The words that trafilatura takes for the main content."""
    with warnings.catch_warnings(action="ignore"):  # its downloader misses SOCKS support
        import trafilatura

    return _words(trafilatura.extract(root, include_comments=False) or "")


def _article(blocks: Sequence[Block], extract: list[str], unmarked: set[Block]) -> list[Block]:
    """The blocks in the extract, and the captions among them.

    A few words may be there by chance, so a short block must stand among the long ones.
    """
    shingles = {each for size in range(1, _SHINGLE + 1) for each in _shingles(extract, size)}
    found = {index for index, block in enumerate(blocks) if _share(block, shingles) > 0.5}
    sure = [index for index in found if _is_long(blocks[index])]
    if not sure:
        return []
    first, last = min(sure), max(sure)
    while first - 1 in found:
        first -= 1
    while last + 1 in found:
        last += 1
    return [
        block
        for index, block in enumerate(blocks[first : last + 1], first)
        if index in found or (block in unmarked and _is_caption(block))
    ]


def _share(block: Block, shingles: set[tuple[str, ...]]) -> float:
    words = _words(block.text)
    own = _shingles(words, min(len(words), _SHINGLE))
    return sum(each in shingles for each in own) / len(own) if own else 0


def _is_long(block: Block) -> bool:
    return not block.is_link and len(_words(block.text)) > 2 * _SHINGLE


def _is_caption(block: Block) -> bool:
    return not block.is_link and any(each.tag == "figcaption" for each in _lineage(block))


def _words(text: str) -> list[str]:
    return _WORD.findall(unicodedata.normalize("NFKC", text).replace("\xad", "").lower())


def _shingles(words: Sequence[str], size: int) -> list[tuple[str, ...]]:
    return list(zip(*(words[start:] for start in range(size)), strict=False))
