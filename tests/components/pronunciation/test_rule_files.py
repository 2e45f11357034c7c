"""The rule language, and the cascade that applies it."""

import re

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paxflow.components.pronunciation import DUTCH_RULES
from paxflow.components.pronunciation.rule_file import read_model, write_model
from paxflow.components.pronunciation.rules import UNCONVERTED, Context, Rule, Term
from paxflow.components.pronunciation.tape import Tape
from paxflow.pipeline.errors import ConfigError

DEFAULTS = "a -> [a]\nb -> [b]\nc -> [k]\n"


@pytest.fixture
def model(write):
    return lambda text: read_model(write("model.rules", text))


@pytest.fixture(scope="module")
def dutch():
    return read_model(DUTCH_RULES)


def test_segmentation_takes_the_leftmost_longest_grapheme(dutch):
    segmented = dutch.segment(["beiaardier", "waaien", "stadt", "wethouder"])
    assert list(map("-".join, segmented)) == [
        *("b-ei-aa-r-d-ie-r", "w-aai-e-n", "s-t-a-dt", "w-e-t-h-ou-d-e-r")
    ]


@pytest.mark.parametrize(
    ("word", "phonemes"),
    [
        ("aanknopingspunt", "aː ŋ k n oː p ɪ ŋ s p ʏ n t"),
        ("mogelijk", "m oː ɣ ə l ə k"),
        ("moedig", "m u d ə x"),
        ("hond", "ɦ ɔ n t"),
        ("politie", "p oː l i t s i"),
        ("leeuwen", "l eː u̯ ə n"),
        ("señor", None),
    ],
)
def test_the_dutch_rules_alone(dutch, word, phonemes):
    assert dutch.pronounce([word]) == [phonemes]


@pytest.mark.parametrize(
    ("rules", "word", "phonemes"),
    [
        ("a -> [b]\nb -> [p]", "ab", "b p"),  # each grapheme is converted once
        ("a -> [x] / # _", "aba", "x b a"),
        ("a -> [k s] / _ #\nb -> []", "aba", "a k s"),
        ("b -> [p]\na -> [x] / [p] _", "aba", "a p x"),
        ("a -> [x] / [b] _", "aba", "a b a"),  # b is converted later
        ("Stop = b c\na -> [x] / _ Stop* #", "ababc", "a b x b k"),
        ("a -> [x] / _ !{b c}", "abaa", "a b x x"),
        ("a -> [x] / _ !b* c", "aacab", "x x k a b"),
        ("a -> [x] / c .? _", "caaa", "k x x a"),
        ("a -> [_/#] // a comment", "a", "_/#"),
    ],
)
def test_conversion(model, rules, word, phonemes):
    assert model(f"{rules}\n{DEFAULTS}").pronounce(["c", word, "c"])[1] == phonemes


def test_corrections_apply_in_order_and_to_all_matches_at_once(model):
    corrections = "a [a] -> [x] / [a] _\n[x] -> [y] / _ #"
    assert model(DEFAULTS + corrections).pronounce(["aaaa"]) == ["a x x y"]


_TERMS = st.lists(st.tuples(st.sampled_from("ab."), st.sampled_from(["", "?", "*"])), max_size=3)


@given(st.lists(st.text("abc", max_size=5), max_size=4), _TERMS, _TERMS)
def test_contexts_match_as_regular_expressions_do(words, left, right):
    context = Context(*(tuple(Term.of(*term) for term in side) for side in (left, right)))
    tape = Tape(words)
    tape.apply(Rule("a", UNCONVERTED, "[x]", context))
    before, after = ("".join(map("".join, side)) for side in (left, right))
    for word, symbols in zip(words, tape.decode(tape.phonemes), strict=True):
        assert [symbol == "[x]" for symbol in symbols] == [
            bool(re.search(f"{before}$", word[:at]) and re.match(f"a{after}", word[at:]))
            for at in range(len(word))
        ]


def test_a_written_model_reads_back_the_same(dutch, tmp_path):
    write_model(dutch, tmp_path / "copy.rules", "A copy.")
    assert read_model(tmp_path / "copy.rules") == dutch


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("a -> x", "this is no rule"),
        ("-> [x]", "has no target"),
        ("a -> [x] / b", "has no `_`"),
        ("a -> [x] / {b _", "'{' is out of place"),
        ("a -> [x] / _ b _", "'_' is out of place"),
        ("a -> [x] / Vowel _", "no class 'Vowel'"),
        ("ab -> [x]", "List it under `graphemes:`"),
        ("A -> [x]", "in lower case"),
        ("grapheme: ab", "Did you mean 'graphemes'"),
        ("format: 2", "Upgrade paxflow"),
        ("weights: lost.npz", "Keep the weights beside"),
        ("weights: model.rules", "is damaged"),
    ],
)
def test_a_fault_is_reported_with_its_line(model, line, message):
    with pytest.raises(ConfigError, match=rf"model\.rules:4: .*{re.escape(message)}"):
        model(DEFAULTS + line)


def test_corrections_alone_are_no_model(model):
    with pytest.raises(ConfigError, match="needs conversion rules"):
        model("[a] -> [b]")
