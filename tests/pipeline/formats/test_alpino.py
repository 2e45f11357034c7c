"""Alpino XML is read and written without loss, and any parse can be seen in its shape."""

import pytest
from lxml import etree

import paxflow
from paxflow.typesystem.layer import elements, select
from tests.support import CASES, ROOT, load_in_java, texts, with_tree

DUTCH = CASES / "dutch.alpino.xml"


def canonical(xml):
    return etree.tostring(etree.fromstring(xml), method="c14n")


def tree_of(cas, **options):
    return etree.fromstring(paxflow.export(cas, "alpino", **options).encode())


def shape(node):
    """A tree as `rel:word`, `rel:cat(...)` and `rel:#index`."""
    index = f"#{node.get('index')}" if node.get("index") else ""
    below = f"({' '.join(map(shape, node))})" if len(node) else ""
    return f"{node.get('rel')}:{node.get('word') or node.get('cat', '')}{index}{below}"


def arcs(cas, flavor):
    return {
        (arc.Governor.get_covered_text(), arc.DependencyType, arc.Dependent.get_covered_text())
        for arc in select(cas, "Dependency")
        if arc.flavor == flavor
    }


def test_a_tree_fills_the_standard_layers():
    (cas,) = paxflow.read(DUTCH)
    assert cas.document_language == "nl"
    assert texts(cas, "Sentence")[0] == "Op 10 juli 1584 werd Willem Oranje in Delft vermoord ."
    assert texts(cas, "NamedEntity") == ["Willem Oranje", "Delft", "Erasmus"]
    assert {("werd", "su", "Willem"), ("Willem", "mwp", "Oranje")} <= arcs(cas, "basic")
    assert arcs(cas, "enhanced") == {("vermoord", "obj1", "Willem")}
    (participle,) = (e for e in select(cas, "Constituent") if e.constituentType == "ppart")
    own = [child.get_covered_text() for child in elements(participle.children)]
    assert own == ["Op 10 juli 1584", "in Delft", "vermoord"]


def test_a_file_comes_back_as_it_was_after_a_detour_through_xmi(cli, tmp_path):
    assert cli("run", "-c", "convert", DUTCH, "-o", "out").status == 0
    done = cli("run", "-c", "convert", "out", "-f", "alpino")
    assert canonical(done.out.encode()) == canonical(DUTCH.read_bytes())
    seen = load_in_java(tmp_path / "out/TypeSystem.xml", *tmp_path.glob("out/*.xmi"))
    assert ("NamedEntity", "Willem Oranje") in seen


def test_the_treebank_comes_back_as_it_was(data):
    paths = sorted((data / "alpino").glob("*.xml"))
    for path, cas in zip(paths, paxflow.read(*paths), strict=True):
        assert canonical(paxflow.export(cas, "alpino").encode()) == canonical(path.read_bytes())
    assert len(paths) == 500


@pytest.mark.parametrize(
    ("encoding", "declared", "line_end"),
    [("utf-8-sig", "UTF-8", "\r\n"), ("utf-16", "UTF-16", "\n"), ("latin-1", "ISO-8859-1", "\n")],
)
def test_however_it_was_saved(write, encoding, declared, line_end):
    text = DUTCH.read_text(encoding="utf-8").replace("UTF-8", declared).replace("\n", line_end)
    (cas,) = paxflow.read(write("a.xml", text.encode(encoding)))
    assert canonical(paxflow.export(cas, "alpino").encode()) == canonical(DUTCH.read_bytes())


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("</treebank>", "", "the file ends too early"),
        ("<treebank ", '<!DOCTYPE a [<!ENTITY b "c">]><treebank ', "entities such as 'b'"),
    ],
)
def test_a_flaw_is_named(write, old, new, message):
    path = write("a.xml", DUTCH.read_text(encoding="utf-8").replace(old, new))
    with pytest.raises(paxflow.DocumentError, match=message):
        list(paxflow.read(path, format="alpino"))


@pytest.mark.parametrize(
    ("span", "message"),
    [
        ('begin="x" end="5"', "a.xml:7: a word has begin='x'"),
        ('begin="4" end="5000"', "far beyond"),
    ],
)
def test_a_malformed_tree_keeps_its_words_and_spoils_no_other(write, caplog, span, message):
    text = DUTCH.read_text(encoding="utf-8").replace('begin="4" end="5" id="2"', span)
    (cas,), (whole,) = paxflow.read(write("a.xml", text)), paxflow.read(DUTCH)
    assert message in caplog.text
    assert cas.sofa_string == whole.sofa_string
    assert 0 < len(cas.select("Dependency")) < len(whole.select("Dependency"))


