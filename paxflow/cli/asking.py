"""The work of `paxflow ask`: reading the questions, and printing the answers."""

import os
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from functools import cache
from itertools import chain
from pathlib import Path

from paxflow.cli import progress
from paxflow.cli.messages import INTERRUPTED, logger
from paxflow.evaluation.files import lines
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.json_text import to_json
from paxflow.pipeline.model.pipeline import load
from paxflow.pipeline.running.runner import Tally
from paxflow.questions.answerer import MIN_SCORE, Answerer
from paxflow.questions.answers import Answer
from paxflow.questions.folder import IndexedFolder
from paxflow.questions.question import PARSING, is_empty, parse_questions
from paxflow.questions.ranker import Ranker
from paxflow.questions.tables import Tables

Show = Callable[[str, Sequence[Answer]], str]


@dataclass(frozen=True)
class Request:
    """The options of `ask`."""

    folder: Path
    tables: Sequence[Path]
    min_score: float | None
    rebuild: bool
    workers: int | None


def question_texts(question: str | None, file: Path | None) -> Iterable[str]:
    """Standard input is read a line at a time, so that a person or a program can converse."""
    if question is not None and is_empty(question):
        raise ConfigError('the question is empty. Ask one in words: "Who designed the bridge?"')
    if question and Path(question).suffix[1:].isalpha() and os.path.isfile(question):  # noqa: PTH113
        raise ConfigError(f"'{question}' is a file. To ask its lines, give --questions FILE.")
    listed: Iterable[str] = ()
    if file == Path("-"):
        listed = (line.decode("utf-8-sig", "replace").strip() for line in sys.stdin.buffer)
    elif file:
        listed = [line for _, line in lines(file)]
    return filter(None, chain([question or ""], listed))


def print_answers(request: Request, texts: Iterable[str], show: Show) -> int:
    """Gives the exit status."""
    tables, ranker = Tables.load(request.tables), Ranker.read()
    least = MIN_SCORE if request.min_score is None else request.min_score
    parser = cache(lambda: load(PARSING))

    def answer(text: str) -> list[Answer]:
        if is_empty(text):
            logger.warning("the question '%s' has no words.", text)
            return []
        (question,) = parse_questions([text], parser())
        return folder.use(lambda index: Answerer(index, tables, ranker).answer(question, least))

    with closing(IndexedFolder(request.folder, tables, _follow, request.workers)) as folder:
        try:
            if request.rebuild:
                folder.discard()
            folder.use(lambda index: index.size())
            for text in texts:
                sys.stdout.buffer.write(
                    show(text, answer(text)).encode("utf-8", "backslashreplace")
                )
                sys.stdout.buffer.flush()
        except KeyboardInterrupt:
            logger.error("interrupted. What was indexed is kept.")
            return INTERRUPTED
    return 1 if folder.failures else 0


def as_json(question: str, answers: Sequence[Answer]) -> str:
    return to_json({"question": question, "answers": answers}) + "\n"


def as_text(question: str, answers: Sequence[Answer]) -> str:
    found = [
        f"  {answer.score:.2f}  {one_line(answer.text)}\n"
        f"        {one_line(answer.document)}: {one_line(answer.sentence_text)}\n"
        for answer in answers
    ]
    return "".join([f"{one_line(question)}\n", *(found or ["  No good answer was found.\n"]), "\n"])


def _follow(tallies: Iterator[Tally]) -> None:
    tally, seconds = progress.follow(tallies, None, may_draw=True)
    if tally.words:
        done = progress.counted(tally.documents - tally.failures, "document")
        logger.info(
            "Indexed %s, %s, in %.1f s.", done, progress.counted(tally.words, "word"), seconds
        )
