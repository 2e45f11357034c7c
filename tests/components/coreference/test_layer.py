"""The layer of links: chains that are there already, other types, files and models."""

import json

import cassis
import pytest

import paxflow
from paxflow.components.coreference.ranker import SHIPPED
from paxflow.typesystem import names
from paxflow.typesystem.coreference import add_chain, chains_of, read_chains
from paxflow.typesystem.layer import Layer, layer_of
from paxflow.typesystem.merge import ensure_type

TEXT = "Anna Berg founded a school. She also wrote poems."


def words(chains):
    return [[link.get_covered_text() for link in chain] for chain in chains]


def with_chain(cas, *phrases):
    links = Layer(cas, ensure_type(cas.typesystem, names.COREFERENCE_LINK))
    begins = map(cas.sofa_string.index, phrases)
    add_chain(links, [(b, b + len(each), None) for b, each in zip(begins, phrases, strict=True)])
    return cas


def test_a_given_chain_is_kept_and_carried_on(parse, resolve):
    text = "Eric Blair of London wrote essays. George Orwell also wrote novels. He died in 1950."
    cas = resolve(with_chain(parse(text), "Eric Blair of London", "George Orwell"))
    assert words(chains_of(cas)) == [["Eric Blair of London", "George Orwell", "He"]]
    assert len(cas.select(names.COREFERENCE_CHAIN)) == 1


def test_a_given_link_overrules_the_ranker(parse, resolve):
    text = "Tom Hall thanked John Berg. He smiled. Then he left."
    cas = resolve(with_chain(parse(text), "John Berg", "He"))
    assert words(chains_of(cas)) == [["John Berg", "He", "he"]]


def test_a_second_run_adds_nothing(parse, resolve):
    cas = resolve(resolve(parse(TEXT)))
    assert words(chains_of(cas)) == [["Anna Berg", "She"]]


def test_replace_removes_the_old_chains(parse):
    cas = with_chain(parse(TEXT), "a school", "poems")
    paxflow.component("coreference", existing="replace")(cas)
    assert words(chains_of(cas)) == [["Anna Berg", "She"]]
    assert len(cas.select(names.COREFERENCE_CHAIN)) == 1


def test_another_layer_of_links_has_chains_of_its_own(parse, resolve):
    cas = resolve.bind(writes={"links": "OurLink"})(parse(TEXT))
    assert words(read_chains(layer_of(cas, "paxflow.layer.OurLink"))) == [["Anna Berg", "She"]]
    (chain,) = cas.select("paxflow.layer.OurLinkCoreferenceChain")
    assert chain.first.get_covered_text() == "Anna Berg"
    assert chains_of(cas) == []


def test_cassis_finds_the_chain_in_the_xmi(cli, tmp_path):
    formats = (flag for name in ("xmi", "json-cas", "gate-xml", "html") for flag in ("-f", name))
    done = cli("run", "--text", TEXT, "-c", "graph", "-o", "out", *formats)
    assert done.status == 0, done.err
    typesystem = cassis.load_typesystem(tmp_path / "out" / "TypeSystem.xml")
    cas = cassis.load_cas_from_xmi(next((tmp_path / "out").glob("*.xmi")), typesystem)
    (chain,) = cas.select(names.COREFERENCE_CHAIN)
    assert words([[chain.first, chain.first.next]]) == [["Anna Berg", "She"]]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"formatVersion": 2}, "Upgrade paxflow"),
        ({"outputs": ["1 2 3"]}, "is not a coreference model"),
        ({"features": {"a": "nan"}}, "is not a coreference model"),
        ({"features": {}}, "is not a coreference model"),
    ],
)
def test_a_bad_model_is_refused_by_the_check(cli, write, change, message):
    model = write("model.json", json.dumps(json.loads(SHIPPED.read_text()) | change))
    done = cli("run", "--text", "Hi.", "-c", "graph", "--set", f"coreference.model={model}")
    assert done.status == 2
    assert message in done.err
