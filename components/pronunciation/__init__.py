"""The `pronunciation` component."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.language import LanguageCheck
from paxflow.components.pronunciation.dictionary import Dictionary
from paxflow.components.pronunciation.lexicon import Entry, read_lexicon
from paxflow.components.pronunciation.rule_file import read_model
from paxflow.components.pronunciation.words import word_spans
from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.parameters import Paths
from paxflow.pipeline.model.port import Port

MODELS = Path(__file__).parent / "models"
DUTCH_RULES = MODELS / "dutch-rules.txt"
LANGUAGES = ("en", "nl")


class Pronouncer(Component):
    """Gives each word its phonemes in IPA, with the model for the document's language."""

    reads = {"tokens": Port("Token")}
    writes = {"pronunciations": Port("Pronunciation")}

    model: Path | None = None
    """A rule file, written by hand or by `paxflow train pronunciation`, for every document."""
    lexicon: Paths = Field(default_factory=list)
    """Files with a word and its phonemes on each line, which override the model."""
    common_words: bool = True
    """With a shipped model, look up frequent irregular words such as *the* in a short list."""

    _entries: list[Entry] = PrivateAttr()
    _shipped: dict[str, Dictionary] = PrivateAttr()
    _own: Dictionary | None = PrivateAttr(default=None)
    _check_language: LanguageCheck | None = PrivateAttr(default=None)

    def check(self) -> None:
        self._read_lexicons()
        if self.model:
            read_model(self.model.expanduser())

    def load(self) -> None:
        self._entries, self._shipped = self._read_lexicons(), {}
        if self.model:
            self._own = Dictionary(read_model(self.model.expanduser()), self._entries)
            if language := self._own.model.language:
                self._check_language = LanguageCheck(self.model.name, language)

    def provenance(self) -> Mapping[str, str]:
        return {"model": self.model.name} if self.model else {}

    def process(self, cas: Cas) -> None:
        self.process_batch([cas])

    def process_batch(self, documents: Sequence[Cas]) -> None:
        by_model: dict[Dictionary, list[Cas]] = defaultdict(list)
        for cas in documents:
            by_model[self._dictionary(cas)].append(cas)
        for dictionary, group in by_model.items():
            texts = [
                (cas.sofa_string, word_spans(cas.sofa_string, self.layer(cas, "tokens")))
                for cas in group
            ]
            dictionary.predict(texts)
            for cas, (text, spans) in zip(group, texts, strict=True):
                if found := list(dictionary.transcribe(text, spans)):
                    begins, ends, phonemes = zip(*found, strict=True)
                    self.layer(cas, "pronunciations").add_many(begins, ends, phonemes=phonemes)

    def _read_lexicons(self) -> list[Entry]:
        return [entry for path in self.lexicon for entry in read_lexicon(path.expanduser())]

    def _dictionary(self, cas: Cas) -> Dictionary:
        """A shipped model is loaded for the first document in its language."""
        if self._check_language:
            self._check_language(cas)
        if self._own:
            return self._own
        code = re.split("[-_]", cas.document_language.lower())[0]
        if code not in LANGUAGES:
            raise DocumentError(
                f"there is no pronunciation model for the language '{cas.document_language}', only "
                f"for {' and '.join(LANGUAGES)}. Correct the language, or make a model with "
                "`paxflow train pronunciation` and set pronunciation.model."
            )
        if code not in self._shipped:
            common = read_lexicon(MODELS / f"{code}-common.tsv") if self.common_words else []
            model = read_model(MODELS / f"{code}.rules")
            self._shipped[code] = Dictionary(model, [*self._entries, *common])
        return self._shipped[code]
