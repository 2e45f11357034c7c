"""What surrounds the network: word pieces, lemma edits, windows and the spanning tree."""

from itertools import product

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from paxflow.components.biaffine.decoding import best_tree
from paxflow.components.biaffine.inputs import MOST_PIECES, WordPieces
from paxflow.components.biaffine.inventory import Inventory
from paxflow.components.biaffine.lemmas import Edits, casing_between, edit_between, lemmatise
from paxflow.components.biaffine.lexicon import Lexicon
from paxflow.components.biaffine.windows import windows
from paxflow.training.parser.treebank import Word, extended
from tests.support.trees import is_tree

VOCABULARY = ["[UNK]", "[CLS]", "[SEP]", "[MASK]", "cafe", "##s", "x", "##x", "-", '"']


@given(st.integers(1, 5), st.integers(0, 10**6))
def test_the_tree_is_the_best_of_all_with_one_root(words, seed):
    scores = np.random.default_rng(seed).normal(size=(words + 1, words + 1)).round(1)
    trees = filter(is_tree, product(range(words + 1), repeat=words))
    best = max(scores[range(1, words + 1), tree].sum() for tree in trees)
    found = best_tree(scores)[1:].tolist()
    assert is_tree(found)
    assert scores[range(1, words + 1), found].sum() == pytest.approx(best)


def test_a_long_sentence_of_noise_gets_a_tree():
    assert is_tree(best_tree(np.random.default_rng(0).normal(size=(181, 181)))[1:].tolist())


@pytest.mark.parametrize(
    ("word", "pieces"),
    [
        ("Cafés", "cafe ##s"),
        ("x-cafe", "x - cafe"),
        ("``", '"'),
        ("cafeteria", "[UNK]"),
        ("\u200b", "[UNK]"),
        ("x" * 9000 + "s", "x ##x ##x ##x ##x ##s"),
    ],
    ids=lambda each: each[:10],
)
def test_word_pieces(word, pieces):
    encoded = WordPieces(VOCABULARY).encode([word])
    assert [VOCABULARY[piece.entry] for piece in encoded] == ["[CLS]", *pieces.split(), "[SEP]"]


def test_letter_case_reaches_the_network():
    encoded = WordPieces(VOCABULARY).encode(["cafe", "Cafe", "CAFE", "caFe"])[1:-1]
    assert len({piece.entry for piece in encoded}) == 1
    assert len({piece.shape for piece in encoded}) == 4


@pytest.mark.parametrize(
    ("taught", "form", "lemma"),
    [
        (("Cities", "city"), "Ponies", "pony"),
        (("sang", "sing"), "RANG", "ring"),
        (("PARIS", "Paris"), "ROME", "Rome"),
        (("iPods", "iPod"), "eBooks", "eBook"),
        (("cars", "car"), "s", "s"),
    ],
)
def test_a_lemma_edit_carries_over_to_other_words(taught, form, lemma):
    assert lemmatise(form, edit_between(*taught), casing_between(*taught)) == lemma


@pytest.mark.parametrize(
    ("form", "tag", "lemma"),
    [
        ("Added", "VBD", "add"),  # seen, once with a slip
        ("blamed", "VBD", "blame"),  # like *named*
        ("talked", "VBD", "talk"),  # like *walked*
        ("foamed", "VBD", "foam"),  # like *named*, but a known verb
        ("slew", "VBD", "slay"),
        ("slew", "NN", "slew"),
        ("'s", "VBZ", "have"),  # the network decides
    ],
)
def test_the_lexicon(form, tag, lemma):
    seen = "added/add/VBD " * 9 + "added/adde/VBD named/name/VBD walked/walk/VBD foam/foam/VB"
    entries = (each.split("/") for each in f"{seen} 's/be/VBZ 's/have/VBZ".split())
    words = [Word(form, lemma, None, tag, 0, "root") for form, lemma, tag in entries]
    inventory = extended(Inventory(pieces=[]), [words])
    logits = [{"'s\thave": 2, "d\t": 1, "\t": 1.5}.get(edit, 0) for edit in inventory.edits]
    assert lemmatise(form, Lexicon(inventory).best_edit(form, tag, logits), 0) == lemma


def test_only_edits_that_fit_a_word_compete():
    assert sorted(Edits(["\t", "s\t", "ies\ty", "ed\t"]).fitting("CITIES")) == [0, 1, 2]


@given(
    st.lists(st.tuples(st.sampled_from("a,;"), st.integers(1, 6)), min_size=1), st.integers(1, 90)
)
def test_windows_cover_a_sentence_and_fit_the_encoder(pattern, times):
    words, pieces = zip(*pattern * times, strict=True)
    found = list(windows(words, pieces))
    assert sum((words[window] for window in found), ()) == words
    assert all(0 < sum(pieces[window]) <= MOST_PIECES - 2 for window in found)


def test_a_window_ends_at_the_strongest_mark():
    words = [*["a"] * 110, ";", *["a"] * 20, ",", *["a"] * 120]
    assert list(windows(words, [1] * len(words))) == [slice(0, 111), slice(111, 252)]
