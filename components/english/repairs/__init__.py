"""Repairs for the mistakes that parsers usually make, on the clause graph.

Each rule looks at one word and its head, and returns True if it changed the tree.
"""

from collections.abc import Sequence

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.repairs import clauses, lists, phrases, verbs
from paxflow.components.english.repairs.lost_verb import recover_main_verb

_RULES = {
    Rel.AUXILIARY: (verbs.mistagged_verb,),
    Rel.MARKER: (verbs.mistagged_verb,),
    Rel.SUBJECT: (
        lists.verb_taken_for_modifier,
        verbs.mistagged_finite_verb,
        phrases.fronted_apposition,
    ),
    Rel.PASSIVE_AUXILIARY: (verbs.perfect_taken_for_passive,),
    Rel.COMPLEMENT: (verbs.passive_taken_for_adjective, verbs.inverted_subject),
    Rel.INDIRECT: (verbs.lone_indirect_object,),
    Rel.OBJECT: (verbs.time_taken_for_object, verbs.inverted_subject),
    Rel.STRANDED: (verbs.preposition_of_question_word,),
    Rel.CLAUSE: (
        clauses.tag_question,
        clauses.unmarked_relative,
        clauses.run_on_sentence,
        lists.clauses_joined_at_nouns,
    ),
    Rel.PARATAXIS: (clauses.tag_question,),
    Rel.ADVERBIAL_CLAUSE: (
        clauses.tag_question,
        clauses.comparison_as_complement,
        clauses.unmarked_relative,
        clauses.spliced_sentence,
        lists.verb_in_a_series,
    ),
    Rel.NOUN_CLAUSE: (
        clauses.in_order_to,
        clauses.unmarked_relative,
        verbs.participle_taken_for_past,
        verbs.passive_question,
        phrases.means_taken_for_modifier,
    ),
    Rel.RELATIVE: (
        clauses.in_order_to,
        clauses.clause_of_last_conjunct,
        clauses.relative_of_higher_noun,
    ),
    Rel.OPEN_CLAUSE: (clauses.infinitive_of_adjective,),
    Rel.CONJUNCT: (
        clauses.tag_question,
        lists.subject_taken_for_conjunct,
        lists.conjunct_of_reported_verb,
        lists.finite_conjunct,
        lists.verb_taken_for_noun,
        lists.verb_inside_object,
        lists.verb_joined_to_noun,
        lists.contrast_taken_for_apposition,
    ),
    Rel.APPOSITION: (lists.contrast_taken_for_apposition, lists.list_taken_for_apposition),
    Rel.PREPOSITIONAL: (phrases.phrasal_preposition,),
    Rel.ADVERBIAL_NOUN: (phrases.fronted_apposition,),
    Rel.ADJECTIVE: (lists.verb_taken_for_modifier,),
    Rel.DETERMINER: (phrases.correlative_taken_for_determiner,),
    Rel.NUMBER: (phrases.currency_heads_amount,),
    Rel.COMPOUND: (
        phrases.currency_heads_amount,
        verbs.subject_taken_for_compound,
        lists.verb_taken_for_modifier,
    ),
    Rel.OTHER: (lists.verb_in_a_series, phrases.fronted_apposition),
}


def repair(sentence: Sequence[Node]) -> None:
    for node in sentence:
        phrases.join_hyphenated(node)
    recover_main_verb(sentence)
    for node in sentence:
        for rule in _RULES.get(node.relation, ()):
            if node.head and rule(node, node.head):
                node.repaired = True
                break
