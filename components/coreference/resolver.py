"""Gathers a document's mentions into entities, sentence by sentence."""

from collections.abc import Callable, Mapping, Sequence
from itertools import chain

from paxflow.components.coreference import descriptions
from paxflow.components.coreference.aliases import Aliases
from paxflow.components.coreference.appositions import appositions, predications
from paxflow.components.coreference.candidates import Candidate, candidates_for
from paxflow.components.coreference.discourse import Discourse
from paxflow.components.coreference.empty_it import is_empty
from paxflow.components.coreference.features import NO_REFERENT, candidate_features
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.components.coreference.ranker import Choice
from paxflow.components.coreference.syntax import pronoun_features
from paxflow.typesystem.coreference import PRONOMINAL, PROPER

Judge = Callable[[Mention, Sequence[Candidate], Choice], Sequence[float]]
"""Gives the probability of each of a pronoun's candidates, and then that of having none."""


class Resolver:
    """Resolves one document: names and descriptions by rule, and pronouns as the judge says.

    A pronoun joins its likeliest entity however unsure that is, since even a guess tells what the
    text is about. Its `confidence` says whether to believe it.
    """

    def __init__(
        self,
        sentences: Sequence[Sequence[Mention]],
        judge: Judge,
        given: Mapping[Mention, Entity] | None = None,
    ) -> None:
        self._sentences, self._judge, self._given = sentences, judge, given or {}
        self._discourse, self._aliases = Discourse(chain.from_iterable(sentences)), Aliases()

    def resolve(self) -> list[Entity]:
        for mentions in self._sentences:
            self._resolve_sentence(mentions)
        return self._discourse.entities

    def _resolve_sentence(self, mentions: Sequence[Mention]) -> None:
        """Pronouns come last, as they may point forward: *In her youth, Anna sang*."""
        for mention in mentions:
            mention.entity, mention.confidence = None, 1.0  # training resolves a text many times
            if mention in self._given:
                self._add(mention, self._given[mention])
        self._resolve_nouns(mentions)
        for mention in mentions:
            if mention.kind == PRONOMINAL and not mention.entity and not is_empty(mention.head):
                self._add(mention, self._by_ranking(mention))

    def _resolve_nouns(self, mentions: Sequence[Mention]) -> None:
        """A predicate describes its subject, and is no mention of its own."""
        by_head = {mention.head: mention for mention in mentions if not mention.is_group}
        partners, subjects = dict(appositions(by_head)), dict(predications(by_head))
        for mention in mentions:
            is_dependent = mention in partners or mention in subjects
            if not (mention.entity or is_dependent or mention.kind == PRONOMINAL):
                self._add(mention, self._by_rule(mention))
        for mention, partner in partners.items():
            if not mention.entity:
                self._add(mention, partner.entity)
        for predicate, subject in subjects.items():
            if subject.entity and predicate.is_plural == subject.is_plural:
                subject.entity.describe(predicate)

    def _add(self, mention: Mention, entity: Entity | None) -> None:
        self._discourse.add(mention, entity)
        if mention.kind == PROPER:
            self._aliases.add(mention)

    def _by_rule(self, mention: Mention) -> Entity | None:
        if mention.kind == PROPER:
            return self._aliases.entity_of(mention)
        if not descriptions.is_anaphoric(mention):
            return None
        recent = self._discourse.since(mention.place.sentence - descriptions.SENTENCES_BACK)
        return descriptions.entity_of(mention, list(recent))

    def _by_ranking(self, pronoun: Mention) -> Entity | None:
        if not (candidates := candidates_for(pronoun, self._discourse)):
            return None
        rows = candidate_features(pronoun, candidates, self._discourse)
        choice = Choice(pronoun_features(pronoun), [*rows, NO_REFERENT])
        probabilities = self._judge(pronoun, candidates, choice)
        best = max(range(len(probabilities)), key=probabilities.__getitem__)
        if best == len(candidates):
            return None
        pronoun.confidence = probabilities[best]
        return candidates[best].entity
