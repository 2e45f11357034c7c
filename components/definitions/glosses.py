"""The words of a definition's gloss, and the hypernym in it."""

from collections.abc import Sequence

from paxflow.components.definitions.phrases import (
    ARTICLES,
    WORDS,
    attached,
    determiner,
    is_relational,
    trimmed,
)
from paxflow.components.english.graph import Node, Rel


def gloss_words(head: Node, verb: Node, term: Node) -> Sequence[Node]:
    """The defining phrase. After the verb it runs to the end of the clause."""
    sentence = head.sentence
    first, last = head.start.index, head.subtree()[-1].index
    if head.index < verb.index:
        auxiliaries = verb.all(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY, Rel.ADVERB)
        verbs = [node.index for node in (verb, *auxiliaries) if node.index > head.index]
        last = min(verbs) - 1
    else:
        first = max(first, verb.index + 1)
        tails = verb.all(Rel.PREPOSITIONAL, Rel.ADVERBIAL_CLAUSE, Rel.OPEN_CLAUSE)
        ends = (
            tail.subtree()[-1].index for tail in tails if not (tail.is_finite and tail.is_set_off)
        )
        last = max([last, *ends])
        if term.index > head.index:
            last = max(head.index, min(last, term.start.index - 1))
    while first < head.index and sentence[first].relation is Rel.PREPOSITION:
        first += 1
    return trimmed(sentence[first : last + 1]) or [head]


def hypernym_of(gloss: Node) -> Node | None:
    """*a kind of FIEND*, *any of several VIRUSES*, *a term for a small BOAT*."""
    head = gloss
    while inner := _seen_through(head):
        head = inner
    is_class = head.is_noun or (determiner(head) in ARTICLES and head.tag != "CD")
    return head if is_class and head.word not in WORDS.empty_nouns else None


def hypernym_words(head: Node) -> Sequence[Node]:
    """*a hypothetical ELEMENTARY PARTICLE*: the head, its compounds and one classifying word."""
    first = head
    while (before := first.neighbour(-1)) and head.dominates(before):
        if before.is_adjective and before.head is head and is_relational(before):
            first = before
            break
        if not (before.is_noun and before.relation is Rel.COMPOUND):
            break
        first = before
    if first.word_at(-1) == "-":  # half of a hyphenated word
        first = head
    return head.sentence[first.index : (_completion(head) or head).index + 1]


def _seen_through(head: Node) -> Node | None:
    lemma = head.lemma.lower()
    if lemma in WORDS.transparent_nouns or head.tag in ("CD", "DT", "JJS"):
        return attached(head, "of", "among")
    if not WORDS.rank_nouns.isdisjoint((lemma, head.word)):
        members = attached(head, "of")
        return members if members and not determiner(members) else None
    if lemma in WORDS.mention_nouns - {"concept", "notion"}:
        named = attached(head, "for") or (attached(head, "of") if lemma == "name" else None)
        return named or _what_it_names(head)
    return None


def _what_it_names(word: Node) -> Node | None:
    """*a term used to describe a small BOAT*, *the name given to a small BOAT*."""
    clause = word.first(Rel.NOUN_CLAUSE, Rel.RELATIVE)
    while clause and clause.lemma in WORDS.meaning_verbs | WORDS.applying_verbs:
        named = clause.first(Rel.OBJECT) or attached(clause, "to", "for")
        if named and named.index > clause.index and not named.is_verb:
            return named
        clause = clause.first(Rel.OPEN_CLAUSE, Rel.ADVERBIAL_CLAUSE)
    return None


def _completion(head: Node) -> Node | None:
    """*a set of RULES*, *a member of the Jewish PEOPLE*: the head alone would name no class."""
    phrase = attached(head, "of") if head.word_at(1) == "of" else None
    if not phrase or not phrase.is_noun or head.lemma not in WORDS.incomplete_nouns:
        return None
    return phrase if head.lemma == "member" or not determiner(phrase) else None
