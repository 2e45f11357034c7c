"""Cutting a sentence that is longer than the network can read."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from itertools import accumulate

# Few training sentences have more, and the encoder has positions for `MOST_PIECES` only.
_WINDOW_PIECES = 180
# A window ends after the strongest mark in its second half.
_BOUNDARY_STRENGTH = {".": 4, "!": 4, "?": 4, ";": 3, ":": 2, "—": 2, "--": 2, ",": 1}


def windows(words: Sequence[str], pieces: Sequence[int]) -> Iterator[slice]:
    """Stretches that cover the words. `pieces` is the number of word pieces in each word."""
    before = [0, *accumulate(pieces)]
    start = 0
    while (left := before[-1] - before[start]) > _WINDOW_PIECES:
        # Never so late that only a scrap is left.
        size = min(_WINDOW_PIECES, left - _WINDOW_PIECES // 4)
        last = bisect_right(before, before[start] + size) - 1
        stops = range(last, (start + last) // 2, -1)
        stop = max(stops, key=lambda stop: _BOUNDARY_STRENGTH.get(words[stop - 1], 0))
        yield slice(start, stop)
        start = stop
    yield slice(start, len(words))
