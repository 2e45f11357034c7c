"""The component, with the shipped models."""

import json

import pytest

import paxflow
from paxflow.components.pronunciation import DUTCH_RULES, MODELS
from paxflow.components.pronunciation.rule_file import read_model
from paxflow.evaluation.pronunciation import Pronunciations
from paxflow.pipeline.errors import DocumentError
from paxflow.typesystem.layer import select
from tests.support import blocks


@pytest.fixture(scope="module")
def pronounce():
    return paxflow.load("pronunciation")


def said(cas):
    return [(each.get_covered_text(), each.phonemes) for each in select(cas, "Pronunciation")]


def test_each_document_gets_the_model_of_its_language(pronounce):
    documents = [pronounce("", language="nl"), pronounce("Blorking", language="en-US")]
    documents.append(pronounce("Schuifdeurtjes", language="NL"))
    assert list(map(said, documents)) == [
        [],
        [("Blorking", "b l ɔ ɹ k ɪ ŋ")],
        [("Schuifdeurtjes", "s x œ y̯ f d øː r t j ə s")],
    ]


def test_a_language_without_a_model_fails_its_document(pronounce):
    with pytest.raises(DocumentError, match=r"no pronunciation model for the language 'fr'"):
        pronounce("Bonjour", language="fr")


def test_numbers_symbols_and_foreign_letters_get_no_sound(pronounce):
    text = f"42 % 5mg CO2 Москва 東京 smørbrød 🙂 a@b.org Inc. {'ab' * 60} ' fish"
    assert said(pronounce(text)) == [("fish", "f ɪ ʃ")]


def test_words_are_whole_however_they_are_tokenized(pronounce):
    assert said(pronounce("The king’s well-fed 3-step ﬁsh don't 'swim'.")) == [
        ("The", "ð ə"),
        ("king’s", "k ɪ ŋ z"),
        ("well-fed", "w ɛ l f ɛ d"),
        ("step", "s t ɛ p"),
        ("ﬁsh", "f ɪ ʃ"),
        ("don't", "d o ʊ n t"),
        ("swim", "s w ɪ m"),
    ]
    assert said(pronounce("Is 't vol.", language="nl"))[1:] == [("'t", "ə t"), ("vol.", "v ɔ l")]


def test_a_lexicon_overrides_the_model_and_the_common_words(pronounce, write):
    entries = "the\tð i\nUS\tj u ɛ s\ncovid-19\tk o v\nfish\tp ɪ ʃ\nfish\tx\n"
    step = paxflow.component(
        "pronunciation", lexicon=write("mine.tsv", entries), existing="replace"
    )
    phonemes = [each for _, each in said(step(pronounce("The US, us, COVID-19 FISH")))]
    assert phonemes == ["ð i", "j u ɛ s", "ʌ s", "k o v", "p ɪ ʃ"]


def test_a_second_run_doubles_nothing(pronounce):
    assert len(said(pronounce(pronounce("Two words.")))) == 2


def test_a_rule_file_is_a_model_and_warns_of_another_language(pronounce, caplog):
    step = paxflow.component("pronunciation", model=DUTCH_RULES, existing="replace")
    assert said(step(pronounce("hond"))) == [("hond", "ɦ ɔ n t")]
    assert "is for the language 'nl'" in caplog.text


def test_the_page_shows_real_output(cli):
    command, _, output = blocks("docs/pronunciation.md", "console")[0].partition("\n")
    text = command.split('"')[1]
    done = cli("run", "--text", text, "-c", "pronunciation", "--language", "nl")
    assert done.out.strip() == output.strip()


def test_scores_use_no_look_up(cli, write):
    gold = write("gold.tsv", "hond\tɦ ɔ n t\nkat\tx x x x\nkat\tk ɑ s\n42\tv eː r\n")
    options = "--language", "nl", "--set", f"pronunciation.lexicon={gold}", "--json", "--errors"
    report = json.loads(cli("evaluate", "pronunciation", gold, *options).out)["Pronunciation"]
    assert (report["word_error_rate"], report["phoneme_error_rate"]) == (2 / 3, 4 / 10)
    assert [error["item"] for error in report["errors"]] == ["k ɑ t, not k ɑ s", "v eː r"]


def test_scoring_a_file_of_predictions(cli, write):
    gold, given = write("gold.tsv", "ab\ta b\nba\tb a\n"), write("mine.tsv", "ab\ta b\nba\ta b a\n")
    report = json.loads(
        cli("evaluate", "pronunciation", gold, "--predictions", given, "--json").out
    )
    assert report["mine.tsv"] == {"word_error_rate": 0.5, "phoneme_error_rate": 0.25, "words": 2}


@pytest.mark.parametrize(
    ("language", "name", "most"), [("nl", "dut", 0.09), ("en", "eng_us", 0.45)]
)
def test_word_error_rates(data, language, name, most):
    gold = Pronunciations(data / "pronunciation" / f"{name}-dev.tsv")
    report = gold.score_model(read_model(MODELS / f"{language}.rules"))
    assert report.measures["word error rate"] <= most
