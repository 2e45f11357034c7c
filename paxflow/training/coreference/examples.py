"""Training examples: the choices that the resolver meets in documents with gold coreference."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

from paxflow.components.coreference.candidates import Candidate
from paxflow.components.coreference.mention import Entity, Mention
from paxflow.components.coreference.ranker import Choice
from paxflow.components.coreference.resolver import Resolver
from paxflow.evaluation.coreference.gold import GoldDocument, Scope

Policy = Callable[[Choice], Sequence[float]]


@dataclass(frozen=True)
class Document:
    """A gold document, with the mentions that were found in its parse."""

    gold: GoldDocument
    sentences: Sequence[Sequence[Mention]]
    corpus: str
    fold: int


@dataclass(frozen=True)
class Example:
    """A pronoun's choice, with a flag for each alternative."""

    document: Document
    pronoun: Mention
    choice: Choice
    right: list[bool]
    has_referent: list[bool]
    """Whether the alternative is more than a chain of pronouns, or nothing."""


def examples_of(document: Document, policy: Policy) -> list[Example]:
    """The policy takes the decisions, so the ranker learns from a history as flawed as its own."""
    examples = []

    def judge(pronoun: Mention, candidates: Sequence[Candidate], choice: Choice) -> Sequence[float]:
        entities = [candidate.entity for candidate in candidates]
        if right := _right(document.gold, pronoun, entities):
            has_referent = [*(entity.referent is not None for entity in entities), False]
            examples.append(Example(document, pronoun, choice, right, has_referent))
        return policy(choice)

    Resolver(document.sentences, judge).resolve()
    return examples


def most_salient(choice: Choice) -> list[float]:
    """The policy to begin with where there is no ranker yet."""
    return [0.7 * ("more salient=0" in features) for features in choice.alternatives]


def _right(gold: GoldDocument, pronoun: Mention, entities: Sequence[Entity]) -> list[bool] | None:
    """None where the gold data does not say."""
    wanted = gold.entity_at(*pronoun.span)
    if wanted is None and gold.scope is Scope.SAMPLE:
        return None
    found = [_gold_entities(gold, entity) for entity in entities]
    is_alone = wanted is None or (
        gold.scope is Scope.SAMPLE and sum(each.entity == wanted for each in gold.mentions) == 1
    )
    if is_alone:  # any entity that the gold data does not mark may be meant
        return [*(gold.scope is not Scope.ALL and not own for own in found), True]
    right = [wanted in own for own in found]
    named = [ok and bool(entity.referent) for ok, entity in zip(right, entities, strict=True)]
    return [*(named if any(named) else right), not any(right)]


def _gold_entities(gold: GoldDocument, entity: Entity) -> set[str]:
    """An entity is judged by its referent, which is what users see. A sample may mark any name."""
    mentions = [entity.referent or entity.mentions[-1]]
    if gold.scope is Scope.SAMPLE:
        mentions = [mention for mention in entity.mentions if mention.name]
    return {found for mention in mentions if (found := gold.entity_at(*mention.span))}
