"""The named entities of one document, each as one node with all its names."""

import re
from collections import defaultdict

from paxflow.pipeline.formats.graph import names
from paxflow.pipeline.formats.graph.elements import ENTITY, Node
from paxflow.pipeline.formats.graph.names import Words
from paxflow.typesystem.mentions import is_person
from paxflow.typesystem.referents import Entity, Referents

_WORD_BEFORE = re.compile(r"\b([A-Z]\w+)\.?\s+$")


def entity_nodes(referents: Referents, text: str) -> dict[Entity, Node]:
    """Within a document a name means one thing, whatever type each mention was given."""
    namesakes: dict[Words, list[Entity]] = defaultdict(list)
    for entity in filter(_is_named, referents.entities):
        namesakes[names.words_of(_label(entity, text))].append(entity)
    _join_surnames(namesakes)
    nodes: dict[Entity, Node] = {}
    for entities in namesakes.values():
        mentions = tuple(mention for entity in entities for mention in entity.mentions)
        whole = Entity(mentions, referents.mentions.person_type)
        label = _label(whole, text)
        others = {name.text for name in whole.names} - {label}
        aliases = sorted(name for name in others if not names.is_local(names.words_of(name)))
        node = Node(label, ENTITY, whole.type, aliases, len(mentions), whole.gender)
        nodes |= dict.fromkeys(entities, node)
    return nodes


def _is_named(entity: Entity) -> bool:
    """*the south coast* is no name, though a tagger may say so. *aspirin* is one."""
    if not entity.names or names.is_value(entity.type):
        return False
    needs_capital = is_person(entity.type) or names.is_place(entity.type) or entity.type == "ORG"
    return not (needs_capital and entity.names[0].text.islower())


def _label(entity: Entity, text: str) -> str:
    """The fullest name. A surname alone keeps its honorific: *Mrs Smith* is not *Mr Smith*."""
    name = entity.names[0]
    before = _WORD_BEFORE.search(text, max(name.begin - 20, 0), name.begin)
    if before and " " not in name.text and before[1].lower() in names.WORDS["honorifics"]:
        return f"{before[0].strip()} {name.text}"
    return name.text


def _join_surnames(namesakes: dict[Words, list[Entity]]) -> None:
    """A surname that no chain explains goes to the document's only person who has it."""
    bearers: dict[Words, list[Words]] = defaultdict(list)
    for words, entities in namesakes.items():
        if len(words) > 1 and any(is_person(entity.type) for entity in entities):
            bearers[names.surname(words),].append(words)
    first_words = {words[:1] for words in namesakes if words[1:]}  # *Ford* in *Ford Motors*
    for surname, (full, *others) in bearers.items():
        bare = namesakes.get(surname, ()) if surname not in first_words else ()
        if bare and not others and all(_may_be(entity, namesakes[full][0]) for entity in bare):
            namesakes[full] += namesakes.pop(surname)


def _may_be(entity: Entity, person: Entity) -> bool:
    """*Washington* the place is not the *George Washington* of the same text."""
    return names.genders_agree(entity.gender, person.gender) and not names.is_place(entity.type)
