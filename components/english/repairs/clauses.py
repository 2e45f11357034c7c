"""Repairs to where a clause hangs, and as what."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs.subjects import number_of_verb
from paxflow.components.english.schemes.common import fill_gap
from paxflow.components.english.wordlists import WORDS

_AFTER_ORDER = ("to", "that", "for", "not")


def tag_question(node: Node, head: Node) -> bool:
    """*He likes it, DOES n't he?*: the tag is no clause, and asks nothing new."""
    tag, host = (head, node) if node.index < head.index else (node, head)
    if not (tag.tag == "MD" or tag.lemma in ("be", "do", "have")) or tag.word_at(-1) != ",":
        return False
    words = [each.word for each in tag.sentence[tag.index + 1 :] if each.word not in ("n't", "not")]
    if len(words) != 2 or words[0] not in WORDS.subject_pronouns or words[1] != "?":
        return False
    if tag is head:
        host.take_place_of(tag, Rel.TAG, [c for c in tag.children if c.index < tag.index])
    tag.relation = Rel.TAG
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
    if pronoun.word_at(1) in ("which", "whom") and node.relation is Rel.NOUN_CLAUSE:
        node.relation = Rel.RELATIVE  # *the premise on WHICH it acts*
        return True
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
    number = number_of_verb(node)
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


def _number_of_noun(noun: Node) -> str:
    return "plural" if noun.is_plural or noun.first(Rel.CONJUNCT) else "singular"


def infinitive_of_adjective(node: Node, verb: Node) -> bool:
    """*We are ready to SIGN*: the infinitive completes the adjective before it."""
    adjective = node.start.neighbour(-1)
    if verb.lemma != "be" or not adjective or adjective.head is not verb:
        return False
    if adjective.relation is not Rel.COMPLEMENT or not adjective.is_adjective:
        return False
    if node.relation is Rel.ADVERBIAL_CLAUSE and node.start.word != "to":
        return False
    node.attach(adjective, Rel.OPEN_CLAUSE)
    return True


def in_order_to(node: Node, noun: Node) -> bool:
    """*left IN ORDER TO catch the train* names no order."""
    if noun.word != "order" or noun.word_at(-1) != "in" or noun.word_at(1) not in _AFTER_ORDER:
        return False
    if noun.relation is not Rel.PREPOSITIONAL:
        return False
    node.take_place_of(noun, Rel.MARKER, noun.children)
    node.relation = Rel.ADVERBIAL_CLAUSE
    for preposition in node.all(Rel.PREPOSITION):
        preposition.relation = Rel.MARKER
    return True


def spliced_sentence(node: Node, verb: Node) -> bool:
    """*The town grew, a bridge WAS BUILT*: no word makes one clause depend on the other."""
    subject = node.first(Rel.SUBJECT)
    if not subject or not node.is_finite or not node.is_set_off or node.index < verb.index:
        return False
    if node.start is not subject.start or node.start.tag.startswith("W"):
        return False
    node.relation = Rel.PARATAXIS
    return True


def participle_after_comma(node: Node, noun: Node) -> bool:
    """*It went into a long decline, CLOSING in 1992*: the decline does not close."""
    if node.tag != "VBG" or node.lemma in WORDS.describing_verbs or node.start.word_at(-1) != ",":
        return False
    verb = next((each for each in noun.ancestors() if each.is_verb), None)
    if not verb or verb.index > noun.index or verb.lemma == "be" or node.first(Rel.SUBJECT):
        return False
    node.attach(verb, Rel.ADVERBIAL_CLAUSE)
    return True


def relative_of_clause(node: Node, noun: Node) -> bool:
    """*It is smelt by people, which EARNS it a name*: no noun agrees with the verb."""
    if node.words(Rel.SUBJECT) != "which" or not node.is_set_off or noun.tag != "NNS":
        return False
    verb = next((each for each in noun.ancestors() if each.is_finite), None)
    if (
        (node.first(Rel.AUXILIARY) or node).tag != "VBZ"
        or node.lemma == "be"
        or not verb
        or verb.index > noun.index
    ):
        return False
    node.attach(verb, Rel.ADVERBIAL_CLAUSE)
    return True


def indirect_question(word: Node, verb: Node) -> bool:
    """*knows HOW to make it*, *asked WHAT it means*: the clause is the object, not this word."""
    asks = verb.lemma in WORDS.clause_verbs or verb.lemma in WORDS.quoting_verbs
    if not word.tag.startswith("W") or word.index < verb.index or not asks:
        return False
    clause = word.first(Rel.RELATIVE, Rel.NOUN_CLAUSE) or verb.first(Rel.CLAUSE)
    if not clause or not clause.is_verb or clause.start.index != word.index + 1:
        return False
    clause.attach(verb, Rel.CLAUSE if clause.is_finite else Rel.OPEN_CLAUSE)
    if word.tag == "WRB":
        word.attach(clause, Rel.ADVERB)
    else:
        fill_gap(word, clause)
    return True


def clause_without_subject(node: Node, verb: Node) -> bool:
    """*shows a rider CHARGING uphill*, *knows what TO DO*: its subject is understood."""
    is_open = node.is_infinitive or (node.tag == "VBG" and not node.is_finite)
    if not is_open or node.index < verb.index or node.is_set_off or node.first(Rel.SUBJECT):
        return False
    node.relation = Rel.OPEN_CLAUSE
    return True
