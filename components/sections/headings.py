"""The table of headings, and finding them in a note."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from paxflow.components.assertion.cues import SECTION_FLAGS
from paxflow.components.english.spelling import plain
from paxflow.pipeline.formats.csv.tables import read_rows

SHIPPED_HEADINGS = Path(__file__).with_name("headings.csv")

_LINE = re.compile(r"[^\n\r\x0b\x0c\x85\u2028\u2029]+")
_WORD = re.compile(r"[^\W_]+|&")
# What may come before a heading on its line: numbering, bullets and Markdown.
_DECORATION = re.compile(r"[\s#*_=>\[•-]*(?:(?:\d{1,2}|[IVX]{1,4})[.)]\s*)?[*_]*(?i:h(?:is|er) )?")
_HEADING_END = re.compile(r":|\s[-–—]\s|[-–—]\s|$")
_LONGEST_HEADING = 80
_MOST_WORDS = 7
_LONGEST_ABBREVIATION = 4


@dataclass(frozen=True)
class Heading:
    """A heading in a note. Its section's text starts at `end`."""

    begin: int
    end: int
    text: str
    category: str
    flag: str | None


class HeadingTable:
    """The shipped headings and a user's own, which win. Case and punctuation do not matter."""

    def __init__(self, own: Sequence[Path] = ()) -> None:
        self._entries: dict[str, tuple[str, str | None]] = {}
        flags: dict[str, str | None] = {}
        for path in (SHIPPED_HEADINGS, *own):
            for row in read_rows(path, ("heading", "category")):
                if not (category := row["category"]) or not _key(row["heading"]):
                    raise row.error("a row needs a heading and a category. Fill in both.")
                flag = (
                    row.choice("flag", (*SECTION_FLAGS, "none"))
                    if row["flag"]
                    else flags.get(category)
                )
                flags.setdefault(category, flag := None if flag == "none" else flag)
                for heading in row["heading"].split("|"):
                    self._entries[_key(heading)] = category, flag

    def find(self, text: str) -> Iterator[Heading]:
        for line in _LINE.finditer(text):
            decoration = _DECORATION.match(text, *line.span())
            start = reached = decoration.end() if decoration else line.start()
            ending = _HEADING_END.search(text, start, line.end())
            heading = ending and self._at(text, start, *ending.span())
            if heading and (len(heading.text) > 1 or text[heading.end - 1] == ":"):
                reached = heading.end
                yield heading
            while (colon := text.find(":", reached, line.end())) >= 0:
                if heading := self._within_line(text, reached, colon):
                    yield heading
                reached = colon + 1

    def _at(self, text: str, begin: int, stop: int, end: int) -> Heading | None:
        written = text[begin:stop].rstrip(" \t*_=#]-.") if stop - begin <= _LONGEST_HEADING else ""
        if entry := self._entries.get(_key(written)):
            return Heading(begin, end, written, *entry)
        return None

    def _within_line(self, text: str, start: int, colon: int) -> Heading | None:
        """*PMH: asthma FH: gout*, but not *her past history: none*."""
        words = list(_WORD.finditer(text, max(start, colon - _LONGEST_HEADING), colon))
        for word in words[-_MOST_WORDS:]:
            heading = self._at(text, word.start(), colon, colon + 1)
            if not heading or len(heading.text) == 1:
                continue
            before = text[start : word.start()]
            is_after_stop = before.rstrip()[-1:] in (".", ";", ",", "|") or before.endswith("  ")
            is_marked = heading.text[0].isupper() or len(heading.text) <= _LONGEST_ABBREVIATION
            is_in_run = is_marked and text[start - 1 : start] == ":"
            if is_after_stop or is_in_run or (heading.text.isupper() and not before.isupper()):
                return heading
        return None


def _key(heading: str) -> str:
    """*Family Hx*, *FAMILY HISTORY* and *family-history* are one."""
    words = _WORD.findall(plain(heading).lower()) if heading else []
    return "".join({"hx": "history", "&": "", "and": ""}.get(word, word) for word in words)
