"""Mentions, and the entities that they are gathered into."""

from bisect import insort
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import attrgetter

from paxflow.components.coreference.lexicon import GENDERS, PRONOUNS, Agreement, Category, noun_of
from paxflow.components.english.graph import Node, Rel
from paxflow.typesystem.coreference import PRONOMINAL, PROPER

_SETTLING_PRONOUNS, _SURE = 3, 0.8


@dataclass(frozen=True, slots=True)
class Place:
    """Where a sentence stands in its document."""

    sentence: int
    paragraph: int
    first_word: int
    previous: Sequence[Node]
    """The words of the sentence before."""


@dataclass(eq=False, slots=True)
class Mention:
    """A name, a noun phrase or a pronoun, from its first word to its last."""

    kind: str
    head: Node
    first: Node
    last: Node
    place: Place
    category: Category = Category.UNKNOWN
    is_plural: bool = False
    gender: Agreement | None = None
    """What a noun or a title says. A first name only suggests one."""
    name: tuple[str, ...] = ()
    """A name's words, in lower case and without full stops."""
    titles: tuple[Node, ...] = ()
    is_group: bool = False
    """A whole coordination."""
    is_quoted: bool = False
    is_bracketed: bool = False
    confidence: float = 1.0
    """That it belongs to its entity."""
    entity: "Entity | None" = None
    features: list[str] | None = None
    position: int = field(init=False)
    phrase: Node = field(init=False)
    """The word whose place in the clause it shares."""

    def __post_init__(self) -> None:
        self.position = self.place.first_word + self.head.index
        self.phrase = self.head

    @property
    def role(self) -> Rel:
        return self.phrase.relation

    @property
    def span(self) -> tuple[int, int]:
        return self.first.token.begin, self.last.token.end


@dataclass(eq=False, slots=True)
class Entity:
    """The mentions of one thing so far, in text order, and what they say of it."""

    mentions: list[Mention] = field(default_factory=list)
    referent: Mention | None = None
    """Its fullest name, or else its first description."""
    category: Category = Category.UNKNOWN
    gender: Agreement | None = None
    nouns: set[str] = field(default_factory=set)
    """What it has been called or said to be."""
    pronouns: Counter[str] = field(default_factory=Counter)
    """How many pronouns of each class refer to it."""
    settled_gender: Agreement | None = None
    """What sure pronouns agree on, once there are several."""
    times_subject: int = 0

    def add(self, mention: Mention) -> None:
        mention.entity = self
        insort(self.mentions, mention, key=attrgetter("position"))
        self.times_subject += mention.role is Rel.SUBJECT
        if mention.kind == PRONOMINAL:
            self._count(PRONOUNS[mention.head.word], mention.confidence)
            return
        if not self.referent or len(mention.name) > len(self.referent.name):
            self.referent = mention
        self.describe(mention)

    def _count(self, agreement: Agreement, confidence: float) -> None:
        self.pronouns[agreement] += 1
        count = self.pronouns[agreement]
        prevails = count >= max(_SETTLING_PRONOUNS, _SURE * self.pronouns.total())
        if agreement in GENDERS and prevails and confidence >= _SURE:
            self.settled_gender, self.category = agreement, Category.PERSON

    def describe(self, mention: Mention) -> None:
        """A noun says more surely what something is than an entity recognizer does."""
        self.gender = self.gender or mention.gender
        is_noun = mention.kind != PROPER and not mention.is_group
        self.nouns.update(map(noun_of, (mention.head,) if is_noun else mention.titles))
        is_person = mention.category is Category.PERSON
        if self.category is Category.UNKNOWN or (
            is_person and (is_noun or mention.titles or len(mention.name) > 1)
        ):
            self.category = mention.category

    @property
    def is_plural(self) -> bool:
        return (self.referent or self.mentions[0]).is_plural

    def around(self, mention: Mention) -> tuple[Mention | None, Mention | None]:
        """Its nearest mentions before and after one of the latest sentence."""
        after = None
        for own in reversed(self.mentions):
            if own.position <= mention.position:
                return own, after
            after = own
        return None, after
