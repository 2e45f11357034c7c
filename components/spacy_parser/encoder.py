"""Words in context as vectors, from a spaCy model's own layers and without a `Doc` a sentence.

A word's embedding does not depend on its context, so each is worked out once.
"""

from collections.abc import Iterable, Sequence
from itertools import chain
from typing import Any

import numpy as np
from spacy.attrs import LANG, intify_attr
from spacy.tokens import Doc

from paxflow.components.spacy_parser.analysis import Words
from paxflow.components.spacy_parser.convolution import Convolution

_MOST_WORDS = 15_000


class Encoder:
    """Runs a tok2vec layer over batches of sentences."""

    def __init__(self, vocab: Any, layers: Any) -> None:
        self._vocab = vocab
        self._embed, self._encode = layers.get_ref("embed"), Convolution(layers.get_ref("encode"))
        self._embeddings: dict[tuple[str, bool], Any] = {}

    @staticmethod
    def can_replace(settings: dict[str, Any]) -> bool:
        return (
            has_architecture(settings, "spacy.Tok2Vec.v2")
            and has_architecture(settings["embed"], "spacy.MultiHashEmbed.v2")
            and has_architecture(settings["encode"], "spacy.MaxoutWindowEncoder.v2")
        )

    def vectors(self, sentences: Sequence[Words], batch_size: int) -> Any:
        """A row for each word of all the sentences."""
        starts = range(0, len(sentences), batch_size)
        return np.concatenate([self._in_context(sentences[n : n + batch_size]) for n in starts])

    def _in_context(self, sentences: Sequence[Words]) -> Any:
        keys = list(chain.from_iterable(zip(*words, strict=True) for words in sentences))
        self._learn(keys)
        embedded = np.array(list(map(self._embeddings.__getitem__, keys)))
        return self._encode.in_context(embedded, [len(words.forms) for words in sentences])

    def _learn(self, keys: Sequence[tuple[str, bool]]) -> None:
        known = self._embeddings
        if len(known) > _MOST_WORDS:
            known.clear()
        if new := [key for key in dict.fromkeys(keys) if key not in known]:
            forms, spaces = map(list, zip(*new, strict=True))
            with self._vocab.memory_zone():  # or the vocabulary would grow with the corpus
                (vectors,) = self._embed.predict([Doc(self._vocab, forms, spaces)])
            known.update(zip(new, vectors, strict=True))


def skip_unused_attributes(vocab: Any, models: Iterable[Any]) -> None:
    """spaCy works out some twenty attributes of each new word, and the models read a few."""
    layers = (layer for model in models for layer in model.walk())
    columns = chain.from_iterable(layer.attrs.get("columns", ()) for layer in layers)
    used = {LANG, *map(intify_attr, columns)}
    getters = vocab.lex_attr_getters
    vocab.lex_attr_getters = {name: getters[name] for name in getters if name in used}


def has_architecture(settings: dict[str, Any], architecture: str) -> bool:
    return settings.get("@architectures") == architecture
