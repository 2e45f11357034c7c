"""Tags and trees from a spaCy model's own layers, without a `Doc` for each sentence.

A word's embedding does not depend on its context, so each is worked out once.
"""

from collections.abc import Iterator, Sequence
from itertools import accumulate, chain, pairwise
from typing import Any

import numpy as np
from spacy.tokens import Doc
from thinc.api import NumpyOps

from paxflow.components.spacy_parser.analysis import Syntax, Words
from paxflow.components.spacy_parser.arithmetic import Arithmetic
from paxflow.components.spacy_parser.transitions import TransitionParser

_MOST_WORDS = 5_000
_LISTENER = "spacy.Tok2VecListener.v1"


class Network:
    def __init__(self, nlp: Any, pipes: Sequence[str]) -> None:
        self._vocab = nlp.vocab
        layers = nlp.get_pipe("tok2vec").model
        self._embed, self._encode = layers.get_ref("embed"), layers.get_ref("encode")
        tagger = nlp.get_pipe("tagger")
        self._score_tags, self._tags = tagger.model.get_ref("output_layer"), tagger.labels
        self._parser = TransitionParser(nlp.get_pipe("parser")) if nlp.has_pipe("parser") else None
        self._arithmetic = Arithmetic(nlp.get_pipe(name).model for name in pipes)
        self._embeddings: dict[tuple[str, bool], Any] = {}

    @staticmethod
    def can_replace(nlp: Any, pipes: Sequence[str]) -> bool:
        """Whether these pipes are built as in spaCy's `sm`, `md` and `lg` models."""
        if list(pipes) not in (["tok2vec", "tagger"], ["tok2vec", "tagger", "parser"]):
            return False
        shared, tagger, *parser = (nlp.get_pipe_config(name).get("model", {}) for name in pipes)
        return (
            _is(shared, "spacy.Tok2Vec.v2")
            and _is(shared["embed"], "spacy.MultiHashEmbed.v2")
            and _is(tagger, "spacy.Tagger.v2")
            and all(_is(each.get("tok2vec", {}), _LISTENER) for each in (tagger, *parser))
            and isinstance(nlp.get_pipe("tok2vec").model.ops, NumpyOps)
            and (not parser or TransitionParser.can_replace(nlp.get_pipe("parser"), *parser))
        )

    def analyse(self, sentences: Sequence[Words], batch_size: int) -> list[Syntax]:
        with self._arithmetic.on_one_thread():
            return list(self._analyse(sentences, batch_size))

    def _analyse(self, sentences: Sequence[Words], batch_size: int) -> Iterator[Syntax]:
        vectors = np.concatenate(
            [
                self._in_context(sentences[start : start + batch_size])
                for start in range(0, len(sentences), batch_size)
            ]
        )
        best = self._score_tags.predict(vectors).argmax(axis=1).tolist()
        tags = list(map(self._tags.__getitem__, best))
        lengths = [len(words.forms) for words in sentences]
        trees = self._parser.parse(vectors, lengths) if self._parser else map(_unparsed, lengths)
        for (start, stop), tree in zip(pairwise([0, *accumulate(lengths)]), trees, strict=True):
            yield Syntax(tags[start:stop], *tree)

    def _in_context(self, sentences: Sequence[Words]) -> Any:
        keys = list(chain.from_iterable(zip(*words, strict=True) for words in sentences))
        self._learn(keys)
        embedded = np.array(list(map(self._embeddings.__getitem__, keys)))
        ends = list(accumulate(len(words.forms) for words in sentences))
        return np.concatenate(self._encode.predict(np.split(embedded, ends[:-1])))

    def _learn(self, keys: Sequence[tuple[str, bool]]) -> None:
        known = self._embeddings
        if len(known) > _MOST_WORDS:
            known.clear()
        if new := [key for key in dict.fromkeys(keys) if key not in known]:
            forms, spaces = map(list, zip(*new, strict=True))
            with self._vocab.memory_zone():  # or the vocabulary would grow with the corpus
                (vectors,) = self._embed.predict([Doc(self._vocab, forms, spaces)])
            known.update(zip(new, vectors, strict=True))


def _is(layer: dict[str, Any], architecture: str) -> bool:
    return layer.get("@architectures") == architecture


def _unparsed(length: int) -> tuple[list[int], list[str]]:
    return list(range(length)), [""] * length
