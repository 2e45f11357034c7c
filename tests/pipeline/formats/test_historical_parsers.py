"""MiniPar, RASP, SUPPLE, Stanford and MuNPEx, in their own formats and as GATE annotations."""

import json
import re

import pytest

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.registry import find_reader
from paxflow.pipeline.running.inputs.detection import detect
from paxflow.typesystem import names
from paxflow.typesystem.layer import select
from paxflow.typesystem.provenance import step_records
from tests.support import ROOT, rows, structures, texts

PARSES = ROOT / "tests" / "parses"
SAMPLES = {
    "basic.sd": "queen/sign/treaty/not Anna/be/singer Ben/want/sell Ben/sell/pumps Ben/sell/valves",
    "collapsed.sd": "mother/sign/treaty Anna/buy/cars Anna/buy/vans Anna/buy/bikes Ben/buy/cars "
    "Ben/buy/vans Ben/buy/bikes Anna/sell/boats Ben/sell/boats She/fly/Paris She/fly/Rome "
    "man/build/tower man/live/Oslo",
    "sample.minipar": "queen/sign/treaty/not man/build/towers man/want/sell man/sell/pumps "
    "man/sell/valves Berg/be/President Berg/be/rich Ben/give_up/chess",
    "sample.rasp": "queen/sign/treaty/not Anna/give/cars Ben/give/cars She/say/wants man/build/it "
    "man/want/sell man/sell/boat it/leak/-",
    "sample.supple": "queen/sign/treaty/not queen/be/rich Berg/buy/pump Berg/buy/valve "
    "Berg/live/Oslo",
}


def read(content, pipeline, format_=None):
    """The format is told from the content, unless it is given."""
    format_ = format_ or detect("input.txt", content)
    reader = find_reader(format_)(ReadOptions(), pipeline.typesystem)
    return reader.read(Source("input.txt", content, format_))


def found(cas):
    return sorted(each.replace(" ", "_") for each in structures(cas))


@pytest.mark.parametrize("recorded", [True, False])
@pytest.mark.parametrize("name", SAMPLES)
def test_structures_come_from_the_files_own_parse(pipeline, name, recorded):
    cas = read((PARSES / name).read_text(), pipeline)
    (record,) = step_records(cas)
    assert [each.name for each in select(cas, names.TAGSET)] == [record.scheme]
    if not recorded:
        cas.remove(record)
    arcs = len(select(cas, "Dependency"))
    assert found(pipeline(cas)) == sorted(SAMPLES[name].split())
    assert len(select(cas, "Dependency")) == arcs
    sources = {source for pas in select(cas, "Pas") for source in pas.source.elements}
    assert sources == {record.id if recorded else "input"}


@pytest.mark.parametrize("format_", ["xmi", "conllu", "gate-xml"])
@pytest.mark.parametrize("name", ["collapsed.sd", "sample.rasp"])
def test_a_converted_parse_gives_the_same_structures(cli, name, format_, tmp_path):
    assert cli("run", PARSES / name, "-c", "convert", "-f", format_, "-o", "out").status == 0
    converted = next((tmp_path / "out").glob(f"{name}.*"))
    heads = [row["predicate"]["lemma"] for row in rows(cli("run", converted, "-f", "jsonl").out)]
    assert sorted(heads) == sorted(each.split("/")[1] for each in SAMPLES[name].split())


def test_collapsed_words_are_put_back(pipeline):
    assert texts(read((PARSES / "collapsed.sd").read_text(), pipeline), "Sentence")[::2] == [
        "The treaty was signed by Anna's mother because of fear",
        "She flew to Paris and from Rome",
    ]


ARCS = "nsubj(lives-2, Anna-1)\nroot(ROOT-0, lives-2)\nprep_in(lives-2, Oslo-4)\n"


@pytest.mark.parametrize(
    "before",
    [
        "Anna lives in Oslo .\n",
        "Anna/NNP lives/VBZ in/IN Oslo/NNP ./.\n\n",
        "(ROOT\n (S (NP (NNP Anna))\n (VP (VBZ lives) (PP (IN in) (NP (NNP Oslo)))) (. .)))\n\n",
        "Sentence #1 (5 tokens):\nAnna lives in Oslo.\n"
        + "".join(
            f"[Text={w} CharacterOffsetBegin=0]\n" for w in ["Anna", "lives", "in", "Oslo", "."]
        )
        + "\nDependency Parse:\n",
    ],
)
def test_stanford_takes_the_words_printed_before_the_dependencies(pipeline, before):
    cas = pipeline(read(f"{before}{ARCS}\n" * 2, pipeline))
    assert texts(cas, "Sentence") == ["Anna lives in Oslo."] * 2
    assert found(cas) == ["Anna/live/Oslo"] * 2


