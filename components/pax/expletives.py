"""An *it* that refers to nothing is no argument."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Clause

_CLAUSES = (Rel.CLAUSE, Rel.OPEN_CLAUSE)


def replace_empty_it(clause: Clause) -> None:
    """The clause that it stands for becomes the subject, if there is one."""
    it = clause.subject
    if not it or it.word != "it":
        return
    if postponed := extraposition(clause, it):
        clause.rule, clause.subject = "extraposition", postponed
        clause.fillers = [filler for filler in clause.fillers if filler.head is not postponed]
    elif cleft(clause):
        clause.subject, clause.fillers = None, []
    elif clause.verb.lemma in WORDS.weather_verbs or it.label == "expl":
        clause.rule, clause.subject = "no-subject", None


def is_weather(verb: Node) -> bool:
    """*It RAINED* says something with no argument at all."""
    return verb.lemma in WORDS.weather_verbs and verb.first_conjunct.words(Rel.SUBJECT) == "it"


def extraposition(clause: Clause, it: Node) -> Node | None:
    """*It is important TO WASH THE FRUIT*, *It is believed THAT ROME FELL*."""
    verb = clause.verb
    complement = verb.first(Rel.COMPLEMENT)
    hosts = [verb, complement] if complement and complement.is_adjective else [verb]
    postponed = next((n for h in hosts for n in h.all(*_CLAUSES) if n.index > verb.index), None)
    if not postponed or it.label == "expl":
        return postponed
    if postponed.is_finite:
        is_result = complement and complement.words(Rel.ADVERB) == "so"
        is_impersonal = clause.passive or complement or verb.lemma in WORDS.impersonal_verbs
        return postponed if is_impersonal and not is_result else None
    # In *it is hard to read*, something is hard to read.
    is_complete = postponed.first(Rel.OBJECT, Rel.COMPLEMENT, Rel.PREPOSITIONAL, *_CLAUSES)
    is_judged = complement and complement.lemma in WORDS.impersonal_adjectives
    is_cost = verb.lemma in ("take", "cost") and verb.first(Rel.OBJECT)
    return postponed if is_complete and (is_judged or is_cost) else None


def cleft(clause: Clause) -> bool:
    """*IT WAS Anna who wrote the letter* says only that Anna wrote it."""
    focus = clause.verb.first(Rel.COMPLEMENT)
    if clause.verb.lemma != "be" or not focus or not (focus.is_name or focus.tag == "PRP"):
        return False
    relative = focus.first(Rel.RELATIVE)
    is_denied = any(node.word in ("not", "n't") for node in clause.auxiliaries)
    return bool(relative and not relative.is_set_off and not is_denied)
