"""A model file, and parsing one sentence with it."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from paxflow.components.biaffine.decoding import Scores, best_tree
from paxflow.components.biaffine.inputs import WordPieces
from paxflow.components.biaffine.inventory import ROOT, Inventory
from paxflow.components.biaffine.lemmas import lemmatise
from paxflow.components.biaffine.lexicon import Lexicon
from paxflow.components.biaffine.runtime import onnx_runtime
from paxflow.components.biaffine.windows import windows
from paxflow.pipeline.errors import ConfigError

SHIPPED = Path(__file__).with_name("english.onnx")
FORMAT_VERSION = "1"
INPUT = "pieces"
REMEDY = "Give a file that `paxflow train parser` wrote."

_BETWEEN_WINDOWS = "parataxis"


class Outputs(NamedTuple):
    """The network's logits for a sentence, by word, with the root as word 0."""

    arcs: Any
    """By dependent and head."""
    relations: Any
    """By dependent, relation and head."""
    xpos: Any
    upos: Any
    edits: Any
    casings: Any


class ParsedWord(NamedTuple):
    """Heads count from 1, as in CoNLL-U, and the root's is 0."""

    xpos: str
    upos: str
    lemma: str
    head: int
    relation: str
    probability: float


class Model:
    """An ONNX graph, with its inventory in the file's metadata."""

    def __init__(self, path: Path, threads: int = 1) -> None:
        runtime = onnx_runtime()
        options = runtime.SessionOptions()
        options.intra_op_num_threads, options.log_severity_level = threads, 4
        try:
            graph = path.read_bytes()
        except OSError as error:
            raise ConfigError(f"cannot read {path}: {error.strerror}. {REMEDY}") from None
        try:
            self._session = runtime.InferenceSession(graph, options, ["CPUExecutionProvider"])
            metadata = self._session.get_modelmeta().custom_metadata_map
            if (version := metadata["formatVersion"]) == FORMAT_VERSION:
                self._read(metadata)
                return
        except Exception:  # ONNX Runtime's errors have no base class of their own
            raise ConfigError(f"{path} is damaged, or is no parser's model. {REMEDY}") from None
        raise ConfigError(f"{path} has the format version {version}. Upgrade paxflow to read it.")

    def _read(self, metadata: dict[str, str]) -> None:
        self.inventory = Inventory.model_validate_json(metadata["inventory"])
        self._word_pieces = WordPieces(self.inventory.pieces)
        self._lexicon = Lexicon(self.inventory)
        self._root = self.inventory.relations.index(ROOT)

    def parse(self, words: Sequence[str]) -> list[ParsedWord]:
        """One tree. The root of each later window depends on the first one's."""
        parsed: list[ParsedWord] = []
        root = 0
        for window in windows(words, list(map(self._word_pieces.count, words))):
            for word in self._parse_window(words[window]):
                if word.head:
                    word = word._replace(head=word.head + window.start)
                elif root:
                    word = word._replace(head=root, relation=_BETWEEN_WINDOWS, probability=0.0)
                else:
                    root = len(parsed) + 1
                parsed.append(word)
        return parsed

    def _parse_window(self, words: Sequence[str]) -> Iterator[ParsedWord]:
        # Activations are quantised by their range, which a batch would change. So there is none.
        pieces = np.array(self._word_pieces.encode(words), np.int64)
        logits = Outputs(*self._session.run(Outputs._fields, {INPUT: pieces}))
        heads = best_tree(logits.arcs)
        nodes = np.arange(len(heads))
        by_relation = _softmax(logits.relations[nodes, :, heads])
        by_relation[:, self._root] = heads == 0
        relations = np.where(heads == 0, self._root, by_relation.argmax(1))
        probabilities = _softmax(logits.arcs)[nodes, heads] * by_relation[nodes, relations]
        xpos, upos, casings = (
            each.argmax(1) for each in (logits.xpos, logits.upos, logits.casings)
        )
        names = self.inventory
        for n, word in enumerate(words, 1):
            tag = names.xpos[xpos[n]]
            edit = self._lexicon.best_edit(word, tag, logits.edits[n])
            yield ParsedWord(
                tag,
                names.upos[upos[n]],
                lemmatise(word, edit, casings[n]),
                int(heads[n]),
                names.relations[relations[n]],
                round(float(probabilities[n]), 4),
            )


def _softmax(logits: Scores) -> Scores:
    weights = np.exp(logits - logits.max(1, keepdims=True))
    return np.asarray(weights / weights.sum(1, keepdims=True))
