"""RASP's relations count quotation marks that its token line omits. This matches the two again."""

from collections.abc import Mapping, Sequence
from os.path import commonprefix

from paxflow.pipeline.formats.parses.rasp_relations import lemma_of, spelled

_MOST_OMITTED = 20
_COST_OF_A_GAP = 0.1


def positions_of(analyses: Mapping[int, str], tokens: Sequence[str]) -> dict[int, int]:
    """For each number in the relations, such as 3 for `leave+ed:3`, its token's position from 1.

    Each word may lie further behind its number than the word before, and the best spelled
    alignment wins. If there is none, or it is no good, the numbers stand.
    """
    numbers = sorted(analyses)
    if all(n <= len(tokens) and _likeness(analyses[n], tokens[n - 1]) == 1 for n in numbers[-3:]):
        return dict(zip(numbers, numbers, strict=True))  # an omission would have moved these
    # By how far the last word lies behind its number: the score, and the positions so far.
    paths: dict[int, tuple[float, tuple[int, ...]]] = {0: (0.0, (0,))}
    for number in numbers:
        extended = {}
        for lag in range(max(number - len(tokens), 0), min(number, _MOST_OMITTED + 1)):
            position = number - lag
            if earlier := [
                (score - _COST_OF_A_GAP * (lag - before), positions)
                for before, (score, positions) in paths.items()
                if before <= lag and positions[-1] < position
            ]:
                score, positions = max(earlier)
                likeness = _likeness(analyses[number], tokens[position - 1])
                extended[lag] = (score + likeness, (*positions, position))
        paths = extended
    score, positions = max(paths.values(), default=(-1.0, ()))
    return dict(zip(numbers, positions[1:] if 3 * score > len(numbers) else numbers, strict=True))


def _likeness(analysis: str, token: str) -> float:
    """An irregular form, such as *went* for `go+ed`, is still likelier than punctuation."""
    lemma, token = lemma_of(analysis).lower(), token.lower()
    if token in (lemma, spelled(analysis).lower()):
        return 1.0
    if lemma[:1].isalnum() != token[:1].isalnum():
        return -1.0
    return len(commonprefix([lemma, token])) / (max(len(lemma), len(token)) + 1)  # noqa: RUF071
