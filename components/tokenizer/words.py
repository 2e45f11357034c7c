"""Splitting text into words, the way spaCy's English models were trained on."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from itertools import pairwise
from threading import Lock
from typing import Any

from paxflow.components.english.spelling import INVISIBLE, LINE_END_HYPHEN, plain
from paxflow.components.tokenizer.glued import missing_spaces
from paxflow.components.tokenizer.hyphens import is_divided_word
from paxflow.components.tokenizer.lines import WORDS, Span

# White space, and the characters that an XMI export turns into it.
_BLANK = "\\s\x00-\x1f\x7f\u200b\ufeff\ud800-\udfff\ufffe\uffff"
# spaCy's affix rules take quadratic time or worse, so very long runs are cut first.
_RUN = re.compile(f"[^{_BLANK}]{{1,400}}")
_RUN_OR_QUOTING = re.compile(rf"(?P<quoting>(?<![^\r\n])(?:> ?)+)|{_RUN.pattern}")
# In *> 5 mg* the sign is meant as one.
_QUOTED_LINE = re.compile(r"(?<![^\r\n])> ?[^\s\d=]")
_DIVIDED = re.compile(
    rf"(?<![^\W\d_])([^\W\d_]{{2,40}}+)({LINE_END_HYPHEN.pattern})([^\W\d_]{{2,40}})"
)
_HAS_DIVISION = re.compile(r"[-\u00ad\u2010][ \t]*[\r\n]")
# Most runs are a plain word or number, perhaps with a mark on either side, and need no rules.
_SIMPLE = re.compile(
    r"""([("](?=\w{3})|)([A-Za-z]+|[0-9]+)(,|(?<=[a-z0-9])\.|(?<=\w{3})[;:)"]|)""", re.ASCII
)
_NEVER_ALONE = re.compile(f"[{INVISIBLE}\ufe00-\ufe0f\U0001f3fb-\U0001f3ff\U000e0020-\U000e007f]")
_FLAG = re.compile("[\U0001f1e6-\U0001f1ff]{2}")
# One character for another, so that spaCy's rules meet only the forms that they know.
_PLAINER = str.maketrans("‘’“”‐‑ﬀﬁﬂﬃﬄ", "''\"\"--fffff")
# They would hide the letter before them from those rules: soft hyphens, and separate accents.
_PASSED_OVER = re.compile(r"\u00ad|(?<=[^\W\d_])[\u0300-\u036f]+")
_ROW = re.compile(r"[!?]+|([-_=*<>#~+])\1+")  # *?!* and *=====* are one token each
_JOINER = "\u200d"
_MOST_RUNS = 15_000


class WordSplitter:
    """Finds tokens by spaCy's rules. The abbreviations, and ours, keep their full stops."""

    def __init__(self, abbreviations: Sequence[str] = ()) -> None:
        from spacy.lang.en import EnglishDefaults as Rules
        from spacy.tokenizer import Tokenizer
        from spacy.util import compile_infix_regex, compile_prefix_regex, compile_suffix_regex
        from spacy.vocab import Vocab

        listed = sorted({*WORDS.titles, *WORDS.abbreviations, *abbreviations})
        forms = [form for each in listed for form in (each, each[0].upper() + each[1:])]
        forms += (each.upper() for each in abbreviations)
        self._exceptions = Rules.tokenizer_exceptions | {form: [{"ORTH": form}] for form in forms}
        self._tokenizer: Any = Tokenizer(
            Vocab(),  # a bare one, since only the offsets are wanted
            self._exceptions,
            compile_prefix_regex(Rules.prefixes or ()).search,
            compile_suffix_regex(Rules.suffixes or ()).search,
            compile_infix_regex(Rules.infixes or ()).finditer,
            url_match=Rules.url_match,
        )
        self._lock = Lock()
        self._parts = lru_cache(_MOST_RUNS)(self._split_run)

    def split(self, text: str, bounds: Sequence[int]) -> list[Span]:
        """The tokens from the first bound to the last, none across one. A quoting > is no token."""
        spans, begin, end = [], bounds[0], bounds[-1]
        is_quoted = text.find(">", begin, end) >= 0 and _QUOTED_LINE.search(text, begin, end)
        for stretch in pairwise(bounds):
            for run in (_RUN_OR_QUOTING if is_quoted else _RUN).finditer(text, *stretch):
                if not run.lastgroup:
                    offset = run.start()
                    for start, stop in self._parts(run[0]):
                        spans.append((offset + start, offset + stop))
        if _HAS_DIVISION.search(text, begin, end):
            return list(_rejoined(text, spans, _DIVIDED.finditer(text, begin, end)))
        return spans

    def _split_run(self, run: str) -> list[Span]:
        simple = _SIMPLE.fullmatch(run)
        if simple and self._exceptions.keys().isdisjoint((run, simple[2], simple[2] + simple[3])):
            return [simple.span(part) for part in (1, 2, 3) if simple[part]]
        spans: list[Span] = []
        hidden = {n for each in _PASSED_OVER.finditer(run) for n in range(*each.span())}
        places = [n for n in range(len(run) + 1) if n not in hidden]
        for offset, token in self._tokens(_PASSED_OVER.sub("", run).translate(_PLAINER)):
            start, stop = places[offset], places[offset + len(token)]
            before = run[spans[-1][0] : start] if spans else ""
            is_row = _ROW.fullmatch(before + token)
            if before and (is_row or _continues(before, token) or _is_prefix(before, run[start:])):
                start = spans.pop()[0]
            spans.append((start, stop))
        return [span for span in spans if run[slice(*span)].strip(INVISIBLE)]

    def _tokens(self, run: str) -> list[tuple[int, str]]:
        """The vocabulary forgets them, or it would grow with the corpus. One thread at a time."""
        bounds = [0, *(() if run in self._exceptions else missing_spaces(run)), len(run)]
        with self._lock, self._tokenizer.vocab.memory_zone():
            return [
                (start + token.idx, token.text)
                for start, stop in pairwise(bounds)
                for token in self._tokenizer(run[start:stop])
            ]


def _rejoined(text: str, spans: list[Span], divisions: Iterable[re.Match[str]]) -> Iterator[Span]:
    """*manu-/factured* is one token. *well-/known* is three, as it is within a line."""
    hyphens = {each.start(2): each for each in divisions}
    pending = spans[::-1]
    while pending:
        begin, end = pending.pop()
        division = hyphens.get(end) or hyphens.get(end - 1)
        if not division or begin == division.start(2):
            yield begin, end
        elif is_divided_word(division[1], division[2][0], division[3]):
            while pending and pending[-1][0] < division.end(3):
                end = pending.pop()[1]
            del hyphens[division.start(2)]
            pending.append((begin, end))
        else:
            yield begin, division.start(2)
            yield from [(end - 1, end)] if end > division.start(2) else ()


def _is_prefix(before: str, rest: str) -> bool:
    """*CO|-wrote* and *CO-|wrote*."""
    prefix, hyphen, word = plain(before + rest).partition("-")
    is_at_hyphen = len(plain(before)) <= len(prefix + hyphen)
    return is_at_hyphen and word[:1].isalpha() and prefix.lower() in WORDS.prefixes


def _continues(before: str, token: str) -> bool:
    """Whether a split here would cut through what a reader sees as one character."""
    return not token.isascii() and (
        unicodedata.category(token[0]).startswith("M")
        or bool(_NEVER_ALONE.match(token) or _FLAG.fullmatch(before + token))
        or before.endswith(_JOINER)
    )
