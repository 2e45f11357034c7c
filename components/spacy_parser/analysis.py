"""What goes into a model and what comes out, for one sentence."""

from collections.abc import Sequence
from typing import NamedTuple

Entities = Sequence[tuple[int, int, str]]
"""Each entity's first word, last word and label."""


class Words(NamedTuple):
    forms: list[str]
    spaces: list[bool]
    """Whether a space follows each word."""


class Syntax(NamedTuple):
    """The root is its own head."""

    tags: Sequence[str]
    heads: Sequence[int]
    labels: Sequence[str]


class Analysis(NamedTuple):
    tags: Sequence[str]
    heads: Sequence[int]
    labels: Sequence[str]
    coarse_tags: Sequence[str]
    lemmas: Sequence[str]
    entities: Entities = ()
