"""Word lists, kept as TOML files beside the rules that use them."""

import tomllib
from importlib.resources import files
from typing import Any


def read_data(package: str, name: str) -> dict[str, Any]:
    return tomllib.loads((files(package) / name).read_text(encoding="utf-8"))


def entries(text: str) -> frozenset[str]:
    """The entries of a list. White space separates them, and `_` joins the words of a phrase."""
    return frozenset(entry.replace("_", " ") for entry in text.split())


class WordLists:
    """The lists of one file, as attributes."""

    def __init__(self, package: str, name: str = "words.toml") -> None:
        self.__dict__ = {key: entries(text) for key, text in read_data(package, name).items()}

    def __getattr__(self, name: str) -> frozenset[str]:
        raise AttributeError(f"there is no word list '{name}'")


WORDS = WordLists(__package__)
