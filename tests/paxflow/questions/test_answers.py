import pytest

from paxflow.questions import retrieval
from paxflow.questions.answers import Answer, best_of


@pytest.fixture(scope="module")
def ask(asker, examples):
    return asker(examples)


@pytest.mark.parametrize(
    ("question", "answer"),
    [
        ("Who was the Skarvik Bridge designed by?", "Ada Berg"),
        ("Who wanted to design the bridge?", "Tom Hill"),
        ("Who did not design the bridge?", "Carl Lind"),
        ("When did the bridge open?", "1932"),
        ("How much did the bridge cost?", "12 million crowns"),
        ("Who constructed the towers?", "Arctic Bridge Company"),
        ("How many passengers were rescued?", "212"),
        ("Who is Ada Berg?", "a Swedish engineer"),
        ("when was berg born", "12 May 1879"),
        ("In what year did Ada Berg die?", "1955"),
        ("Where was Ada Berg born?", "Uppsala"),
        ("What did Ada Berg die of?", "pneumonia"),
        ("Who is the president of Nordic Steel?", "Erik Dahl"),
        ("Who painted the ceiling?", "Erik Dahl"),
        ("What is the capital of Norland?", "Skarvik"),
        ("Who is Skarvik's mayor?", "Eva Roos"),
        ("Which trawler sank near Holm?", "Polaris"),
        ("Which ferry sank near Holm?", "Aurora"),
        ("Did the Aurora sink?", "The Aurora\nsank near Holm in 1974"),
    ],
)
def test_the_best_answer_is_a_span_of_its_document(ask, examples, question, answer):
    best = ask(question)[0]
    assert best.text == examples[best.document][best.begin : best.end] == answer
    assert examples[best.document].startswith(best.sentence_text, best.sentence_begin)


@pytest.mark.parametrize(
    "question",
    [
        "Did the council sell the harbour?",
        "When did the Helga sink?",
        "When was Tom Hill born?",
        "Where was Erik Dahl born?",
        "When did Erik Dahl die?",
        "What is the capital of Peru?",
        "Who designed the Eiffel Tower?",
        "Who repaired the town library?",
        "Who sold the old shipyard?",
        "How do bees make honey?",
        "Who?",
    ],
)
def test_what_the_documents_do_not_say_has_no_answer(ask, question):
    assert ask(question) == []


def test_a_class_label_picks_the_name_but_is_not_its_support(ask):
    best = ask("Which ferry sank?")[0]
    assert (best.text, best.sentence_text) == ("Aurora", "The Aurora\nsank near Holm in 1974.")


def test_a_denied_event_is_given_with_its_denial(ask):
    (answer,) = ask("Did the Helga sink?")
    assert answer.text.startswith("The ferry Helga did not sink")


@pytest.mark.parametrize(
    "text",
    [
        "Tom Hill hoped to buy the mill, but Ada Berg bought the mill.",
        "Tom Hill failed to buy the mill. The mill was bought by Ada Berg.",
        "If Tom Hill had bought the mill, it would stand. Ada Berg, who bought the mill, left.",
    ],
)
def test_only_what_happened_answers(asker, text):
    assert [each.text for each in asker({"a": text})("Who bought the mill?")] == ["Ada Berg"]


def test_a_paraphrase_of_the_verb_is_the_same_event(asker):
    ask = asker({"a": "Acme tried to acquire Globex. Initech acquired Globex in 2012."})
    assert ask("Who bought Globex?")[0].text == "Initech"


def test_repeated_answers_add_up():
    def span(text, score, document):
        return Answer(text, score, document, 0, len(text), text, 0)

    spans = [span("Oslo", 0.4, "a"), span("Lund", 0.25, "b"), span("lund", 0.3, "c")]
    best = [(each.text, each.score, each.document) for each in best_of(spans, 5)]
    assert best == [("lund", 0.55, "c"), ("Oslo", 0.4, "a")]


@pytest.mark.parametrize(
    "noise", ['"', "NEAR(", "* OR NOT", "terms: ^", "'; DROP TABLE facts; --", "\0\udcff"]
)
def test_a_question_is_not_query_syntax(ask, noise):
    assert ask(f"Who designed the Skarvik Bridge? {noise}")[0].text == "Ada Berg"


@pytest.mark.parametrize("postings", [1, 3])
def test_common_words_are_looked_up_among_the_rare_ones(ask, monkeypatch, postings):
    monkeypatch.setattr(retrieval, "POSTINGS", postings)
    assert ask("When was the bridge closed?")[0].text == "1987"
