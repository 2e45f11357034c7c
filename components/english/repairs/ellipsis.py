"""Repairs to conjuncts that leave out their verb, or their noun."""

from paxflow.components.english.classes import is_count_singular, is_nominal, is_person, is_time
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_CORE = (Rel.OBJECT, Rel.COMPLEMENT)
_REMNANTS = (
    Rel.PREPOSITIONAL,
    Rel.APPOSITION,
    Rel.ADVERBIAL_NOUN,
    Rel.OBJECT,
    Rel.CONJUNCT,
    Rel.OTHER,
)
_SPECIFIERS = (Rel.DETERMINER, Rel.POSSESSOR, Rel.NUMBER)


def gapping(node: Node, head: Node) -> bool:
    """*Anna plays the violin and BEN THE CELLO*, *Smith won in 1990, JONES IN 1994*."""
    second = _next_phrase(node)
    if not second or not is_nominal(node) or node.first(Rel.PREPOSITION, Rel.SUBJECT):
        return False
    verb = next((each for each in node.ancestors() if each.is_verb), None)
    if not verb or verb.index > node.index or not verb.first_conjunct.first(Rel.SUBJECT):
        return False
    if not (node.is_set_off or node.start.tag == "CC" or node.start.word_at(-1) in ("and", "but")):
        return False
    is_parallel = _mirrors_phrase if second.first(Rel.PREPOSITION) else _mirrors_object
    if not is_parallel(node, second, verb):
        return False
    for coordinator in second.all(Rel.COORDINATOR):
        coordinator.attach(node)
    later = [n for n in node.all(Rel.CONJUNCT) if n.index > second.index]
    for conjunct in (node, *later):
        conjunct.attach(verb.first_conjunct, Rel.CONJUNCT)
    second.attach(node, Rel.ORPHAN)
    return True


def _next_phrase(noun: Node) -> Node | None:
    """The phrase that begins straight after a noun, unless that is its *of*."""
    word = noun.neighbour(1)
    if not word or word.word == "of" or word.tag not in ("IN", "TO", "DT", "PRP$", "CD"):
        return None
    phrase = word if word.relation in _REMNANTS else word.head
    if not phrase or phrase.relation not in _REMNANTS or phrase.index <= noun.index:
        return None
    return phrase if is_nominal(phrase) and not phrase.dominates(noun) else None


def _mirrors_object(first: Node, second: Node, verb: Node) -> bool:
    """Not *Peter the Great*, *five dollars a share* or *and page 5*."""
    if second.is_name or is_time(second) or first.first(Rel.NUMBER) or first.tag == "$":
        return False
    is_label = second.tag == "CD" and not second.children
    return not is_label and any(n.index < first.index for n in verb.all(*_CORE))


def _mirrors_phrase(first: Node, second: Node, verb: Node) -> bool:
    """The verb has a phrase with the same preposition, and no list goes on from that phrase."""
    preposition = second.words(Rel.PREPOSITION)
    phrases = (n for n in verb.all(Rel.PREPOSITIONAL) if verb.index < n.index < first.index)
    model = next((n for n in phrases if n.words(Rel.PREPOSITION) == preposition), None)
    if not model or not first.head:
        return False
    if first.head is verb or first.head.relation is Rel.SUBJECT:
        return True
    return model.dominates(first) and _sort(second) == _sort(model) != _sort(first)


def _sort(noun: Node) -> str:
    if is_time(noun) or noun.tag == "CD" or noun.word in ("%", "$"):
        return "number"
    return "name" if noun.is_name else noun.lemma


def phrase_joined_to_verb(node: Node, verb: Node) -> bool:
    """*is not derived from the river, but FROM THE FAMILY*: it is joined to a phrase like it."""
    preposition = node.words(Rel.PREPOSITION)
    if not preposition or not verb.is_verb or node.is_verb or node.first(Rel.SUBJECT, Rel.ORPHAN):
        return False
    last = [each for each in verb.conjuncts if each.is_verb and each.index < node.index][-1:]
    phrases = [
        phrase
        for each in last
        for phrase in each.all(Rel.PREPOSITIONAL)
        if each.index < phrase.index < node.index
    ]
    alike = [each for each in phrases if each.words(Rel.PREPOSITION) == preposition]
    if node.words(Rel.COORDINATOR) == "but":
        alike = alike or phrases
    if alike:
        node.attach(alike[-1])
    return bool(alike)


def modifier_taken_for_noun(node: Node, first: Node) -> bool:
    """*STAMP and coin collecting*, *GAS and water pipes*, *POET and critic Ann Lee*."""
    modifier = node.first(Rel.COMPOUND)
    if not modifier or first.tag != "NN" or node is not first.conjuncts[-1]:
        return False
    if modifier.word_at(-1) not in ("and", "or") or first.index > modifier.index:
        return False
    if first.words(Rel.DETERMINER) in ("a", "an") and not node.first(*_SPECIFIERS):
        # *a MOTORING and aviation pioneer*: an activity takes no article.
        fits = first.word.endswith("ing") and is_person(node) and modifier.word_at(-2) == first.word
    elif any(each.first(*_SPECIFIERS, Rel.PREPOSITIONAL) for each in first.conjuncts[:-1]):
        return False
    elif is_person(first):
        fits = node.is_name and is_person(modifier) and not modifier.is_name
    else:
        pair = first, modifier
        are_alike = all(map(is_count_singular, pair)) or all(
            n.word in WORDS.materials for n in pair
        )
        fits = are_alike and (node.is_plural or node.word.endswith("ing"))
    if not fits:
        return False
    for coordinator in node.all(Rel.COORDINATOR):
        coordinator.attach(modifier)
    node.take_as_modifier(first, Rel.PREPOSITION, Rel.DETERMINER)
    modifier.attach(first, Rel.CONJUNCT)
    return True
