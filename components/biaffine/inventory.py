"""What the numbers that go into the network and come out of it stand for."""

from pydantic import BaseModel

ROOT = "root"


class Inventory(BaseModel, frozen=True):
    """The word pieces that a model reads, and the classes that it chooses among."""

    pieces: list[str]
    xpos: list[str] = []
    upos: list[str] = []
    edits: list[str] = []
    relations: list[str] = []
    lexicon: dict[str, dict[str, list[str]]] = {}
    """The treebank's lemmas by Penn tag and form, in lower case."""
