import json
import shutil

import pytest

import paxflow
from paxflow.questions.answerer import Answerer
from paxflow.questions.index import Index
from paxflow.questions.question import parse_questions
from paxflow.questions.ranker import Ranker
from paxflow.questions.reading import sentences_of
from paxflow.questions.tables import Tables
from tests.support import ROOT

EXAMPLES = ROOT / "examples" / "questions"


@pytest.fixture(scope="session")
def parser():
    return paxflow.load("questions")


@pytest.fixture(scope="session")
def analyse(pipeline):
    return lambda text: next(parse_questions([text], pipeline))


@pytest.fixture(scope="session")
def asker(parser, analyse):
    """Makes a function from a question to its answers in some named texts."""
    tables, ranker = Tables.load(), Ranker.read()

    def make(texts):
        parsed = map(sentences_of, parser.stream(texts.values()))
        answerer = Answerer(
            Index.in_memory(zip(texts, parsed, strict=True), tables), tables, ranker
        )
        return lambda question: answerer.answer(analyse(question))

    return make


@pytest.fixture(scope="session")
def examples():
    return {path.name: path.read_text("utf-8") for path in sorted(EXAMPLES.iterdir())}


@pytest.fixture(scope="session")
def parsed_examples(tmp_path_factory, parser, examples):
    folder = tmp_path_factory.mktemp("parsed")
    (folder / "TypeSystem.xml").write_text(parser.typesystem.to_xml(), "utf-8")
    for name, cas in zip(examples, parser.stream(examples.items()), strict=True):
        (folder / f"{name}.xmi").write_text(paxflow.export(cas, "xmi"), "utf-8")
    return folder


@pytest.fixture
def out(parsed_examples, tmp_path):
    return shutil.copytree(parsed_examples, tmp_path / "out")


@pytest.fixture
def first(cli):
    """The first answer that the command gives, and what it says on standard error."""

    def ask(question, *options, folder="out"):
        done = cli("ask", folder, question, "-f", "jsonl", *options)
        assert done.status == 0, done.err
        return next((each["text"] for each in json.loads(done.out)["answers"]), None), done.err

    return ask
