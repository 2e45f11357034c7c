"""A document as parts: runs of sentences with their trees, which are stored and searched."""

import json
import zlib
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from enum import StrEnum
from itertools import islice
from typing import NamedTuple

from paxflow.pipeline.formats.alpino.files import SentenceTree, serialise
from paxflow.pipeline.formats.alpino.markup import Markup
from paxflow.query.columns import Columns

_SENTENCES_IN_A_PART = 100
_COMPRESSION_LEVEL = 2


class Need(StrEnum):
    """A kind of layer that a query may ask about."""

    PARSE = "parse"
    STRUCTURES = "structures"
    """Or whichever layer `--layer` names."""
    ENTITIES = "entities"
    TOKENS = "tokens"


class Sentence(NamedTuple):
    number: int
    begin: int
    text: str
    offsets: list[int]
    """Where in `text` the word at each position begins and ends."""


@dataclass(frozen=True)
class Part:
    document: str
    sentences: list[Sentence]
    trees: Columns

    def pack(self) -> bytes:
        """A line of JSON and then the trees, compressed. The name is not kept."""
        trees = self.trees.divided()
        header = json.dumps([self.sentences, trees.names], separators=(",", ":"))
        return zlib.compress(b"\n".join([header.encode(), trees.pack()]), _COMPRESSION_LEVEL)

    @classmethod
    def unpack(cls, document: str, packed: bytes) -> "Part":
        header, _, trees = zlib.decompress(packed).partition(b"\n")
        sentences, names = json.loads(header)
        return cls(document, [Sentence(*each) for each in sentences], Columns.unpack(names, trees))


@dataclass(frozen=True)
class Summary:
    """What is known of a document without a look at its trees."""

    name: str
    words: int
    lacks: dict[str, list[str]]
    """For each `Need` that it does not meet, its other layers of that kind."""


def parts_of(document: str, trees: Iterable[SentenceTree]) -> Iterator[Part]:
    remaining = iter(trees)
    while some := list(islice(remaining, _SENTENCES_IN_A_PART)):
        sentences = [Sentence(tree.number, tree.begin, tree.text, tree.offsets) for tree in some]
        if all(isinstance(tree.content, Markup) for tree in some):
            columns = Columns.of_markup([tree.content for tree in some])
        else:
            columns = Columns.undivided([serialise(tree.element).encode() for tree in some])
        yield Part(document, sentences, columns)
