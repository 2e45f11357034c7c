"""The tables of `labels.toml`."""

import tomllib
from functools import cache, lru_cache
from importlib.resources import files
from typing import Any


@cache
def tables() -> dict[str, Any]:
    return tomllib.loads((files(__package__) / "labels.toml").read_text(encoding="utf-8"))


@cache
def listed(table: str, row: str) -> frozenset[str]:
    return frozenset(tables()[table][row].split())


@lru_cache(maxsize=1000)
def word_class(tag: str | None, universal: str | None) -> str:
    """Alpino's `pos` for a word's tags."""
    for key in (f"{tag}/{universal}", tag, universal):
        for pos in tables()["word_classes"]:
            if key in listed("word_classes", pos):
                return str(pos)
    for pos, prefixes in tables()["tag_prefixes"].items():
        if (tag or "").upper().startswith(tuple(prefixes.split())):
            return str(pos)
    return "other"
