"""Head rules and relation rules for constituents, as the TOML tables write them.

A pattern lists categories, tags and -FUNCTION tags. One that ends in * is a prefix.
"""

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Any, TypeVar

T = TypeVar("T")
Label = tuple[str, frozenset[str]]
"""A category or a tag, with its function tags."""


@lru_cache(maxsize=20_000)
def matches(pattern: str, category: str, functions: frozenset[str] = frozenset()) -> bool:
    return any(
        category.startswith(each[:-1]) if each.endswith("*") else each in (category, *functions)
        for each in pattern.split()
    )


def find_head(
    rules: Sequence[Any], category: str, children: Sequence[T], label_of: Callable[[T], Label]
) -> T | None:
    """Try each search of the first rule for the category, from the left or from the right."""
    for side, pattern in next((row for parents, row in rules if matches(parents, category)), ()):
        for child in children if side == "left" else reversed(children):
            if matches(pattern, *label_of(child)):
                return child
    return None


def find_relation(rules: Sequence[Any], category: str, child: Label, side: str) -> str:
    """By the first rule that matches the parent, the child, and its side of the head."""
    return next(
        str(relation)
        for parents, children, sides, relation in rules
        if sides in (side, "any") and matches(parents, category) and matches(children, *child)
    )