def test_a_relative_clause_keeps_its_collapsed_preposition(pipeline):
    content = "prep_in(lives-3, house-1)\nnsubj(lives-3, she-2)\nrcmod(house-1, lives-3)"
    cas = pipeline(read(content, pipeline))
    (pas,) = select(cas, "Pas")
    assert cas.sofa_string == "house she lives in"
    assert (pas.object.preposition, pas.object.lemma) == ("in", "house")


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        ("nsubjpass(killed-4, Kennedy-1)", "-/kill/Kennedy"),
        ("[nsubj(won-2, We-1), root(ROOT-0, won-2), dobj(won-2, 1,000-3)]", "We/win/1,000"),
        ("nsubj(sat-2, We-1)\ncase(it-4, on-3)\nobl:on(sat-2, it-4)", "We/sit/it"),
        ("(|ncsubj| |fix+ed:26_VVN| |well:25_NN1| |obj|)", "-/fix/well"),
        ("nsubj meet:6 VV0 Anna:3 NP1 dobj meet:6 VV0 Ben:9 NP1", "Anna/meet/Ben"),
        ("qlf=[meet(e1), adv(e1, not), lobj(e1, e2), name(e2, 'Ben')]", "-/meet/Ben/not"),
        ("5\t(We\t~\tN\t6\ts\t(gov win))\n6\t(won\twin\tV\tE0\ti\t(gov fin))", "We/win/-"),
    ],
)
def test_excerpts(pipeline, content, expected):
    assert found(pipeline(read(content, pipeline))) == [expected]


@pytest.mark.parametrize(
    "text",
    ["We write it so:\nnsubj(won-2, We-1)\n", "semantics is hard", "(a) 1 ; b", "1 (one) two 3 x"],
)
def test_prose_is_not_taken_for_a_parse(text):
    assert detect("notes.txt", text) == "text"


