"""The clause graph stays a tree, whatever the parse and whatever the repairs make of it."""

import random

import pytest

import paxflow
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs import repair
from paxflow.components.english.schemes import SCHEMES
from paxflow.components.pax.extractor import extract
from tests.components.pax.test_constructions import WORDS

MORE_WORDS = "and/CC or/CC and/CC ,/, fats=fat/NNS cause/NN heart/NN lives=life/NNS including/VBG"


def nodes_of(words):
    sentence = []
    for index, word in enumerate(words):
        forms, _, tag = word.rpartition("/")
        text, _, lemma = forms.partition("=")
        sentence.append(Node(index, None, text, text.lower(), lemma or text, tag, sentence))
    return sentence


def random_graph(chance, scheme):
    words = chance.choices((WORDS + MORE_WORDS).split(), k=chance.randint(2, 10))
    sentence = nodes_of([*words, *chance.choice([["./."], []])])
    labels = sorted(set(SCHEMES[scheme].relations) - {"root"})
    labels += ["conj", "cc", "compound"] * 5
    _, *rest = order = chance.sample(sentence, len(sentence))
    for count, node in enumerate(rest, 1):
        node.label = chance.choice(labels)
        node.attach(chance.choice(order[:count]))
    SCHEMES[scheme].adapt(sentence)
    return sentence


def test_a_word_is_not_moved_under_its_own_descendant():
    verb, noun, article = nodes_of(["sing/VB", "song/NN", "a/DT"])
    noun.attach(verb, Rel.OBJECT)
    article.attach(noun, Rel.DETERMINER)
    for head in (article, noun):
        noun.attach(head, Rel.COMPOUND)
        assert (noun.head, noun.relation, verb.children) == (verb, Rel.OBJECT, [noun])


def test_a_words_classes_follow_its_tag():
    (word,) = nodes_of(["leaks/NNS"])
    assert (word.is_noun, word.is_plural, word.is_verb) == (True, True, False)
    word.retag("VBZ")
    assert (word.is_noun, word.is_plural, word.is_verb) == (False, False, True)


@pytest.mark.parametrize("scheme", ["spacy", "ud"])
def test_repairs_leave_a_tree(scheme):
    chance = random.Random(0)
    for _ in range(1500):
        sentence = random_graph(chance, scheme)
        repair(sentence, scheme)
        reached = [node for root in sentence if not root.head for node in root.subtree()]
        assert sorted(node.index for node in reached) == list(range(len(sentence)))
        assert all(node in node.head.children for node in sentence if node.head)
        extract(sentence, set())


def test_a_lost_verb_amid_a_list(pipeline):
    cas = pipeline(
        "Fats from meat and dairy cause heart disease, the leading killer of people with diabetes."
    )
    assert paxflow.triples(cas)
