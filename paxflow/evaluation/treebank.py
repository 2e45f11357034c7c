"""A treebank as gold data: the structures that `pax` finds in its own trees."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.pax import Pax
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Judgement, Report, rates, tokenized
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline, load
from paxflow.typesystem import names
from paxflow.typesystem.alignment import attachments, claims
from paxflow.typesystem.layer import Annotation, layer_of, select
from paxflow.typesystem.structures import pas_layer
from paxflow.typesystem.tokens import Arcs, add_lemmas, add_tags


class Treebank(Benchmark):
    """Scores structures by whether the gold tree gives the same heads and polarity."""

    def __init__(self, gold: Path) -> None:
        self.trees = list(map(Pax(), gold_trees(gold, load("convert"))))

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        tokens = (select(tree, names.TOKEN) for tree in self.trees)
        return tokenized(([token.get_covered_text() for token in own] for own in tokens), pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[list[Annotation]]:
        layers = (pas_layer(cas, selection.layers[0]) for cas in documents)
        return [[pas for pas in own if selection.is_confident(pas.confidence)] for own in layers]

    def read_predictions(self, path: Path, selection: Selection) -> list[list[Annotation]]:
        raise ConfigError("a treebank scores only a pipeline. Leave out --predictions.")

    def score(self, predictions: Sequence[Sequence[Annotation]]) -> Report:
        report, found, total = Report(), 0, 0
        for tree, predicted in zip(self.trees, predictions, strict=True):
            gold = select(tree, names.PAS)
            claimed = claims({"gold": gold, "predicted": predicted}, tree.sofa_string)
            wanted = {(claimed[id(pas)], pas.negated): pas for pas in reversed(gold)}
            given = {(claimed[id(pas)], pas.negated): pas for pas in reversed(predicted)}
            for key, pas in given.items():
                coverage = _shared_phrases(pas, wanted[key]) if key in wanted else 0
                report.judgements.append(
                    Judgement(pas.confidence, key in wanted, key, pas, coverage)
                )
            found, total = found + len(wanted.keys() & given.keys()), total + len(wanted)
        report.measures = rates(found, len(report.judgements), found, total)
        return report


def _shared_phrases(first: Annotation, second: Annotation) -> float:
    """The predicate counts as one."""
    ours, theirs = ({(a.begin, a.end) for _, a in attachments(pas)} for pas in (first, second))
    return (1 + len(ours & theirs)) / (1 + len(ours | theirs))


def gold_trees(path: Path, pipeline: Pipeline) -> Iterator[Cas]:
    """One document for each sentence of a CoNLL-U file, with tags, lemmas and dependencies."""
    for block in files.blocks(path, 10, "CoNLL-U", "\t"):
        rows = [row for row in block.rows if row[0].isdigit()]
        if not rows or not all(row[6].isdigit() and int(row[6]) <= len(rows) for row in rows):
            raise files.bad_line(path, block.line, "a word has no head in its sentence. Parse it.")
        _, forms, lemmas, coarse, tags, _, heads, labels, *_ = zip(*rows, strict=False)
        (cas,) = tokenized([forms], pipeline)
        tokens = select(cas, names.TOKEN)
        add_tags(layer_of(cas, names.POS), tokens, tags, coarse)
        add_lemmas(layer_of(cas, names.LEMMA), tokens, lemmas)
        governors = [tokens[int(head) - 1 if int(head) else n] for n, head in enumerate(heads)]
        Arcs(layer_of(cas, names.DEPENDENCY)).add_many(governors, tokens, labels)
        yield cas
