"""Splitting text into words, the way spaCy's English models were trained on."""

import re
import unicodedata
from collections.abc import Iterator
from typing import Any, cast

from paxflow.components.english.spelling import INVISIBLE
from paxflow.components.tokenizer.sentences import WORDS, Span

# White space, and the characters that an XMI export turns into it.
_BLANK = "\\s\x00-\x1f\x7f\u200b\ufeff\ud800-\udfff\ufffe\uffff"
# spaCy's affix rules take quadratic time or worse, so very long runs are cut first.
_RUN = re.compile(f"[^{_BLANK}]{{1,400}}")
_NEVER_ALONE = re.compile(f"[{INVISIBLE}\ufe00-\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]")
_FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{2}")
_JOINER = "\u200d"
_CACHE_SIZE = 200_000


class WordSplitter:
    def __init__(self) -> None:
        from spacy.lang.en import English

        self._tokenizer = cast(Any, English().tokenizer)
        for abbreviation in sorted(WORDS.titles | WORDS.abbreviations):
            for form in {abbreviation, abbreviation[0].upper() + abbreviation[1:]}:
                self._tokenizer.add_special_case(form, [{"ORTH": form}])
        self._known: dict[str, list[Span]] = {}

    def split(self, text: str, begin: int, end: int) -> Iterator[Span]:
        """The spans of the tokens in a stretch of text."""
        for run in _RUN.finditer(text, begin, end):
            offset = run.start()
            for start, stop in self._known.get(run[0]) or self._split_run(run[0]):
                yield offset + start, offset + stop

    def _split_run(self, run: str) -> list[Span]:
        if len(self._known) >= _CACHE_SIZE:
            self._known.clear()
        spans: list[Span] = []
        for token in self._tokenizer(run):
            start, stop = token.idx, token.idx + len(token)
            if spans and _continues(run[spans[-1][0] : start], token.text):
                start = spans.pop()[0]
            spans.append((start, stop))
        self._known[run] = spans = [span for span in spans if run[slice(*span)].strip(INVISIBLE)]
        return spans


def _continues(before: str, token: str) -> bool:
    """Whether a split here would cut through what a reader sees as one character."""
    return not token.isascii() and (
        unicodedata.category(token[0]).startswith("M")
        or bool(_NEVER_ALONE.match(token) or _FLAG.fullmatch(before + token))
        or before.endswith(_JOINER)
    )