@pytest.mark.parametrize(
    ("format_", "content", "line", "cause"),
    [
        ("stanford", "nsubj(won-2, We-1)\ndobj(won-2, i", 2, "neither a dependency"),
        ("stanford", "nsubj(won-2, We-1)\nnsubj(lost-2, We-1)", 2, "is both 'won' and 'lost'"),
        ("stanford", "\n".join(f"dep(a-{n}, a-{n + 1})" for n in range(1, 600)), 1, "levels deep"),
        ("rasp", "(|We| |won|) 1 ; ()\ngr-list: 1\n(|ncsubj| |win+ed:2_VVD", 3, "no RASP relation"),
        ("rasp", "(|We|) 1 ; ()\n(|ncsubj| |win+ed:2_VVD| |We:1_PPIS2| _)", 2, "no word 2"),
        ("rasp", "(|We| |won|) 1 ; (-2.0)\n", 1, "no relations follow"),
        ("minipar", "(\n1\t(We\t~ N\t*\t)\n", 1, "not closed"),
        ("minipar", "(\n1\t(We\t~ N\t2\ts)\n)", 2, "parent 2 is no node"),
        ("supple", "semantics 0 6\nwin(e1)\nlsubj(e1,", 3, "no SUPPLE term"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_a_malformed_file_names_its_line(pipeline, format_, content, line, cause):
    with pytest.raises(DocumentError, match=cause) as raised:
        read(content, pipeline, format_)
    assert raised.value.line == line


@pytest.mark.parametrize("name", [*SAMPLES, "sample.mrg"])
def test_a_file_cut_anywhere_is_read_or_refused_with_its_line(pipeline, name):
    content = (PARSES / name).read_text()
    format_, lines = detect(name, content), []
    for stop in range(0, len(content), 7):
        try:
            read(content[:stop], pipeline, format_)
        except DocumentError as error:
            lines.append((error.line, content[:stop].count("\n") + 1))
    assert lines
    assert all(1 <= line <= last for line, last in lines)


def test_real_rasp_and_collapsed_stanford_files(cli, data):
    done = cli("run", data / "interop/rasp", data / "interop/dkpro/english.xmi", "-f", "triples")
    triples = [line.split("\t")[1:4] for line in done.out.splitlines()]
    assert ["John", "went to", "the market"] in triples
    assert any(each[:2] == ["Natural language processing", "is"] for each in triples)


TEXT = "The rich king has not bought a car in Oslo."
SPANS = [word.span() for word in re.finditer(r"\w+|\.", TEXT)]


def words(type_, first_id, features=lambda number: {}):
    return [(first_id + n, type_, *span, features(n)) for n, span in enumerate(SPANS)]


def arcs(first_id, listed, make):
    """Annotations from dependencies written as `label:head:dependent`."""
    parts = (arc.split(":") for arc in listed.split())
    made = (make(label, int(head), int(other)) for label, head, other in parts)
    return [(first_id + n, type_, 0, 42, features) for n, (type_, features) in enumerate(made)]


CLAWS = ["AT", "JJ", "NN1", "VHZ", "XX", "VVN", "AT1", "NN1", "II", "NP1", "."]
LEMMAS = ["the", "rich", "king", "have", "not", "buy", "a", "car", "in", "Oslo", "."]
QLF = """buy(e1) time(e1,present) adv(e1,not) realisation(e1,offsets(14,42)) lsubj(e1,e2) king(e2)
adj(e2,rich) det(e2,the) realisation(e2,offsets(0,13)) lobj(e1,e3) car(e3) det(e3,a)
realisation(e3,offsets(29,34)) in(e1,e4) name(e4,'Oslo') realisation(e4,offsets(38,42))"""
GATE = {
    "stanford": arcs(
        100,
        "det:2:0 amod:2:1 nsubj:5:2 aux:5:3 neg:5:4 det:7:6 dobj:5:7 prep_in:5:9",
        lambda label, head, other: ("Dependency", {"kind": label, "args": [head, other]}),
    ),
    "rasp": words("WordForm", 200, lambda n: {"pos": CLAWS[n], "lemma": LEMMAS[n]})
    + arcs(
        300,
        "det:202:200 ncmod:202:201 ncsubj:205:202 aux:205:203 ncmod:205:204 det:207:206 "
        "dobj:205:207 iobj:205:208 dobj:208:209",
        lambda label, head, other: ("Dependency", {"type": label, "head": head, "dep": other}),
    ),
    "minipar": words("DepTreeNode", 400)
    + arcs(
        500,
        "det:402:400 mod:402:401 s:405:402 have:405:403 amod:405:404 i:499:405 det:407:406 "
        "obj:405:407 mod:405:408 pcomp-n:408:409",
        lambda label, head, other: (label, {"head_id": str(head), "child_id": str(other)}),
    ),
    "supple": [(600, "semantics", 0, 42, {"qlf": QLF.split()})],
    "munpex": [(700, "NP", 0, 13, {"DET": "The", "MOD": "rich", "HEAD": "king", "HEAD_START": 9})],
}
TOKENS = [*words("Token", 0), (99, "Sentence", 0, 43, {})]


def gate(annotations, text=TEXT):
    keys = ("id", "type", "start", "end", "features")
    listed = [dict(zip(keys, each, strict=True)) for each in annotations]
    sets = {"": {"name": "", "next_annid": 1000, "annotations": listed}}
    return json.dumps({"text": text, "offset_type": "p", "annotation_sets": sets})


@pytest.mark.parametrize(
    ("parser", "tokens"),
    [("stanford", TOKENS)] + [(p, t) for p in ("rasp", "minipar", "supple") for t in (TOKENS, [])],
)
def test_gate_annotations(pipeline, parser, tokens):
    cas = pipeline(read(gate(tokens + GATE[parser]), pipeline, "bdocjs"))
    assert found(cas) == ["king/be/rich", "king/buy/car/not"]
    clause = next(pas for pas in select(cas, "Pas") if pas.kind == "clause")
    assert clause.source.elements == [parser]
    assert [(a.preposition, a.lemma) for a in clause.arguments.elements] == [("in", "Oslo")]


@pytest.mark.parametrize("tokens", [TOKENS, []])
def test_munpex_noun_phrases(pipeline, tokens):
    cas = pipeline(read(gate(tokens + GATE["munpex"]), pipeline, "bdocjs"))
    (phrase,) = select(cas, "NounPhrase")
    parts = (phrase.determiner, *phrase.modifiers.elements, phrase.head)
    assert [token.get_covered_text() for token in parts] == ["The", "rich", "king"]
    assert found(cas) == ["king/be/rich"]


@pytest.mark.parametrize(
    ("text", "slots", "expected"),
    [
        ("his five-day trip", {"DET": "his", "MOD": "five-day"}, ["trip/be/five-day"]),
        ("last year's trip", {"MOD": "last year's"}, []),
        ("a long dull trip", {"MOD": "long", "MOD2": "dull"}, ["trip/be/dull", "trip/be/long"]),
    ],
)
def test_munpex_modifiers(pipeline, text, slots, expected):
    phrase = (0, "NP", 0, len(text), {"HEAD": "trip", **slots})
    assert found(pipeline(read(gate([phrase], text), pipeline, "bdocjs"))) == expected


def test_each_further_parser_in_a_gate_document_gets_a_layer(cli, write):
    document = write("all.bdocjs", gate(TOKENS + [a for each in GATE.values() for a in each]))
    layers = ["RaspDependency", "MiniparDependency", "SuppleDependency"]
    for layer in layers:
        steps = f"[{{use: spacy}}, {{use: pax, reads: {{dependencies: {layer}}}}}]"
        config = write("one.yaml", f"inputs: [Token, Sentence, {layer}]\nsteps: {steps}")
        clause = rows(cli("run", document, "-c", config, "-f", "jsonl").out)[-1]
        assert clause["source"] == [layer.removesuffix("Dependency").lower()]
        assert (clause["object"]["head"], clause["negated"]) == ("car", True)
