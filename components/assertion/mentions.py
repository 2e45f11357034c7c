"""Whether a mention lies within the reach of a cue."""

from bisect import bisect_left
from collections.abc import Iterable, Sequence

from paxflow.components.assertion.statements import WORDS
from paxflow.typesystem.layer import Annotation, elements

Span = tuple[int, int]


class ReachedText:
    """The tokens that cues of one flag reach, each cue given by its span."""

    def __init__(self, text: str, cues: Iterable[tuple[Span, Sequence[Annotation]]]) -> None:
        self._text = text
        self._reached = sorted((token.begin, span) for span, tokens in cues for token in tokens)

    def cue_for(self, begin: int, end: int) -> Span | None:
        """The nearest cue that reaches the mention."""
        first, last = bisect_left(self._reached, (begin,)), bisect_left(self._reached, (end,))
        cues = (cue for _, cue in self._reached[first:last] if self._counts(cue, begin, end))
        return min(cues, key=lambda cue: abs(cue[0] - begin), default=None)

    def _counts(self, cue: Span, begin: int, end: int) -> bool:
        """A cue at a term's edge does (*NO hives*), unless it names the finding (*LACK of sleep*).

        One in the middle does not: *migraine WITHOUT aura*.
        """
        start, stop = cue
        if not begin <= start < end:
            return True
        word = self._text[start:stop].lower().partition(" ")[0]
        around = self._text[begin:start][-1:] + self._text[stop:end][:1]
        is_affix = word.isalpha() and any(map(str.isalpha, around))
        return (start == begin or stop == end) and not is_affix and word not in WORDS.naming_cues


def absent_text(text: str, negations: Iterable[Annotation]) -> ReachedText:
    """What a Negation layer says is not there."""
    return ReachedText(text, (((n.begin, n.end), elements(n.absent)) for n in negations))
