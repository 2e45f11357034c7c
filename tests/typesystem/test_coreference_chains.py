import cassis
import pytest

from paxflow.typesystem import names
from paxflow.typesystem.coreference import PRONOMINAL, PROPER, add_chain, chains_of
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.merge import ensure_type, standard_typesystem

TEXT = "Anna met Ben. He thanked her."


@pytest.fixture
def links():
    cas = cassis.Cas(standard_typesystem(), sofa_string=TEXT)
    return Layer(cas, ensure_type(cas.typesystem, names.COREFERENCE_LINK))


def words(cas):
    return [[link.get_covered_text() for link in chain] for chain in chains_of(cas)]


def test_chains_are_read_in_text_order(links):
    add_chain(links, [(14, 16, PRONOMINAL), (9, 12, PROPER)])
    add_chain(links, [(0, 4, PROPER), (25, 28, PRONOMINAL)])
    assert words(links.cas) == [["Anna", "her"], ["Ben", "He"]]
    firsts = {chain.first.get_covered_text() for chain in links.cas.select(names.COREFERENCE_CHAIN)}
    assert firsts == {"Anna", "Ben"}


def test_links_without_a_chain_are_read(links):
    links.add(0, 4, next=links.add(25, 28))
    assert words(links.cas) == [["Anna", "her"]]


def test_a_loop_ends_its_chain(links):
    first, last = add_chain(links, [(0, 4, PROPER), (25, 28, PRONOMINAL)])
    last.next = first
    assert words(links.cas) == [["Anna", "her"]]


def test_a_document_without_the_types_has_no_chains():
    assert chains_of(cassis.Cas(sofa_string=TEXT)) == []
