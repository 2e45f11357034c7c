"""CoNLL-2000 chunks (Tjong Kim Sang and Buchholz): base noun phrases, by exact span."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report, set_rates, tokenized
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import select

Chunk = tuple[int, int, int]  # sentence, first word, last word


class Chunks(Benchmark):
    """Scores noun phrases against CoNLL-2000 chunks."""

    layer = names.NOUN_PHRASE

    def __init__(self, gold: Path) -> None:
        self.sentences, self.gold = _read(gold)

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized(self.sentences, pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> set[Chunk]:
        chunks = set()
        for number, cas in enumerate(documents):
            tokens = select(cas, names.TOKEN)
            at = {
                offset: n for n, token in enumerate(tokens) for offset in (token.begin, token.end)
            }
            chunks |= {
                (number, at[np.begin], at[np.end]) for np in select(cas, selection.layers[0])
            }
        return chunks

    def read_predictions(self, path: Path, selection: Selection) -> set[Chunk]:
        sentences, chunks = _read(path)
        files.require_same(path, sentences, self.sentences)
        return chunks

    def score(self, predictions: set[Chunk]) -> Report:
        report = Report(set_rates(predictions, self.gold))
        for chunk in sorted(predictions ^ self.gold):
            number, first, last = chunk
            words = self.sentences[number]
            texts = " ".join(words), " ".join(words[first : last + 1])
            report.mistakes.append(Mistake("missed" if chunk in self.gold else "false", *texts))
        return report


def _read(path: Path) -> tuple[list[list[str]], set[Chunk]]:
    """A chunk that starts with a possessive marker is joined to the one before it."""
    sentences, chunks = [], set()
    for number, block in enumerate(files.blocks(path, 3, "word, tag, chunk")):
        sentences.append([row[0] for row in block.rows])
        spans: list[list[int]] = []
        for word, (_, tag, *_, label) in enumerate(block.rows):
            if label not in ("B-NP", "I-NP"):
                continue
            if spans and spans[-1][1] == word - 1 and (label == "I-NP" or tag == "POS"):
                spans[-1][1] = word
            else:
                spans.append([word, word])
        chunks |= {(number, first, last) for first, last in spans}
    return sentences, chunks
