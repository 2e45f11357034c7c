"""Names, descriptors and the relations between them, each by exact span and type."""

import logging
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from cassis import Cas

from paxflow.components.english.spelling import plain
from paxflow.components.sift.trees import Annotated, Kind, Mention, Relation
from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Mistake, Report, set_rates, tokenized
from paxflow.evaluation.gold_mentions import read_annotated
from paxflow.evaluation.layers import companion
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.entities import COREFERENCE, DESCRIPTOR, ENTITY_RELATION
from paxflow.typesystem.layer import select
from paxflow.typesystem.tokens import token_span

logger = logging.getLogger(__name__)

_TASKS = ("entity", "descriptor", "relation")


class Item(NamedTuple):
    task: str
    type: str
    sentence: int
    mentions: tuple[Mention, ...]


class Mentions(Benchmark):
    """Scores entities, and relations by both arguments. Types not in the gold data are ignored."""

    layer = names.NAMED_ENTITY

    def __init__(self, gold: Path | Sequence[Annotated]) -> None:
        self.gold = read_annotated(gold) if isinstance(gold, Path) else gold

    def documents(self, pipeline: Pipeline) -> Iterator[Cas]:
        return tokenized((each.words for each in self.gold), pipeline)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Annotated]:
        return [_found(cas, selection.layers[0]) for cas in documents]

    def read_predictions(self, path: Path, selection: Selection) -> list[Annotated]:
        found = read_annotated(path)
        files.require_same(
            path, list(map(_spelled_words, found)), list(map(_spelled_words, self.gold))
        )
        return found

    def score(self, predictions: Sequence[Annotated]) -> Report:
        wanted, given = set(_items(self.gold)), set(_items(predictions))
        types = {item.type for item in wanted}
        if unknown := {item.type for item in given} - types:
            logger.info("Not scored, as the gold data has none: %s.", ", ".join(sorted(unknown)))
        given = {item for item in given if item.type in types}
        report = Report(mistakes=[self._mistake(i, i in wanted) for i in sorted(given ^ wanted)])
        for task in _TASKS:
            found, gold = ({item for item in each if item.task == task} for each in (given, wanted))
            if gold:
                report.measures |= {f"{task} {k}": v for k, v in set_rates(found, gold).items()}
        for _, type_ in sorted({(_TASKS.index(item.task), item.type) for item in wanted}):
            found, gold = (
                {item for item in each if item.type == type_} for each in (given, wanted)
            )
            report.measures[f"f1 of {type_}"] = set_rates(found, gold)["f1"]
        return report

    def _mistake(self, item: Item, is_missed: bool) -> Mistake:
        words = self.gold[item.sentence].words
        texts = " | ".join(" ".join(words[start:stop]) for start, stop, _ in item.mentions)
        return Mistake("missed" if is_missed else "false", " ".join(words), f"{item.type}: {texts}")


def _spelled_words(sentence: Annotated) -> list[str]:
    return list(map(plain, sentence.words))


def _items(sentences: Sequence[Annotated]) -> Iterator[Item]:
    """In a relation, a descriptor stands for the name that it describes."""
    for number, (_, mentions, relations) in enumerate(sentences):
        for mention in mentions:
            task = "descriptor" if mention.kind.is_descriptor else "entity"
            yield Item(task, str(mention.kind), number, (mention,))
        described = {
            descriptor: name
            for type_, *pair in sorted(relations)
            for name, descriptor in (pair, pair[::-1])
            if type_ == COREFERENCE and name.kind.is_descriptor < descriptor.kind.is_descriptor
        }
        for type_, *pair in relations:
            arguments = (
                sorted(pair) if type_ == COREFERENCE else [described.get(m, m) for m in pair]
            )
            yield Item("relation", type_, number, tuple(arguments))


def _found(cas: Cas, layer: str) -> Annotated:
    tokens, mentions = select(cas, names.TOKEN), {}
    for name, is_descriptor in ((layer, False), (DESCRIPTOR, True)):
        spans = select(cas, name)
        for each in spans:
            start, stop = token_span(tokens, each)
            mentions[id(each)] = Mention(start, stop, Kind(each.value or "", is_descriptor))
    relations = (
        Relation(arc.value or "", mentions[id(arc.Governor)], mentions[id(arc.Dependent)])
        for arc in companion(cas, layer, ENTITY_RELATION, "Governor")
        if id(arc.Governor) in mentions and id(arc.Dependent) in mentions
    )
    words = [token.get_covered_text() for token in tokens]
    return Annotated(words, frozenset(mentions.values()), frozenset(relations))
