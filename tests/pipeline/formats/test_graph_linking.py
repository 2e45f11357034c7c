"""Which names of different documents become one node."""

from itertools import permutations

import pytest

from paxflow.pipeline.formats.graph.elements import ENTITY, Node
from paxflow.pipeline.formats.graph.linking import EntityLinker


def node(written):
    """`name/TYPE[/alias[/gender]]`"""
    label, type_, alias, gender = [*written.split("/"), "", ""][:4]
    return Node(label, ENTITY, type_ or None, [alias] if alias else [], 1, gender or None)


def linked(nodes):
    linker = EntityLinker((each, True) for each in nodes)
    return {each: linker.entity_of(each) for each in nodes}


@pytest.mark.parametrize(
    ("written", "fullest"),
    [
        (["Marie Curie/PERSON", "Marie Curie/ORG"], "Marie Curie"),
        (["Marie Curie/PERSON/Curie", "Curie/PERSON"], "Marie Curie"),
        (
            ["John Kennedy/PER", "John Fitzgerald Kennedy/PER", "J. F. Kennedy/PER"],
            "John Fitzgerald Kennedy",
        ),
        (["Samuel L. Clemens/PERSON/Mark Twain", "Mark Twain/PERSON"], "Samuel L. Clemens"),
        (["World Health Organization/ORG/WHO", "WHO/ORG"], "World Health Organization"),
        (["Acme/ORG", "Acme Corp./ORG", "Acme Corporation/ORG"], "Acme Corporation"),
        (["Acorn Computers/ORG/Acorn", "Acorn/ORG"], "Acorn Computers"),
        (["U.S./GPE", "United States/GPE", "USA/GPE"], "United States"),
        (["Aristotle/PERSON", "Aristotle/"], "Aristotle"),
        (["Acme/PERSON", "Acme/ORG"], "Acme"),
    ],
)
def test_one_entity_under_its_fullest_name(written, fullest):
    for order in permutations(map(node, written)):
        (entity,) = set(linked(order).values())
        assert entity.label == fullest
        assert {each.label for each in order} - {fullest} <= set(entity.aliases)


def test_spelling_does_not_matter():
    nodes = map(node, ["Zoë O’Neil/PERSON", "ZOE O'NEIL/PERSON", "Zoe\u0308 O'Neil/PERSON"])
    assert len(set(linked(list(nodes)).values())) == 1


@pytest.mark.parametrize(
    "written",
    [
        ["Marie Curie/PERSON/Curie", "Pierre Curie/PERSON/Curie", "Curie/PERSON", "Curie/PERSON"],
        ["Erasmus Darwin/PERSON", "Darwin/PERSON"],
        ["Marie Curie/PERSON/Curie/feminine", "Curie/PERSON//masculine"],
        ["Anna Berg/PERSON/Anna", "Anna/PERSON", "Anna/PERSON"],
        ["John Smith/PERSON/Smith", "Mr Smith/PERSON", "Mr Smith/PERSON"],
        ["John A. Smith/PERSON", "John B. Smith/PERSON", "John Smith/PERSON"],
        ["Tom Berg/PERSON", "Tom Berg Jr./PERSON"],
        ["Jordan/PERSON", "Jordan/GPE"],
        ["George Washington/PERSON/Washington", "Washington/GPE"],
        ["Cambridge University/ORG/Cambridge", "Cambridge/GPE"],
        ["Royal Society/ORG/Society", "Society/ORG", "Society/ORG"],
        ["Automobile Association/ORG/AA", "Alcoholics Anonymous/ORG/AA", "AA/ORG"],
        ["Hudson's Bay Company/ORG", "Hudson's Bay/LOC"],
        ["C/PRODUCT", "C++/PRODUCT", "C#/PRODUCT"],
    ],
)
def test_different_entities_stay_apart(written):
    shared = [entity for entity in linked(list(map(node, written))).values() if entity]
    assert len(set(shared)) == len(shared)
    assert shared[0].label == node(written[0]).label
