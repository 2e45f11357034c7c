"""All that is kept of a sentence's annotations, as plain data.

Positions count the sentence's tokens from 0, and a span is a `start` and an exclusive `stop`.
"""

import json
import zlib
from dataclasses import dataclass, fields
from functools import cached_property
from typing import NamedTuple, Self


class Entity(NamedTuple):
    start: int
    stop: int
    type: str


class Referent(NamedTuple):
    """What the phrase headed by a token stands for: a name elsewhere in the document."""

    head: int
    text: str
    begin: int
    type: str


class Argument(NamedTuple):
    role: str
    preposition: str
    head: int
    start: int
    stop: int


class Structure(NamedTuple):
    """A predicate-argument structure."""

    head: int
    predicate: str
    kind: str
    negated: bool
    status: str
    arguments: list[Argument]


class Definition(NamedTuple):
    term_start: int
    term_stop: int
    gloss_start: int
    gloss_stop: int


@dataclass(frozen=True, eq=False)
class Sentence:
    """A sentence with its parse, entities, referents, structures and definitions."""

    text: str
    begin: int
    """Its offset in the document. Those of its tokens count from there."""
    opens_paragraph: bool
    begins: list[int]
    ends: list[int]
    tags: list[str]
    lemmas: list[str]
    """In lower case, without accents."""
    heads: list[int]
    """A root is its own head."""
    labels: list[str]
    entities: list[Entity]
    referents: list[Referent]
    structures: list[Structure]
    definitions: list[Definition]

    def __len__(self) -> int:
        return len(self.tags)

    @cached_property
    def words(self) -> list[str]:
        return [self.text[begin:end] for begin, end in zip(self.begins, self.ends, strict=True)]

    @cached_property
    def children(self) -> list[list[int]]:
        children: list[list[int]] = [[] for _ in self.heads]
        for token, head in enumerate(self.heads):
            if head != token:
                children[head].append(token)
        return children

    @cached_property
    def ancestors(self) -> list[list[int]]:
        """For each token, the way from itself up to its root."""
        ways = []
        for token in range(len(self)):
            way = [token]
            while (head := self.heads[way[-1]]) not in way:
                way.append(head)
            ways.append(way)
        return ways

    @cached_property
    def subtrees(self) -> list[tuple[int, int]]:
        """The span of each token with all that depends on it."""
        starts, stops = list(range(len(self))), list(range(1, len(self) + 1))
        for token, way in enumerate(self.ancestors):
            for ancestor in way:
                starts[ancestor] = min(starts[ancestor], token)
                stops[ancestor] = max(stops[ancestor], token + 1)
        return list(zip(starts, stops, strict=True))

    def entity_at(self, token: int) -> Entity | None:
        return next((each for each in self.entities if each.start <= token < each.stop), None)

    def referent_at(self, token: int) -> Referent | None:
        return next((each for each in self.referents if each.head == token), None)

    def span_text(self, start: int, stop: int) -> str:
        return self.text[self.begins[start] : self.ends[stop - 1]]

    def pack(self) -> bytes:
        values = [getattr(self, field.name) for field in fields(self)]
        return zlib.compress(json.dumps(values, separators=(",", ":")).encode())

    @classmethod
    def unpack(cls, packed: bytes) -> Self:
        values = json.loads(zlib.decompress(packed))
        entities, referents, structures, definitions = values[-4:]
        for structure in structures:
            structure[-1] = list(map(Argument._make, structure[-1]))
        values[-4:] = (
            list(map(Entity._make, entities)),
            list(map(Referent._make, referents)),
            list(map(Structure._make, structures)),
            list(map(Definition._make, definitions)),
        )
        return cls(*values)
