"""The `tokenizer` component."""

import logging
import re
from collections.abc import Iterator, Sequence
from typing import Annotated, NamedTuple

from cassis import Cas
from pydantic import BeforeValidator, Field, PrivateAttr

from paxflow.components.english.pieces import shorten
from paxflow.components.tokenizer.asides import Aside, find_asides, with_list_markers
from paxflow.components.tokenizer.colours import VisibleText, blank_codes
from paxflow.components.tokenizer.lines import Span, line_starts
from paxflow.components.tokenizer.sentences import SentenceSplitter
from paxflow.components.tokenizer.words import WordSplitter
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer, group

logger = logging.getLogger(__name__)

_LETTER = re.compile(r"\w")
_NON_SPACE = re.compile(r"\S+")


class _Found(NamedTuple):
    tokens: list[Span]
    sentences: list[Span]
    asides: list[Aside]


def _as_list(value: object) -> object:
    return value.replace(",", " ").split() if isinstance(value, str) else value


class Tokenizer(Component):
    """Splits text into tokens and sentences."""

    writes = {
        "asides": Port("Aside", when="asides"),  # first, as rows show a step's last layer
        "tokens": Port("Token"),
        "sentences": Port("Sentence"),
    }

    tokenized: bool = False
    """Take white-space-separated tokens as they are."""
    sentence_per_line: bool = False
    """Take each line as one sentence."""
    max_sentence_tokens: int = Field(default=300, ge=2)
    """Split longer sentences, with a warning."""
    abbreviations: Annotated[list[str], BeforeValidator(_as_list)] = []
    """Further abbreviations, which keep their full stops: `[Abt., q.a.m.]`."""
    asides: bool = True
    """Mark footnote marks, citations, symbols and list markers, for the parsers to skip."""

    _splitter: WordSplitter | None = PrivateAttr(default=None)

    def load(self) -> None:
        listed = [f"{word.rstrip('.')}." for each in self.abbreviations for word in each.split()]
        self._splitter = None if self.tokenized else WordSplitter(listed)

    def process(self, cas: Cas) -> None:
        visible = VisibleText(cas.sofa_string)
        tokens, sentences = self.layer(cas, "tokens"), self.layer(cas, "sentences")
        known_tokens = visible.visible(_spans(tokens))
        new = self._missing(cas, visible.text, visible.visible(_spans(sentences)), known_tokens)
        for begin, end in visible.original(new.sentences):
            sentences.add(begin, end)
        if new.tokens:
            tokens.add_many(*zip(*visible.original(new.tokens), strict=True))
        if self.asides and new.asides and not len(asides := self.layer(cas, "asides")):
            spans = visible.original([(aside.begin, aside.end) for aside in new.asides])
            for span, aside in zip(spans, new.asides, strict=True):
                asides.add(*span, kind=aside.kind)
        if known_tokens and (
            gap := _first_untokenized(cas.sofa_string, list(tokens), list(sentences))
        ):
            logger.warning(
                "%s: the tokens that came with it leave out words, the first at offset %d. "
                "To tokenize afresh, set tokenizer.existing=replace.",
                *(document_name(cas) or "document", gap.start()),
            )

    def _missing(self, cas: Cas, text: str, sentences: list[Span], tokens: list[Span]) -> _Found:
        """What the document lacks, given the sentences and tokens that it has."""
        found = _Found([], [], [])
        for (begin, end), has_sentence, known in _stretches(text, sentences, tokens):
            if (known and has_sentence) or begin == end:
                continue
            is_ours = not (self.tokenized or known)
            asides = find_asides(text, begin, end) if is_ours else []
            spans = _completed(known, self._words(text, begin, end, asides))
            splitter = SentenceSplitter(text, spans, asides)
            starts = list(line_starts(text, spans)) if self.sentence_per_line else None
            taken = set(known)
            own = list(filter(None, splitter.sentences([] if has_sentence else starts, is_ours)))
            for sentence in own:
                for piece in [sentence] if has_sentence else self._pieces(cas, text, sentence):
                    if not has_sentence:
                        found.sentences.append((piece[0][0], piece[-1][1]))
                    if taken.isdisjoint(piece):
                        found.tokens.extend(piece)
            found.asides.extend(with_list_markers(asides, text, own) if is_ours else ())
        return found

    def _words(self, text: str, begin: int, end: int, asides: list[Aside]) -> list[Span]:
        """No token reaches into an aside, or out of one."""
        if not (splitter := self._splitter):
            return [found.span() for found in _NON_SPACE.finditer(text, begin, end)]
        bounds = [begin, *(at for aside in asides for at in (aside.begin, aside.end)), end]
        return splitter.split(text, bounds)

    def _pieces(self, cas: Cas, text: str, sentence: list[Span]) -> Iterator[Sequence[Span]]:
        if len(sentence) > self.max_sentence_tokens:
            logger.warning(
                "%s: the sentence at offset %d has %d tokens, so it was split. "
                "To keep it whole, raise tokenizer.max_sentence_tokens.",
                *(document_name(cas) or "document", sentence[0][0], len(sentence)),
            )
        return shorten(text, sentence, self.max_sentence_tokens)


def _spans(layer: Layer) -> list[Span]:
    return [(each.begin, each.end) for each in layer]


def _stretches(
    text: str, sentences: list[Span], tokens: list[Span]
) -> Iterator[tuple[Span, bool, list[Span]]]:
    """The known sentences and the text between them, each with the tokens known in it."""
    bounds: list[tuple[Span, bool]] = []
    reached = 0
    for begin, end in sentences:
        if end > reached:
            begin = max(begin, reached)
            bounds += [((reached, begin), False), ((begin, end), True)]
            reached = end
    bounds.append(((reached, len(text)), False))
    pending = tokens[::-1]
    for (begin, end), is_sentence in bounds:
        known = []
        while pending and pending[-1][0] < end:
            known.append(pending.pop())
        yield (begin, end), is_sentence, known


def _completed(known: list[Span], found: list[Span]) -> list[Span]:
    """The known tokens, and those found that overlap none of them."""
    if not known:
        return found
    covered = {offset for begin, end in known for offset in range(begin, end)}
    return sorted(known + [span for span in found if covered.isdisjoint(range(*span))])


def _first_untokenized(
    text: str, tokens: list[Annotation], sentences: list[Annotation]
) -> re.Match[str] | None:
    text = blank_codes(text)
    for sentence, words in zip(sentences, group(tokens, sentences), strict=True):
        reached = sentence.begin
        for begin, end in [*((word.begin, word.end) for word in words), (sentence.end, 0)]:
            if reached < begin and (found := _LETTER.search(text, reached, begin)):
                return found
            reached = max(reached, end)
    return None
