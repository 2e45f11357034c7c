import re
from itertools import pairwise, product

import pytest
from hypothesis import given
from hypothesis import strategies as st

import paxflow
from paxflow.components.tokenizer import words
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import select
from paxflow.typesystem.merge import standard_typesystem
from tests.support import table, texts

TYPES = standard_typesystem()
TOKENIZER = paxflow.component("tokenizer")
PIECES = "[2] (Lee,_2019) in govt . . A. U.S. 1 2 The left ran : * - 😀 ² \n _ _ _ _"
UNTIDY = st.lists(st.sampled_from([p.replace("_", " ") for p in PIECES.split(" ")])).map("".join)


def tokenize(text, **parameters):
    tokenizer = paxflow.component("tokenizer", **parameters) if parameters else TOKENIZER
    return tokenizer(new_document(text, TYPES))


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("She doesn’t\tsing.\r\n", ["She", "does", "n’t", "sing", "."]),
        ("cafe\u0301 👩‍👩‍👧 👍🏽 🇩🇰", ["cafe\u0301", "👩‍👩‍👧", "👍🏽", "🇩🇰"]),
        ("Zoe\u0308's cafe\u0301.", ["Zoe\u0308", "'s", "cafe\u0301", "."]),
        ("no\u00a0break\x0cfeed\x00nul", ["no", "break", "feed", "nul"]),
        ("a non-verbal, well-known co-op", ["a", "non-verbal", ",", "well", "-", "known", "co-op"]),
        ("Dr. Lee et al. paid $5.", ["Dr.", "Lee", "et", "al.", "paid", "$", "5", "."]),
        ("the govt. said so?!", ["the", "govt.", "said", "so", "?!"]),
        ("It has vitamin A.", ["It", "has", "vitamin", "A", "."]),
        ("M.Sc ASP.Net os.path Al.Lee@x.org", ["M.Sc", "ASP.Net", "os.path", "Al.Lee@x.org"]),
        ("+cough edema++ -5 a;b", ["+", "cough", "edema", "++", "-5", "a;b"]),
        ("rash(mild) friend(s)", ["rash", "(", "mild", ")", "friend(s", ")"]),
    ],
)
def test_tokens(text, tokens):
    assert texts(tokenize(text), "Token") == tokens


@pytest.mark.parametrize(
    "sentences",
    [
        ["Dr. Lee met J. K. Smith.", " They left at 5 p.m. on Monday."],
        ["He moved to the U.S.", " The move paid off."],
        ['"Stop!" she said.', ' "Why?"', " Nobody knew."],
        ["It grew by 3.5% (see Fig. 2).", " Costs fell."],
        ["Results", "\nThe drug worked well in all the patients that took it."],
        ["Plan:", "\n- start aspirin", "\n- repeat the scan"],
        ["A title", "\r\n\r\nand a paragraph"],
        ["The committee met on Tuesday in the old town hall and asked\nAnna to write the report."],
    ],
)
def test_sentences(sentences):
    assert texts(tokenize("".join(sentences)), "Sentence") == [s.strip() for s in sentences]


@pytest.mark.parametrize("case", table("sentences.tsv"), ids=lambda case: case["text"][:40])
def test_untidy_sentence_ends(case):
    sentences = case["text"].replace("\\n", "\n").split("|")
    assert texts(tokenize("".join(sentences)), "Sentence") == [s.strip() for s in sentences]


@pytest.mark.parametrize("given", [["Lic.", "q.a.m"], "lic., q.a.m."])
def test_users_abbreviations(given):
    text = "We met Lic. Garcia. Take it q.a.m. The nurse agrees."
    assert "We met Lic." in texts(tokenize(text), "Sentence")
    cas = tokenize(text, abbreviations=given)
    assert texts(cas, "Sentence") == ["We met Lic. Garcia.", "Take it q.a.m.", "The nurse agrees."]
    assert {"Lic.", "q.a.m."} < set(texts(cas, "Token"))


def test_colour_codes_are_outside_tokens_and_sentences(caplog):
    cas = tokenize("\x1b[32mAnna\x1b[0m's \x1b[1;31m\x1b[Kcar\x1b[m. \x1b[1mBen left.\x1b(B\x1b[0m")
    assert texts(cas, "Token") == ["Anna", "'s", "car", ".", "Ben", "left", "."]
    assert texts(cas, "Sentence")[1] == "Ben left."
    assert len(select(TOKENIZER(cas), "Token")) == 7
    assert not caplog.text


def test_text_that_is_split_already():
    cas = tokenize("He can't . Go\nand stay", tokenized=True, sentence_per_line=True)
    assert texts(cas, "Token") == ["He", "can't", ".", "Go", "and", "stay"]
    assert texts(cas, "Sentence") == ["He can't . Go", "and stay"]


def test_an_endless_sentence_is_split_with_a_warning(caplog):
    cas = tokenize("one two three , " * 1000)
    assert max(len(sentence.split()) for sentence in texts(cas, "Sentence")) == 300
    assert caplog.text.count("has 4000 tokens, so it was split") == 1


@given(st.text() | st.text(" \t\r\n.!\"'()aB3😀\u0301\u200d\u00ad") | UNTIDY)
def test_tokens_hold_every_letter_and_no_white_space(text):
    cas = tokenize(text)
    tokens, sentences = select(cas, "Token"), select(cas, "Sentence")
    assert all(a.end <= b.begin for layer in (tokens, sentences) for a, b in pairwise(layer))
    assert all(word and not any(map(str.isspace, word)) for word in texts(cas, "Token"))
    assert [*filter(str.isalnum, "".join(texts(cas, "Token")))] == [*filter(str.isalnum, text)]
    assert all(any(s.begin <= t.begin and t.end <= s.end for s in sentences) for t in tokens)
    asides = select(cas, "Aside")
    assert not any(t.begin < at < t.end for t in tokens for a in asides for at in (a.begin, a.end))


def test_a_word_divided_at_the_end_of_a_line_is_one_token():
    cas = tokenize("well-\nknown manu-\nfactured Franco-\nGerman pro\u00ad\r\nducts")
    assert texts(cas, "Token") == [
        *("well", "-", "known", "manu-\nfactured"),
        *("Franco", "-", "German", "pro\u00ad\r\nducts"),
    ]


def test_quoting_marks_are_no_tokens_but_a_comparison_is():
    assert texts(tokenize("> Anna left\n> > early"), "Token") == ["Anna", "left", "early"]
    assert texts(tokenize("Dose:\n> 5 mg"), "Token") == ["Dose", ":", ">", "5", "mg"]


def test_plain_words_are_split_as_the_rules_would_split_them(monkeypatch):
    stems = ["a", "I", "o", "8", "12", "1990", "xD", "it", "the", "cannot", "Dr", "etc", "NASA"]
    text = " ".join(map("".join, product(["", *'("'], stems, ["", *',.;:)"'])))
    quickly = words.WordSplitter().split(text, [0, len(text)])
    monkeypatch.setattr(words, "_SIMPLE", re.compile("(?!)"))
    assert quickly == words.WordSplitter().split(text, [0, len(text)])
