"""`paxflow train sift`, and the scorers and gold readers that go with it."""

import json
import shlex
import shutil

import cassis
import pytest

import paxflow
from paxflow.components.sift.trees import Relation
from paxflow.evaluation.gold_mentions import read_annotated
from paxflow.typesystem import names
from tests.support.sift import ANNOTATED, TREES, mention
from tests.test_docs import blocks

TRAIN = ("train", "sift", "--trees", TREES)
GOLD_TREE = "( (S (NP-SBJ (PRP We)) (VP (VBD gave) (PRT (RP up)) (NP (-NONE- *))) (. .)))"


def scores(cli, benchmark, gold, *options):
    done = cli("evaluate", benchmark, gold, "--json", *options)
    assert done.status == 0, done.err
    (measures,) = json.loads(done.out).values()
    return measures


def record(text, entities, relations=()):
    return {
        "tokens": text.split(),
        "entities": [dict(zip(("type", "start", "end"), each, strict=True)) for each in entities],
        "relations": [dict(zip(("type", "head", "tail"), each, strict=True)) for each in relations],
    }


@pytest.mark.parametrize("options", [[], ["--published"]], ids=["improved", "published"])
def test_a_model_finds_what_it_learnt_among_new_names(cli, write, options):
    entities = [("per", 0, 1), ("per-desc", 2, 6), ("org", 5, 6)]
    relations = [("coreference", 0, 1), ("employee_of", 1, 2)]
    new = [
        record("Greta , a cook at Umbrella , left .", entities, relations),
        record(
            "Hans works for Cyberdyne .", [("per", 0, 1), ("org", 3, 4)], [("employee_of", 0, 1)]
        ),
        record("Ida visited Tyrell .", [("per", 0, 1), ("org", 2, 3)]),
    ]
    dev = write("dev.json", json.dumps(new))
    done = cli(*TRAIN, "--annotated", ANNOTATED, "--dev-annotated", dev, "-o", "m.sift", *options)
    assert done.status == 0, done.err
    assert "Parsing the annotated text: 0 of 12" in done.err
    assert "--trees is too small to hold a part out" in done.err
    lines = {" ".join(line.split()) for line in done.out.splitlines()}
    assert {"entity f1 1.000", "descriptor f1 1.000", "relation f1 1.000"} <= lines


def test_a_twentieth_is_held_out_unless_other_data_is_given(cli, write):
    done = cli("train", "sift", "--trees", write("t.mrg", TREES.read_text() * 6), "-o", "m.sift")
    assert "Holding out 3 of the 60 sentences" in done.err
    assert "in 57 trees" in done.err
    assert ["sentences", "3"] in map(str.split, done.out.splitlines())


def test_the_example_in_the_manual(cli, write, tmp_path):
    page = "docs/sift.md"
    shutil.copy(TREES, write("treebank/toy.mrg", ""))
    write("annotated/toy.json", blocks(page, "json")[1])
    write("news.txt", "Anna Berg works for Acme.")
    for line in blocks(page, "sh")[1].splitlines():
        done = cli(*shlex.split(line)[1:])
        assert done.status == 0, done.err
    assert [each["type"] for each in json.loads(done.out)["relations"]] == ["employee_of"]


@pytest.mark.parametrize("suffix", ["xmi", "json"])
def test_an_inception_export_with_its_own_layers(write, suffix):
    types = cassis.load_dkpro_core_typesystem()
    descriptor, link = map(types.create_type, ("webanno.custom.Descriptor", "webanno.custom.Link"))
    for type_ in (descriptor, link):
        types.create_feature(type_, "label", names.STRING)
    for end in ("Governor", "Dependent"):
        types.create_feature(link, end, names.ANNOTATION)
    cas = cassis.Cas(types)
    cas.sofa_string = "It rained 😀. A cook at Acme left."
    cook = descriptor(begin=13, end=28, label="per")  # with a space too many
    acme = types.get_type(names.NAMED_ENTITY)(begin=23, end=26, value="org")  # and a letter too few
    cas.add_all([cook, acme, link(begin=23, end=26, Governor=cook, Dependent=acme, label="at")])
    write("export/TypeSystem.xml", types.to_xml())
    path = write(f"export/a.{suffix}", cas.to_xmi() if suffix == "xmi" else cas.to_json())
    _, (words, _, relations) = read_annotated(path.parent)
    arguments = mention(words, "A cook at Acme", "per-desc"), mention(words, "Acme", "org")
    assert relations == {Relation("at", *arguments)}


def test_a_real_inception_export(data):
    sentences = read_annotated(data / "interop/inception/relation.xmi")
    assert [(len(each.mentions), len(each.relations)) for each in sentences] == [(2, 1), (2, 0)]


def test_the_components_own_output_can_be_trained_on_and_scored(cli, write):
    cas = paxflow.load("sift")("Jane Smith, a spokeswoman for Microsoft, left.")
    path = write("out/a.json", paxflow.export(cas, "json-cas"))
    assert scores(cli, "entities", path, "--predictions", path.parent)["relation_f1"] == 1
    ((_, mentions, relations),) = read_annotated(path)
    assert [str(each.kind) for each in sorted(mentions)] == [
        "PERSON",
        "PERSON-desc",
        "ORGANIZATION",
    ]
    assert {each.type for each in relations} == {"coreference", "employee_of"}


