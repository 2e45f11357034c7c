"""Questions in SQuAD's format, each of which is asked of all the paragraphs of its file."""

import json
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from cassis import Cas

from paxflow.evaluation import files
from paxflow.evaluation.benchmark import Benchmark, Judgement, Mistake, Report
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.model.pipeline import Pipeline, load
from paxflow.questions.answerer import MIN_SCORE, MOST_ANSWERS, Answerer
from paxflow.questions.answers import normalised, overlap
from paxflow.questions.index import Index
from paxflow.questions.question import PARSING, is_empty, parse_questions
from paxflow.questions.ranker import Ranker
from paxflow.questions.reading import missing_layers, sentences_of
from paxflow.questions.tables import Tables
from paxflow.typesystem import names


class GoldQuestion(NamedTuple):
    text: str
    context: str
    answers: list[tuple[str, int]]
    """Each with its offset in the context. A question may have none, as in SQuAD 2.0."""


class Prediction(NamedTuple):
    text: str
    score: float
    sentence_text: str


def read_squad(path: Path) -> dict[str, list[tuple[str, list[GoldQuestion]]]]:
    """The paragraphs of each article, with their questions."""
    articles: dict[str, list[tuple[str, list[GoldQuestion]]]] = {}
    text = files.read_text(path)
    try:
        for article in json.loads(text)["data"]:
            for paragraph in article["paragraphs"]:
                context = _text(paragraph["context"])
                questions = [_question(each, context) for each in paragraph["qas"]]
                articles.setdefault(str(article.get("title")), []).append((context, questions))
    except json.JSONDecodeError as error:
        message = f"this is not JSON ({error.msg}). Give a file in SQuAD's format."
        raise files.bad_line(path, error.lineno, message) from None
    except (LookupError, TypeError, ValueError, RecursionError):
        message = (
            "this is not SQuAD's format. It needs data, paragraphs, context, qas, question, "
            "and answers with text and answer_start."
        )
        raise files.bad_line(path, None, message) from None
    return articles


class Questions(Benchmark):
    """Exact match and F1 of the first answer, whether its sentence is right, and MRR."""

    layer = names.NAMED_ENTITY
    heading = "Answers"
    default_pipeline = "questions"

    def __init__(self, gold: Path) -> None:
        paragraphs = [each for article in read_squad(gold).values() for each in article]
        self._contexts = list(dict.fromkeys(context for context, _ in paragraphs))
        self.gold = [q for _, questions in paragraphs for q in questions if not is_empty(q.text)]
        if not self.gold:
            raise files.bad_line(gold, None, "it has no questions. Check the path.")

    def documents(self, pipeline: Pipeline) -> Iterable[str]:
        return self._contexts

    def predictions(self, documents: Sequence[Cas], selection: Selection) -> list[list[Prediction]]:
        if missing := next(filter(None, map(missing_layers, documents)), None):
            raise ConfigError(f"the pipeline writes no {', '.join(missing)}. Use -c questions.")
        tables = Tables.load()
        named = ((str(number), sentences_of(cas)) for number, cas in enumerate(documents))
        index = Index.in_memory(named, tables)
        answerer, least = (
            Answerer(index, tables, Ranker.read()),
            selection.min_confidence or MIN_SCORE,
        )
        return [
            [Prediction(a.text, a.score, a.sentence_text) for a in answerer.answer(question, least)]
            for question in parse_questions((each.text for each in self.gold), load(PARSING))
        ]

    def read_predictions(self, path: Path, selection: Selection) -> list[list[Prediction]]:
        """What `paxflow ask -f jsonl` printed. A question that it lacks has no answer."""
        given = {}
        for number, line in files.lines(path):
            try:
                if row := line and json.loads(line):
                    answers = (_prediction(each) for each in row["answers"])
                    confident = [each for each in answers if selection.is_confident(each.score)]
                    given[" ".join(row["question"].split())] = confident
            except (ValueError, LookupError, TypeError, AttributeError):
                message = "these are not answers. Give a file that `paxflow ask -f jsonl` wrote."
                raise files.bad_line(path, number, message) from None
        files.require_overlap(path, given, [each.text for each in self.gold])
        return [given.get(" ".join(each.text.split()), []) for each in self.gold]

    def score(self, predictions: Sequence[Sequence[Prediction]]) -> Report:
        return report(self.gold, predictions)


def report(gold: Sequence[GoldQuestion], predictions: Sequence[Sequence[Prediction]]) -> Report:
    result, rows = Report(), []
    for question, answers in zip(gold, predictions, strict=True):
        wanted = [normalised(text) for text, _ in question.answers] or [()]
        given = [normalised(each.text) for each in answers[:MOST_ANSWERS]] or [()]
        f1 = max(overlap(given[0], each) for each in wanted)
        rank = next((rank for rank, words in enumerate(given, 1) if words in wanted), None)
        is_supported = _supports(answers[0], question) if answers else not question.answers
        rows.append((bool(answers), is_supported, rank == 1, f1, 1 / rank if rank else 0))
        result.judgements += (Judgement(each.score, f1, each) for each in answers[:1])
        if rank != 1:
            result.mistakes += (
                Mistake("missed", question.text, text) for text, _ in question.answers[:1]
            )
            result.mistakes += (
                Mistake("partial" if f1 else "false", question.text, a.text) for a in answers[:1]
            )
    measures = ("answered", "right sentence", "exact match", "f1", "mrr")
    means = (sum(column) / len(rows) for column in zip(*rows, strict=True))
    result.measures = {"questions": len(rows), **dict(zip(measures, means, strict=True))}
    return result


def _supports(answer: Prediction, question: GoldQuestion) -> bool:
    """Whether the first gold answer starts in the answer's sentence."""
    if not question.answers:
        return False
    (_, begin), length = question.answers[0], len(answer.sentence_text)
    return answer.sentence_text in question.context[max(begin - length + 1, 0) : begin + length]


def _question(stored: Any, context: str) -> GoldQuestion:
    answers = [(_text(each["text"]), int(each["answer_start"])) for each in stored["answers"]]
    return GoldQuestion(_text(stored["question"]), context, answers)


def _prediction(stored: Any) -> Prediction:
    return Prediction(_text(stored["text"]), float(stored["score"]), _text(stored["sentence_text"]))


def _text(value: object) -> str:
    if not isinstance(value, str):
        raise TypeError
    return value
