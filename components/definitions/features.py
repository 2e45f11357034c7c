"""What the classifier knows of a candidate, in the groups that the benchmark compares."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise

from paxflow.components.definitions.candidates import Candidate
from paxflow.components.definitions.shapes import determiner_type, shape_of, words_before
from paxflow.typesystem.layer import Annotation

_ENTITY_CLASSES = {
    **dict.fromkeys(("PER", "PERSON"), "person"),
    **dict.fromkeys(("ORG", "ORGANIZATION"), "organization"),
    **dict.fromkeys(("LOC", "LOCATION", "GPE", "FAC"), "location"),
}


@dataclass(frozen=True)
class Context:
    """What is known of a sentence besides its parse."""

    is_later: bool = False
    """Whether other sentences come before it in its document."""
    entities: Sequence[Annotation] = ()


def word(candidate: Candidate, _: Context) -> list[str]:
    return ["DIGITS" if node.word[:1].isdigit() else node.word for node in candidate.verb.sentence]


def bigram(candidate: Candidate, context: Context) -> Iterator[str]:
    return map(" ".join, pairwise(word(candidate, context)))


def lemma(candidate: Candidate, _: Context) -> Iterator[str]:
    return (node.lemma.lower() for node in candidate.verb.sentence if node.word.isalpha())


def position(_: Candidate, context: Context) -> Iterator[str]:
    if context.is_later:
        yield "later"


def syntax(candidate: Candidate, _: Context) -> Iterator[str]:
    """The paper's syntactic properties. Its subject is the term, and its complement the gloss."""
    yield f"term initial={not any(n.word.isalnum() for n in words_before(candidate.term))}"
    yield f"term determiner={determiner_type(candidate.term)}"
    yield f"gloss determiner={determiner_type(candidate.gloss)}"


def entity(candidate: Candidate, context: Context) -> Iterator[str]:
    begin = candidate.term.token.begin
    for each in context.entities:
        if each.begin <= begin < each.end:
            yield _ENTITY_CLASSES.get((each.value or "").upper(), "other")


def construction(candidate: Candidate, _: Context) -> Iterator[str]:
    return shape_of(candidate)


_GROUPS = (word, bigram, lemma, position, syntax, entity, construction)


def features_of(candidate: Candidate, context: Context) -> list[str]:
    """The first word of a feature's name is its group."""
    return [f"{group.__name__} {name}" for group in _GROUPS for name in group(candidate, context)]
