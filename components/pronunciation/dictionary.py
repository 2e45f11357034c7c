"""Pronouncing the words of a text: by a lexicon where it has them, and else by a model."""

from collections.abc import Iterable, Iterator

from paxflow.components.english.spelling import plain
from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.lexicon import Entry
from paxflow.components.pronunciation.words import Span, hyphenated_parts, is_spelling, spelling_of

_MOST_CACHED = 200_000


class Dictionary:
    """A model, with the entries that override it. A word's first entry counts."""

    def __init__(self, model: Cascade, entries: Iterable[Entry]) -> None:
        self.model = model
        self._listed = {plain(word): phonemes for word, phonemes in reversed(list(entries))}
        self._predicted: dict[str, str | None] = {}

    def predict(self, texts: Iterable[tuple[str, list[Span]]]) -> None:
        """Runs the model once over all the new words. Call this before `transcribe`."""
        if len(self._predicted) > _MOST_CACHED:
            self._predicted.clear()
        words = dict.fromkeys(text[begin:end] for text, spans in texts for begin, end in spans)
        parts = (word[b:e] for word in words for b, e in hyphenated_parts(word, 0, len(word)))
        spellings = dict.fromkeys(map(self._spelling, parts))
        if new := [s for s in spellings if s not in self._predicted and is_spelling(s)]:
            self._predicted.update(zip(new, self.model.pronounce(new), strict=True))

    def transcribe(self, text: str, spans: Iterable[Span]) -> Iterator[tuple[int, int, str]]:
        """Of a word such as *10-year-old*, the parts that have phonemes are given one by one."""
        for begin, end in spans:
            if phonemes := self._phonemes(text[begin:end]):
                yield begin, end, phonemes
            elif len(parts := hyphenated_parts(text, begin, end)) > 1:
                found = list(self.transcribe(text, parts))
                if len(found) == len(parts):
                    found = [(begin, end, " ".join(phonemes for *_, phonemes in found))]
                yield from found

    def _phonemes(self, word: str) -> str | None:
        """An entry in lower case is for any case. One with capitals is for that form alone."""
        listed, spelling = self._listed, self._spelling(word)
        written = plain(word)
        return (
            listed.get(written)
            or listed.get(written.lower())
            or listed.get(spelling)
            or self._predicted.get(spelling)
        )

    def _spelling(self, word: str) -> str:
        """The tokenizer leaves the stop on English abbreviations: *vol.* is a Dutch word."""
        spelling = spelling_of(word)
        return spelling if self.model.language == "en" else spelling.removesuffix(".")
