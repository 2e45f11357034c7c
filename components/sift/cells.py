"""The chart's items: equivalent ones are merged, and unlikely ones are pruned."""

import math
from typing import Any, NamedTuple

import numpy as np

from paxflow.components.sift.compiling import compiled
from paxflow.components.sift.estimates import Array, scrambled
from paxflow.components.sift.events import FIELDS

COMPLETE = 0
"""An item's stage is this, or else the side on which it is open."""

_ITEM = np.dtype(
    [
        ("inside", "f4"),  # the log probability of what is beneath it
        ("merit", "f4"),  # the same times its prior, which serves only for pruning
        ("lexical", "f4"),  # the head word's share in the prior
        ("rest", "i4"),  # the item that it continues
        ("modifier", "i4"),  # the item that it attached to that
        ("label", "i4"),
        ("head", "i4"),
        ("previous", "i4"),
        ("tag", "i4"),
        ("place", "i2"),  # of the head word
        ("stage", "i1"),
        ("has_modifiers", "?"),
    ]
)
_STATE = np.dtype(
    [("beam", "f8"), ("threshold", "f8"), ("first", "i8"), ("grown", "i8"), ("size", "i8")]
)
_MOST_PROPOSED = 2048  # in one cell
_MOST_ITEMS = 3_000_000  # 130 MB, of which a sentence touches only what it needs
_SLOTS = 2 * _MOST_PROPOSED


class Chart(NamedTuple):
    """The arrays that hold the parser's items and cells for one sentence."""

    items: Array
    """Item 0 is the draft of the next one."""
    cells: Array
    """By start, stop and stage: the number of items that survived, and then those, best first."""
    slots: Array
    """A hash table of the current cell's items."""
    state: Array
    event: Array


def new_chart(length: int, beam: float, breadth: int) -> Chart:
    """A cell keeps `breadth` items of each stage at most, and none `beam` below its best."""
    items = np.empty(min(_MOST_ITEMS, (length + 1) ** 2 * _MOST_PROPOSED), _ITEM)
    cells = np.zeros((length, length + 1, 3, breadth + 1), np.int32)
    state = np.array([(beam, 0, 1, 0, 1)], _STATE)
    return Chart(items, cells, np.zeros(_SLOTS, np.int32), state, np.zeros(FIELDS, np.int32))


@compiled
def open_cell(chart: Chart) -> bool:
    """False if the chart is full."""
    state = chart.state[0]
    state.first, state.threshold = state.size, -1e30
    return bool(state.size + _MOST_PROPOSED <= len(chart.items))


@compiled
def propose(chart: Chart) -> None:
    """Add the draft to the current cell, unless it is unlikely or an equivalent item beats it."""
    new, state = chart.items[0], chart.state[0]
    if new.merit < state.threshold or state.size - state.first >= _MOST_PROPOSED:
        return
    key = _equivalence_class(new)
    slot = key & (_SLOTS - 1)
    number = chart.slots[slot]
    while number >= state.first and _equivalence_class(chart.items[number]) != key:
        slot = (slot + 1) & (_SLOTS - 1)
        number = chart.slots[slot]
    if number >= state.first:
        if chart.items[number].inside >= new.inside:
            return
        chart.items[number].merit = -math.inf
    if number <= state.grown:  # others may be built on the item that it beats
        chart.slots[slot] = number = state.size
        state.size += 1
    chart.items[number] = new
    state.threshold = max(state.threshold, new.merit - state.beam)


@compiled
def close_cell(chart: Chart, start: int, stop: int) -> None:
    state = chart.state[0]
    for number in range(state.first, state.size):
        item = chart.items[number]
        if item.merit < state.threshold:
            continue
        kept = chart.cells[start, stop, item.stage]
        place = kept[0] + 1
        kept[0] = min(place, len(kept) - 1)
        while place > 1 and chart.items[kept[place - 1]].merit < item.merit:
            if place < len(kept):
                kept[place] = kept[place - 1]
            place -= 1
        if place < len(kept):
            kept[place] = number


@compiled
def _equivalence_class(item: Any) -> int:
    """All that later steps depend on. Of the outermost modifiers, only the open side's counts."""
    labels = (item.label << 42) + (item.head << 21) + item.previous
    rest = (item.tag << 20) + (item.place << 3) + (item.has_modifiers << 2) + item.stage
    return scrambled(scrambled(labels) + rest)
