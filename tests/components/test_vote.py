"""The vote, among parsers that say what each test needs, and `-f compare`."""

import json
from itertools import permutations

import pytest

import paxflow
from paxflow.components.vote.weights import SHIPPED
from paxflow.typesystem.layer import select
from paxflow.typesystem.tokens import Arcs
from tests.support import rows, structures, with_tree

WORDS = "Anna/NNP saw=see/VBD the/DT man/NN with/IN binoculars/NNS"
ON_VERB = "2/nsubj 0/root 4/det 2/obj 6/case 2/obl"
ON_NOUN = "2/nsubj 0/root 4/det 2/obj 6/case 4/nmod"
WRONG_OBJECT = "2/nsubj 0/root 4/det 6/compound 6/dep 2/obj"
FAILED = ""


class Given(paxflow.Component):
    """A parser that gives each word the `head/label` that it is told to."""

    reads = {"tokens": paxflow.Port("Token")}
    writes = {"dependencies": paxflow.Port("Dependency")}
    arcs: str

    def provenance(self):
        return {"scheme": "ud"}

    def process(self, cas):
        tokens, arcs = list(self.layer(cas, "tokens")), Arcs(self.layer(cas, "dependencies"))
        for token, arc in zip(tokens, self.arcs.split(), strict=False):
            head, label = arc.split("/")
            arcs.add(tokens[int(head) - 1] if int(head) else token, token, label)


def config(parses, **parameters):
    steps = []
    for name, arcs in parses.items():
        layer = {"dependencies": f"{name.title()}Arc"}
        steps += [
            {"id": name, "use": f"{__name__}:Given", "with": {"arcs": arcs}, "writes": layer},
            {"id": f"pax-{name}", "use": "pax", "reads": layer, "writes": {"pas": name.title()}},
        ]
    voters = {"candidates": [name.title() for name in parses]}
    steps.append({"use": "vote", "with": parameters, "reads": voters})
    return {"inputs": ["Token", "Sentence"], "steps": steps}


@pytest.fixture
def vote(write):
    def run(*parses, words=WORDS, **parameters):
        named = (
            parses[0] if isinstance(parses[0], dict) else dict(zip("abcde", parses, strict=False))
        )
        pipeline = paxflow.load(write("vote.yaml", json.dumps(config(named, **parameters))))
        tree = " ".join(f"{word}/0/root" for word in words.split())
        return pipeline(with_tree(tree, pipeline.typesystem))

    return run


def only(cas):
    (triple,) = (each for each in paxflow.triples(cas) if each.kind == "clause")
    return triple


@pytest.mark.parametrize(
    ("strategy", "expected"),
    [
        ("union", ["Anna/see/binoculars", "Anna/see/man"]),
        ("majority", ["Anna/see/man"]),
        ("learned", ["Anna/see/man"]),
        ("unanimous", []),
    ],
)
def test_strategies(vote, strategy, expected):
    assert sorted(structures(vote(WRONG_OBJECT, ON_VERB, ON_NOUN, strategy=strategy))) == expected


def test_rivals_are_not_both_likely(vote):
    cas = vote(WRONG_OBJECT, WRONG_OBJECT, ON_VERB, ON_VERB, strategy="union")
    first, second = (each.confidence for each in paxflow.triples(cas))
    assert first + second <= 1.001


def test_half_of_the_voters_are_no_majority(vote):
    assert structures(vote(WRONG_OBJECT, ON_VERB, strategy="majority")) == []


def test_the_source_lists_those_who_agree(vote):
    assert only(vote(ON_VERB, WRONG_OBJECT, ON_NOUN)).source == ("a", "c")


@pytest.mark.parametrize(
    ("most", "phrase"), [(ON_VERB, "the man"), (ON_NOUN, "the man with binoculars")]
)
def test_phrase_boundaries_follow_the_most_voters(vote, most, phrase):
    assert only(vote(ON_VERB, ON_NOUN, most, most)).object.text == phrase


def test_other_heads_of_one_name_agree(vote):
    words = "President/NNP Obama/NNP met=meet/VBD Lama/NNP"
    first, last = "3/nsubj 1/dep 0/root 3/obj", "2/compound 3/nsubj 0/root 3/obj"
    triple = only(vote(first, last, words=words, strategy="unanimous"))
    assert (triple.subject.text, triple.source) == ("President Obama", ("a", "b"))


def test_conjuncts_are_neither_merged_nor_rivals(vote):
    words = "Ann/NNP and/CC Ben/NNP sang=sing/VBD Aida/NNP in/IN May/NNP and/CC in/IN Rome/NNP"
    parse = "4/nsubj 3/cc 1/conj 0/root 4/obj 7/case 4/obl 10/cc 10/case 7/conj"
    cas = vote(parse, parse, words=words)
    assert len(structures(cas, "A")) == 4
    assert structures(cas) == structures(cas, "A")
    assert paxflow.export(cas, "compare").count("Ann – sing – Aida") == 3  # once for each layer


