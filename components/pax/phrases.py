"""The words of a predicate or an argument: the whole phrase, and the least that still names it."""

from collections.abc import Callable, Iterator
from itertools import pairwise, takewhile
from operator import attrgetter

from paxflow.components.english.classes import continues_name, is_time
from paxflow.components.english.graph import Node, Rel, position, without_punctuation, word_of
from paxflow.components.pax.conjuncts import fixed_phrase
from paxflow.components.pax.denial import contrasts_away
from paxflow.components.pax.lexicon import WORDS, is_connective
from paxflow.components.pax.modifiers import by_modifier
from paxflow.components.pax.relatives import partitive
from paxflow.components.pax.sharing import shared_modifiers
from paxflow.components.pax.structure import Filler, Role, Structure

_PAIRS = {"(": ")", "[": "]", "{": "}", '"': '"', "`": "'"}
_BRACKETS = frozenset((*_PAIRS, *_PAIRS.values()))
_ASIDES = (Rel.APPOSITION, Rel.RELATIVE, Rel.NOUN_CLAUSE, Rel.PARATAXIS, Rel.ADVERBIAL_CLAUSE)
_DETACHABLE = frozenset((*_ASIDES, Rel.TAG, Rel.PREPOSITIONAL))
_LINKS = (Rel.COORDINATOR, Rel.CORRELATIVE)
_OUTSIDE = (*_LINKS, Rel.PREPOSITION)
_MARKERS = frozenset((Rel.PREPOSITION, Rel.POSSESSIVE_MARKER))
_MODIFIERS = (Rel.NUMBER, Rel.COMPOUND, Rel.ADJECTIVE)
_FELLOWS = frozenset((*_LINKS, Rel.CONJUNCT))
_NOT_OF_MEMBER = _MARKERS | _FELLOWS
_HEAD = attrgetter("head")


def verb_group(structure: Structure) -> list[Node]:
    """*will not meet*, *without paying*; nothing for an implied predicate."""
    if not (clause := structure.clause):
        return []
    verb = clause.verb
    group = {verb}
    for auxiliary in clause.auxiliaries:
        group.update(auxiliary.subtree())
    prefixes = verb.all(Rel.COMPOUND) if verb.word_at(-1) == "-" else []  # *CO-written*
    group.update(prefixes)
    if structure.cues:
        links = verb.all(*_LINKS) + verb.first_conjunct.all(Rel.PREPOSITION)
        group.update(link for link in links if link in structure.cues)
    if contrasts_away(structure):
        group = {node for node in group if node.word not in ("not", "n't")}
    words = without_punctuation(group)
    if prefixes:
        words += (n for n in verb.children if n.word == "-" and n.neighbour(-1) in prefixes)
    return words


def head_word(filler: Filler) -> Node:
    """A clause is named by its verb, unless that is a mere copula: *says that it is SAFE*."""
    head = filler.head
    if head.is_verb and head.lemma == "be":
        places = [] if head.first(Rel.EXPLETIVE) else head.all(Rel.PREPOSITIONAL)
        return head.first(Rel.COMPLEMENT) or next((n for n in places if n.index > head.index), head)
    return head


def whole_phrase(filler: Filler, structure: Structure) -> list[Node]:
    """The phrase without its preposition, its fellow conjuncts and its asides."""
    if not (phrase := structure.phrases.get(filler)):
        phrase = structure.phrases[filler] = _phrase(filler, structure, _is_aside)
    return phrase


def minimal_phrase(filler: Filler, structure: Structure) -> list[Node]:
    """The phrase without any clause or prepositional phrase that it can do without."""
    head = filler.head
    whole = whole_phrase(filler, structure)
    if head.is_verb or whole[-1] is head:  # only what follows a noun can be done without
        return whole
    is_subject = structure.clause and structure.clause.subject in (head, head.first_conjunct)
    return _phrase(filler, structure, _is_beside_subject if is_subject else _is_optional)


def attributes(filler: Filler, structure: Structure) -> Iterator[Filler]:
    """The prepositional phrases of a noun or an adjective: *the capital OF CANADA*."""
    head = filler.head
    if head.is_verb or not (head.first(Rel.PREPOSITIONAL) or head.is_coordinated):
        return
    is_last = head.subtree()[-1] is head and head.relation is not Rel.CONJUNCT
    for child in () if is_last else _parts(filler):
        if child.relation is not Rel.PREPOSITIONAL or child.index < head.index:
            continue
        if is_connective(child):
            continue
        if child.dominates(structure.head) or any(child is f.head for f in structure.fillers):
            continue
        preposition = tuple(child.all(Rel.PREPOSITION))
        if filler.role is not Role.IDIOM and _is_bound(child, head):
            continue
        whole = Filler(child, Role.ATTRIBUTE, preposition)
        is_fixed = child.first(Rel.CONJUNCT) and fixed_phrase(whole, structure)
        if is_fixed or child.words(Rel.PREPOSITION) == "between":
            yield whole
            continue
        for conjunct in (each for each in child.conjuncts if each.word not in WORDS.list_endings):
            preposition = tuple(conjunct.all(Rel.PREPOSITION)) or preposition
            yield from by_modifier(Filler(conjunct, Role.ATTRIBUTE, preposition, alone=True))