def test_dependencies_with_their_structures(pipeline):
    tree = tree_of(pipeline("Anna did not give up the old car."))
    assert shape(tree[0]) == (
        "top:top(--:smain(nsubj:Anna aux:did neg:not hd:give prt:up "
        "dobj:np(det:the amod:old hd:car) punct:.))"
    )
    (verb,) = tree.xpath("//node[@word='give']")
    attributes = [verb.get(name) for name in ("begin", "end", "pos", "root")]
    assert attributes == ["3", "4", "verb", "give_up"]
    (pas,) = tree.xpath("pas[@kind='clause']")
    assert (pas.get("node"), pas.get("negated")) == (verb.get("id"), "true")
    assert [(each.tag, each.get("text"), each.get("positions")) for each in pas] == [
        ("subject", "Anna", "0"),
        ("object", "the old car", "5 6 7"),
    ]


def test_crossing_dependencies_make_a_discontinuous_phrase(pipeline):
    words = "A/DT/2/det man/NN/3/nsubj came/VBD/0/ROOT who/WP/5/nsubj sang/VBD/2/relcl"
    tree = tree_of(with_tree(words, pipeline.typesystem))
    (subject,) = tree.xpath("//node[@cat='np']")
    assert shape(subject) == "nsubj:np(det:A hd:man relcl:rel(nsubj:who hd:sang))"
    assert (subject.get("begin"), subject.get("end")) == ("0", "5")


def test_an_enhanced_dependency_makes_an_index(write):
    rows = [
        "1 Anna Anna PROPN NNP _ 2 nsubj 2:nsubj|4:nsubj _",
        "2 sang sing VERB VBD _ 0 root 0:root _",
        "3 and and CCONJ CC _ 4 cc 4:cc _",
        "4 left leave VERB VBD _ 2 conj 2:conj _",
    ]
    (cas,) = paxflow.read(write("a.conllu", "\n".join(rows).replace(" ", "\t") + "\n"))
    expected = "--:smain(nsubj:Anna#1 hd:sang conj:smain(cc:and hd:left nsubj:#1))"
    assert shape(tree_of(cas)[0][0]) == expected


def test_constituents_get_heads_and_relations(write):
    brackets = "(S (NP-SBJ (DT The) (NN dog)) (VP (VBD ate) (NP (PRP it)) (PP (IN at) (NN home))))"
    (cas,) = paxflow.read(write("a.mrg", f"({brackets})"))
    assert shape(tree_of(cas)[0][0]) == (
        "--:s(su:np(det:The hd:dog) hd:vp(hd:ate obj1:np(hd:it) mod:pp(hd:at mod:home)))"
    )


@pytest.mark.parametrize("name", ["basic.sd", "sample.minipar", "sample.mrg", "sample.rasp"])
def test_every_word_of_any_parse_is_in_its_tree_once(name):
    (cas,) = paxflow.read(ROOT / "tests" / "parses" / name)
    trees = tree_of(cas).xpath("//alpino_ds")
    leaves = [
        leaf.get("word")
        for tree in trees
        for leaf in sorted(tree.xpath(".//node[@word]"), key=lambda each: int(each.get("begin")))
    ]
    assert leaves == texts(cas, "Token")
    assert all(tree.xpath(".//node[@rel='hd']") for tree in trees)


def test_our_own_trees_give_back_their_dependencies_and_names(write):
    pipeline = paxflow.load(settings={"spacy.entities": True})
    cas = pipeline("Alan Turing didn't join the Bank of England. He left.")
    (again,) = paxflow.read(write("a.xml", paxflow.export(cas, "alpino")))
    assert again.document_language == "en"
    assert texts(again, "Sentence") == texts(cas, "Sentence")
    assert texts(again, "NamedEntity") == ["Alan Turing", "the Bank of England"]
    expected = {(head, label.lower(), word) for head, label, word in arcs(cas, "basic")}
    assert arcs(again, "basic") == expected


def test_text_that_is_not_tokenized_is_refused(cli):
    done = cli("run", "-c", "convert", "--text", "Anna left.", "-f", "alpino")
    assert (done.status, "Add a `tokenizer` step" in done.err) == (1, True)
