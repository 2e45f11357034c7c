"""The entities that a reader has in mind. It looks back a bounded way, so time stays linear."""

from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import takewhile

from paxflow.components.coreference.lexicon import PRONOUNS, Category, noun_of
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.typesystem.coreference import PRONOMINAL

_MOST_RECENT, _MOST_PEOPLE, _MOST_TOPICS = 80, 8, 4


class Discourse:
    """A document's entities so far, and which of them were mentioned last."""

    def __init__(self, mentions: Iterable[Mention]) -> None:
        self.entities: list[Entity] = []
        self.noun_counts: Counter[str] = Counter()
        self.noun_totals = Counter(noun_of(each.head) for each in mentions if not each.is_group)
        """In the whole document, whose topics they show before they have come up often."""
        self.governed: set[tuple[str, str]] = set()
        """The nouns so far, each with the lemma of its governor."""
        self.latest_pronouns: dict[str, Mention] = {}
        """The latest pronoun of each class."""
        self._recent: dict[Entity, None] = {}
        self._people: dict[Entity, None] = {}
        self._topics: dict[Entity, None] = {}

    def add(self, mention: Mention, entity: Entity | None = None) -> Entity:
        """Without an entity, the mention begins a new one."""
        entity = entity or Entity()
        if not entity.mentions:
            self.entities.append(entity)
        entity.add(mention)
        _renew(self._recent, entity, _MOST_RECENT)
        if entity.category is Category.PERSON and not entity.is_plural:
            _renew(self._people, entity, _MOST_PEOPLE)
        if mention.kind == PRONOMINAL:
            self.latest_pronouns[PRONOUNS[mention.head.word]] = mention
            _renew(self._topics, entity, _MOST_TOPICS)
        elif not mention.is_group:
            self.noun_counts[noun_of(mention.head)] += 1
            if governor := mention.phrase.head:
                self.governed.add((noun_of(mention.head), governor.lemma))
        return entity

    def since(self, sentence: int) -> Iterator[Entity]:
        """The entities mentioned in that sentence or later, the latest first."""
        return takewhile(
            lambda entity: entity.mentions[-1].place.sentence >= sentence, reversed(self._recent)
        )

    def remembered(self, people: bool) -> list[Entity]:
        """What pronouns last referred to, and perhaps the latest people, however far back."""
        return [*self._topics, *(self._people if people else ())]


def _renew(entities: dict[Entity, None], entity: Entity, most: int) -> None:
    entities.pop(entity, None)
    entities[entity] = None
    if len(entities) > most:
        del entities[next(iter(entities))]