def _is_bound(phrase: Node, head: Node) -> bool:
    """*a form OF ENERGY* and *most OF THEM* are one thing; *the capital of Canada* relates two."""
    if continues_name(phrase, head):
        return head.lemma.lower() not in WORDS.titles
    if phrase.is_verb or phrase.words(Rel.PREPOSITION) != "of":
        return phrase.is_verb
    if is_time(head) or is_time(phrase) or head.word in WORDS.quantity_adjectives:
        return True
    is_definite = phrase.is_name or phrase.first(Rel.DETERMINER, Rel.POSSESSOR)
    return not head.is_adjective and not (head.is_noun and is_definite)


def _phrase(
    filler: Filler, structure: Structure, leaves_out: Callable[[Node, Node], bool]
) -> list[Node]:
    head = filler.head
    nodes = {head, *_through_relative(head, structure)}
    pending = _title_parts(filler, structure) if structure.rule == "title" else _parts(filler)
    if modifier := filler.modifier:
        nodes.add(modifier)
        pending += modifier.children
    elsewhere = _said_elsewhere(filler, structure) if pending else ()
    for node in pending:
        if node not in elsewhere and not (node.relation in _DETACHABLE and leaves_out(node, head)):
            nodes.add(node)
            pending += node.children
    return _trimmed(sorted(nodes, key=position)) if len(nodes) > 1 else [head]


def _said_elsewhere(filler: Filler, structure: Structure) -> set[Node]:
    """The words that belong to the predicate, to another argument or to another structure."""
    head = filler.head
    elsewhere = {structure.head, *filler.preposition, *map(_HEAD, structure.fillers)}
    if structure.clause and head.index < structure.head.index:
        elsewhere.update(_after_antecedent(head, structure.head))
    if structure.kind == "modifier":  # *red and blue light* is not *red light* that is blue
        elsewhere.add(structure.head.first_conjunct)
    if structure.kind == "apposition":  # *poets Ann and BEN* does not make *poets Ann* Ben
        others = (each.head for each in structure.fillers if each is not filler)
        elsewhere.update(
            other.first_conjunct for other in others if other.first_conjunct is not head
        )
    if modifier := filler.modifier:
        elsewhere.update((*modifier.conjuncts, *modifier.all(*_LINKS)))
        elsewhere.update(node for node in head.all(Rel.DETERMINER) if node.word == "both")
    return elsewhere


def _after_antecedent(noun: Node, verb: Node) -> list[Node]:
    """A noun stands in its own relative clause without that clause, or what is not about it."""
    if not noun.first_conjunct.dominates(verb):
        return []
    path = [verb, *verb.ancestors()]
    if noun not in path:
        return [] if noun.is_verb else path
    if noun.is_verb:
        return path
    outer = (n for n in noun.all(Rel.ADVERB, Rel.PREPOSITIONAL) if n.index < noun.index)
    return [*path, *noun.all(Rel.RELATIVE, Rel.NOUN_CLAUSE), *outer]


def _through_relative(head: Node, structure: Structure) -> list[Node]:
    """*ten novels, THREE OF WHICH won*, *THE AUTHOR whose book won*."""
    verb = structure.head.first_conjunct
    noun = verb.head
    if verb.relation is not Rel.RELATIVE or not noun:
        return []
    if head.first_conjunct is noun:
        shares = filter(partitive, verb.all(Rel.SUBJECT, Rel.OBJECT))
        parts = (share for share in shares if share.word not in ("all", "both", "each"))
        return [node for share in parts for node in share.subtree()]
    if head.start.word == "whose":
        return [n for n in noun.subtree() if noun.index >= n.index and n.relation not in _OUTSIDE]
    return []


def _title_parts(filler: Filler, structure: Structure) -> list[Node]:
    """*the Danish composer | Carl Nielsen*: the title takes what stands before it."""
    title, name = structure.head, structure.fillers[0].head
    if filler.head is title:
        before = (n for n in name.children if n.index < title.index and n.relation not in _LINKS)
        return [n for n in (*title.children, *before) if n.relation not in _MARKERS]
    return [part for part in _parts(filler) if part.index > title.index]


def _parts(filler: Filler) -> list[Node]:
    """The head's children, and what it shares with its fellow conjuncts."""
    head = filler.head
    is_member = filler.alone or head.relation is Rel.CONJUNCT
    left_out = _NOT_OF_MEMBER if is_member else _MARKERS
    parts = [child for child in head.children if child.relation not in left_out]
    if is_member and head.is_coordinated:
        parts += (part for part in shared_modifiers(head) if part.relation not in _FELLOWS)
    return parts


