"""Pairs of mentions that a sentence's syntax says are the same."""

from collections.abc import Iterator, Mapping

from paxflow.components.coreference.aliases import initials
from paxflow.components.coreference.detection import of_phrase
from paxflow.components.coreference.lexicon import WORDS, Category, noun_of
from paxflow.components.coreference.mention import Mention
from paxflow.components.english.graph import Node, Rel
from paxflow.typesystem.coreference import NOMINAL, PROPER

ByHead = Mapping[Node, Mention]
Pair = tuple[Mention, Mention]

_DENIALS = ("not", "n't", "never", "no")


def appositions(mentions: ByHead) -> Iterator[Pair]:
    """Each mention that takes its entity from another, and that other."""
    for mention in mentions.values():
        for rule in (bracketed_acronym, name_and_description, two_descriptions, city_of_name):
            if pair := rule(mention, mentions):
                yield pair
                break


def bracketed_acronym(mention: Mention, mentions: ByHead) -> Pair | None:
    """*magnetic resonance imaging (MRI)*, *the Federal Reserve Board (FRB)*."""
    head = mention.head
    letters = head.text.removesuffix("s").replace(".", "")
    if head.word_at(-1) != "(" or head.word_at(1) != ")" or sum(map(str.isupper, letters)) < 2:
        return None
    full = next((each for each in mentions.values() if each.last is head.neighbour(-2)), None)
    if not full or len(letters) < 2:
        return None
    nodes = head.sentence[full.first.index : full.last.index + 1]
    words = [part for node in nodes for part in node.word.split("-") if part]
    spelled = iter(" ".join(words))
    is_abbreviated = full.kind == PROPER and letters[0].lower() == words[0][0]
    if is_abbreviated and all(letter in spelled for letter in letters.lower()):
        return mention, full
    is_initials = any(letters.lower() in initials(words[n:]) for n in range(len(words)))
    return (mention, full) if is_initials else None


def name_and_description(mention: Mention, mentions: ByHead) -> Pair | None:
    """*Ann Lee, A POET*; *HER BROTHER Tom*."""
    node = mention.head
    other = mentions.get(node.head) if node.head and node.relation is Rel.APPOSITION else None
    if not other or {mention.kind, other.kind} != {PROPER, NOMINAL}:
        return None
    name, description = (mention, other) if mention.kind == PROPER else (other, mention)
    is_address = name is other and name.head.relation is Rel.APPOSITION  # *in Speke, LIVERPOOL,*
    is_listed = name.head.first(Rel.CONJUNCT) or len(other.head.all(Rel.APPOSITION)) > 2
    differ = description.is_plural != name.is_plural
    if is_address or is_listed or differ or description.head.is_name:
        return None
    between = [each.word for each in node.sentence[other.last.index + 1 : mention.first.index]]
    is_next = set(between) <= {",", '"'}
    if description.category is Category.PERSON:
        fits = name.category is Category.PERSON or (is_next and name.category is not Category.PLACE)
        return (description, name) if fits and "(" not in between[-1:] else None
    is_personal = name.category is Category.PERSON and (name.titles or name is other)
    has_article = description.head.first(Rel.DETERMINER, Rel.POSSESSOR)
    return (description, name) if is_next and has_article and not is_personal else None


def two_descriptions(mention: Mention, mentions: ByHead) -> Pair | None:
    """*Her father, A TEACHER, lost his job.*"""
    node = mention.head
    other = mentions.get(node.head) if node.head and node.relation is Rel.APPOSITION else None
    if not other or not mention.kind == other.kind == NOMINAL or node.first(Rel.CONJUNCT):
        return None
    is_next = mention.first.word_at(-1) == "," and mention.first.neighbour(-2) is other.last
    agrees = mention.category is other.category and not other.is_plural
    is_listed = other.first.word in ("a", "an")
    return (
        (mention, other)
        if is_next and agrees and mention.first.word in ("a", "an") and not is_listed
        else None
    )


def city_of_name(mention: Mention, mentions: ByHead) -> Pair | None:
    """*THE CITY of Lima*; not *the largest city of Peru*."""
    head = mention.head
    if mention.kind != NOMINAL or head.word not in WORDS.naming_nouns or head.word_at(-1) != "the":
        return None
    name = mentions.get(phrase) if (phrase := of_phrase(head)) else None
    return (mention, name) if name and name.kind == PROPER else None


def predications(mentions: ByHead) -> Iterator[Pair]:
    """*Acme is A BANK*: the predicate and the subject."""
    for predicate in mentions.values():
        head = predicate.head.first_conjunct
        verb = head.head
        if predicate.kind != NOMINAL or not verb or head.relation is not Rel.COMPLEMENT:
            continue
        subject = verb.first(Rel.SUBJECT)
        is_denied = any(node.word in _DENIALS for node in (*verb.children, *head.children))
        is_copula = noun_of(verb) in ("be", "become", "remain")
        if is_copula and subject and subject in mentions and not is_denied:
            yield predicate, mentions[subject]
