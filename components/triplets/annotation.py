"""A triplet as a Pas. The paper has no passive or negation, but a Pas must not mislead."""

from collections.abc import Iterable, Sequence

from paxflow.components.english.graph import Node, position
from paxflow.components.english.wordlists import WORDS
from paxflow.components.triplets.triplet import Element, Triplet
from paxflow.typesystem.layer import Annotation, Layer

_NEGATIONS = ("not", "n't", "never")
_UNSURE = ("could", "may", "might")
_CONFIDENCE = 0.5  # the algorithms give no estimate


def write(layer: Layer, triplet: Triplet, rule: str, source: Sequence[str]) -> None:
    verb = triplet.predicate.head
    words = triplet.predicate.words()
    around = verb.sentence[max(min(map(position, words)) - 1, 0) : verb.index + 2]
    words.update(adverbs := [word for word in around if word.word in _NEGATIONS])
    nouns = triplet.subject, triplet.objects[0]
    cues = [*adverbs, *(word for each in nouns for word in each.attributes if word.word == "no")]
    modals = sorted((word for word in words if word.word in WORDS.modals), key=position)
    doubts = [word for word in modals if word.word in _UNSURE]
    passive = _is_passive(triplet.predicate)
    subject, object_, *others = (
        element and _argument(layer, element, role) for element, role in _slots(triplet, passive)
    )
    layer.add(
        verb.token.begin,
        verb.token.end,
        predicate=" ".join([verb.lemma, *(word.word for word in triplet.predicate.joined)]),
        predicateTokens=_tokens(words),
        subject=subject,
        object=object_,
        arguments=others,
        kind="clause",
        voice="passive" if passive else "active",
        negated=bool(cues),
        modality=modals[0].word if modals else None,
        status="possible" if doubts else "asserted",
        cueTokens=_tokens([*cues, *doubts]) or None,
        confidence=_CONFIDENCE,
        source=source,
        rule=rule,
    )


def _is_passive(predicate: Element) -> bool:
    verb = predicate.head
    before = [word for word in predicate.attributes if word.index < verb.index]
    auxiliaries = [word for word in before if word.lemma in ("be", "have") or word.word == "to"]
    last = max(auxiliaries, key=position, default=None)
    return bool(last and last.lemma == "be" and not verb.word.endswith("ing"))


def _slots(triplet: Triplet, passive: bool) -> list[tuple[Element | None, str]]:
    """The logical subject, the logical object and the rest, with their roles."""
    objects = [(each, "adjunct" if each.preposition else "object") for each in triplet.objects]
    if not passive:
        return [(triplet.subject, "subject"), *objects]
    agents = (
        each for each in triplet.objects if each.preposition and each.preposition.word == "by"
    )
    agent = next(agents, None)
    others = (slot for slot in objects if slot[0] is not agent)
    return [(agent, "subject"), (triplet.subject, "object"), *others]


def _argument(structures: Layer, element: Element, role: str) -> Annotation:
    layer = Layer(structures.cas, structures.type.get_feature("subject").rangeType)
    tokens, preposition = _tokens(element.words()), element.preposition
    return layer.add(
        tokens[0].begin,
        tokens[-1].end,
        head=element.head.token,
        lemma=element.head.lemma,
        tokens=tokens,
        minimalTokens=_tokens([element.head, *element.joined]),
        role=role,
        preposition=preposition and preposition.word,
        prepositionTokens=preposition and [preposition.token],
        attributes=[_argument(structures, each, "attribute") for each in element.phrases] or None,
    )


def _tokens(words: Iterable[Node]) -> list[Annotation]:
    return [word.token for word in sorted(set(words), key=position)]
