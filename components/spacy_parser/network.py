"""Tags, trees and entities from a spaCy model's own layers, without a `Doc` for each sentence."""

from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import Any

from thinc.api import NumpyOps

from paxflow.components.spacy_parser.analysis import Entities, Syntax, Words
from paxflow.components.spacy_parser.arithmetic import Arithmetic
from paxflow.components.spacy_parser.encoder import (
    Encoder,
    has_architecture,
    skip_unused_attributes,
)
from paxflow.components.spacy_parser.entities import EntityRecognizer
from paxflow.components.spacy_parser.transitions import TransitionParser

_LISTENER = "spacy.Tok2VecListener.v1"


class Network:
    """Stands in for the pipes tok2vec, tagger, parser and ner."""

    def __init__(self, nlp: Any, pipes: Sequence[str]) -> None:
        self._encoder = Encoder(nlp.vocab, nlp.get_pipe("tok2vec").model)
        tagger = nlp.get_pipe("tagger")
        self._score_tags, self._tags = tagger.model.get_ref("output_layer"), tagger.labels
        self._parser = TransitionParser(nlp.get_pipe("parser")) if "parser" in pipes else None
        self._recognizer = EntityRecognizer(nlp.get_pipe("ner")) if "ner" in pipes else None
        models = [nlp.get_pipe(name).model for name in pipes]
        self._arithmetic = Arithmetic(models)
        skip_unused_attributes(nlp.vocab, models)

    @staticmethod
    def can_replace(nlp: Any, pipes: Sequence[str]) -> bool:
        """Whether these pipes are built as in spaCy's `sm`, `md` and `lg` models."""
        if [name for name in pipes if name not in ("parser", "ner")] != ["tok2vec", "tagger"]:
            return False
        settings = {name: nlp.get_pipe_config(name).get("model", {}) for name in pipes}
        shared, ner = settings.pop("tok2vec"), settings.pop("ner", None)
        parser = settings.get("parser")
        return (
            Encoder.can_replace(shared)
            and has_architecture(settings["tagger"], "spacy.Tagger.v2")
            and all(has_architecture(s.get("tok2vec", {}), _LISTENER) for s in settings.values())
            and isinstance(nlp.get_pipe("tok2vec").model.ops, NumpyOps)
            and (parser is None or TransitionParser.can_replace(nlp.get_pipe("parser"), parser))
            and (ner is None or EntityRecognizer.can_replace(nlp.get_pipe("ner"), ner))
        )

    def analyse(self, sentences: Sequence[Words], batch_size: int) -> list[Syntax]:
        with self._arithmetic.on_one_thread():
            return list(self._analyse(sentences, batch_size))

    def entities(self, sentences: Sequence[Words], batch_size: int) -> Sequence[Entities]:
        if not self._recognizer:
            return [()] * len(sentences)
        with self._arithmetic.on_one_thread():
            return self._recognizer.find(sentences, batch_size)

    def _analyse(self, sentences: Sequence[Words], batch_size: int) -> Iterator[Syntax]:
        vectors = self._encoder.vectors(sentences, batch_size)
        best = self._score_tags.predict(vectors).argmax(axis=1).tolist()
        tags = list(map(self._tags.__getitem__, best))
        lengths = [len(words.forms) for words in sentences]
        trees = self._parser.parse(vectors, lengths) if self._parser else map(_unparsed, lengths)
        for (start, stop), tree in zip(pairwise([0, *accumulate(lengths)]), trees, strict=True):
            yield Syntax(tags[start:stop], *tree)


def _unparsed(length: int) -> tuple[list[int], list[str]]:
    return list(range(length)), [""] * length
