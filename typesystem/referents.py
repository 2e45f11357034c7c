"""What the arguments of structures refer to, by a document's named entities and coreference."""

from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple, Self, TypeVar

from cassis import Cas

from paxflow.typesystem import names
from paxflow.typesystem.coreference import chains_of
from paxflow.typesystem.layer import Annotation, elements, layer_of
from paxflow.typesystem.mentions import Mention, Mentions, by_offset, length, name_length
from paxflow.typesystem.provenance import is_present

_LAYERS = (names.NAMED_ENTITY, names.COREFERENCE_LINK)
_INDEPENDENT_POSSESSIVES = ("his", "hers", "its", "theirs", "mine", "ours", "yours")
MASCULINE, FEMININE = "masculine", "feminine"
_GENDERS = {
    **dict.fromkeys(("he", "him", "his", "himself"), MASCULINE),
    **dict.fromkeys(("she", "her", "hers", "herself"), FEMININE),
}

_Value = TypeVar("_Value")


@dataclass(frozen=True, eq=False)
class Entity:
    """One thing with all its mentions in a document: a chain, or a name that is in none."""

    mentions: tuple[Mention, ...]
    person_type: str | None = None

    @cached_property
    def names(self) -> list[Mention]:
        """The fullest first."""
        found = [mention for mention in self.mentions if mention.is_name]
        return sorted(found, key=lambda name: -name_length(name.text))

    @cached_property
    def representative(self) -> Mention | None:
        """Its fullest name, or else its first description. Pronouns alone say nothing."""
        descriptions = (mention for mention in self.mentions if not mention.is_pronoun)
        return self.names[0] if self.names else next(descriptions, None)

    @cached_property
    def type(self) -> str | None:
        """That of its fullest name. But *he* is a person, whatever a tagger took him for."""
        typed = [name for name in self.names if name.type]
        found = commonest(Counter(name.type for name in typed if name.text == typed[0].text))
        # A ship or a country may be *she*, so that only overrules the usual mistake.
        is_person = self.gender == MASCULINE or (self.gender and found in (None, "ORG"))
        return self.person_type if is_person and self.names else found

    @cached_property
    def gender(self) -> str | None:
        """What most of its pronouns say, if that is *he* or *she*."""
        pronouns = (mention.text.lower() for mention in self.mentions if mention.is_pronoun)
        return commonest(Counter(map(_GENDERS.get, pronouns)))


class Reference(NamedTuple):
    """An argument as a mention of an entity."""

    mention: Mention
    entity: Entity

    @property
    def referent(self) -> str | None:
        """The entity's fullest name or first description, unless the mention is just that."""
        found = self.entity.representative
        return found.text if found and found.text != self.mention.text else None


class Referents:
    """Finds the entity behind an argument."""

    def __init__(self, cas: Cas) -> None:
        self._text = cas.sofa_string or ""
        self.mentions = mentions = Mentions(cas)
        chains = (tuple(map(mentions.of_link, chain)) for chain in chains_of(cas))
        self.entities = [Entity(chain, mentions.person_type) for chain in chains]
        self._entity_of = {mention: each for each in self.entities for mention in each.mentions}
        linked = sorted(self._entity_of, key=length, reverse=True)
        self._groups = {mention.begin: mention for mention in linked if mention.is_group}
        self._linked = by_offset(mention for mention in linked if not mention.is_group)
        for name in mentions.names:
            if name not in self._entity_of:
                self._entity_of[name] = Entity((name,))
                if name.end - 1 not in self._linked:
                    self.entities.append(self._entity_of[name])

    @classmethod
    def of_document(cls, cas: Cas) -> Self | None:
        """None for a document without `has_references`."""
        return cls(cas) if has_references(cas) else None

    def at(self, offset: int) -> Reference | None:
        """The reference of the phrase whose head word is there."""
        return self._reference(self._linked.get(offset) or self.mentions.name_at(offset))

    def of(self, argument: Annotation, pas: Annotation) -> Reference | None:
        found = self._of(argument)
        return None if found and self._describes_other(found, argument, pas) else found

    def _of(self, argument: Annotation) -> Reference | None:
        head = argument.get("head") or argument
        if argument.end > head.end and self.mentions.is_group(
            head.begin, self._end(argument, head)
        ):
            return self._reference(self._groups.get(argument.begin))
        if self._text[head.begin : head.end].lower() in _INDEPENDENT_POSSESSIVES:
            return None  # *wrote HIS on jet engines*: the link leads to the owner
        return self.at(head.begin)

    def _end(self, argument: Annotation, head: Annotation) -> int:
        """Where the words stop that follow the head unbroken: *ADA and Ben OF ACME* is no group."""
        end: int = head.end
        for token in elements(argument.get("tokens")):
            if token.begin >= end and not self._text[end : token.begin].strip():
                end = token.end
        return end

    def _reference(self, mention: Mention | None) -> Reference | None:
        return Reference(mention, self._entity_of[mention]) if mention else None

    def _describes_other(self, found: Reference, argument: Annotation, pas: Annotation) -> bool:
        """*Ada is A POET* and *THE CAPITAL, Lima* must not become *Ada is Ada*, *Lima is Lima*."""
        if found.mention.is_name or found.mention.is_pronoun:
            return False
        if not (pas.subject and pas.object and pas.object.get("role") == "complement"):
            return False
        subject, complement = self._of(pas.subject), self._of(pas.object)
        if not (subject and complement and subject.entity is complement.entity):
            return False
        return argument is (pas.subject if complement.mention.is_name else pas.object)


def has_references(cas: Cas) -> bool:
    """Whether it has named entities or coreference, or a step has looked for them."""
    known = (name for name in _LAYERS if cas.typesystem.contains_type(name, True))
    return any(is_present(layer_of(cas, name)) for name in known)


def commonest(counts: Counter[_Value]) -> _Value | None:
    """The first of those that were counted most often."""
    return max(counts, key=counts.__getitem__, default=None)
