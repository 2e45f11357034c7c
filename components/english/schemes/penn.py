"""Rewrites for Penn trees, which need neither traces nor function tags.

A word's label is its relation by the table and then its phrase, as in `clause:SBAR-NOM`.
"""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, spacy, ud
from paxflow.components.english.schemes.common import WORDS
from paxflow.components.english.wordlists import WORDS as ENGLISH

_TAKING_QUESTIONS = WORDS.asking_verbs | ENGLISH.quoting_verbs


def correlative(node: Node) -> None:
    """*BOTH Anna and Ben*."""
    is_joined = node.head and node.index < node.head.index and node.head.first(Rel.CONJUNCT)
    if node.word in WORDS.correlatives and is_joined and not node.children:
        node.relation = Rel.CORRELATIVE


def one_subject(verb: Node) -> None:
    """*YESTERDAY Anna sang*, *Is Anna A SINGER?*: of several nouns, one is the subject."""
    if len(nouns := verb.all(Rel.SUBJECT)) < 2:
        return
    marked = [noun for noun in nouns if "-SBJ" in noun.label]
    before = [noun for noun in nouns if noun.index < verb.index]
    timeless = [noun for noun in before if noun.lemma.lower() not in ENGLISH.time_nouns]
    subject = (marked or timeless or before or nouns[:1])[-1]
    for noun in nouns:
        if noun is not subject:
            noun.relation = Rel.OBJECT if noun.index > verb.index else Rel.ADVERBIAL_NOUN


def parenthetical_clause(node: Node) -> None:
    """*The bank, he SAID, lost money*, *Sales fell; profits ROSE*: no conjunction ties them."""
    if node.relation is not Rel.ADVERBIAL_CLAUSE or "SBAR" in node.label:
        return
    if node.is_finite and not node.first(Rel.MARKER) and "-ADV" not in node.label:
        node.relation = Rel.PARATAXIS


def clause_before_verb(node: Node) -> None:
    """*SMOKING kills*, *SMILING, she left*; a finite one is a quotation, and stays."""
    verb = node.head
    if not verb or node.index > verb.index or verb.first(Rel.MARKER):
        return
    if node.relation not in (Rel.CLAUSE, Rel.ADVERBIAL_CLAUSE) or "-" in node.label:
        return
    is_own = node.start.index > verb.start.index and verb.relation is Rel.RELATIVE
    has_subject = is_own or verb.first(Rel.SUBJECT, Rel.EXPLETIVE) or _fronted(verb)
    is_main = verb.is_finite and verb.relation is not Rel.CONJUNCT
    if is_main and not has_subject and node.subtree()[-1].word_at(1) != ",":
        node.relation = Rel.SUBJECT
    elif not node.is_finite and verb.lemma not in ENGLISH.quoting_verbs:
        node.relation = Rel.ADVERBIAL_CLAUSE


def adverbial_after_verb(node: Node) -> None:
    """*left BECAUSE it rained*, *left, SMILING*, *sold it TO PAY a debt* complete no verb."""
    verb = node.head
    if node.relation is not Rel.CLAUSE or not verb or node.index < verb.index:
        return
    if "-PRD" not in node.label and "-NOM" not in node.label and _is_adverbial(node, verb):
        node.relation = Rel.ADVERBIAL_CLAUSE


def _is_adverbial(clause: Node, verb: Node) -> bool:
    opener = clause.start
    if opener.word in ("if", "when", "where"):
        return verb.lemma not in WORDS.asking_verbs | {"be"}
    if markers := [each for each in clause.all(Rel.MARKER) if each.word != "to"]:
        return markers[0].word not in WORDS.complementisers or opener.word == "so"
    if clause.is_finite or clause.first(Rel.SUBJECT) or not clause.is_verb:
        return clause.is_set_off and opener.word == "which"
    if clause.is_set_off:
        return True
    if verb.first(Rel.OBJECT, Rel.COMPLEMENT) and verb.lemma != "be":
        return verb.lemma not in WORDS.object_control_verbs
    return verb.lemma in WORDS.complete_verbs and clause.is_infinitive


def noun_complement(node: Node) -> None:
    """*the fact THAT she sings*, *the day BEFORE she sang* have no gap."""
    markers = [each for each in node.all(Rel.MARKER) if each.word not in ("to", "for")]
    if node.relation is not Rel.RELATIVE or not markers:
        return
    if markers[0].word == "that" and not node.first(Rel.SUBJECT, Rel.EXPLETIVE):
        markers[0].relation = Rel.SUBJECT
    else:
        node.relation = Rel.NOUN_CLAUSE


def free_relative(node: Node) -> None:
    """*WHAT she sang is new*, *paid for WHAT she broke*: the clause stands for a noun."""
    clause = node.head
    if not clause or not node.label.startswith("fronted:") or node.word not in WORDS.free_relatives:
        return
    verb = clause.head
    is_object = clause.relation is Rel.CLAUSE and verb and verb.lemma not in _TAKING_QUESTIONS
    if is_object or clause.relation in (Rel.SUBJECT, Rel.PREPOSITIONAL):
        node.take_place_of(clause, Rel.RELATIVE, clause.all(Rel.PREPOSITION))
        if is_object and verb:
            node.relation = Rel.COMPLEMENT if verb.lemma in WORDS.linking_verbs else Rel.OBJECT


def fronted_phrase(node: Node) -> None:
    """*the song WHICH she sang*."""
    if node.head and node.label.startswith("fronted:"):
        common.fill_gap(node, node.head)


def _fronted(verb: Node) -> bool:
    return any(child.label.startswith("fronted:") for child in verb.children)


def verbless_clause(node: Node) -> None:
    """*was elected PRESIDENT*: with its subject gone, a small clause is a complement."""
    is_small = node.relation is Rel.CLAUSE and node.label.partition("-")[0] == "clause:S"
    if is_small and not node.is_verb and not node.first(Rel.SUBJECT, Rel.AUXILIARY):
        node.relation = Rel.PREPOSITIONAL if node.first(Rel.PREPOSITION) else Rel.COMPLEMENT


def adjacent_noun(node: Node) -> None:
    """*the meeting LAST WEEK*, *five dollars A SHARE* are no appositions."""
    if node.relation is Rel.APPOSITION and not node.is_name and not node.is_set_off:
        node.relation = Rel.ADVERBIAL_NOUN


REWRITES = (
    correlative,
    common.passive_auxiliary,
    one_subject,
    common.expletive,
    common.two_objects,
    common.linked_noun,
    common.stranded_preposition,
    parenthetical_clause,
    clause_before_verb,
    adverbial_after_verb,
    noun_complement,
    verbless_clause,
    common.open_clause,
    free_relative,
    fronted_phrase,
    spacy.raised_object,
    ud.gerund_after_preposition,
    adjacent_noun,
)
