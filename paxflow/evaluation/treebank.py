"""Documents that hold a treebank's own trees."""

from collections.abc import Iterator
from pathlib import Path

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import tokenized
from paxflow.pipeline.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer, select


def gold_trees(path: Path, pipeline: Pipeline) -> Iterator[Cas]:
    """One document for each sentence of a CoNLL-U file, with tags, lemmas and dependencies."""
    for block in files.blocks(path, 10, "CoNLL-U", "\t"):
        rows = [row for row in block.rows if row[0].isdigit()]
        (cas,) = tokenized([[row[1] for row in rows]], pipeline)
        tokens = select(cas, names.TOKEN)
        tags, lemmas, arcs = (
            Layer(cas, cas.typesystem.get_type(name))
            for name in (names.POS, names.LEMMA, names.DEPENDENCY)
        )
        for token, (_, _, lemma, coarse, tag, _, head, label, *_) in zip(tokens, rows, strict=True):
            span = token.begin, token.end
            token.pos = tags.add(*span, PosValue=tag, coarseValue=coarse)
            token.lemma = lemmas.add(*span, value=lemma)
            governor = tokens[int(head) - 1] if int(head) else token
            arcs.add(*span, Governor=governor, Dependent=token, DependencyType=label)
        yield cas
