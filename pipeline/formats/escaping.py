"""Keeping users' text from acting as a command to a terminal or a spreadsheet."""

import re

# Control characters but tab and line feed, bidirectional overrides, and lone surrogates.
UNPRINTABLE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]",
)
_FORMULA = re.compile(r"[\t\r]|\s*[=+\-@＝＋－＠]")


def printable(text: str) -> str:
    """The text with every character that could steer a terminal spelled out, as in `\\x1b`."""
    return UNPRINTABLE.sub(lambda found: found[0].encode("unicode_escape").decode(), text)


def one_line(text: str) -> str:
    return printable(" ".join(text.split()))


def spreadsheet_text(cell: str) -> str:
    """A leading apostrophe makes spreadsheets show a cell instead of running it."""
    return f"'{cell}" if _FORMULA.match(cell) else cell
