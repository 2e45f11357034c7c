"""The shapes that a learned correction can have."""

from itertools import product
from typing import Literal, NamedTuple

Tier = Literal["graphemes", "phonemes"]

REACH = 3
"""The greatest width of a side."""


class Side(NamedTuple):
    """One side of a context: the nearest symbols of a tier, or any one of them."""

    tier: Tier
    width: int
    is_disjunctive: bool = False

    def offsets(self, direction: int) -> tuple[int, ...]:
        """From the target, nearest first. The direction is -1 for the left, and 1 for the right."""
        return tuple(range(direction, direction * (self.width + 1), direction))

    def ways(self, direction: int) -> list[tuple[int, ...]]:
        """For each rule that one error can give, the offsets of the symbols that it names."""
        offsets = self.offsets(direction)
        return [(offset,) for offset in offsets] if self.is_disjunctive else [offsets]


class Template(NamedTuple):
    """A correction names the phonemes that it replaces, a context, and perhaps the grapheme."""

    has_grapheme: bool
    left: Side
    right: Side


def _templates(*groups: list[Side]) -> list[Template]:
    """Every pair of sides from one group, but for the empty context."""
    return [
        Template(has_grapheme, left, right)
        for sides in groups
        for has_grapheme, left, right in product((True, False), sides, sides)
        if left.width or right.width
    ]


_NOTHING = Side("graphemes", 0)
_TIERS: tuple[Tier, ...] = ("graphemes", "phonemes")

SMALL = _templates(
    [_NOTHING, Side("graphemes", 1)], [_NOTHING, Side("phonemes", 1), Side("phonemes", 2)]
)
"""22 templates: one grapheme, or up to two phonemes, on either side."""

LARGE = _templates(
    [
        _NOTHING,
        *(Side(tier, width) for width in (1, 2, 3) for tier in _TIERS),
        *(Side(tier, width, is_disjunctive=True) for width in (2, 3) for tier in _TIERS),
    ]
)
"""240 templates: up to three graphemes or phonemes on either side, or any one of them."""
