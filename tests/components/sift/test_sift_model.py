"""The generative model, its search, and its files."""

import io
import json
import math
import pickle
import zipfile

import numpy as np
import pytest

from paxflow.components.sift import events as e
from paxflow.components.sift import storage
from paxflow.components.sift.derivation import events_of
from paxflow.components.sift.estimates import log_probability
from paxflow.components.sift.grammar import Grammar
from paxflow.components.sift.model import Model
from paxflow.components.sift.trees import Parsed
from paxflow.pipeline.errors import ConfigError
from tests.support.sift import TREES, mention, parsed

# The two ways to attach the last phrase.
HIGH, LOW = (
    """(S (NP (DT The) (NN man)) (VP (VBD {0}) (NP (DT the) (NN {1}))
    (PP (IN in) (NP (DT the) (NN {2})))) (. .))""",
    """(S (NP (DT The) (NN man)) (VP (VBD {0}) (NP (NP (DT the) (NN {1}))
    (PP (IN in) (NP (DT the) (NN {2}))))) (. .))""",
)
TREEBANK = parsed(TREES.read_text() + LOW.format("visited", "cook", "shop") * 3)


@pytest.fixture(scope="module", params=[True, False], ids=["published", "improved"])
def grammar(request):
    return Grammar.of(TREEBANK, is_published=request.param)


def log_probability_of(grammar, tree):
    """Event by event, with no chart."""
    total = 0.0
    for event in events_of(tree, grammar.symbols, counts_verbs=not grammar.is_published):
        if event[e.SIDE] == e.NO_SIDE:
            distributions = [e.OF_HEAD]
        elif event[e.MODIFIER] == e.NOTHING:
            distributions = [e.OF_MODIFIER]
        else:
            distributions = [e.OF_MODIFIER, e.OF_TAG, e.OF_WORD, e.OF_FEATURES]
        row = np.array(event, np.int32)
        total += sum(log_probability(grammar.estimates, each, row) for each in distributions)
    return total


def test_the_interpolated_estimates_sum_to_one(grammar):
    outcomes = range(len(grammar.symbols.labels))
    for event in grammar.events[::7]:
        is_head = event[e.SIDE] == e.NO_SIDE
        number, field = (e.OF_HEAD, e.HEAD) if is_head else (e.OF_MODIFIER, e.MODIFIER)
        total, row = 0.0, event.copy()
        for row[field] in outcomes:
            total += math.exp(log_probability(grammar.estimates, number, row))
        assert total == pytest.approx(1)


def test_a_head_is_as_likely_as_it_was_frequent():
    trees = parsed("(S (VP (VB go)))" * 3 + "(S (NP (NN fire)))")
    grammar = Grammar.of(trees, is_published=True)
    number = {label.category: n for n, label in enumerate(grammar.symbols.labels)}
    event = np.zeros(e.FIELDS, np.int32)
    event[[e.PARENT, e.HEAD]] = number["S"], number["VP"]
    assert math.exp(log_probability(grammar.estimates, e.OF_HEAD, event)) == pytest.approx(3 / 4)


def test_the_search_finds_the_likelier_attachment(grammar):
    winners = set()
    for words in ("saw cook shop", "saw dog park", "visited cook shop", "visited man park"):
        rivals = [parsed(each.format(*words.split()))[0] for each in (HIGH, LOW)]
        best = max(rivals, key=lambda each: log_probability_of(grammar, each))
        found = grammar.parse(grammar.sentence(best.words, best.tags), beam=60, breadth=200)
        assert log_probability_of(grammar, Parsed(best.words, found)) == pytest.approx(
            log_probability_of(grammar, best)
        )
        winners.add(rivals.index(best))
    assert winners == {0, 1}


def test_an_unknown_word_is_tagged_by_its_features(grammar):
    words = ["The", "cook", "visited", "Zanzibar", "."]
    assert Model(grammar).parse(words).leaves()[3].label.category == "NNP"


def test_no_constituent_crosses_a_constraint(grammar):
    words = ["The", "man", "saw", "the", "cook", "in", "the", "shop", "."]
    for phrase in ("saw the cook", "cook in the shop", "the cook in the shop"):
        unbroken = mention(words, phrase, "org")
        tree = Model(grammar).parse(words, [unbroken])
        assert not any(unbroken.crosses(node.start, node.stop) for node in tree.nodes())


def test_a_sentence_with_no_parse_is_flat():
    model = Model(Grammar.of(parsed("(S (VB go))"), is_published=True))
    analysis = model.analyse(["go", "go"], most_words=10)
    assert analysis.is_flat
    assert analysis.tree.bracketed(["go", "go"]) == "(FRAG (VB go) (VB go))"


@pytest.fixture
def saved(tmp_path):
    path = tmp_path / "toy.sift"
    storage.save(Model(Grammar.of(TREEBANK, is_published=True)), path)
    return path


def rewrite(path, name, change):
    with zipfile.ZipFile(path) as archive:
        members = {each: archive.read(each) for each in archive.namelist()}
    members[name] = change(members[name])
    with zipfile.ZipFile(path, "w") as archive:
        for each, content in members.items():
            archive.writestr(each, content)


def as_npy(array):
    np.save(content := io.BytesIO(), array)
    return content.getvalue()


def test_a_loaded_model_is_saved_as_the_same_bytes(saved):
    storage.save(storage.load(saved), again := saved.with_name("again.sift"))
    assert again.read_bytes() == saved.read_bytes()


def test_a_later_version_of_the_format_is_refused(saved):
    rewrite(saved, "model.json", lambda text: json.dumps(json.loads(text) | {"version": 2}))
    with pytest.raises(ConfigError, match=r"version 2 .* Upgrade"):
        storage.load(saved)


@pytest.mark.parametrize(
    ("name", "change"),
    [
        ("model.json", lambda text: text[:-9]),
        ("model.json", lambda text: json.dumps(json.loads(text) | {"phrases": []})),
        ("events.npy", lambda content: content[:200]),
        ("events.npy", lambda content: as_npy(np.load(io.BytesIO(content)).astype(int) + 999)),
        ("totals.npy", lambda _: as_npy(np.ones(3))),
    ],
)
def test_a_damaged_model_is_refused(saved, name, change):
    rewrite(saved, name, change)
    with pytest.raises(ConfigError, match="no SIFT model, or is damaged"):
        storage.load(saved)


class Trap:
    def __init__(self, path):
        self.path = path

    def __reduce__(self):
        return open, (str(self.path), "w")


def test_nothing_in_a_model_is_unpickled(saved, tmp_path):
    trap = Trap(tmp_path / "sprung")
    rewrite(saved, "totals.npy", lambda _: as_npy(np.array([trap])))
    (other := tmp_path / "pickle.sift").write_bytes(pickle.dumps(trap))
    for path in (saved, other):
        with pytest.raises(ConfigError, match="no SIFT model"):
            storage.load(path)
    assert not trap.path.exists()
