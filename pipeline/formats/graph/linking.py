"""Finding which named entities of different documents are the same.

Equal names are one entity. A shorter name joins a fuller one only if nothing else in the run fits
it, since a wrong merge invents facts and a missed one only leaves two nodes.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import NamedTuple

from paxflow.pipeline.formats.graph import names
from paxflow.pipeline.formats.graph.elements import ENTITY, Node
from paxflow.pipeline.formats.graph.names import Words
from paxflow.typesystem.mentions import is_person, name_length
from paxflow.typesystem.referents import commonest


class _Key(NamedTuple):
    words: Words
    is_bare_person: bool
    """A person's name of one word is not the place's or the firm's: *Jordan*, *Ford*."""


@dataclass(eq=False)
class SharedEntity:
    """A named entity of the run. Where documents disagree about it, most mentions decide."""

    words: Words
    is_used: bool = False
    """Whether it has an edge."""
    _labels: Counter[str] = field(default_factory=Counter)
    _types: Counter[str] = field(default_factory=Counter)
    _genders: Counter[str] = field(default_factory=Counter)
    _aliases: set[str] = field(default_factory=set)

    @property
    def label(self) -> str:
        """The fullest spelling, and of those the commonest."""
        return max(self._labels, key=lambda name: (name_length(name), self._labels[name]))

    @property
    def aliases(self) -> list[str]:
        return sorted({*self._aliases, *self._labels} - {self.label})

    @property
    def type(self) -> str | None:
        return commonest(self._types)

    @property
    def gender(self) -> str | None:
        return commonest(self._genders)

    def add(self, node: Node, is_used: bool) -> None:
        self.is_used |= is_used
        self._labels[node.label] += node.mentions
        self._aliases.update(node.aliases)
        for counts, trait in ((self._types, node.type), (self._genders, node.gender)):
            if trait:
                counts[trait] += node.mentions

    def absorb(self, other: "SharedEntity") -> None:
        self.is_used |= other.is_used
        self._aliases.update((other.label, *other.aliases))
        self._types += other._types
        self._genders += other._genders


class EntityLinker:
    """Merges the named entities of a run. Its memory grows with their distinct names."""

    def __init__(self, nodes: Iterable[tuple[Node, bool]]) -> None:
        """Each node comes with whether it has an edge. Those with none can still be namesakes."""
        named: dict[_Key, SharedEntity] = {}
        for node, is_used in nodes:
            if key := _key(node):
                named.setdefault(key, SharedEntity(key.words)).add(node, is_used)
        self.entities: list[SharedEntity] = []
        self._by_key: dict[_Key, SharedEntity] = {}
        self._by_alias: dict[Words, set[SharedEntity]] = defaultdict(set)
        self._by_surname: dict[str, set[SharedEntity]] = defaultdict(set)
        self._by_initial: dict[tuple[str, str], set[SharedEntity]] = defaultdict(set)
        self._given_names: set[str] = set()
        for key in sorted(named, key=_fullest_first):
            self._link(key, named.pop(key))

    def entity_of(self, node: Node) -> SharedEntity | None:
        """None if the node stays its document's own."""
        return self._by_key.get(key) if (key := _key(node)) else None

    def _link(self, key: _Key, entity: SharedEntity) -> None:
        if key.is_bare_person and self._is_ambiguous(key.words[0]):
            return
        fuller = self._fuller(key, entity)
        if len(fuller) == 1:
            (target,) = fuller
            target.absorb(entity)
        else:
            self.entities.append(target := entity)
        self._by_key[key] = target
        self._index(entity, target)

    def _is_ambiguous(self, word: str) -> bool:
        """*Curie* may be Marie in one document and Pierre in the next, and *Marie* anyone."""
        bearers = len(self._by_surname.get(word, ()))
        return bearers > 1 or (not bearers and word in self._given_names)

    def _fuller(self, key: _Key, entity: SharedEntity) -> set[SharedEntity]:
        known_as = self._by_alias.get(names.without_legal_form(key.words), set())
        if key.is_bare_person:
            found = known_as & self._by_surname.get(key.words[0], set())
        else:
            found = {other for other in known_as if _may_stand_for(entity, other)}
            found |= self._with_more_given_names(entity) | self._taken_for_a_person(entity)
        return {other for other in found if names.genders_agree(entity.gender, other.gender)}

    def _with_more_given_names(self, entity: SharedEntity) -> set[SharedEntity]:
        """*John Kennedy* is *John F. Kennedy*."""
        words = entity.words
        if len(words) < 2 or not is_person(entity.type):
            return set()
        similar = self._by_initial.get((words[0][0], names.surname(words)), ())
        return {other for other in similar if names.abbreviates(words, other.words)}

    def _taken_for_a_person(self, entity: SharedEntity) -> set[SharedEntity]:
        """Entity taggers call *Acme* a person now and then, and miss *Aristotle*."""
        other = self._by_key.get(_Key(entity.words, True))
        if not other or other.words != entity.words or names.is_place(entity.type):
            return set()
        return set() if other.gender and entity.type else {other}

    def _index(self, entity: SharedEntity, target: SharedEntity) -> None:
        words = entity.words
        for name in (entity.label, *entity.aliases):
            self._by_alias[names.without_legal_form(names.words_of(name))].add(target)
        if entity is target and len(words) > 1 and is_person(entity.type):
            self._by_surname[names.surname(words)].add(target)
            self._given_names.add(words[0])
            self._by_initial[words[0][0], names.surname(words)].add(target)


def _may_stand_for(short: SharedEntity, full: SharedEntity) -> bool:
    """One document's *Cambridge* for a university does not make another's the same."""
    if names.is_acronym(short.label):
        return True
    if short.type not in (full.type, None):
        return False
    is_firm = not (is_person(full.type) or names.is_place(full.type))
    return len(short.words) > 1 or (is_firm and short.words[0] == full.words[0])


def _key(node: Node) -> _Key | None:
    if node.kind != ENTITY:
        return None
    words = names.words_of(node.label)
    if names.is_local(words):
        return None
    return _Key(words, len(words) == 1 and is_person(node.type))


def _fullest_first(key: _Key) -> tuple[int, int, Words, bool]:
    return -len(key.words), -sum(map(len, key.words)), key.words, not key.is_bare_person
