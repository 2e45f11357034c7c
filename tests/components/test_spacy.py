"""The `spacy` component gives what spaCy itself gives, although it takes short cuts."""

from concurrent.futures import ThreadPoolExecutor

import pytest
import spacy
from spacy.tokens import Doc

import paxflow
from paxflow.components.spacy_parser.model import locate
from paxflow.typesystem.layer import group, select
from tests.support import ROOT, structures

CHATTY = "There's nothing. Let's go, y'all! I'm gonna win, ain't I? We gotta see them and you."


@pytest.fixture(scope="module")
def nlp():
    return spacy.load(locate("en_core_web_sm"), exclude=["ner"])


def arcs(cas):
    """Each word's head, as its offset, and its label."""
    found = select(cas, "Dependency")
    return {arc.Dependent.begin: (arc.Governor.begin, arc.DependencyType) for arc in found}


def doc_of(nlp, text, tokens):
    words = [token.get_covered_text() for token in tokens]
    spaces = [text[token.end].isspace() for token in tokens[:-1]] + [False]
    return Doc(nlp.vocab, words, spaces, sent_starts=[True] + [False] * (len(words) - 1))


def assert_same_as_spacy(nlp, cas):
    tree = arcs(cas)
    for tokens in group(select(cas, "Token"), select(cas, "Sentence")):
        doc = nlp(doc_of(nlp, cas.sofa_string, tokens))
        assert [tree[token.begin] for token in tokens] == [
            (tokens[word.head.i].begin, word.dep_) for word in doc
        ]
        ours = [(each.pos.PosValue, each.pos.coarseValue, each.lemma.value) for each in tokens]
        theirs = [(word.tag_, word.pos_, word.lemma_) for word in doc]
        differing = [word for word, a, b in zip(doc, ours, theirs, strict=True) if a != b]
        assert [word for word in differing if not ("-" in word.text and word.pos_ == "VERB")] == []


def test_a_prefixed_verb_is_one_word_with_its_stems_lemma(pipeline):
    cas = pipeline("She co-wrote the song. He was re-elected.")
    assert structures(cas) == ["She/co-write/song", "-/re-elect/He"]


def test_tags_lemmas_and_trees(nlp, pipeline):
    assert_same_as_spacy(nlp, pipeline(CHATTY + " " + (ROOT / "examples/news.txt").read_text()))


def test_crossing_arcs_are_restored(nlp, pipeline):
    cas = pipeline("What did you talk about? A man came in who I had never seen. Who is it for?")
    assert_same_as_spacy(nlp, cas)
    spans = [sorted((word, head)) for word, (head, _) in arcs(cas).items()]
    assert any(a < c < b < d for a, b in spans for c, d in spans)


def test_real_text(nlp, data):
    pipeline = paxflow.load(settings={"tokenizer.asides": False})  # or spaCy would see more words
    lines = (data / "text" / "wikipedia.txt").read_text(encoding="utf-8").splitlines()
    assert_same_as_spacy(nlp, pipeline("\n\n".join(filter(str.isascii, lines[::25]))))


def test_the_result_does_not_depend_on_the_batch(pipeline):
    texts = [*CHATTY.split(". "), "Yes", *(ROOT / "examples/news.txt").read_text().split("\n\n")]
    assert list(map(arcs, pipeline.stream(texts))) == [arcs(pipeline(text)) for text in texts]


def test_threads_may_share_a_pipeline(pipeline):
    texts = [f"Zork{n}'s co-blorf{n} didn't frob{n}ize the U.S.-made quux{n}." for n in range(200)]
    with ThreadPoolExecutor(4) as threads:
        together = list(threads.map(pipeline, texts))
    assert list(map(structures, together)) == list(map(structures, pipeline.stream(texts)))


def test_entities_are_spacys_own(data):
    settings = {"spacy.entities": True, "tokenizer.asides": False}
    lines = (data / "text" / "wikipedia.txt").read_text(encoding="utf-8").splitlines()
    text = "\n\n".join(["Paris", CHATTY, *filter(str.isascii, lines[::100])])
    cas, nlp = paxflow.load("default", settings)(text), spacy.load(locate("en_core_web_sm"))
    sentences = group(select(cas, "Token"), select(cas, "Sentence"))
    docs = nlp.pipe(doc_of(nlp, text, tokens) for tokens in sentences)
    theirs = [
        (tokens[entity.start].begin, tokens[entity.end - 1].end, entity.label_)
        for tokens, doc in zip(sentences, docs, strict=True)
        for entity in doc.ents
    ]
    assert len(theirs) > 100
    assert [(each.begin, each.end, each.value) for each in select(cas, "NamedEntity")] == theirs


def test_entities_are_added_to_a_parse_that_is_there(pipeline):
    cas = pipeline("Anna Smith lives in Paris.")
    before = arcs(cas)
    paxflow.component("spacy", entities=True)(cas)
    found = [(each.get_covered_text(), each.value) for each in select(cas, "NamedEntity")]
    assert found == [("Anna Smith", "PERSON"), ("Paris", "GPE")]
    assert arcs(cas) == before


def test_a_model_with_other_rules_runs_its_own_pipes(tmp_path):
    changed = spacy.load(locate("en_core_web_sm"), exclude=["ner"])
    changed.get_pipe("attribute_ruler").add([[{"SHAPE": "dddd"}]], {"LEMMA": "YEAR"})
    changed.to_disk(tmp_path)
    cas = paxflow.load("default", {"spacy.model": str(tmp_path)})("Anna left in 1990.")
    assert [lemma.value for lemma in select(cas, "Lemma")] == ["Anna", "leave", "in", "YEAR", "."]


def test_a_step_sees_what_an_earlier_one_changed_in_the_parse(write):
    steps = "steps: [{use: tokenizer}, {use: spacy}, {use: np-chunker}]"
    cas = paxflow.load(write("p.yaml", steps))("The dog chased the cat.")
    for arc in cas.select("Dependency"):
        swapped = {"nsubj": "dobj", "dobj": "nsubj"}
        arc.DependencyType = swapped.get(arc.DependencyType, arc.DependencyType)
    assert structures(paxflow.component("pax")(cas)) == ["cat/chase/dog"]
