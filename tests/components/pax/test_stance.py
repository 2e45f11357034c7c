"""Status, modality, governor and voice. The cases are model-labelled."""

import pytest

import paxflow


@pytest.fixture
def find(pipeline):
    def structure(sentence, predicate):
        (found,) = (
            t for t in paxflow.triples(pipeline(sentence)) if t.predicate.lemma == predicate
        )
        return found

    return structure


@pytest.mark.parametrize(
    ("sentence", "predicate", "status", "negated"),
    [
        ("The pilot managed to land the plane.", "land", "asserted", False),
        ("He did not manage to catch the train.", "catch", "asserted", True),
        ("He didn't know that she had left.", "leave", "asserted", False),
        ("He likes the plan, doesn't he?", "like", "asserted", False),
        ("It is not true that the bank failed.", "fail", "asserted", True),
        ("The findings may represent early pneumonia.", "represent", "possible", False),
        ("The government is considering raising taxes.", "raise", "possible", False),
        ("It is unlikely that the firm will pay the fine.", "pay", "possible", True),
        ("They did not find a drug that cures it.", "cure", "possible", False),
        ("He wants her to sell the farm.", "sell", "wanted", False),
        ("He went to the shop to buy milk.", "buy", "wanted", False),
        ("She saved money so that she could buy a house.", "buy", "wanted", False),
        ("She hopes to win the race by training hard.", "train", "wanted", False),
        ("Don't touch the wire.", "touch", "wanted", True),
        ("Has the jury reached a verdict?", "reach", "asked", False),
        ("They asked whether the bank had paid the fine.", "pay", "asked", False),
        ("Unless you pay, we will cut the power.", "pay", "conditional", False),
        ("Unless you pay, we will cut the power.", "cut", "conditional", False),
        ("Had he known, he would have left.", "know", "conditional", False),
        ("We will not leave until she pays the bill.", "pay", "conditional", False),
        ("Police say the driver ignored the signal.", "ignore", "reported", False),
        ("He did not say that she lied.", "lie", "reported", False),
        ("He denied that he took the money.", "take", "reported", True),
        ("The firm was accused of bribing officials.", "bribe", "reported", False),
    ],
)
def test_status(find, sentence, predicate, status, negated):
    found = find(sentence, predicate)
    assert (found.status, found.negated) == (status, negated)


@pytest.mark.parametrize(
    ("sentence", "modality", "status"),
    [
        ("She sold the farm.", None, "asserted"),
        ("She won't sell the farm.", "will", "asserted"),
        ("She can't sell the farm.", "can", "possible"),
        ("She must sell the farm.", "must", "wanted"),
        ("She would sell the farm.", "would", "conditional"),
        ("She might paint or sell the farm.", "might", "possible"),
    ],
)
def test_modality(find, sentence, modality, status):
    found = find(sentence, "sell")
    assert (found.modality, found.status) == (modality, status)


@pytest.mark.parametrize(
    ("sentence", "governors"),
    [
        ("She said that he wants to leave.", [("say", None), ("want", "say"), ("leave", "want")]),
        ("The woman who runs the shop lost her keys.", [("run", None), ("lose", None)]),
        ("She sang and danced.", [("sing", None), ("dance", None)]),
    ],
)
def test_governor(pipeline, sentence, governors):
    found = paxflow.triples(pipeline(sentence))
    lemmas = {each.id: each.predicate.lemma for each in found}
    assert [(each.predicate.lemma, lemmas.get(each.governor)) for each in found] == governors


@pytest.mark.parametrize(
    ("sentence", "voice"),
    [
        ("The board has approved the report.", "active"),
        ("The report has been approved by the board.", "passive"),
        ("She read the report approved by the board.", "passive"),
    ],
)
def test_voice_leaves_the_roles_alone(find, sentence, voice):
    found = find(sentence, "approve")
    assert (found.subject.head, found.object.head, found.voice) == ("board", "report", voice)
