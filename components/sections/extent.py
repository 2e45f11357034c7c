"""Where a section ends. One that sets a flag ends at the first doubt, lest it flag too much."""

import re

from paxflow.components.assertion.layout import BLANK_LINE, LINE_BREAK, LIST_MARKER
from paxflow.components.english.wordlists import entries, read_data
from paxflow.components.sections.headings import Heading

_RELATIVES = entries(read_data("paxflow.components.assertion", "classes.toml")["relative"])
_LABEL = re.compile(
    rf"(?:{LINE_BREAK.pattern})[ \t#*]*"
    r"(?P<label>[A-Z][A-Za-z /&'-]{3,50})[*]*:[ \t*]*(?P<value>\w*)"
)
_ANSWERS = ("yes", "no", "none", "denies", "negative", "positive")
_LONGEST_ABBREVIATION = 4


def section_end(text: str, heading: Heading, limit: int) -> int:
    """`limit` is where the next known heading begins."""
    body = limit - len(text[heading.end : limit].lstrip())
    ends = [limit]
    for label in _LABEL.finditer(text, body, limit):
        if _is_heading(label, text, strict=bool(heading.flag)):
            ends.append(label.start())
            break
    for gap in BLANK_LINE.finditer(text, body, limit) if heading.flag else ():
        following = text[gap.end() : gap.end() + 20].lstrip()
        if not LIST_MARKER.match(following):
            ends.append(gap.start())
            break
    return heading.begin + len(text[heading.begin : min(ends)].rstrip(" \t\r\n#*_=>[•-"))


def _is_heading(label: re.Match[str], text: str, strict: bool) -> bool:
    """One that the table lacks. *Mother:* and *DIABETES: yes* are part of their section."""
    words = f"{label['label']} {label['value']}".lower().split()
    if not _RELATIVES.isdisjoint(words) or words[-1] in _ANSWERS:
        return False
    is_capitals = label["label"].isupper() and len(label["label"]) > _LONGEST_ABBREVIATION
    if strict:
        return is_capitals or not label["value"]
    is_spaced = bool(BLANK_LINE.search(text, max(label.start() - 4, 0), label.start("label")))
    return is_capitals and is_spaced and not label["value"]
