"""Fitting the ranker of `paxflow ask`, one stage after the other."""

import logging
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

import paxflow
from paxflow.evaluation.questions import read_squad
from paxflow.questions.question import PARSING, parse_questions
from paxflow.questions.ranker import Ensemble, Ranker
from paxflow.questions.reading import sentences_of
from paxflow.questions.shortlist import Shortlist, probabilities
from paxflow.questions.tables import Tables
from paxflow.training.progress import track
from paxflow.training.questions.examples import Asked, Paragraph, ask_all, span_example
from paxflow.training.questions.fitting import Example, Schedule, fit

logger = logging.getLogger(__name__)

RETRIEVAL = Schedule(width=16, epochs=6, rate=0.01)
SENTENCES = Schedule(width=32, epochs=10, rate=0.01, decay=0.2, may_abstain=True)
SPANS = Schedule(width=48, epochs=6, rate=0.006, dropout=0.3, decay=0.8, min_questions=20)
SEEDS = 3


class Trained(NamedTuple):
    """A ranker, and the examples that each of its stages was fitted to."""

    ranker: Ranker
    examples: Sequence[Sequence[Example]]


def parse(path: Path) -> Iterator[list[Paragraph]]:
    """The paragraphs of each article of a file in SQuAD's format."""
    for_text, for_questions = paxflow.load("questions"), paxflow.load(PARSING)
    for title, paragraphs in track(list(read_squad(path).items()), "Parsing articles"):
        documents = for_text.stream(context for context, _ in paragraphs)
        parsed = parse_questions((q.text for _, gold in paragraphs for q in gold), for_questions)
        yield [
            Paragraph(title, list(sentences_of(cas)), [(next(parsed), each) for each in gold])
            for cas, (_, gold) in zip(documents, paragraphs, strict=True)
        ]


def train(paragraphs: Sequence[Paragraph], seeds: int = SEEDS) -> Trained:
    asked = list(ask_all(paragraphs, Tables.load()))
    logger.info("Fitting retrieval to %s questions.", f"{len(asked):,}")
    of_hits = [Example([a.hits.rows(a.question)], a.credit(a.hits.ids)) for a in asked]
    retrieval = Ensemble(list(fit(of_hits, RETRIEVAL)))
    shortlists = list(_shortlisted(track(asked, "Comparing sentences"), retrieval))
    of_sentences = [example for *_, example in shortlists]
    sentences = Ensemble(list(fit(of_sentences, SENTENCES, seeds)))
    of_spans = list(_span_examples(track(shortlists, "Describing spans"), sentences))
    logger.info("Fitting the ranker of spans.")
    spans = Ensemble(list(fit(of_spans, SPANS, seeds)))
    return Trained(Ranker(retrieval, sentences, spans), (of_hits, of_sentences, of_spans))


def _shortlisted(
    asked: Iterable[Asked], retrieval: Ensemble
) -> Iterator[tuple[Asked, Shortlist, Example]]:
    for each in asked:
        scores = retrieval.scores([each.hits.rows(each.question)])
        if shortlist := Shortlist.of(each.index, each.question, each.hits, scores):
            yield each, shortlist, Example([shortlist.rows()], each.credit(shortlist.hits.ids))


def _span_examples(
    shortlists: Iterable[tuple[Asked, Shortlist, Example]], sentences: Ensemble
) -> Iterator[Example]:
    for asked, shortlist, (levels, credit) in shortlists:
        if credit.any():
            chances = probabilities(sentences.scores(levels))
            yield span_example(asked, shortlist.alignments, credit, chances)
