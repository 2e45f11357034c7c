"""Repairs for the mistakes that parsers usually make, on the clause graph.

Each rule looks at one word, and returns True if it changed the tree.
"""

from collections.abc import Sequence

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_AUXILIARIES = (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
_FINITE_FORMS = {"VBZ": "present", "VBP": "present", "VBD": "past"}


def repair(sentence: Sequence[Node]) -> None:
    for node in sentence:
        for rule in _RULES.get(node.relation, ()):
            if node.head and rule(node, node.head):
                node.repaired = True
                break


def mistagged_verb(node: Node, head: Node) -> bool:
    """*have to CARRY it*, *will LOVE it*: only a verb follows *to* or a modal in its own clause."""
    if head.is_verb or not (node.tag == "MD" or node.word == "to") or node.index > head.index:
        return False
    head.tag, head.lemma, head.repaired = "VB", head.word, True
    return True


def mistagged_finite_verb(node: Node, head: Node) -> bool:
    """*The plan CALLS for cuts*: a noun cannot have both a subject and an object."""
    if head.is_verb or node.index > head.index or not head.first(Rel.OBJECT, Rel.OPEN_CLAUSE):
        return False
    head.tag = "VBD" if head.word.endswith("ed") else "VBZ" if head.is_plural else "VBP"
    head.repaired = True
    return True


def perfect_taken_for_passive(node: Node, verb: Node) -> bool:
    """*He'S got a car*: this *'s* is *has*."""
    if node.word != "'s" or not (verb.first(Rel.OBJECT, Rel.CLAUSE) or verb.word == "got"):
        return False
    node.relation = Rel.AUXILIARY
    return True


def passive_taken_for_adjective(node: Node, verb: Node) -> bool:
    """*The town is SURROUNDED by hills.*"""
    has_agent = any(p.words(Rel.PREPOSITION) == "by" for p in node.all(Rel.PREPOSITIONAL))
    if verb.lemma != "be" or node.tag != "VBN" or not has_agent:
        return False
    node.take_place_of(verb, Rel.PASSIVE_AUXILIARY, verb.children)
    return True


def run_on_sentence(node: Node, verb: Node) -> bool:
    """*Sales FELL; profits rose*: only a verb of saying can follow its complement."""
    if node.index > verb.index or node.start.tag.startswith("W"):
        return False
    has_own = any(child.index > verb.index for child in verb.all(Rel.CLAUSE, Rel.OPEN_CLAUSE))
    after = node.subtree()[-1]
    is_separate = ";" in (after.word, after.word_at(1)) and verb.sentence[-1].index - verb.index > 6
    if verb.lemma in WORDS.quoting_verbs and not has_own and not is_separate:
        return False
    node.relation = Rel.PARATAXIS
    return True


def comparison_as_complement(node: Node, verb: Node) -> bool:
    """*It looks as if it RAINED.*"""
    if verb.lemma not in WORDS.seeming_verbs or verb.first(Rel.COMPLEMENT, Rel.OBJECT):
        return False
    if node.index < verb.index or node.words(Rel.MARKER) not in ("like", "as if", "as though"):
        return False
    node.relation = Rel.CLAUSE
    return True


def unmarked_relative(node: Node, head: Node) -> bool:
    """*the evidence that they PRESENTED*, *a star, which MARKS the heart*: it has a pronoun."""
    pronoun = node.start
    is_argument = pronoun.head is node and pronoun.relation in (Rel.SUBJECT, Rel.OBJECT)
    if not is_argument or pronoun.word not in ("that", "which", "who", "whom"):
        return False
    before = pronoun.neighbour(-2 if pronoun.word_at(-1) == "," else -1)
    noun = head if head.is_noun and head.index < node.index else before
    if not noun or not noun.is_noun or node.dominates(noun):
        return False
    node.attach(noun, Rel.RELATIVE)
    return True


def relative_of_higher_noun(node: Node, noun: Node) -> bool:
    """*the list of names that WAS lost*: the verb agrees with its antecedent."""
    subject = node.first(Rel.SUBJECT)
    number = _number_of(node.first(*_AUXILIARIES) or node)
    if not subject or subject.word not in WORDS.relative_words or not number or not noun.is_noun:
        return False
    if noun.relation is Rel.CONJUNCT and number == "plural" and not noun.is_plural:
        node.attach(noun.first_conjunct)
        return True
    candidate: Node | None = noun
    while candidate and candidate.is_noun and _number_of_noun(candidate) != number:
        candidate = candidate.head if candidate.relation is Rel.PREPOSITIONAL else None
    if not candidate or candidate is noun or not candidate.is_noun:
        return False
    node.attach(candidate)
    return True


def _number_of(verb: Node) -> str | None:
    if verb.tag == "VBZ" or verb.word == "was":
        return "singular"
    return "plural" if verb.tag == "VBP" or verb.word == "were" else None


def _number_of_noun(noun: Node) -> str:
    return "plural" if noun.is_plural or noun.first(Rel.CONJUNCT) else "singular"


def conjunct_of_reported_verb(node: Node, verb: Node) -> bool:
    """*She said it works and IS cheap*: the tense shows which verb it is joined to."""
    inner = next((c for c in verb.all(Rel.CLAUSE) if verb.index < c.index < node.index), None)
    if not inner or node.first(Rel.SUBJECT) or not node.is_finite:
        return False
    if _tense(node) != _tense(inner) or _tense(node) == _tense(verb):
        return False
    node.attach(inner)
    return True


def _tense(verb: Node) -> str:
    first = verb.first(*_AUXILIARIES) or verb
    return _FINITE_FORMS.get(first.tag, first.tag)


def infinitive_of_adjective(node: Node, verb: Node) -> bool:
    """*We are ready to SIGN*: the infinitive completes the adjective before it."""
    adjective = node.start.neighbour(-1)
    if verb.lemma != "be" or not adjective or adjective.head is not verb:
        return False
    if adjective.relation is not Rel.COMPLEMENT or not adjective.is_adjective:
        return False
    node.attach(adjective)
    return True


def lone_indirect_object(node: Node, verb: Node) -> bool:
    """*told HIM to go*: with no other noun, the indirect object is the object."""
    if verb.first(Rel.OBJECT):
        return False
    node.relation = Rel.OBJECT
    return True


def time_taken_for_object(node: Node, verb: Node) -> bool:
    """*resigned last WEEK*."""
    is_dated = node.word in WORDS.deictic_times or node.start.word in ("last", "next", "every")
    if not is_dated or node.lemma.lower() not in WORDS.time_nouns or node.first(Rel.PREPOSITIONAL):
        return False
    node.relation = Rel.ADVERBIAL_NOUN
    return True


def inverted_subject(node: Node, verb: Node) -> bool:
    """*On the hill stands A CASTLE*, *"Yes," said ANNA*: a finite verb needs a subject."""
    if (
        verb.relation is not Rel.ROOT
        or not verb.is_finite
        or verb.first(Rel.SUBJECT, Rel.EXPLETIVE)
    ):
        return False
    openers = verb.all(Rel.PREPOSITIONAL, Rel.CLAUSE, Rel.COMPLEMENT, Rel.ADVERBIAL_CLAUSE)
    if not node.is_noun or not any(opener.index < verb.index < node.index for opener in openers):
        return False
    if verb.lemma not in WORDS.inverting_verbs | WORDS.quoting_verbs:
        return False
    node.relation = Rel.SUBJECT
    return True


def contrast_taken_for_apposition(node: Node, noun: Node) -> bool:
    """*a bike, not A CAR*."""
    negator = node.start if node.start.word == "not" else node.start.neighbour(-1)
    if not negator or negator.word != "not" or negator.word_at(-1) != "," or negator is node:
        return False
    node.attach(noun.first_conjunct, Rel.CONJUNCT)
    negator.attach(node, Rel.ADVERB)
    return True


def verb_taken_for_noun(node: Node, verb: Node) -> bool:
    """*neither smokes nor DRINKS*: a bare word joined to a verb has that verb's form."""
    if (verb.tag, node.tag) not in (("VBZ", "NNS"), ("VB", "NN"), ("VBP", "NN")):
        return False
    if node.index != verb.index + 2 or not node.first(Rel.COORDINATOR):
        return False
    node.tag = verb.tag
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


def currency_heads_amount(node: Node, amount: Node) -> bool:
    """*$ 20 million* is so many dollars, as *20 million DOLLARS* is."""
    if node.tag != "$" or amount.tag != "CD":
        return False
    node.take_place_of(amount, Rel.NUMBER, amount.children)
    return True


_RULES = {
    Rel.AUXILIARY: (mistagged_verb,),
    Rel.MARKER: (mistagged_verb,),
    Rel.SUBJECT: (mistagged_finite_verb,),
    Rel.PASSIVE_AUXILIARY: (perfect_taken_for_passive,),
    Rel.COMPLEMENT: (passive_taken_for_adjective, inverted_subject),
    Rel.CLAUSE: (unmarked_relative, run_on_sentence),
    Rel.ADVERBIAL_CLAUSE: (comparison_as_complement, unmarked_relative, verb_in_a_series),
    Rel.NOUN_CLAUSE: (unmarked_relative,),
    Rel.RELATIVE: (relative_of_higher_noun,),
    Rel.CONJUNCT: (conjunct_of_reported_verb, verb_taken_for_noun, contrast_taken_for_apposition),
    Rel.OPEN_CLAUSE: (infinitive_of_adjective,),
    Rel.INDIRECT: (lone_indirect_object,),
    Rel.OBJECT: (time_taken_for_object, inverted_subject),
    Rel.APPOSITION: (contrast_taken_for_apposition,),
    Rel.OTHER: (verb_in_a_series,),
    Rel.NUMBER: (currency_heads_amount,),
    Rel.COMPOUND: (currency_heads_amount,),
}