def _is_aside(node: Node, head: Node) -> bool:
    """*Ada, WHO WROTE IT,* and *Ada, A MATHEMATICIAN,* say something of their own."""
    if node.relation is Rel.TAG:
        return True
    if head.is_verb and node.relation is not Rel.PARATAXIS:
        return False
    if node.relation in _ASIDES and node.index < head.index:  # *BORN IN LEEDS, Ada left*
        return "," in (node.subtree()[-1].word, node.subtree()[-1].word_at(1)) or node.is_set_off
    if node.relation is Rel.APPOSITION and _is_address(node):
        return False
    return node.relation in _ASIDES and node.is_set_off


def _is_address(apposition: Node) -> bool:
    """*Paris, FRANCE*, *May 5, 1990*."""
    noun = apposition.head
    is_bare = not apposition.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITIONAL)
    is_label = (apposition.is_name or apposition.tag == "CD") and is_bare
    return bool(noun and noun.is_name and is_label and apposition.start.word_at(-1) == ",")


def _is_optional(node: Node, head: Node) -> bool:
    if node.index < head.index or (node.head is not head and _is_inner(node, head)):
        return _is_aside(node, head)
    if node.head and _says_little(node.head, node) and not node.is_set_off:
        return False
    if node.relation is Rel.PREPOSITIONAL and node.head:
        return not _completes(node, node.head)
    return node.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE) or _is_aside(node, head)


def _is_inner(node: Node, head: Node) -> bool:
    """A clause that stays, or a modifier such as *AT LEAST four*, stays whole."""
    above = takewhile(lambda each: each is not head and each.head, node.ancestors())
    return head.dominates(node) and any(n.is_verb or n.relation in _MODIFIERS for n in above)


def _says_little(noun: Node, part: Node) -> bool:
    """*SOMETHING like a drum*, *THOSE who left*, *the ABILITY to walk*, *the FACT that it fell*."""
    if noun.word in WORDS.light_nouns:
        return True
    is_bare = noun.tag in ("NN", "NNS") and noun.word_at(-1) == "the"
    if is_bare and part.is_verb and part.start.index == noun.index + 1:  # *the ROLE they play*
        return True
    if part.is_infinitive:
        return noun.lemma in WORDS.control_nouns and not noun.first(Rel.ADJECTIVE)
    return part.relation is Rel.NOUN_CLAUSE and part.words(Rel.MARKER) == "that"


def _completes(phrase: Node, head: Node) -> bool:
    """*a cup OF TEA*, *proud OF HER*, *as far AS ROME*, *such poets AS KEATS*."""
    preposition = phrase.words(Rel.PREPOSITION)
    if preposition == "of" or head.tag.startswith(("JJ", "RB")) or continues_name(phrase, head):
        return True
    return preposition == "as" and any(
        n.word == "such" and n.index < head.index for n in head.children
    )


def _is_beside_subject(node: Node, head: Node) -> bool:
    """*WRITERS WHO KEEP DIARIES are diarists* is false of writers: what narrows a subject stays."""
    if node.relation is Rel.PREPOSITIONAL and node.index > head.index:
        return node.is_set_off or node.words(Rel.PREPOSITION) in WORDS.example_markers
    is_identified = head.is_name or head.words(Rel.DETERMINER) in ("the", "this", "these")
    return (
        _is_optional(node, head)
        if is_identified or head.first(Rel.POSSESSOR)
        else _is_aside(node, head)
    )


def _trimmed(nodes: list[Node]) -> list[Node]:
    """Without punctuation at the edges or beside a gap, unless it pairs with some inside."""
    words = without_punctuation(nodes)
    if len(words) > 1 and words[-1].relation is Rel.COORDINATOR:
        words.pop()
    if len(words) < 2:
        return words or nodes
    if words[-1].index - words[0].index < len(words):  # no gap
        return words
    sentence, kept = words[0].sentence, [words[0]]
    for before, after in pairwise(words):
        if after.index > before.index + 1:
            between = sentence[before.index + 1 : after.index]
            kept += between if all(node.is_punctuation for node in between) else []
        kept.append(after)
    return kept if len(kept) == len(words) else _balanced(kept)


def _balanced(kept: list[Node]) -> list[Node]:
    sentence = kept[0].sentence
    if _BRACKETS.isdisjoint(map(word_of, kept)):
        return kept
    marks = [node.word for node in kept if node.is_punctuation]
    for opener, closer in _PAIRS.items():
        opened, closed = marks.count(opener), marks.count(closer)
        surplus = opened % 2 if opener == closer else opened - closed
        if surplus > 0 and kept[-1].word_at(1) == closer:
            kept.append(sentence[kept[-1].index + 1])
        elif surplus and kept[0].word_at(-1) == opener:
            kept.insert(0, sentence[kept[0].index - 1])
        elif surplus and opened + closed == 1 + (opener == closer) and opener != "`":
            kept = [node for node in kept if node.word not in (opener, closer)]
    return kept
