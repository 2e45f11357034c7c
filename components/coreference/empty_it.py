"""An *it* that refers to nothing. The ranker deals with the less certain cases."""

from paxflow.components.coreference.lexicon import WORDS
from paxflow.components.english.graph import Node, Rel

_CLAUSES = (Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.NOUN_CLAUSE)
_CLAUSE_MARKERS = ("that", "whether", "how", "why", "what")


def is_empty(it: Node) -> bool:
    if it.word != "it" or not (verb := it.head):
        return False
    if it.label == "expl" or it.relation is Rel.EXPLETIVE or anticipatory_object(it):
        return True
    if it.relation is Rel.OBJECT:
        return verb.lemma == "do"  # *do IT* stands for an action
    rules = (weather, extraposed_clause, extraposed_infinitive, impersonal_passive, cleft)
    return it.relation is Rel.SUBJECT and any(rule(_main_verb(verb)) for rule in rules)


def weather(verb: Node) -> bool:
    """*IT was raining*, *IT is noon*."""
    complement = verb.first(Rel.COMPLEMENT)
    is_bare = complement and not complement.first(Rel.DETERMINER)
    return verb.lemma in WORDS.weather_verbs or bool(
        complement and is_bare and complement.word in WORDS.weather_words
    )


def extraposed_clause(verb: Node) -> bool:
    """*IT is clear that she left*, *IT is said that she left*, *IT seems she left*."""
    complement = verb.first(Rel.COMPLEMENT)
    if complement and complement.words(Rel.ADVERB) == "so":
        return False
    is_raising = verb.lemma in WORDS.raising_verbs
    if not (is_raising or verb.first(Rel.PASSIVE_AUXILIARY) or verb.lemma in ("be", "become")):
        return False
    return any(
        clause.is_finite and (is_raising or clause.start.word in _CLAUSE_MARKERS)
        for clause in postponed_clauses(verb)
    )


def extraposed_infinitive(verb: Node) -> bool:
    """*IT is hard to read Kant*, *IT takes years to learn*; not *it is hard to read*."""
    complement = verb.first(Rel.COMPLEMENT)
    is_cost = verb.lemma in ("take", "cost") and verb.first(Rel.OBJECT)
    if not is_cost and not (complement and complement.word in WORDS.evaluating_adjectives):
        return False
    completing = (Rel.OBJECT, Rel.COMPLEMENT, Rel.PREPOSITIONAL, Rel.SUBJECT, *_CLAUSES)
    clauses = (*postponed_clauses(verb), *verb.all(Rel.ADVERBIAL_CLAUSE))
    return any(each.is_infinitive and (is_cost or each.first(*completing)) for each in clauses)


def impersonal_passive(verb: Node) -> bool:
    """*IT was decided to close the mine*; not *it was built to last*."""
    if verb.lemma not in WORDS.deciding_verbs or not verb.first(Rel.PASSIVE_AUXILIARY):
        return False
    return verb.word_at(1) in ("to", "not")


def cleft(verb: Node) -> bool:
    """*IT was Anna who wrote*, *IT was not until May that she wrote*."""
    if verb.lemma != "be":
        return False
    focus = verb.first(Rel.COMPLEMENT)
    if focus and (focus.is_name or focus.tag == "PRP"):
        relative = focus.first(Rel.RELATIVE)
        return bool(relative and not relative.is_set_off)
    return "until" in (verb.word_at(1), verb.word_at(2))


def anticipatory_object(it: Node) -> bool:
    """*They made IT clear that she left*, *We find IT hard to agree*."""
    verb, following = it.neighbour(-1), it.sentence[it.index + 1 : it.index + 4]
    if not verb or verb.lemma not in WORDS.evaluating_verbs:
        return False
    return any(n.is_adjective and n.word_at(1) in ("to", "that", "for") for n in following)


def postponed_clauses(verb: Node) -> list[Node]:
    hosts = [verb, *(node for node in verb.all(Rel.COMPLEMENT) if node.is_adjective)]
    return [node for host in hosts for node in host.all(*_CLAUSES) if node.index > verb.index]


def _main_verb(verb: Node) -> Node:
    """*It began to RAIN*, *It seems to BE clear that she left*."""
    inner = verb.first(Rel.OPEN_CLAUSE)
    is_raising = verb.lemma in WORDS.raising_verbs or verb.lemma in ("begin", "start", "stop")
    return inner if inner and inner.is_verb and is_raising else verb
