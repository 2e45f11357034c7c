"""Deciding which of a document's mentions are of one entity: *Edwin Dorn* … *Dorn*."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from paxflow.components.english.spelling import plain
from paxflow.components.english.wordlists import entries, read_data
from paxflow.typesystem.layer import Annotation

_TABLES = read_data(__package__, "merging.toml")
_LEGAL_FORMS, _GENERATIONS, _MINOR_WORDS = (
    entries(_TABLES[name]) for name in ("legal_forms", "generations", "minor_words")
)
_PERSON, _ORGANISATION = (entries(_TABLES["types"][name]) for name in ("person", "organisation"))

Words = tuple[str, ...]


@dataclass(eq=False)
class Entity:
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
    names: Sequence[Annotation],
    descriptors: Sequence[Annotation],
    coreferent: Iterable[tuple[Annotation, Annotation]],
) -> list[Entity]:
    """The mentions are in text order. A descriptor that describes no name stands alone."""
    entities = _merge_names(names) | {
        id(each): Entity(each.value or "", descriptors=[each]) for each in descriptors
    }
    for pair in coreferent:
        kept, other = (entities.get(id(mention)) for mention in pair)
        if kept and other and kept is not other and not (kept.names and other.names):
            kept, other = (other, kept) if other.names else (kept, other)
            kept.descriptors = sorted(kept.descriptors + other.descriptors, key=lambda d: d.begin)
            entities |= dict.fromkeys(map(id, other.descriptors), kept)
    return sorted(dict.fromkeys(entities.values()), key=lambda each: each.first_mention.begin)


def _merge_names(names: Sequence[Annotation]) -> dict[int, Entity]:
    """A short form belongs to the latest full name that it fits, or else to the first one after."""
    spelt = [(name, name.value or "", _core(name)) for name in names]
    by_form: dict[tuple[str, Words], Words] = {}
    for _, type_, words in reversed(spelt):
        by_form |= {(type_, form): words for form in _short_forms(type_, words)}
    by_full_name: dict[tuple[str, Words], Entity] = {}
    entities = {}
    for name, type_, words in spelt:
        while (type_, words) in by_form:
            words = by_form[type_, words]
        by_form |= {(type_, form): words for form in _short_forms(type_, words)}
        entities[id(name)] = entity = by_full_name.setdefault((type_, words), Entity(type_))
        entity.names.append(name)
    return entities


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
    if type_.lower() in _ORGANISATION and _MINOR_WORDS.isdisjoint(words):
        yield from (words[:count] for count in range(1, min(len(words), 4)))


def _core(name: Annotation) -> Words:
    """*the Boeing Co.* is *boeing*, and *U.S.* is *us*."""
    words = _words(name)
    kept = [word for word in words if word not in _LEGAL_FORMS] or words
    return tuple(filter(None, (word.replace(".", "") for word in kept)))


def _words(mention: Annotation) -> list[str]:
    return plain(mention.get_covered_text()).lower().replace(",", " ").split()
