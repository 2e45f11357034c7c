"""Predications with no verb: appositions, titles, modifiers and small clauses."""

from collections.abc import Iterator, Sequence, Set

from paxflow.components.english.classes import is_person, is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Filler, Role, Structure


def implied_structures(sentence: Sequence[Node], negation_cues: Set[Node]) -> Iterator[Structure]:
    for node in sentence:
        if node.relation not in _RULES or not node.head:
            continue
        rule, kind = _RULES[node.relation]
        if (subject := rule(node, node.head)) and not _is_denied(subject, kind, negation_cues):
            name, complement = rule.__name__.replace("_", "-"), node
            if rule is apposition and _is_close_name(node, subject):
                name, subject, complement = "close-apposition", node, subject
            yield Structure(
                head=complement,
                rule=name,
                subject=Filler(subject, Role.SUBJECT),
                object=Filler(complement, Role.COMPLEMENT),
                kind=kind,
            )


def _is_close_name(node: Node, noun: Node) -> bool:
    """*the composer CLARA SCHUMANN*: with no comma, the noun is like a title of the name."""
    return node.is_name and not noun.is_name and node.index > noun.index and not node.is_set_off


def _is_denied(noun: Node, kind: str, negation_cues: Set[Node]) -> bool:
    """*no rich king* speaks of no king at all."""
    return kind == "modifier" and any(node in negation_cues for node in noun.all(Rel.DETERMINER))


def apposition(node: Node, noun: Node) -> Node | None:
    """*Ada Lovelace, A MATHEMATICIAN*; not *Paris, France*, *May 5, 1990* or *she herself*."""
    is_one_of = node.word == "one" and node.word_at(1) == "of"
    if not (node.is_noun or is_one_of) or not (noun.is_noun or noun.tag == "PRP"):
        return None
    if is_time(node) or is_time(noun) or any(rule(node, noun) for rule in _NOT_APPOSITIONS):
        return None
    return noun


def address(node: Node, noun: Node) -> bool:
    """*Paris, FRANCE*, *the Royal Hall, BUCHANAN STREET*."""
    if not (node.is_name and noun.is_name) or node.start.word_at(-1) == "(":
        return False
    is_described = node.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITIONAL)
    is_role = node.lemma.lower() in WORDS.titles or noun.lemma.lower() in WORDS.titles
    return not (is_described or is_role or noun.first(Rel.POSSESSOR))


def caption(node: Node, noun: Node) -> bool:
    """*Photo: ANNA LEE*."""
    return not noun.head and node.start.word_at(-1) in (":", ";")


def labelled_value(node: Node, noun: Node) -> bool:
    """*the airport (IATA: TLL)*."""
    return any(each.word_at(1) == ":" and each.start.word_at(-1) == "(" for each in (node, noun))


def after_address(node: Node, noun: Node) -> bool:
    """*was born in Soho, London, the SON of a baker*."""
    place = noun.head if noun.relation in (Rel.APPOSITION, Rel.CONJUNCT) else noun
    is_place = place and noun.is_name and place.words(Rel.PREPOSITION) in ("at", "in", "near")
    return bool(is_place) and is_person(node) and not node.is_name


def cross_reference(node: Node, noun: Node) -> bool:
    """*the heart rate (left GRAPH)*, *the cells (FIGURE 2)*, *the villi (J)*."""
    if node.start.word_at(-1) not in ("(", "["):
        return False
    return len(node.word) == 1 or node.lemma.lower() in WORDS.reference_nouns


def bracketed_note(node: Node, noun: Node) -> bool:
    """*the publisher (LONDON)*; an acronym or a phrase with an article does rename the noun."""
    opener = node.start
    if opener.word_at(-1) not in ("(", "["):
        return False
    is_acronym = any(n.text.removesuffix("s").isupper() and len(n.text) > 1 for n in (node, noun))
    return not is_acronym and opener.word not in ("a", "an", "the")


def example(node: Node, noun: Node) -> bool:
    """*many viewers, especially TEENAGERS*."""
    return not WORDS.example_markers.isdisjoint((node.start.word, node.start.word_at(-1)))


def mention(node: Node, noun: Node) -> bool:
    """*the term "HIGH SCHOOL"*."""
    return noun.lemma in WORDS.nouns_for_words and not node.is_set_off


def far_away(node: Node, noun: Node) -> bool:
    """*A shop is on the first floor, a GYM above it*: the verb stands between them."""
    return bool(noun.head and noun.index < noun.head.index < node.index) or node.start.tag == "CC"


def list_member(node: Node, noun: Node) -> bool:
    """*pumps, a valve, A HOSE*: it differs from the noun in number, or follows another such."""
    if noun.is_plural and not noun.is_name and node.tag == "NN" and not node.first(Rel.CONJUNCT):
        return node.start.word_at(-1) == "," and bool(node.first(Rel.DETERMINER))
    earlier = [each for each in noun.all(Rel.APPOSITION) if noun.index < each.index < node.index]
    return any(each.start.word_at(-1) == "," for each in earlier) and not node.first(Rel.DETERMINER)


def symbol(node: Node, noun: Node) -> bool:
    """*the elements G1 and G2* of a formula."""
    return any(sum(map(str.isalpha, each.word)) < 2 for each in (node, noun))


_NOT_APPOSITIONS = (
    address,
    caption,
    labelled_value,
    after_address,
    cross_reference,
    bracketed_note,
    example,
    mention,
    far_away,
    list_member,
    symbol,
)


def title(node: Node, name: Node) -> Node | None:
    """*PRESIDENT Barack Obama*, *the COMPOSER Clara Schumann*; not *the King James Bible*."""
    following = node.neighbour(1)
    is_role = node.word in WORDS.titles or (
        node.tag == "NN" and node.text.islower() and is_person(node)
    )
    if not is_role or not following or not following.is_name:
        return None
    while name.relation is Rel.COMPOUND and name.head:
        name = name.head
    rest = node.sentence[node.index + 1 : name.index + 1]
    if not rest or any(each.word in WORDS.titles | WORDS.name_endings for each in rest):
        return None
    is_office = len(rest) == 1 and name.word_at(1) == "of" and node.word in ("chief", "general")
    return name if name.is_name and not is_office else None


def modifier(node: Node, noun: Node) -> Node | None:
    """*the RICH king*, *the ELECTED president*; not *the former mayor* or *the other king*."""
    if not noun.is_noun or noun.relation is Rel.COMPOUND or node.tag not in ("JJ", "VBN"):
        return None
    if node.word in WORDS.non_predicative_adjectives or not node.word[0].isalpha():
        return None
    if node.word_at(1) == "-" or (noun.is_name and node.text[0].isupper()):  # *New York*
        return None
    # Nothing is claimed under a word that suspends the noun: *an alleged violent attack*.
    if any(a.word in WORDS.suspending_adjectives and a.index < node.index for a in noun.children):
        return None
    return noun


def small_clause(node: Node, verb: Node) -> Node | None:
    """*They elected her PRESIDENT.*"""
    if verb.lemma in WORDS.small_clause_verbs and not node.is_verb:
        return verb.first(Rel.OBJECT)
    return None


_RULES = {
    Rel.APPOSITION: (apposition, "apposition"),
    Rel.COMPOUND: (title, "apposition"),
    Rel.ADJECTIVE: (modifier, "modifier"),
    Rel.COMPLEMENT: (small_clause, "clause"),
}
