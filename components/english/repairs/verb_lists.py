"""Repairs to coordinated verbs and clauses."""

from paxflow.components.english.classes import is_count_singular
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.lost_verb import verb_stem
from paxflow.components.english.wordlists import WORDS

_ENDINGS = {"VBZ": "s", "VBD": "ed"}


def verb_taken_for_noun(node: Node, verb: Node) -> bool:
    """*neither smokes nor DRINKS*: a bare word joined to a verb has that verb's form."""
    if (verb.tag, node.tag) not in (("VBZ", "NNS"), ("VB", "NN"), ("VBP", "NN")):
        return False
    is_in_row = node.first(Rel.COORDINATOR) or verb.conjuncts[-1].is_verb
    if node.index != verb.index + 2 or not is_in_row:
        return False
    node.retag(verb.tag)
    return True


def verb_in_a_series(node: Node, verb: Node) -> bool:
    """*washed, PEELED and sliced it*: it stands in a row of verbs that have one form."""
    is_next = node.index == verb.index + 2 and node.word_at(-1) == "," and verb.is_verb
    same_form = node.tag == verb.tag or {node.tag, verb.tag} == {"VBD", "VBN"}
    if not (is_next and same_form and node.word_at(1) in (",", "and", "or")):
        return False
    node.attach(verb.first_conjunct, Rel.CONJUNCT)
    for later in node.all(Rel.CONJUNCT):
        later.attach(verb.first_conjunct)
    return True


def finite_conjunct(node: Node, head: Node) -> bool:
    """*wants to win and IS TRAINING hard*: a verb with a tense is joined to another such."""
    if not node.is_finite or head.is_finite or not head.is_verb:
        return False
    if node.tag in ("VBD", "VBP") and not node.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY):
        is_past = node.tag == "VBD" and node.word != node.lemma and head.tag in ("VB", "VBG")
        if not is_past:  # the tagger confuses these with participles and infinitives
            return False
    finite = next((verb for verb in head.ancestors() if verb.is_finite), None)
    if not finite or finite.index > node.index:
        return False
    node.attach(finite.first_conjunct)
    return True


def subject_taken_for_conjunct(node: Node, head: Node) -> bool:
    """*We made the drug and MICE were given it*: a verb with no *and* needs a subject."""
    if not node.is_finite or node.first(Rel.SUBJECT, Rel.COORDINATOR):
        return False
    before = node.start.neighbour(-1)
    if not before or before.is_punctuation:
        return False
    for noun in (before, *before.ancestors()):
        if noun.relation is Rel.CONJUNCT and not noun.is_verb and noun.first(Rel.COORDINATOR):
            if noun.dominates(node):
                return False
            for coordinator in noun.all(Rel.COORDINATOR):
                coordinator.attach(node)
            noun.attach(node, Rel.SUBJECT)
            return True
    return False


def verb_joined_to_noun(node: Node, noun: Node) -> bool:
    """*He is a poet and LIVES in Rome*: it agrees with the verb, and not with the noun."""
    verb = next((each for each in noun.ancestors() if each.is_verb), None)
    if node.tag != "NNS" or not (stem := verb_stem(node)) or noun.is_plural:
        return False
    if not verb or verb.tag != "VBZ" or verb.index > noun.index or len(noun.conjuncts) > 2:
        return False
    following = node.neighbour(1)
    if node.word_at(-1) != "and" or not following or following.word == "of":
        return False
    if following.tag not in ("IN", "TO", "DT", "PRP", "PRP$", "RP"):
        return False
    node.lemma = stem
    node.retag("VBZ")
    node.attach(verb.first_conjunct)
    phrase = following
    while phrase.head and phrase.head.start is following:
        phrase = phrase.head
    if not phrase.dominates(node):
        is_object = following.tag in ("DT", "PRP", "PRP$") and not phrase.is_verb
        phrase.attach(node, Rel.OBJECT if is_object else None)
    return True


def verb_taken_for_modifier(node: Node, noun: Node) -> bool:
    """*denies pain but REPORTS nausea*: what it seems to modify is its object."""
    if node.tag != "VBZ" or noun.relation is not Rel.CONJUNCT or not noun.is_noun:
        return False
    verb = next((each for each in noun.ancestors() if each.is_finite), None)
    if not verb or node.word_at(-1) not in ("and", "but", "or"):
        return False
    later = [each for each in noun.conjuncts if each.index > noun.index and each.is_noun]
    node.take_place_of(noun, Rel.OBJECT, noun.all(Rel.COORDINATOR))
    node.attach(verb.first_conjunct)
    for member in later:
        member.attach(noun)
    return True


def verb_inside_object(node: Node, modifier: Node) -> bool:
    """*hit the coast and DAMAGED homes*, parsed as one object like *coast and river towns*."""
    noun, stem = modifier.head, node.lemma if node.tag == "VBZ" else verb_stem(node)
    if not stem or not noun or modifier.relation is not Rel.COMPOUND or not modifier.is_noun:
        return False
    verb = noun.head
    if not verb or noun.relation is not Rel.OBJECT or node.word_at(-1) != "and":
        return False
    if not _could_be_second_verb(node, stem, verb):
        return False
    for opener in [child for child in noun.children if child.index < modifier.index]:
        opener.attach(modifier)
    modifier.attach(verb, Rel.OBJECT)
    node.lemma = stem
    node.retag(verb.tag)
    node.attach(verb.first_conjunct)
    noun.attach(node)
    return True


def _could_be_second_verb(word: Node, stem: str, verb: Node) -> bool:
    """It has the verb's form. A base form is also a noun's, so *fire and TRAIN alarms* stays."""
    if verb.tag in _ENDINGS:
        return word.word != stem and word.word.endswith(_ENDINGS[verb.tag])
    is_pair = len(word.conjuncts) == 2 and not verb_stem(word.first_conjunct)
    is_base = verb.tag in ("VB", "VBP") and word.text == stem
    is_noun_like = stem in WORDS.usual_modifiers or is_count_singular(word)
    return is_base and is_pair and not is_noun_like


def clauses_joined_at_nouns(node: Node, verb: Node) -> bool:
    """*The dog bit the man and the cat SCRATCHED us*: *bit* takes no clause."""
    subject = node.first(Rel.SUBJECT)
    if not subject or len(subject.conjuncts) != 2 or subject.start.index != verb.index + 1:
        return False
    takes_clause = verb.lemma in WORDS.quoting_verbs or verb.lemma in WORDS.clause_verbs
    if takes_clause or not verb.is_finite or not node.is_finite:
        return False
    second = subject.conjuncts[1]
    for coordinator in second.all(Rel.COORDINATOR):
        coordinator.attach(node)
    second.attach(node, Rel.SUBJECT)
    subject.attach(verb, Rel.OBJECT)
    node.attach(verb.first_conjunct, Rel.CONJUNCT)
    return True
