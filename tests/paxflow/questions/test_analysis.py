import pytest

from paxflow.questions.candidates import candidates
from paxflow.questions.reading import sentences_of
from paxflow.questions.sentence import Sentence


@pytest.mark.parametrize(
    ("text", "answer_type", "focus", "gap"),
    [
        ("Who designed the bridge?", "person", "", "Who"),
        ("Which old ferry sank in the storm?", "thing", "ferry", "Which old ferry"),
        ("What kind of engine does the ferry have?", "thing", "engine", "What kind"),
        ("What is the capital of Peru?", "place", "capital", "What"),
        ("The tower was built in what year?", "date", "year", "what year"),
        ("How many people live there?", "number", "people", "How many people"),
        ("When the king died, who took over?", "person", "", "who"),
        ("why did the ferry sink", "reason", "", "why"),
        ("Did the ferry that we saw sink?", "thing", "", ""),
    ],
)
def test_a_question_has_a_type_a_focus_and_a_gap(analyse, text, answer_type, focus, gap):
    question = analyse(text)
    assert (question.answer_type, question.focus_lemma) == (answer_type, focus)
    assert " ".join(question.sentence.words[token] for token in question.gap) == gap


@pytest.mark.parametrize("text", ["Who designed the bridge?", "Who was the bridge designed by?"])
def test_the_gap_has_its_logical_role(analyse, text):
    question = analyse(text)
    assert (question.structure.predicate, question.gap_argument.role) == ("design", "subject")


def test_a_question_of_two_sentences_stays_whole(analyse):
    assert analyse("A ferry sank.\nWho owned it?").sentence.text == "A ferry sank. Who owned it?"


@pytest.mark.parametrize("line", ["2. {}", "(12) {}", "• {}", "Q1: {}", "- “{}”", '"{}"'])
def test_a_list_marker_is_no_part_of_the_question(analyse, line):
    assert analyse(line.format("Which ferry sank?")).sentence.text == "Which ferry sank?"


def test_a_sentence_is_stored_whole(parser, examples):
    sentences = list(sentences_of(parser(examples["berg.txt"])))
    assert [each.opens_paragraph for each in sentences].count(True) == 2
    assert any(each.referents and each.structures and each.entities for each in sentences)
    for sentence in sentences:
        assert vars(Sentence.unpack(sentence.pack())) == vars(sentence)


def test_candidates_are_phrases_without_articles_or_loose_ends(parser):
    (sentence,) = sentences_of(parser("The old mayor of Lund (a town) bought 12 red boats."))
    spans = {sentence.span_text(start, stop) for start, stop, _ in candidates(sentence)}
    assert {"old mayor", "old mayor of Lund", "Lund", "town", "12", "12 red boats"} <= spans
    assert not {"The old mayor", "mayor of", "Lund (a town"} & spans
