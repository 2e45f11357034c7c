"""Deciding which of a document's mentions are of one entity: *Edwin Dorn* … *Dorn*."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from paxflow.components.english.spelling import plain
from paxflow.components.english.wordlists import entries, read_data
from paxflow.typesystem.entities import COREFERENCE
from paxflow.typesystem.layer import Annotation

_TABLES = read_data(__package__, "merging.toml")
_LEGAL_FORMS, _GENERATIONS, _MINOR_WORDS, _TRADES = (
    entries(_TABLES[name]) for name in ("legal_forms", "generations", "minor_words", "trades")
)
_PERSON, _ORGANISATION, _PLACE = (
    entries(_TABLES["types"][name]) for name in ("person", "organisation", "place")
)
_ANY_TYPE = "*"

Words = tuple[str, ...]


class _Name(NamedTuple):
    type: str
    words: Words


@dataclass(eq=False)
class Entity:
    """The names and descriptors in a document that refer to one thing."""

    type: str
    names: list[Annotation] = field(default_factory=list)
    descriptors: list[Annotation] = field(default_factory=list)

    @property
    def first_mention(self) -> Annotation:
        return min((*self.names, *self.descriptors), key=lambda mention: mention.begin)

    @property
    def category(self) -> str | None:
        words = {word for each in (*self.descriptors, *self.names) for word in _words(each)}
        rows = _TABLES["categories"].get(self.type, {}).items()
        return next((name for name, cues in rows if not cues or words & entries(cues)), None)


def merge(
    names: Sequence[Annotation], descriptors: Sequence[Annotation], relations: Sequence[Annotation]
) -> list[Entity]:
    """The mentions are in text order. A descriptor that is in no relation is of no entity."""
    related = {id(end) for each in relations for end in (each.Governor, each.Dependent)}
    entities = _merge_names(names, related)
    for each in descriptors:
        if id(each) in related:
            entities[id(each)] = Entity(each.value or "", descriptors=[each])
    for link in (each for each in relations if each.value == COREFERENCE):
        kept, other = entities.get(id(link.Governor)), entities.get(id(link.Dependent))
        if kept and other and kept is not other and not (kept.names and other.names):
            kept, other = (other, kept) if other.names else (kept, other)
            kept.descriptors = sorted(kept.descriptors + other.descriptors, key=lambda d: d.begin)
            entities |= dict.fromkeys(map(id, other.descriptors), kept)
    return sorted(dict.fromkeys(entities.values()), key=lambda each: each.first_mention.begin)


def _merge_names(names: Sequence[Annotation], related: set[int]) -> dict[int, Entity]:
    """A short form belongs to the latest full name that it fits, or else to the first one after."""
    spelt = [_Name(name.value or "", _core(name)) for name in names]
    # Places and firms are often named after people, so these keep the type that they were given.
    certain = {
        name
        for annotation, name in zip(names, spelt, strict=True)
        if id(annotation) in related or name.type.lower() in _PLACE
    }
    full_names: dict[_Name, _Name] = {}
    for name in reversed(spelt):
        full_names |= dict.fromkeys(_abbreviations(name), name)
    by_name: dict[_Name, Entity] = {}
    entities = {}
    for annotation, name in zip(names, spelt, strict=True):
        if name not in certain and name not in full_names:
            name = full_names.get(_Name(_ANY_TYPE, name.words), name)
        while name in full_names:
            name = full_names[name]
        full_names |= dict.fromkeys(_abbreviations(name), name)
        entities[id(annotation)] = entity = by_name.setdefault(name, Entity(name.type))
        entity.names.append(annotation)
    return entities


def _abbreviations(name: _Name) -> Iterator[_Name]:
    """A surname alone gives a model little to go on, so it counts whatever type it was given."""
    for form in _short_forms(*name):
        yield _Name(name.type, form)
        if name.type.lower() in _PERSON and form == name.words[-1:]:
            yield _Name(_ANY_TYPE, form)


def _short_forms(type_: str, words: Words) -> Iterator[Words]:
    """Each has fewer words than the name."""
    if len(words) < 2:
        return
    if type_.lower() in _PERSON:
        bare = tuple(word for word in words if word not in _GENERATIONS) or words
        forms = bare, bare[-1:], bare[-2:], bare[:1], (bare[0], bare[-1])
        yield from (form for form in forms if len(form) < len(words))
        return
    yield ("".join(word[0] for word in words if word not in _MINOR_WORDS),)
    if type_.lower() in _ORGANISATION:
        if words[:2] == ("university", "of") and words[2:]:
            yield words[2:]
        while len(words) > 1 and words[-1] in _TRADES:
            yield (words := words[:-1])


def _core(name: Annotation) -> Words:
    """*the Boeing Co.* is *boeing*, and *U.S.* is *us*."""
    words = _words(name)
    kept = [word for word in words if word not in _LEGAL_FORMS] or words
    return tuple(filter(None, (word.replace(".", "") for word in kept)))


def _words(mention: Annotation) -> list[str]:
    return plain(mention.get_covered_text()).lower().replace(",", " ").split()
