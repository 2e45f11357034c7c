"""`paxflow query` by words and by any layer's features, and what it says when it finds nothing."""

import pytest

import paxflow
from tests.support.queries import DUTCH, NEWS, found, hits, no_progress, save  # noqa: F401


@pytest.fixture(scope="module")
def news(tmp_path_factory, pipeline):
    return save(tmp_path_factory.mktemp("news"), pipeline, NEWS)


@pytest.fixture(scope="module")
def notes(tmp_path_factory):
    folder = tmp_path_factory.mktemp("notes")
    terms = tmp_path_factory.mktemp("lists") / "terms.csv"
    terms.write_text('term,code,category\nsore throat,C1,problem\naspirin,C2,"drug <&>"\n')
    pipeline = paxflow.load(["tokenizer", {"use": "gazetteer", "with": {"lists": [str(terms)]}}])
    texts = {"a.txt": "She is well. 😀 A sore throat, so aspirin.", "b.txt": "Nothing new."}
    pipeline.typesystem.to_xml(folder / "TypeSystem.xml")
    return save(folder, pipeline, texts)


@pytest.mark.parametrize(
    ("pattern", "expected"),
    [
        ("BOUGHT", ["bought", "bought"]),
        ("lemma:buy tag:DT *", ["buy the old", "bought a bicycle"]),
        ("lemma:buy|sell tag:num", ["bought two", "sold one"]),
        ("b*&tag:NN*", ["Ben", "bicycle", "Barack"]),
        (". Ben", []),
    ],
)
def test_words_by_form_lemma_and_tag(cli, news, pattern, expected):
    assert found(cli, news, "--words", pattern) == expected


def test_words_in_a_treebank_and_a_frequency_list(cli, news):
    assert found(cli, DUTCH, "--words", "op 10 *") == ["Op 10 juli"]
    done = cli("query", news, "--words", "tag:verb", "--count-by", "@lemma")
    assert done.out.splitlines()[0] == "3  buy"


def test_any_layer_by_its_features(cli, notes):
    assert found(cli, notes, "--layer", "Term") == ["sore throat", "aspirin"]
    (hit,) = hits(cli, notes, "--layer", "Term", "--where", "category=Drug <&>")
    assert (hit["begin"], hit["end"], hit["attributes"]["code"]) == (33, 40, "C2")
    either = ("--where", "code=C1", "--where", "code=C2", "--where", "category=problem")
    assert found(cli, notes, "--layer", "Term", *either) == ["sore throat"]
    assert found(cli, notes, "--layer", "Term", "--xpath", "//annotation/@code") == ["C1", "C2"]


def test_structures_by_their_features(cli, news):
    assert len(hits(cli, news, "--where", "negated=true", "--predicate", "buy")) == 1


def test_a_layer_that_is_not_there_lists_those_that_are(cli, notes):
    done = cli("query", notes, "--layer", "Terms")
    assert (done.status, "Did you mean 'Term'?" in done.err) == (2, True)


@pytest.mark.parametrize(
    ("arguments", "doubt"),
    [
        (("--xpath", '//node[@lema="buy"]'), "attribute 'lema'. Did you mean 'lemma'?"),
        (("--xpath", '//node[@rel="nsbuj"]'), "rel='nsbuj'. Did you mean 'nsubj'?"),
        (("--where", "status=assertd"), "status='assertd'. Did you mean 'asserted'?"),
        (("--xpath", '//node[@lemma="buy"][@pos="noun"]'), None),
    ],
)
@pytest.mark.parametrize("store", ["--store", "--no-store"])
def test_no_hits_are_said_and_explained(cli, news, store, arguments, doubt):
    done = cli("query", news, store, *arguments)
    first, *warnings = done.err.splitlines()
    assert (done.status, done.out, first) == (0, "", "There are no hits in 2 documents.")
    assert [each.endswith(doubt) for each in warnings] == ([True] if doubt else [])


def test_a_mistyped_attribute_is_questioned_among_hits_too(cli, news):
    done = cli("query", news, "--words", "tag:verb", "--count-by", "@lema")
    assert done.err == "warning: no tree has the attribute 'lema'. Did you mean 'lemma'?\n"


@pytest.mark.parametrize(
    ("arguments", "remedy"),
    [
        (("--words", "lema:buy"), "Write lemma:buy"),
        (("--words", " "), "Give a pattern"),
        (("--where", "wanted"), "status=wanted"),
        (("--words", "a", "--negated"), "asks one question"),
    ],
)
def test_wrong_usage(cli, news, arguments, remedy):
    done = cli("query", news, *arguments)
    assert (done.status, remedy in done.err) == (2, True)
