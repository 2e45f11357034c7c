"""The only markup that a rendered value keeps: `[[title|label]]`, and bars between its items."""

import re

ITEM_SEPARATOR = " | "
LINK = re.compile(r"\[\[([^\[\]|]+)(?:\|([^\[\]]*))?\]\]")


def link(title: str, label: str) -> str:
    return f"[[{title}]]" if label == title else f"[[{title}|{label}]]"


def label_of(found: re.Match[str]) -> str:
    return found[2] or found[1]


def unlinked(value: str) -> str:
    return LINK.sub(label_of, value)


def targets(value: str) -> list[str]:
    return [found[1] for found in LINK.finditer(value)]


def without_qualifier(title: str) -> str:
    """`Las Vegas (Nevada)` is called `Las Vegas`."""
    return re.sub(r" \([^()]*\)$", "", title)
