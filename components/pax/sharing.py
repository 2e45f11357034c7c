"""What conjuncts have in common, although the parse gives it to only one of them."""

from itertools import pairwise

from paxflow.components.english.classes import is_time
from paxflow.components.english.graph import Node, Rel, is_verb
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.pax.lexicon import WORDS

_COMPLEMENTS = (Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE)
_PHRASES = (*_COMPLEMENTS, Rel.INDIRECT, Rel.PREPOSITIONAL, Rel.ADVERBIAL_NOUN)
_AUXILIARIES = (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)


def shared_auxiliaries(verb: Node) -> list[Node]:
    """*WILL NOT buy or sell*, *WAS designed and built*; but not *did not buy it but sold it*."""
    if verb.relation is not Rel.CONJUNCT or verb.first(Rel.SUBJECT):
        return []
    if verb.is_infinitive or any(a.tag != "VB" for a in verb.all(*_AUXILIARIES)):
        return []
    earlier = [other for other in verb.conjuncts if other.index < verb.index]
    donor = next((v for v in reversed(earlier) if v.first(*_AUXILIARIES) or v.is_infinitive), None)
    if not donor:
        return []
    group = [
        n
        for n in donor.all(*_AUXILIARIES, Rel.MARKER)
        if n.relation in _AUXILIARIES or n.word == "to"
    ]
    if not _same_form(donor, verb):  # *will be sold and leave*
        is_bare = (verb.first(*_AUXILIARIES) or verb).tag == "VB"
        group = [node for node in group if is_bare and node.tag in ("MD", "TO")]
    if group and verb.conjuncts[-1].words(Rel.COORDINATOR) != "but":
        group += (node for node in donor.all(Rel.ADVERB) if node.word in ("not", "n't", "never"))
    return group


def _same_form(donor: Node, verb: Node) -> bool:
    if verb.first(*_AUXILIARIES) or verb.word in ("am", "are"):
        return False
    if donor.first(Rel.PASSIVE_AUXILIARY):  # with an object, *was born there and studied law*
        agent = any(each.words(Rel.PREPOSITION) == "by" for each in verb.all(Rel.PREPOSITIONAL))
        lacks_object = verb.first(Rel.OPEN_CLAUSE) and verb.lemma in WORDS.directing_verbs
        is_participle = verb.tag == "VBN" or (verb.tag == "VBD" and bool(agent or lacks_object))
        return is_participle and (agent or not verb.first(Rel.OBJECT))
    return donor.tag == verb.tag or {donor.tag, verb.tag} == {"VB", "VBP"}


def shared_dependents(verb: Node) -> list[Node]:
    verbs = list(filter(is_verb, verb.conjuncts))
    if len(verbs) < 2 or verb not in verbs:
        return []
    return [*_right_node(verb, verbs), *_fronted(verb, verbs[0]), *_never_or(verb, verbs[0])]


def _right_node(verb: Node, verbs: list[Node]) -> list[Node]:
    """*define and produce A TREE*: verbs side by side share what follows the last of them."""
    run = [verbs[0]]
    for before, after in pairwise(verbs):
        if _side_by_side(before, after):
            run.append(after)
        elif verb in run:
            break
        else:
            run = [after]
    end = run[-1].index
    own = {child.relation for child in verb.children}
    shared = [
        child
        for other in run
        for child in other.all(*_PHRASES)
        if other is not verb and child.index > end
        if not (child.relation in _COMPLEMENTS and child.relation in own)
    ]
    if verb.lemma not in ENGLISH.quoting_verbs and verb.lemma not in ENGLISH.clause_verbs:
        shared = [child for child in shared if child.relation is not Rel.CLAUSE]
    is_passive = verb.first(Rel.PASSIVE_AUXILIARY) and run[-1].tag != "VBN"
    if is_passive or verb.lemma in WORDS.intransitive_verbs:  # *came and took the key*
        return [] if any(child.relation in _COMPLEMENTS for child in shared) else shared
    return shared


