"""Rewrites for Penn trees, which need neither traces nor function tags.

A word's label is its relation by the table and then its phrase, as in `clause:SBAR-NOM`.
"""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, spacy, ud
from paxflow.components.english.schemes.common import WORDS
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.english.wordlists import entries, read_data

_TAKING_QUESTIONS = WORDS.asking_verbs | ENGLISH.quoting_verbs
_TAKING_CLAUSES = _TAKING_QUESTIONS | ENGLISH.clause_verbs | ENGLISH.seeming_verbs
_AUXILIARIES, _CLAUSE_NOUNS = (
    entries(read_data(__package__, "penn.toml")[name]) for name in ("auxiliaries", "clause_nouns")
)
_BARE_MODIFIERS = (Rel.ADJECTIVE, Rel.COMPOUND)
_OUTER = (Rel.DETERMINER, Rel.POSSESSOR, Rel.PREPOSITION, Rel.COORDINATOR, Rel.PUNCTUATION)
_COMPLETIONS = (Rel.OBJECT, Rel.COMPLEMENT, Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.PASSIVE_AUXILIARY)


def correlative(node: Node) -> None:
    """*BOTH Anna and Ben*."""
    is_joined = node.head and node.index < node.head.index and node.head.first(Rel.CONJUNCT)
    if node.word in WORDS.correlatives and is_joined and not node.children:
        node.relation = Rel.CORRELATIVE


def verb_taken_for_auxiliary(node: Node) -> None:
    """*She ENJOYED reading it*: the tree has a bare verb phrase after it, as after *was*."""
    inner = node.head
    if node.relation is not Rel.AUXILIARY or not inner or inner.tag not in ("VBG", "VBN"):
        return
    if node.tag == "MD" or node.lemma in _AUXILIARIES or not node.word.isalpha():
        return
    node.take_place_of(inner, Rel.CLAUSE, [c for c in inner.children if c.index < node.index])


def subject_in_apposition(node: Node) -> None:
    """*Holly, THE OWNER, knows*: the tree has both nouns directly in the clause."""
    verb = node.head
    if node.relation is not Rel.SUBJECT or not verb or not node.is_noun or not node.is_set_off:
        return
    name = node.start.neighbour(-2)
    is_enclosed = node.index < verb.index and node.subtree()[-1].word_at(1) == ","
    if is_enclosed and name and name.is_name and name in verb.all(Rel.SUBJECT):
        node.attach(name, Rel.APPOSITION)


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
    """*the fact THAT she sings*, *the day BEFORE she sang* have no gap; *a song THAT* has."""
    markers = [each for each in node.all(Rel.MARKER) if each.word not in ("to", "for")]
    if node.relation is not Rel.RELATIVE or not markers:
        return
    if markers[0].word == "that" and not node.first(Rel.SUBJECT, Rel.EXPLETIVE):
        markers[0].relation = Rel.SUBJECT
    elif markers[0].word == "that" and _may_lack_object(node) and _takes_no_clause(node.head):
        common.fill_gap(markers[0], node)
    else:
        node.relation = Rel.NOUN_CLAUSE


def _may_lack_object(verb: Node) -> bool:
    return verb.is_verb and not verb.first(Rel.EXPLETIVE, *_COMPLETIONS)


def _takes_no_clause(noun: Node | None) -> bool:
    return bool(noun and noun.lemma.lower() not in _CLAUSE_NOUNS)


def detached_relative(node: Node) -> None:
    """*reacts to the treatment IT GETS*: the tree hangs it from a verb that takes no clause."""
    host, noun = node.head, node.start.neighbour(-1)
    if node.relation not in (Rel.CLAUSE, Rel.ADVERBIAL_CLAUSE) or not host or not noun:
        return
    if not node.label.endswith(":SBAR") or not node.is_finite or host.lemma in _TAKING_CLAUSES:
        return
    if node.start.tag == "WRB" or node.start.word in WORDS.free_relatives:
        return
    has_gap = node.words(Rel.MARKER) in ("", "that") and _may_lack_object(node)
    if has_gap and noun.is_noun and _takes_no_clause(noun) and host.dominates(noun):
        node.attach(noun, Rel.RELATIVE)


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
    """*the meeting LAST WEEK*, *five dollars A SHARE* are no appositions.

    A bare noun, as in *the US ASSAULT*, is the head that the tree has parted from its modifier.
    """
    first = node.head
    if node.relation is not Rel.APPOSITION or not first or node.is_name or node.is_set_off:
        return
    is_bare = node.is_noun and all(child.relation in _BARE_MODIFIERS for child in node.children)
    is_time = node.lemma.lower() in ENGLISH.time_nouns | ENGLISH.deictic_times
    if is_bare and not is_time and first.is_noun and node.start.index == first.index + 1:
        moving = [c for c in first.children if c.index > node.index or c.relation in _OUTER]
        node.take_place_of(first, Rel.COMPOUND, moving)
    else:
        node.relation = Rel.ADVERBIAL_NOUN


REWRITES = (
    correlative,
    verb_taken_for_auxiliary,
    common.passive_auxiliary,
    subject_in_apposition,
    one_subject,
    common.expletive,
    common.two_objects,
    common.linked_noun,
    common.stranded_preposition,
    parenthetical_clause,
    clause_before_verb,
    detached_relative,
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
