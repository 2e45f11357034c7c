"""The ranker's features that come from the clause graph."""

from bisect import bisect_left
from collections.abc import Iterator

from paxflow.components.coreference.candidates import Candidate, is_reflexive
from paxflow.components.coreference.empty_it import postponed_clauses
from paxflow.components.coreference.lexicon import (
    GENDERS,
    LEARNED,
    PRONOUNS,
    WORDS,
    category_of_noun,
)
from paxflow.components.coreference.mention import Mention
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.typesystem.coreference import NOMINAL, PRONOMINAL

_PLACES = (0, 2, 6, 14)
_PREPOSITIONS = ("of", "by", "with", "to", "in", "for", "as", "from", "on", "at")
_DETERMINERS = ("the", "a", "an", "this", "these", "that", "no", "each", "every", "some", "all")
_LIGHT_VERBS = ("be", "have", "do", "make", "get", "take", "mean", "go")
_LINKS = ("and", "but", "that", "when", "because", "if", "as", "after", "before", "while", ",", '"')
_CONVERSATIONAL = {"i": "I", "we": "we", "you": "you", "?": "question"}
_ARGUMENTS = (Rel.SUBJECT, Rel.OBJECT, Rel.PREPOSITIONAL)
_DEPENDENTS = (Rel.RELATIVE, Rel.APPOSITION, Rel.PREPOSITIONAL, Rel.CONJUNCT, Rel.NUMBER)


def pronoun_features(pronoun: Mention) -> list[str]:
    node = pronoun.head
    features = [
        f"class={class_of(pronoun)}",
        *_position(pronoun),
        *_predicate(node),
        *selection(pronoun),
        *_surroundings(pronoun),
    ]
    if is_reflexive(pronoun):
        features.append("reflexive")
    if node.word_at(-1) in _LINKS:
        features.append(f"after={node.word_at(-1)}")
    return [f"pronoun {feature}" for feature in features]


def mention_features(mention: Mention) -> list[str]:
    """They are the same for every pronoun, so they are worked out once."""
    if mention.features is None:
        mention.features = [f"kind={mention.kind}", *_position(mention), *_form(mention)]
    return mention.features


def pair_features(pronoun: Mention, candidate: Candidate) -> Iterator[str]:
    mention = candidate.nearest
    ours, theirs = pronoun.phrase.head, mention.phrase.head
    if pronoun.role is mention.role:
        yield "same role"
    if ours and theirs and ours is not theirs and ours.lemma == theirs.lemma:
        yield f"same governor={pronoun.role is mention.role} {ours.lemma == 'be'}"
    if mention.place is pronoun.place:
        yield from _configuration(pronoun, mention)
    if (after := candidate.after) and after is not mention:
        yield f"comes again={rank_of(after)} {_commands(after, pronoun)}"
    if after and _commands(pronoun, after):
        yield f"pronoun commands it={after.kind == PRONOMINAL}"


def class_of(pronoun: Mention) -> str:
    agreement = PRONOUNS[pronoun.head.word]
    return "personal" if agreement in GENDERS else agreement


def is_speaker(mention: Mention) -> bool:
    verb = mention.phrase.head if mention.role is Rel.SUBJECT else None
    return verb is not None and verb.lemma in ENGLISH.quoting_verbs


def selection(mention: Mention) -> Iterator[str]:
    """Whether its verb, or the noun that it possesses, goes with people or with things."""
    if mention.role in (Rel.SUBJECT, Rel.POSSESSOR) and (governor := mention.phrase.head):
        stem = governor.word.removesuffix("s")
        if stem in LEARNED.said_of_people:
            yield "said of people"
        elif stem in LEARNED.said_of_things:
            yield "said of things"


def rank_of(mention: Mention) -> str:
    """A coarse role."""
    if mention.role is Rel.SUBJECT:
        verb = mention.phrase.head
        return "main subject" if verb and not verb.first_conjunct.head else "subject"
    return mention.role if mention.role in (Rel.OBJECT, Rel.POSSESSOR) else "other"


def _position(mention: Mention) -> Iterator[str]:
    phrase = mention.phrase
    yield f"role={mention.role}"
    yield f"word={bisect_left(_PLACES, mention.first.index)}"
    if governor := phrase.head:
        yield f"governor={'verb' if governor.is_verb else 'noun'} {governor.relation}"
        yield f"depth={min(sum(1 for _ in phrase.ancestors()), 5)}"
        if phrase.relation is Rel.SUBJECT and governor.first(Rel.PASSIVE_AUXILIARY):
            yield "passive"
        if governor.lemma in ENGLISH.quoting_verbs:
            yield "saying"
    if (preposition := phrase.words(Rel.PREPOSITION)) in _PREPOSITIONS:
        yield f"preposition={preposition}"
    if mention.is_quoted:
        yield "quoted"