def _side_by_side(before: Node, after: Node) -> bool:
    between = before.sentence[before.index + 1 : after.index]
    return all(
        node.relation in (Rel.COORDINATOR, Rel.PUNCTUATION, Rel.PARTICLE)
        or (node.relation is Rel.ADVERB and node.head is after)
        for node in between
    )


def _fronted(verb: Node, first: Node) -> list[Node]:
    """*IN 1990 she left school and joined the army*, *THE BOOK that he wrote and sold*."""
    subject = first.first(Rel.SUBJECT)
    if verb is first or verb.first(Rel.SUBJECT) or not subject:
        return []
    return [
        child
        for child in first.all(Rel.PREPOSITIONAL, Rel.ADVERBIAL_CLAUSE, Rel.ADVERBIAL_NOUN)
        if child.index < subject.index and not (is_time(child) and _has_own_time(verb))
    ]


def _has_own_time(verb: Node) -> bool:
    return any(is_time(n) or n.word in WORDS.later_adverbs for n in verb.children)


def _never_or(verb: Node, first: Node) -> list[Node]:
    """*NEVER smokes or drinks*, *NO LONGER makes or sells it*."""
    if verb is first or verb.first(Rel.SUBJECT) or first.first(*_AUXILIARIES):
        return []
    if verb.conjuncts[-1].words(Rel.COORDINATOR) != "or":
        return []
    return [adverb for adverb in first.all(Rel.ADVERB) if adverb.word in ("never", "longer")]


def shared_modifiers(conjunct: Node) -> list[Node]:
    """What one member of a list has from the others: *THE pumps and valves*."""
    first, *rest = conjunct.conjuncts
    if not rest or (first.is_verb and not conjunct.is_verb):
        return []
    if conjunct.is_verb:
        is_bare = not conjunct.first(Rel.SUBJECT, Rel.MARKER, Rel.PREPOSITION)
        opening = first.all(Rel.SUBJECT) + [m for m in first.all(Rel.MARKER) if m.word == "to"]
        return opening if is_bare else []
    shared = [child for child in first.children if child.index > rest[-1].index]
    if any(member.first(Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITION) for member in rest):
        return shared
    determiners = first.all(Rel.DETERMINER, Rel.POSSESSOR)
    shared += (each for each in determiners if _fits(each, conjunct, first))
    return [*shared, *(_shared_complement(first, rest[0]) if len(rest) == 1 else ())]


def _fits(determiner: Node, noun: Node, first: Node) -> bool:
    """*NO fever or night sweats*; an article is not for *the Bronx and Queens*."""
    if noun.is_name != first.is_name or noun.first(Rel.NUMBER) or noun.tag in ("DT", "PRP"):
        return False
    if determiner.word not in ("a", "an", "the"):
        return True
    is_bare_noun = noun.is_noun and not noun.is_name and not noun.first(Rel.ADJECTIVE)
    return is_bare_noun and (determiner.word == "the" or not noun.is_plural)


def _shared_complement(first: Node, second: Node) -> list[Node]:
    """*the design and building OF THE BRIDGE*, but not *fever or shortness of breath*."""
    if first.is_name or first.first(Rel.PREPOSITIONAL) or second.first(Rel.ADJECTIVE, Rel.COMPOUND):
        return []
    if not second.is_noun:  # *the peninsula and much of Manchuria*
        return []
    are_derived = all(noun.lemma.endswith(tuple(WORDS.noun_suffixes)) for noun in (first, second))
    is_one_phrase = first.first(Rel.POSSESSOR) or first.words(Rel.DETERMINER) in ("a", "an", "the")
    return [
        phrase
        for phrase in second.all(Rel.PREPOSITIONAL)
        if phrase.words(Rel.PREPOSITION) == "of"
        if are_derived or (is_one_phrase and (phrase.tag != "NN" or len(phrase.children) > 1))
    ]
