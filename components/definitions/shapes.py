"""Features of a candidate's shape, which tell a definition from a remark of the same form."""

from collections.abc import Iterator, Sequence

from paxflow.components.definitions.candidates import Candidate
from paxflow.components.definitions.phrases import (
    QUOTES,
    WORDS,
    bracket_depths,
    determiner,
    is_relational,
)
from paxflow.components.english.classes import is_person, is_time
from paxflow.components.english.graph import Node, Rel

_DETERMINERS = {"": "none", "a": "indefinite", "an": "indefinite", "the": "definite", "any": "any"}
_TERM_LAST = ("inverted_copula", "called", "known_as")


def shape_of(candidate: Candidate) -> Iterator[str]:
    """Of the clause, the term and the gloss. Each also counts apart for either word order."""
    order = "named" if candidate.rule in _TERM_LAST else "glossed"
    shape = [
        *_clause(candidate),
        *(f"term {each}" for each in (*_phrase(candidate.term), *_term(candidate))),
        *(f"gloss {each}" for each in (*_phrase(candidate.gloss), *_gloss(candidate))),
    ]
    yield from shape
    yield from (f"{order}: {each}" for each in shape)
    if candidate.rule == "inverted_copula":
        yield from (f"inverted: {each}" for each in shape)


def words_before(head: Node) -> Sequence[Node]:
    return head.sentence[: head.start.index]


def determiner_type(head: Node) -> str:
    return _DETERMINERS.get(determiner(head), "other")


def _bucket(number: int) -> int:
    """1, 2, 3–4, 5–8 and so on."""
    return min(max(number - 1, 0).bit_length(), 5)


def _clause(candidate: Candidate) -> Iterator[str]:
    verb, term, gloss = candidate.verb, candidate.term, candidate.gloss
    finite = verb.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or verb
    tense = {"VBZ": "present", "VBP": "present", "VBD": "past"}.get(finite.tag, finite.tag)
    yield f"rule={candidate.rule}"
    yield f"verb={verb.lemma}"
    yield f"verb={verb.lemma} {tense}"
    yield f"tense={tense}"
    yield f"tense={tense} name={term.is_name}"
    yield f"clause={verb.relation}"
    yield f"determiners={determiner_type(term)} {determiner_type(gloss)}"
    yield f"number={term.is_plural} {gloss.is_plural}"
    if bracket_depths(verb.sentence)[verb.index]:
        yield "in brackets"
    for child in verb.children:
        if child.relation in (Rel.ADVERB, Rel.MARKER, Rel.AUXILIARY):
            yield f"clause has={child.word}"
        elif child not in (term, gloss) and not child.is_punctuation:
            yield f"clause has={child.relation} {'before' if child.index < verb.index else 'after'}"
    opening = words_before(min(term, gloss, key=lambda node: node.index))
    yield f"opening={opening[0].word if opening else ''}"
    yield f"opening length={_bucket(len(opening) + 1)}"
    if any(node.word in WORDS.connectives for node in (*opening, *verb.children)):
        yield "connective"
    if any(node.tag in ("PRP", "PRP$") or node.word in ("this", "these") for node in opening):
        yield "opening pronoun"
    if any(node.word in ("i", "my", "you", "your", "we", "our") for node in verb.sentence):
        yield "speaker"


def _phrase(head: Node) -> Iterator[str]:
    yield f"tag={head.tag}"
    yield f"head={head.lemma.lower()}"
    yield f"article={determiner(head)}"
    yield f"form={determiner_type(head)} {head.tag}"
    yield f"next={head.word_at(1) if not head.word_at(1).isalpha() else _tag_at(head, 1)}"
    if head.lemma.lower() in WORDS.genus_nouns:
        yield "genus"
    if head.lemma.lower() in WORDS.discourse_nouns:
        yield "discourse noun"
    if head.lemma.lower() in WORDS.mention_nouns:
        yield "mention noun"
    if is_person(head):
        yield "person"
    if is_time(head):
        yield "time"
    for child in head.children:
        yield from _modifier(child)


def _modifier(child: Node) -> Iterator[str]:
    if child.relation is Rel.ADJECTIVE and child.head and child.index < child.head.index:
        yield f"adjective={child.word}"
        if child.tag in ("JJS", "JJR") or child.words(Rel.ADVERB) in ("most", "more", "very"):
            yield "degree"
        is_judging = child.word in WORDS.judging_adjectives
        yield f"adjective kind={'judging' if is_judging else is_relational(child)}"
    elif child.relation is Rel.PREPOSITIONAL:
        yield f"preposition={child.words(Rel.PREPOSITION)}"
        yield f"preposition={child.words(Rel.PREPOSITION) == 'of'} {determiner_type(child)}"
        yield f"preposition object={child.tag}"
    elif child.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE):
        yield f"restricted={not child.is_set_off}"
        yield f"clause={child.relation} {child.tag}"
    elif not child.is_punctuation and child.relation is not Rel.DETERMINER:
        yield f"has={child.relation}"


def _tag_at(node: Node, offset: int) -> str:
    neighbour = node.neighbour(offset)
    return neighbour.tag if neighbour else ""


def _term(candidate: Candidate) -> Iterator[str]:
    term, own = candidate.term, candidate.term_words
    before, after = own[0].word_at(-1), own[-1].word_at(1)
    depths = bracket_depths(term.sentence)
    whole = [node for node in term.subtree() if depths[node.index] == depths[term.index]]
    yield f"length={_bucket(len(own))}"
    yield f"rest={_bucket(sum(node.index > own[-1].index for node in whole) + 1)}"
    yield f"suffix={term.word[-3:]}"
    if before in QUOTES and after in QUOTES:
        yield "quoted"
    if own[0].word_at(-2 if before in QUOTES else -1) in WORDS.mention_nouns:
        yield "mentioned"
    if after in ("(", "or") or own[-1].word_at(2) in ("or", "also"):
        yield "alias"
    if (len(own) == 1 and len(term.word) <= 2) or any(mark in term.word for mark in "_=+"):
        yield "symbol"
    if term.lemma == candidate.gloss.lemma:
        yield "repeats the hypernym"


def _gloss(candidate: Candidate) -> Iterator[str]:
    own, hypernym = candidate.gloss_words, candidate.hypernym
    yield f"length={_bucket(len(own))}"
    yield f"first={own[0].word}"
    if any(node.word in WORDS.pointing_words for node in own[:2]):
        yield "points"
    if hypernym and hypernym is not candidate.gloss:
        yield from (f"inner {each}" for each in _phrase(hypernym))
    for node in own:
        if node.tag in ("JJS", "RBS", "JJR", "RBR", "CD", "VBD", "MD", "NNP", "PRP", "PRP$"):
            yield f"contains={node.tag}"
        if node.word in ("this", "these"):
            yield "contains=demonstrative"
        if node.word in WORDS.judging_adjectives:
            yield "contains=judging"
    relative = next((n for n in own if n.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE)), None)
    if relative:
        yield f"first verb={relative.word}"
