import json

import pytest

MILL = "The mill is old. It was built by Ada Berg in 1890."
GOLD = {
    "Who built the mill?": ("Ada Berg", MILL),
    "When was the mill built?": ("in 1890", MILL),
    "Who painted the tower?": ("Tom Hill", "Tom Hill painted the tower."),
}


@pytest.fixture
def gold(write):
    paragraphs = [
        {
            "context": context,
            "qas": [
                {"question": question, "answers": [{"text": a, "answer_start": context.index(a)}]}
            ],
        }
        for question, (a, context) in GOLD.items()
    ]
    return write("gold.json", json.dumps({"data": [{"title": "T", "paragraphs": paragraphs}]}))


def measures(done):
    assert done.status == 0, done.err
    return next(iter(json.loads(done.out).values()))


def test_a_file_of_answers_is_scored_as_squad_does(cli, gold, write):
    def row(question, *texts, sentence):
        answers = [{"text": text, "score": 0.5, "sentence_text": sentence} for text in texts]
        return json.dumps({"question": question, "answers": answers})

    rows = [
        row("Who built the mill?", "the ADA Berg.", sentence="It was built by Ada Berg in 1890."),
        row("When was the mill built?", "1890", "in 1890", sentence="The mill is old."),
    ]
    answers = write("answers.jsonl", "\n".join(rows))
    assert measures(cli("evaluate", "questions", gold, "--predictions", answers, "--json")) == (
        pytest.approx(
            {
                "questions": 3,
                "answered": 2 / 3,
                "right_sentence": 1 / 3,
                "exact_match": 1 / 3,
                "f1": (1 + 2 / 3) / 3,
                "mrr": (1 + 1 / 2) / 3,
            }
        )
    )


def test_each_question_is_asked_of_all_paragraphs(cli, gold):
    found = measures(cli("evaluate", "questions", gold, "--json"))
    assert found["right_sentence"] == 1
    assert found["f1"] > 0.85


@pytest.mark.parametrize(
    ("content", "message"),
    [("{", "not JSON"), ("[]", "not SQuAD's format"), ('{"data": []}', "has no questions")],
)
def test_other_files_are_refused(cli, write, content, message):
    done = cli("evaluate", "questions", write("gold.json", content))
    assert done.status == 2
    assert message in done.err
