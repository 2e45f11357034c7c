"""Referents, from raw text, against a corpus that marks every mention, as GUM (Zeldes) does."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from pathlib import Path

from cassis import Cas

from paxflow.components.coreference.lexicon import PRONOUNS
from paxflow.evaluation.benchmark import Benchmark, Mistake, MistakeKind, Report
from paxflow.evaluation.coreference.corpora import read_gold
from paxflow.evaluation.coreference.gold import GoldDocument, Scope, Span
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.typesystem import names
from paxflow.typesystem.coreference import read_chains
from paxflow.typesystem.layer import layer_of
from paxflow.typesystem.mentions import Mentions
from paxflow.typesystem.referents import Entity

Referents = dict[Span, Span]

_PRONOUN = re.compile(rf"\b({'|'.join(PRONOUNS)})\b", re.IGNORECASE)
_CONTEXT = 80


class Gum(Benchmark):
    """Scores the referent that the exports would show for each mention."""

    layer = names.COREFERENCE_LINK
    default_pipeline = "graph"

    def __init__(self, gold: Path) -> None:
        self.gold = read_gold(gold)
        if any(document.scope is not Scope.ALL for document in self.gold):
            raise ConfigError(f"{gold} marks only some mentions. Give CoNLL-U files with Entity=.")

    def documents(self, pipeline: Pipeline) -> Iterator[str]:
        return (document.text for document in self.gold)

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[Referents]:
        return [dict(_referents(cas, selection.layers[0])) for cas in documents]

    def read_predictions(self, path: Path, selection: Selection) -> list[Referents]:
        raise ConfigError("this benchmark scores only a pipeline. Leave out --predictions.")

    def score(self, predictions: Sequence[Referents]) -> Report:
        report, counts = Report(), Counter[str]()
        for gold, referents in zip(self.gold, predictions, strict=True):
            pronouns = third_person_pronouns(gold)
            counts["all"] += len(pronouns)
            for span, referent in referents.items():
                kind = "pronoun" if span in pronouns else "other"
                entity = gold.entity_at(*span)
                is_right = entity is not None and entity == gold.entity_at(*referent)
                counts.update({f"{kind} given": 1, f"{kind} right": is_right})
                if not is_right:
                    report.mistakes.append(_mistake("false", gold, span, referent))
            for span, antecedent in _antecedents(gold, pronouns):
                counts.update({"anaphoric": 1, "anaphoric given": span in referents})
                if span not in referents:
                    report.mistakes.append(_mistake("missed", gold, span, antecedent))
        report.measures = {
            "pronouns": counts["all"],
            "precision": counts["pronoun right"] / (counts["pronoun given"] or 1),
            "coverage": counts["pronoun given"] / (counts["all"] or 1),
            "anaphoric pronouns": counts["anaphoric"],
            "anaphoric coverage": counts["anaphoric given"] / (counts["anaphoric"] or 1),
            "other links": counts["other given"],
            "other precision": counts["other right"] / (counts["other given"] or 1),
        }
        return report


def third_person_pronouns(gold: GoldDocument) -> set[Span]:
    """With every *it*, empty or not."""
    return {found.span() for found in _PRONOUN.finditer(gold.text)}


def _referents(cas: Cas, layer: str) -> Iterator[tuple[Span, Span]]:
    reader = Mentions(cas)
    for chain in read_chains(layer_of(cas, layer)):
        spans = {reader.of_link(link): (link.begin, link.end) for link in chain}
        if referent := Entity(tuple(spans)).representative:
            yield from (
                (span, spans[referent]) for span in spans.values() if span != spans[referent]
            )


def _antecedents(gold: GoldDocument, pronouns: set[Span]) -> Iterator[tuple[Span, Span]]:
    """The pronouns whose entity has some other kind of mention, and the first of those."""
    others = (each for each in sorted(gold.mentions, reverse=True) if each[:2] not in pronouns)
    firsts = {mention.entity: mention for mention in others}
    for begin, end, entity in gold.mentions:
        if (begin, end) in pronouns and entity in firsts:
            yield (begin, end), firsts[entity][:2]


def _mistake(kind: MistakeKind, gold: GoldDocument, span: Span, referent: Span) -> Mistake:
    (begin, end), text = span, gold.text
    before, after = text[max(begin - _CONTEXT, 0) : begin], text[end : end + _CONTEXT // 2]
    item = f"{text[begin:end]} = {text[slice(*referent)]}"
    return Mistake(kind, f"{before}[{text[begin:end]}]{after}", item)