def test_docred_relations_count_where_their_evidence_is(write):
    entities = [
        [{"type": type_, "pos": [place, place + 1], "sent_id": n} for n in (0, 1)]
        for type_, place in (("PER", 0), ("ORG", 2))
    ]
    document = {
        "sents": [["Anna", "joined", "Acme"], ["Anna", "likes", "Acme"]],
        "vertexSet": entities,
        "labels": [{"r": "P108", "h": 0, "t": 1, "evidence": [0]}],
    }
    sentences = read_annotated(write("d.json", json.dumps([document])))
    assert [(len(each.mentions), len(each.relations)) for each in sentences] == [(2, 1), (2, 0)]


def test_careless_numbers_and_labels_are_read_like_clean_ones(write):
    clean = record("Anna Berg joined Acme", [("per", 0, 2), ("org", 3, 4)], [("at", 0, 1)])
    careless = record(
        "Anna Berg joined Acme", [(" per", 0.0, "2"), ("org", 3, 4)], [("at ", "0", 1)]
    )
    saved = write("a.json", json.dumps([careless]).encode("utf-16"))
    assert read_annotated(saved) == read_annotated(write("b.json", json.dumps([clean])))


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ("--trees", "(S (NN a)", "bad:1: the tree that begins here lacks 1 closing"),
        ("--trees", "# nothing", "it holds no trees"),
        ("--annotated", '[{"tokens": ["a"]}]', "record 1 is malformed (it lacks 'entities')"),
        ("--annotated", json.dumps([record("a", [("per", 0, 2)])]), "span 0-2 is not within"),
        ("--annotated", json.dumps([record("a", [("per", 0, 1)], [("r", 0, 3)])]), "no entity 3"),
        ("--annotated", json.dumps([record("a", [(None, 0, 1)])]), "a type is empty"),
        ("--annotated", json.dumps([record("a", [])]), "it marks no entities"),
        ("--annotated", '[\n{"tokens": ', "bad:2: the JSON ends too early"),
        ("--dev-annotated", "[]", "Give --annotated too"),
    ],
)
def test_bad_training_data_leaves_the_old_model(cli, write, option, content, message):
    model = write("m.sift", "old")
    done = cli(*TRAIN, option, write("bad", content).name, "-o", model)
    assert (done.status, model.read_text()) == (2, "old")
    assert message in done.err


@pytest.mark.parametrize("output", ["none/m.sift", ".", "t.mrg"])
def test_a_bad_place_for_the_model_is_refused_before_training(cli, write, output):
    done = cli("train", "sift", "--trees", write("t.mrg", GOLD_TREE), "-o", output)
    assert done.status == 2
    assert "Counting" not in done.err


def test_one_broken_tree_in_a_treebank_is_passed_over(cli, write):
    gold = write("gold.mrg", f"{GOLD_TREE}\n" * 5 + "(S (NN a)\n" + GOLD_TREE)
    done = cli("evaluate", "trees", gold, "--predictions", gold, "--json")
    assert json.loads(done.out)["gold.mrg"]["sentences"] == 6
    assert "gold.mrg:6:" in done.err


def test_brackets_are_counted_as_evalb_does(cli, write):
    """Tops, traces, function tags and punctuation do not count, and PRT is ADVP."""
    long = "(S (NP " + "(NN a) " * 41 + "))"
    given = "(ROOT (S (NP (NP (NN We))) (VP (VP (VBD gave)) (ADVP (RP up)) (. .))))"
    gold, predictions = write("g.mrg", GOLD_TREE + long), write("p.mrg", given + long)
    assert scores(cli, "trees", gold, "--predictions", predictions) == pytest.approx(
        {
            "precision": 4 / 6,
            "recall": 1,
            "f1": 0.8,
            "tagging": 3 / 4,
            "sentences": 1,
            "f1_at_any_length": 6 / 7,
        }
    )


def test_trees_are_scored_with_their_own_parsers_tags(cli, write):
    steps = """steps:
      - use: tokenizer
      - {use: sift, writes: {pos: SiftPos, constituents: SiftTree}}
    """
    measures = scores(cli, "trees", write("g.mrg", GOLD_TREE), "-c", write("p.yaml", steps))
    assert (measures["f1"], measures["tagging"]) == (1, 1)


def test_a_relation_needs_both_arguments_and_a_descriptor_stands_for_its_name(cli, write):
    text, names_ = "Anna , cook at Acme in New York", [("per", 0, 1), ("org", 4, 5)]
    gold = record(text, [*names_, ("loc", 6, 8)], [("at", 0, 1), ("in", 1, 2)])
    relations = [("coreference", 0, 3), ("at", 3, 1), ("in", 1, 2)]
    given = record(text, [*names_, ("loc", 7, 8), ("per-desc", 2, 5)], relations)
    files = write("g.json", json.dumps([gold])), write("p.json", json.dumps([given]))
    measures = scores(cli, "entities", files[0], "--predictions", files[1])
    assert measures["entity_f1"] == pytest.approx(2 / 3)
    assert [measures[key] for key in ("relation_f1", "f1_of_at", "f1_of_in")] == [0.5, 1, 0]


def test_a_floor_on_conll04_with_a_part_of_the_data(cli, write, data):
    sentences = json.loads((data / "relations/conll04-train.json").read_text())[::3]
    trees, part = data / "treebank/masc/dev", write("part.json", json.dumps(sentences))
    dev = data / "relations/conll04-dev.json"
    options = "--annotated", part, "--dev-trees", TREES, "--dev-annotated", dev
    done = cli("train", "sift", "--trees", trees, *options, "-o", "m.sift")
    measures = dict(line.rsplit(None, 1) for line in done.out.splitlines())
    assert float(measures["entity f1"]) >= 0.66
    assert float(measures["relation f1"]) >= 0.33
