"""Learning the pronunciation of an invented language, whose rules are known."""

import itertools
import random
import re

import numpy as np
import pytest

from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.lexicon import Entry
from paxflow.components.pronunciation.rule_file import read_model
from paxflow.components.pronunciation.statistical.batch import Batch
from paxflow.components.pronunciation.statistical.lstm import Lstm
from paxflow.components.pronunciation.statistical.ngrams import Ngrams
from paxflow.pipeline.errors import ConfigError
from paxflow.training.pronunciation import LEARNERS, Trainer, backpropagation, kneser_ney
from paxflow.training.pronunciation.alignment import align
from paxflow.training.pronunciation.held_out import hold_out_words

SOUND_LAWS = (("c(?=[ei])", "s"), ("c", "k"), ("x", "ks"), ("d$", "t"), ("h", ""))


def invented(word):
    for spelling, sound in SOUND_LAWS:
        word = re.sub(spelling, sound, word)
    return " ".join(word)


_SYLLABLES = list(map("".join, itertools.product("cdhmx", "aeio", ["", "d", "m"])))
_WORDS = random.Random(0).sample(sorted({a + b for a in _SYLLABLES for b in _SYLLABLES}), 440)
TRAIN, UNSEEN = [Entry(word, invented(word)) for word in _WORDS[:400]], _WORDS[400:]


@pytest.fixture(scope="module")
def trainer():
    return Trainer(TRAIN, Cascade())


@pytest.fixture
def lexicon(write):
    return write("lexicon.tsv", "".join(f"{word}\t{phonemes}\n" for word, phonemes in TRAIN))


def errors(model):
    return sum(a != invented(b) for a, b in zip(model.pronounce(UNSEEN), UNSEEN, strict=True))


def test_alignment_finds_silent_letters_and_double_phonemes(trainer):
    pairs = {pair for alignment in trainer.alignments for pair in alignment}
    assert {pair for pair in pairs if pair[0] in "hxc"} == {
        *(("h", "[]"), ("x", "[k s]"), ("c", "[k]"), ("c", "[s]"))
    }


@pytest.mark.parametrize("seeds", [[("a", "[x]"), ("b", "[]")], [("a", "[]"), ("b", "[x]")]])
def test_seeds_decide_an_ambiguous_alignment(seeds):
    assert align([["a", "b"]], [["x"]], seeds) == [seeds]


@pytest.mark.parametrize("learner", LEARNERS)
def test_each_learner_corrects_the_most_frequent_phonemes(trainer, learner):
    start = trainer.frequency_start()
    assert errors(start) > 10
    assert errors(trainer.corrected(start, LEARNERS[learner], min_gain=2)) == 0


def test_brills_learner_finds_the_sound_law(trainer):
    model = trainer.corrected(trainer.frequency_start(), LEARNERS["brill"], min_gain=2)
    assert "d [d] -> [t] / _ #" in [str(rule._replace(comment="")) for rule in model.rules]


def test_ngram_probabilities_sum_to_one_in_every_state():
    words = [[2, 3, 4], [2, 3], [4, 4, 2, 3], [3], [2, 3, 4]]
    ngrams = Ngrams(kneser_ney.estimate(words, order=3))
    for state in range(len(ngrams.trie.tokens)):
        costs, _ = ngrams.step(np.full(5, state), np.arange(5))
        assert np.exp(-costs).sum() == pytest.approx(1, abs=0.1)  # costs are rounded


def test_the_lstms_gradients_are_the_slopes_of_its_loss():
    generator = np.random.default_rng(0)
    lstm = Lstm(*(each.astype(float) for each in backpropagation.initial(3, 4, generator)))
    batch, labels = Batch([[0, 1, 2, 1], [2, 0], [1]]), np.array([0, 3, 1, 2, 2, 0, 1])

    def loss(name, change):
        changed = lstm._replace(**{name: getattr(lstm, name) + change})
        return -changed.log_probabilities(batch)[np.arange(7), labels].sum()

    for name, slope in backpropagation.gradients(lstm, batch, labels, 1)._asdict().items():
        step = 1e-7 * generator.standard_normal(slope.shape)
        measured = (loss(name, step) - loss(name, -step)) / 2
        assert measured == pytest.approx((slope * step).sum(), rel=1e-4)


@pytest.mark.parametrize("start", ["frequency", "ngram", "lstm"])
def test_the_command_writes_a_model_that_works(cli, lexicon, tmp_path, start):
    done = cli("train", "pronunciation", lexicon, "-o", "m.rules", "--start", start, "--epochs", 3)
    assert (done.status, "word error rate" in done.out) == (0, True)
    assert errors(read_model(tmp_path / "m.rules")) <= 1


def test_given_rules_are_kept_and_completed(cli, lexicon, write, tmp_path):
    rules = write("mine.txt", "graphemes: qu\nFront = e i\nc -> [s] / _ Front\nc -> [k]\n")
    cli("train", "pronunciation", lexicon, "-o", "m.rules", "--rules", rules, "--start", "rules")
    assert "c -> [s] / _ Front" in (tmp_path / "m.rules").read_text(encoding="utf-8")
    assert errors(read_model(tmp_path / "m.rules")) == 0


def test_a_grapheme_that_the_lexicon_lacks_is_read_letter_by_letter(cli, lexicon, write, tmp_path):
    rules = write("mine.txt", "graphemes: ii\nLong = ii\nii -> [iː]\n")
    options = "--rules", rules, "--start", "frequency"
    cli("train", "pronunciation", lexicon, "-o", "m.rules", *options)
    assert read_model(tmp_path / "m.rules").pronounce(["miim"]) == ["m i i m"]


def test_truncated_weights_are_refused(cli, lexicon, tmp_path):
    cli("train", "pronunciation", lexicon, "-o", "m.rules", "--start", "ngram")
    weights = tmp_path / "m.rules.npz"
    weights.write_bytes(weights.read_bytes()[:-100])
    with pytest.raises(ConfigError, match="is damaged"):
        read_model(tmp_path / "m.rules")


def test_no_held_out_word_is_trained_on():
    entries = [*TRAIN, *(Entry(word.title(), "x") for word, _ in TRAIN)]
    for dev in ([], TRAIN[:20]):
        train, held_out = hold_out_words(entries, dev)
        assert len(train) == 760
        assert {word.lower() for word, _ in train}.isdisjoint(word.lower() for word, _ in held_out)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("12\tt w\n", ["-o", "m"], "no entry could be aligned"),
        ("ab\ta b\n", ["-o", "m", "--start", "rules"], "needs a rule file"),
        ("ab\ta b\n", ["-o", "a.tsv"], "would overwrite its input"),
        ("ab\ta b\n", ["-o", "m", "--dev", "a.tsv"], "every word is in --dev"),
    ],
)
def test_wrong_usage(cli, write, content, options, message):
    done = cli("train", "pronunciation", write("a.tsv", content), *options)
    assert (done.status, message in done.err) == (2, True)
