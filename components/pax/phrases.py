"""The words of an argument: the whole phrase, and the least that still names it."""

from collections.abc import Callable, Iterator

from paxflow.components.english.graph import Node, Rel, position
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Filler, Role, Structure

_PAIRS = {"(": ")", "[": "]", "{": "}", '"': '"', "`": "'"}
_ASIDES = (Rel.APPOSITION, Rel.RELATIVE, Rel.NOUN_CLAUSE, Rel.PARATAXIS, Rel.ADVERBIAL_CLAUSE)
_BEFORE_NOUN = (Rel.DETERMINER, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER)


def whole_phrase(filler: Filler, structure: Structure) -> list[Node]:
    """The phrase without its preposition, its fellow conjuncts and its asides."""
    return _phrase(filler, structure, lambda child: not _is_aside(child, filler.head))


def minimal_phrase(filler: Filler, structure: Structure) -> list[Node]:
    """The phrase without any clause or prepositional phrase that it can do without."""
    if filler.head.is_verb:
        return whole_phrase(filler, structure)
    return _phrase(filler, structure, lambda child: not _is_optional(child, filler.head))


def attributes(filler: Filler, structure: Structure) -> Iterator[Filler]:
    """The prepositional phrases of a noun or an adjective: *the capital OF CANADA*."""
    head = filler.head
    for child in () if head.is_verb else head.all(Rel.PREPOSITIONAL):
        if child.index > head.index and not child.dominates(structure.head):
            yield Filler(child, Role.ATTRIBUTE, tuple(child.all(Rel.PREPOSITION)))


def _phrase(filler: Filler, structure: Structure, keeps: Callable[[Node], bool]) -> list[Node]:
    head = filler.head
    elsewhere = {structure.head, *filler.preposition, *(each.head for each in structure.fillers)}
    if structure.clause:  # a noun stands in its own relative clause without that clause
        elsewhere.update(n for n in structure.head.ancestors() if n.head is head)
    pending = [child for child in _parts(filler) if child not in elsewhere and keeps(child)]
    if structure.rule == "title":
        pending = [
            child
            for child in pending
            if (child.index > structure.head.index) != (head is structure.head)
        ]
        if head is structure.head:
            pending += (
                [
                    n
                    for n in structure.subject.head.children
                    if n.index < head.index and n.relation in _BEFORE_NOUN
                ]
                if structure.subject
                else []
            )
    nodes = [head]
    while pending:
        nodes.append(node := pending.pop())
        pending += (child for child in node.children if child not in elsewhere and keeps(child))
    return _trimmed(sorted(set(nodes), key=position))


def _parts(filler: Filler) -> list[Node]:
    """The head's children, and what it shares with its fellow conjuncts."""
    head = filler.head
    parts = head.children
    if filler.alone or head.relation is Rel.CONJUNCT:
        parts = [
            child
            for child in parts
            if child.relation is not Rel.CONJUNCT
            if child.relation not in (Rel.COORDINATOR, Rel.CORRELATIVE)
            or child.word in ("neither", "nor")
        ]
        parts += _shared(head)
    return [
        child for child in parts if child.relation not in (Rel.PREPOSITION, Rel.POSSESSIVE_MARKER)
    ]


def _shared(conjunct: Node) -> list[Node]:
    """*THE pumps and valves*, *the design and building OF THE BRIDGE*."""
    first, *rest = members = conjunct.conjuncts
    if not rest:
        return []
    last = rest[-1]
    if conjunct.is_verb:
        return [] if conjunct is first or conjunct.is_infinitive else first.all(Rel.MARKER)
    shared = [
        child for child in first.children if child.index > last.index and child not in members
    ]
    if any(member.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITION) for member in rest):
        return shared
    if (
        conjunct is not first
        and conjunct.is_name == first.is_name
        and not conjunct.first(Rel.NUMBER)
    ):
        determiners = first.all(Rel.DETERMINER, Rel.POSSESSOR)
        shared += (d for d in determiners if d.word not in ("a", "an") or not conjunct.is_plural)
    if not any(member.first(Rel.PREPOSITIONAL) for member in members[:-1]) and not first.is_name:
        shared += (p for p in last.all(Rel.PREPOSITIONAL) if p.words(Rel.PREPOSITION) == "of")
    return shared


def _is_aside(child: Node, head: Node) -> bool:
    """*Ada, WHO WROTE IT,* and *Ada, A MATHEMATICIAN,* say something of their own."""
    if head.is_verb and child.relation is not Rel.PARATAXIS:
        return False
    if child.relation is Rel.APPOSITION and _is_address(child):
        return False
    return child.relation in _ASIDES and child.is_set_off


def _is_address(apposition: Node) -> bool:
    """*Paris, FRANCE*, *May 5, 1990*."""
    noun = apposition.head
    is_bare = not apposition.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITIONAL)
    is_label = apposition.is_name or apposition.tag == "CD"
    return bool(
        noun and noun.is_name and is_label and is_bare and apposition.start.word_at(-1) == ","
    )


def _is_optional(child: Node, head: Node) -> bool:
    if _is_aside(child, head) or child.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE):
        return True
    if child.relation is not Rel.PREPOSITIONAL or not child.head or child.index < head.index:
        return False
    return child.words(Rel.PREPOSITION) != "of" and not child.head.is_adjective


def _trimmed(nodes: list[Node]) -> list[Node]:
    """Without punctuation at the edges or beside a gap, unless it pairs with some inside."""
    words = [node for node in nodes if not node.is_punctuation]
    if not words:
        return nodes
    sentence, kept = words[0].sentence, [words[0]]
    for before, after in zip(words, words[1:], strict=False):
        between = sentence[before.index + 1 : after.index]
        kept += between if all(node.is_punctuation for node in between) else []
        kept.append(after)
    for opener, closer in _PAIRS.items():
        opened = sum(node.word == opener for node in kept)
        closed = sum(node.word == closer and node.is_punctuation for node in kept)
        surplus = opened % 2 if opener == closer else opened - closed
        if surplus > 0 and kept[-1].word_at(1) == closer:
            kept.append(sentence[kept[-1].index + 1])
        elif surplus and kept[0].word_at(-1) == opener:
            kept.insert(0, sentence[kept[0].index - 1])
    return kept


def verb_group(structure: Structure) -> list[Node]:
    """*will not meet*, *without paying*; nothing for an implied predicate."""
    if not (clause := structure.clause):
        return []
    verb = clause.verb
    own = (*verb.children, *verb.first_conjunct.children)
    in_phrases = {filler.head for filler in structure.fillers}
    cues = [
        cue
        for cue in structure.cues
        if cue in own
        and cue not in in_phrases
        and cue.relation in (Rel.PREPOSITION, Rel.COORDINATOR, Rel.CORRELATIVE)
    ]
    group = {verb, *cues, *(node for each in clause.auxiliaries for node in each.subtree())}
    return [node for node in group if not node.is_punctuation]
