"""The nodes of one document: its named entities, and a node for whatever else an argument is."""

from collections.abc import Hashable

from cassis import Cas

from paxflow.pipeline.formats.graph import names
from paxflow.pipeline.formats.graph.elements import ENTITY, PHRASE, PRONOUN, VALUE, Node
from paxflow.pipeline.formats.graph.entities import entity_nodes
from paxflow.typesystem.layer import Annotation, elements
from paxflow.typesystem.mentions import is_capitalised, is_person, is_pronoun
from paxflow.typesystem.referents import Reference, Referents
from paxflow.typesystem.structures import surface_text


class Nodes:
    """Gives each argument of a document its node. Mentions of one entity share theirs."""

    def __init__(self, cas: Cas) -> None:
        self._text, self._referents = cas.sofa_string or "", Referents(cas)
        self._named = entity_nodes(self._referents, self._text)
        self._by_name = {names.words_of(node.label): node for node in self._named.values()}
        self._unnamed: dict[Hashable, Node] = {}

    def named(self) -> list[Node]:
        return list(dict.fromkeys(self._named.values()))

    def of(self, argument: Annotation, pas: Annotation) -> Node:
        found = self._referents.of(argument, pas)
        if found and self._is_instance(argument, found):
            return self._phrase(argument, None)
        name = self._proper_name(argument)
        if found and (node := self._named.get(found.entity)):
            return self._named_node(name, node.type) if name and _extends(name, node) else node
        return self._named_node(name) if name and not found else self._phrase(argument, found)

    def named_at(self, offset: int) -> Node | None:
        """The named entity that the word there mentions."""
        found = self._referents.at(offset)
        return self._named.get(found.entity) if found else None

    def _is_instance(self, argument: Annotation, found: Reference) -> bool:
        """*his Peugeot* is not Peugeot, and *the first Briton* is not every Briton."""
        if not found.mention.is_name or found.entity not in self._named:
            return False
        before = self._text[argument.begin : found.mention.begin].lower().split()
        if names.is_nationality(found.entity.type):
            return before not in ([], ["the"]) or argument.role == "complement"
        if len(before) > 1:  # *an old Jeep*, but not *his friend Ada*
            return before[0] in ("a", "an") and not is_person(found.entity.type)
        return not names.WORDS["instance_markers"].isdisjoint(before)

    def _proper_name(self, argument: Annotation) -> str | None:
        """The name that tags and capitals show. An office (*became Prime Minister*) is none."""
        is_proper = self._referents.mentions.is_proper_noun(argument.head.begin)
        if not is_proper or argument.role == "complement":
            return None
        phrase = self._spelled(elements(argument.get("minimalTokens")) or [argument.head])
        name = phrase.removeprefix("the ").removeprefix("The ")
        is_name = is_capitalised(name) and not name[:1].islower() and " and " not in name
        return name if is_name and (name == phrase or " " in name) else None

    def _named_node(self, name: str, type_: str | None = None) -> Node:
        return self._by_name.setdefault(names.words_of(name), Node(name, ENTITY, type_))

    def _phrase(self, argument: Annotation, found: Reference | None) -> Node:
        """A phrase is one node in all its structures, and has its longest wording."""
        tokens = elements(argument.get("tokens")) or [argument]
        label = self._spelled(tokens)
        if found and (first := found.entity.representative) not in (None, found.mention):
            label = first.text if first else label
        type_ = found.entity.type if found else None
        kind = PRONOUN if is_pronoun(label) else VALUE if names.is_value(type_) else PHRASE
        start = tuple(token.begin for token in tokens if token.begin <= argument.head.begin)
        node = self._unnamed.setdefault(found.entity if found else start, Node(label, kind, type_))
        if len(label) > len(node.label):
            node.label, node.kind = label, kind
        return node

    def _spelled(self, tokens: list[Annotation]) -> str:
        return " ".join(surface_text(tokens, self._text).split())


def _extends(name: str, node: Node) -> bool:
    """A tagger may end *Automobile Club of France* before *of*."""
    return not is_person(node.type) and name.startswith(f"{node.label} of ")
