"""The `tokenizer` component."""

import logging
import re
from collections.abc import Iterator, Sequence

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.pieces import shorten
from paxflow.components.tokenizer.lines import Span, line_starts
from paxflow.components.tokenizer.sentences import sentence_starts
from paxflow.components.tokenizer.words import WordSplitter
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer, group

logger = logging.getLogger(__name__)

_LETTER = re.compile(r"\w")
_NON_SPACE = re.compile(r"\S+")


class Tokenizer(Component):
    """Splits text into tokens and sentences."""

    writes = {"tokens": Port("Token"), "sentences": Port("Sentence")}

    tokenized: bool = False
    """Take white-space-separated tokens as they are."""
    sentence_per_line: bool = False
    """Take each line as one sentence."""
    max_sentence_tokens: int = Field(default=300, ge=2)
    """Split longer sentences, with a warning."""

    _splitter: WordSplitter | None = PrivateAttr(default=None)

    def load(self) -> None:
        self._splitter = None if self.tokenized else WordSplitter()

    def process(self, cas: Cas) -> None:
        text = cas.sofa_string
        tokens, sentences = self.layer(cas, "tokens"), self.layer(cas, "sentences")
        known_tokens = list(tokens)
        if spans := self._complete(sentences, known_tokens):
            tokens.add_many(*zip(*spans, strict=True))
        if known_tokens and (gap := _first_untokenized(text, list(tokens), list(sentences))):
            logger.warning(
                "%s: the tokens that came with it leave out words, the first at offset %d. "
                "To tokenize afresh, set tokenizer.existing=replace.",
                *(document_name(cas) or "document", gap.start()),
            )

    def _complete(self, sentences: Layer, known_tokens: list[Annotation]) -> list[Span]:
        """Add the missing sentences, and give the spans of the missing tokens."""
        cas, text = sentences.cas, sentences.cas.sofa_string
        missing: list[Span] = []
        for (begin, end), has_sentence, known in _stretches(text, list(sentences), known_tokens):
            if known and has_sentence:
                continue
            spans = _completed(known, self._words(text, begin, end))
            pieces: list[Sequence[Span]] = (
                [spans] if has_sentence else list(self._sentences(cas, spans))
            )
            taken = set(known)
            for piece in filter(None, pieces):
                if not has_sentence:
                    sentences.add(piece[0][0], piece[-1][1])
                if taken.isdisjoint(piece):
                    missing += piece
        return missing

    def _words(self, text: str, begin: int, end: int) -> list[Span]:
        if not self._splitter:
            return [found.span() for found in _NON_SPACE.finditer(text, begin, end)]
        return self._splitter.split(text, begin, end)

    def _sentences(self, cas: Cas, spans: list[Span]) -> Iterator[Sequence[Span]]:
        text = cas.sofa_string
        starts = list((line_starts if self.sentence_per_line else sentence_starts)(text, spans))
        for start, stop in zip([0, *starts], [*starts, len(spans)], strict=True):
            if stop - start > self.max_sentence_tokens:
                logger.warning(
                    "%s: the sentence at offset %d has %d tokens, so it was split. "
                    "To keep it whole, raise tokenizer.max_sentence_tokens.",
                    *(document_name(cas) or "document", spans[start][0], stop - start),
                )
            yield from shorten(text, spans[start:stop], self.max_sentence_tokens)


def _stretches(
    text: str, sentences: list[Annotation], tokens: list[Annotation]
) -> Iterator[tuple[Span, bool, list[Span]]]:
    """The known sentences and the text between them, each with the tokens known in it."""
    bounds: list[tuple[Span, bool]] = []
    reached = 0
    for sentence in sentences:
        if sentence.end > reached:
            begin = max(sentence.begin, reached)
            bounds += [((reached, begin), False), ((begin, sentence.end), True)]
            reached = sentence.end
    bounds.append(((reached, len(text)), False))
    pending = [(token.begin, token.end) for token in reversed(tokens)]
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
    for sentence, words in zip(sentences, group(tokens, sentences), strict=True):
        reached = sentence.begin
        for begin, end in [*((word.begin, word.end) for word in words), (sentence.end, 0)]:
            if reached < begin and (found := _LETTER.search(text, reached, begin)):
                return found
            reached = max(reached, end)
    return None
