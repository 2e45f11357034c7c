"""A structure's words, in a form that the phrase exports can join and shorten."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

from paxflow.typesystem.layer import Annotation, elements

Tokens = Sequence[Annotation]

CORE_ROLES = ("object", "idiom", "indirect", "complement")
ADVERBIAL_ROLES = ("adverb", "circumstance")


@dataclass(frozen=True, eq=False)
class Part:
    argument: Annotation
    link: Tokens
    """The preposition or conjunction."""
    words: Tokens
    minimal: Tokens

    @classmethod
    def of(cls, argument: Annotation) -> "Part":
        phrases = argument.prepositionTokens, argument.tokens, argument.minimalTokens
        return cls(argument, *map(elements, phrases))

    @property
    def role(self) -> str:
        return str(self.argument.role)

    @property
    def preposition(self) -> str | None:
        return self.argument.preposition if self.link else None

    @property
    def is_obligatory(self) -> bool:
        return bool(getattr(self.argument, "obligatory", False))  # older layers lack the feature

    @property
    def is_doubtful(self) -> bool:
        return bool(getattr(self.argument, "doubtful", False))

    @property
    def begin(self) -> int:
        return int(self.words[0].begin)

    @property
    def head_begin(self) -> int:
        return int(self.argument.head.begin)

    @property
    def attributes(self) -> list["Part"]:
        return [Part.of(attribute) for attribute in elements(self.argument.attributes)]

    @property
    def whole(self) -> Tokens:
        """With the preposition, which is put first if it was stranded: *the town she lives IN*."""
        if self.link and self.link[0].begin > self.head_begin:
            return [*self.link, *self.words]
        return in_order(self.link, self.words)

    def joined_with(self, others: Sequence["Part"], links: Tokens) -> "Part":
        """One phrase from several conjuncts and the words that link them."""
        if any(other.link for other in others) and links[0].begin < self.whole[0].begin:
            words = in_order(links, *(part.whole for part in (self, *others)))
            return Part(self.argument, [], words, words)
        words = in_order(links, *(part.words for part in (self, *others)))
        minimal = in_order(links, *(part.minimal for part in (self, *others)))
        return replace(self, words=words, minimal=minimal)


def in_order(*phrases: Iterable[Annotation]) -> list[Annotation]:
    distinct = {id(token): token for phrase in phrases for token in phrase}
    return sorted(distinct.values(), key=lambda token: token.begin)


@dataclass(frozen=True)
class Statement:
    """A structure as it stands on the surface: a passive's subject is what it begins with."""

    pas: Annotation
    subject: Part
    relation: Tokens
    """Empty where the predicate is implied."""
    arguments: Sequence[Part]
    continued: Sequence[Part] = ()
    """The arguments whose own objects another statement gives: *left after READING IT*."""

    def keeps_cues(self, *phrases: Tokens) -> bool:
        """Whether a line made of these phrases still says that it is denied, wanted or the like."""
        shown = {id(token) for phrase in phrases for token in phrase}
        return all(id(cue) in shown for cue in elements(self.pas.cueTokens))

    def has_cue_in(self, phrase: Tokens) -> bool:
        return any(token is cue for cue in elements(self.pas.cueTokens) for token in phrase)


def word_of(token: Annotation, text: str) -> str:
    return text[token.begin : token.end].lower()