def _form(mention: Mention) -> Iterator[str]:
    head = mention.head
    yield from {f"has={node.relation}" for node in head.all(*_DEPENDENTS)}
    if head is not mention.phrase:
        yield f"joined={head.relation}"
    if mention.first.word_at(-1) in ("(", '"'):
        yield f"after={mention.first.word_at(-1)}"
    if mention.kind != PRONOMINAL:
        word = head.words(Rel.DETERMINER)
        possessed = "possessor" if head.first(Rel.POSSESSOR) else "none"
        yield f"determiner={word if word in _DETERMINERS else possessed}"
    if mention.last.word_at(1) in ("'s", "'", ",", "(", "who"):  # in case the parse is wrong
        yield f"before={mention.last.word_at(1)}"
    is_abstract = head.lemma in WORDS.relational_nouns or head.word.endswith("ing")
    if mention.kind == NOMINAL and is_abstract:
        yield "abstract"


def _predicate(node: Node) -> Iterator[str]:
    """What is said of the pronoun, which hints at people, or at an *it* for a whole event."""
    if not (governor := node.head):
        return
    if governor.word == "own" or node.word_at(1) == "own":
        yield "own"
    if governor.lemma in _LIGHT_VERBS:
        yield f"verb={governor.lemma}"
    if governor.lemma in WORDS.raising_verbs:
        yield "raising verb"
    if node.relation is Rel.POSSESSOR:
        yield f"possesses={category_of_noun(governor)}"
    if node.relation is Rel.SUBJECT:
        yield from {f"postponed={each.is_finite}" for each in postponed_clauses(governor)}
        if complement := governor.first(Rel.COMPLEMENT):
            yield f"complement={complement.tag[:2]}"
            if complement.word in WORDS.evaluating_adjectives:
                yield "evaluated"


def _surroundings(pronoun: Mention) -> set[str]:
    """Signs of conversation, and of talk about events, where a pronoun often has no noun."""
    features = set()
    for node in (*pronoun.place.previous, *pronoun.head.sentence[: pronoun.head.index]):
        if node.word in _CONVERSATIONAL:
            features.add(f"near={_CONVERSATIONAL[node.word]}")
        elif node.tag == "DT" and node.word in ("this", "that") and node.relation in _ARGUMENTS:
            features.add("near=demonstrative")
        elif node.is_verb and node.relation is Rel.SUBJECT:
            features.add("near=clausal subject")
    return features


def _configuration(pronoun: Mention, mention: Mention) -> Iterator[str]:
    """How two mentions of one sentence hang together: the branches below their common ancestor."""
    ours = [pronoun.head, *pronoun.head.ancestors()]
    theirs = [mention.phrase, *mention.phrase.ancestors()]
    while ours and theirs and ours[-1] is theirs[-1]:
        del ours[-1], theirs[-1]
    yield f"pronoun's branch={ours[-1].relation if ours else 'none'}"
    yield f"own branch={theirs[-1].relation if theirs else 'none'}"
    yield f"steps={min(len(theirs), 3)} {min(len(ours), 4)}"
    if len(theirs) == 1 and ours and mention.role is Rel.SUBJECT:
        precedes = mention.position < pronoun.position
        yield f"subject above={ours[-1].relation} {rank_of(pronoun)} {precedes}"
    yield f"clauses between={min(sum(node.is_verb for node in ours), 2)}"
    if _local_subject(pronoun.head) is mention.phrase:
        yield f"local subject={rank_of(pronoun)}"
    if any(
        node.word in (";", ":")
        for node in pronoun.head.sentence[mention.head.index : pronoun.head.index]
    ):
        yield "semicolon between"
    if pronoun.head.word_at(-1) == "and" and pronoun.head.index - mention.last.index <= 3:
        yield "just before and"


def _commands(mention: Mention, other: Mention) -> bool:
    governor = mention.phrase.head
    return governor is not None and governor.dominates(other.head)


def _local_subject(node: Node) -> Node | None:
    """The subject of the nearest clause above that has one. That of a relative is its noun."""
    for above in node.ancestors():
        subject = above.first(Rel.SUBJECT)
        if above.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE) and (
            not subject or subject.word in ENGLISH.relative_words
        ):
            return above.head
        if subject and not subject.dominates(node):
            return subject
    return None