@pytest.mark.parametrize(("denying", "negated"), [(1, False), (2, True), (3, True)])
def test_negation_goes_by_the_most_voters_and_a_tie_is_a_denial(vote, denying, negated):
    words = "Anna/NNP sold=sell/VBD cars/NNS never/RB to/TO return/VB"
    on_verb, on_clause = (f"2/nsubj 0/root 2/obj {head}/advmod 6/mark 2/advcl" for head in (2, 6))
    cas = vote(*[on_verb] * denying, *[on_clause] * (4 - denying), words=words)
    assert paxflow.triples(cas)[0].negated is negated


def test_a_failed_parser_abstains_and_one_that_found_nothing_objects(vote):
    alone = only(vote(ON_VERB, ON_VERB, strategy="unanimous"))
    assert only(vote(ON_VERB, ON_VERB, FAILED, strategy="unanimous")) == alone
    nothing = "2/dep 0/root 4/det 2/dep 6/case 4/nmod"
    assert structures(vote(ON_VERB, ON_VERB, nothing, strategy="unanimous")) == []


def test_a_verb_that_only_one_of_four_sees_is_dropped(vote):
    words = "Ben/NNP sells=sell/VBZ steel/NN cutting=cut/VBG tools/NNS"
    as_verb, as_noun = "2/nsubj 0/root 2/obj 3/acl 4/obj", "2/nsubj 0/root 5/compound 5/amod 2/obj"
    cas = vote(as_verb, as_noun, as_noun, as_noun, words=words)
    assert "steel/cut/tools" in structures(cas, "A")
    assert structures(cas) == ["Ben/sell/tools"]


def test_all_may_fail(vote):
    assert structures(vote(FAILED, FAILED)) == []


@pytest.mark.parametrize("strategy", ["learned", "union"])
def test_the_order_of_the_voters_changes_nothing(vote, strategy):
    parses = {"a": ON_VERB, "b": ON_NOUN, "c": WRONG_OBJECT}
    results = {
        paxflow.export(vote(dict(order), strategy=strategy), "jsonl")
        for order in permutations(parses.items())
    }
    assert len(results) == 1
    assert rows(results.pop())


@pytest.mark.parametrize("known", ["spacy", "rules", "sift", "stanza", "unseen"])
def test_agreement_raises_the_confidence_whoever_votes(vote, known):
    def confidence(**others):
        cas = vote({known: ON_VERB, **others}, strategy="union")
        return next(each.confidence for each in paxflow.triples(cas) if each.object.head == "man")

    alone = confidence()
    assert alone > 0.5
    assert confidence(a=WRONG_OBJECT, b=WRONG_OBJECT) < alone < confidence(a=ON_VERB, b=ON_VERB)


def test_the_threshold(vote):
    confidence = only(vote(ON_VERB, ON_NOUN)).confidence
    assert structures(vote(ON_VERB, ON_NOUN, threshold=confidence - 0.01)) == ["Anna/see/man"]
    assert structures(vote(ON_VERB, ON_NOUN, threshold=1)) == []


def test_the_result_is_a_layer_of_its_own(vote):
    words = "Anna/NNP wants=want/VBZ to/TO buy/VB cars/NNS"
    parse = "2/nsubj 0/root 4/mark 2/xcomp 4/obj"
    cas = vote(parse, parse, words=words)
    want, buy = select(cas, "Pas")
    assert (buy.governor is want, buy.status) == (True, "wanted")
    assert buy.object.type.name == "paxflow.type.Argument"
    assert paxflow.export(cas, "triples").split("\t")[1:4] == ["Anna", "wants to buy", "cars"]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("[1]", "holds no weights"),
        ('{"formatVersion": 1, "preference": {"a": NaN}, "confidence": {}}', "holds no weights"),
        ('{"formatVersion": 1, "preference": {"a": "1"}, "confidence": {}}', "holds no weights"),
        ('{"formatVersion": 2}', "Upgrade paxflow"),
    ],
)
def test_bad_weights(vote, write, content, message):
    with pytest.raises(paxflow.ConfigError, match=message):
        vote(ON_VERB, weights=str(write("weights.json", content)))


def test_weights_that_an_editor_saved_again(vote, write):
    saved = write("weights.json", SHIPPED.read_text().replace("\n", "\r\n").encode("utf-16"))
    assert only(vote(ON_VERB, ON_NOUN, weights=str(saved))) == only(vote(ON_VERB, ON_NOUN))


def test_compare_marks_disagreements(vote):
    cas = vote(ON_VERB, WRONG_OBJECT, ON_NOUN, FAILED, ON_VERB)
    assert paxflow.export(cas, "compare").splitlines()[2:] == [
        "Anna saw the man with binoculars",
        "  A      3/5  Anna – see – man",
        "  B    * 1/5  Anna – see – binoculars",
        "  C      3/5  Anna – see – man",
        "  D           (none)",
        "  E      3/5  Anna – see – man",
        "  Pas    3/5  Anna – see – man",
        "",
    ]


def test_compare_marks_nothing_where_the_heads_agree(vote):
    _, _, _, *lines, _ = paxflow.export(vote(ON_VERB, ON_NOUN), "compare").splitlines()
    assert lines == [f"  {layer:12}Anna – see – man" for layer in ("A", "B", "Pas")]
