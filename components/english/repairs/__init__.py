"""Repairs for the mistakes that parsers usually make, on the clause graph.

Each rule looks at one word and its head, and returns True if it changed the tree.
"""

from collections.abc import Callable, Sequence

from paxflow.components.english.graph import Node, Rel, word_of
from paxflow.components.english.repairs import (
    clauses,
    ellipsis,
    headlines,
    ill_formed,
    labels,
    lists,
    names,
    objects,
    phrases,
    subjects,
    verb_lists,
    verbs,
)
from paxflow.components.english.repairs.lost_verb import recover_main_verb

Repair = Callable[[Node, Node], bool]

_RULES: dict[Rel, tuple[Repair, ...]] = {
    Rel.COORDINATOR: (ill_formed.stray_coordinator,),
    Rel.AUXILIARY: (verbs.mistagged_verb, labels.auxiliary_of_adjective),
    Rel.MARKER: (
        verbs.mistagged_verb,
        labels.phrase_taken_for_subject,
        labels.question_after_preposition,
    ),
    Rel.SUBJECT: (
        verb_lists.verb_taken_for_modifier,
        verbs.mistagged_finite_verb,
        subjects.subject_after_year,
        ill_formed.subject_with_preposition,
        phrases.fronted_apposition,
    ),
    Rel.PASSIVE_AUXILIARY: (verbs.perfect_taken_for_passive, labels.auxiliary_of_adjective),
    Rel.COMPLEMENT: (verbs.passive_taken_for_adjective, verbs.inverted_subject),
    Rel.INDIRECT: (verbs.lone_indirect_object,),
    Rel.OBJECT: (
        verbs.time_taken_for_object,
        verbs.inverted_subject,
        clauses.indirect_question,
        labels.object_of_copula,
        labels.conjunction_taken_for_pronoun,
        objects.second_object,
    ),
    Rel.ADVERB: (
        objects.particle_taken_for_adverb,
        subjects.floating_adverb,
        labels.subject_taken_for_adverbial,
    ),
    Rel.STRANDED: (verbs.preposition_of_question_word,),
    Rel.CLAUSE: (
        clauses.tag_question,
        clauses.unmarked_relative,
        clauses.run_on_sentence,
        verb_lists.clauses_joined_at_nouns,
        objects.clause_beside_object,
        clauses.clause_without_subject,
    ),
    Rel.PARATAXIS: (clauses.tag_question,),
    Rel.ADVERBIAL_CLAUSE: (
        clauses.tag_question,
        verbs.going_to_future,
        clauses.comparison_as_complement,
        clauses.unmarked_relative,
        clauses.spliced_sentence,
        clauses.infinitive_of_adjective,
        labels.complement_taken_for_purpose,
        labels.participle_of_adjacent_noun,
        headlines.infinitive_for_future,
        verb_lists.verb_in_a_series,
    ),
    Rel.NOUN_CLAUSE: (
        clauses.in_order_to,
        clauses.unmarked_relative,
        verbs.participle_taken_for_past,
        verbs.passive_question,
        phrases.means_taken_for_modifier,
        clauses.participle_after_comma,
    ),
    Rel.RELATIVE: (
        clauses.in_order_to,
        subjects.who_needs_a_person,
        clauses.relative_of_higher_noun,
        clauses.relative_of_clause,
    ),
    Rel.OPEN_CLAUSE: (
        verbs.going_to_future,
        clauses.infinitive_of_adjective,
        headlines.infinitive_for_future,
    ),
    Rel.CONJUNCT: (
        clauses.tag_question,
        verb_lists.subject_taken_for_conjunct,
        verb_lists.finite_conjunct,
        verb_lists.verb_taken_for_noun,
        verb_lists.verb_inside_object,
        verb_lists.verb_joined_to_noun,
        lists.contrast_taken_for_apposition,
        subjects.verb_after_that_clause,
        ellipsis.gapping,
        ellipsis.phrase_joined_to_verb,
        ellipsis.modifier_taken_for_noun,
        lists.conjunct_of_inner_noun,
        lists.head_taken_for_conjunct,
        names.address_taken_for_head,
    ),
    Rel.APPOSITION: (
        lists.contrast_taken_for_apposition,
        ellipsis.gapping,
        names.address_taken_for_head,
        ill_formed.appositions_in_a_row,
        ill_formed.title_taken_for_head,
        lists.list_taken_for_apposition,
        subjects.floating_adverb,
    ),
    Rel.PREPOSITIONAL: (
        phrases.phrasal_preposition,
        phrases.complex_preposition,
        names.name_with_preposition,
        phrases.examples_of_nearest_plural,
        verbs.adjective_taken_for_passive,
        subjects.opening_phrase_under_subject,
        subjects.subject_after_year,
    ),
    Rel.ADVERBIAL_NOUN: (
        phrases.fronted_apposition,
        phrases.split_date,
        labels.subject_taken_for_adverbial,
        labels.name_taken_for_adverbial,
    ),
    Rel.ADJECTIVE: (verb_lists.verb_taken_for_modifier,),
    Rel.DETERMINER: (
        phrases.correlative_taken_for_determiner,
        subjects.floating_adverb,
        ill_formed.determiner_cut_off,
    ),
    Rel.NUMBER: (phrases.currency_heads_amount,),
    Rel.COMPOUND: (
        phrases.currency_heads_amount,
        verbs.subject_taken_for_compound,
        verb_lists.verb_taken_for_modifier,
    ),
    Rel.OTHER: (
        verb_lists.verb_in_a_series,
        phrases.fronted_apposition,
        labels.subject_taken_for_adverbial,
    ),
}


# Measured against gold trees, these spoil more of a UD parser's sentences than they mend.
_NOT_FOR_UD = (verbs.mistagged_verb, verbs.mistagged_finite_verb)
_UD_RULES = {
    relation: tuple(rule for rule in rules if rule not in _NOT_FOR_UD)
    for relation, rules in _RULES.items()
}


def repair(sentence: Sequence[Node], scheme: str) -> None:
    rules = _UD_RULES if scheme == "ud" else _RULES
    for node in sentence:
        if node.word == "-":
            phrases.join_hyphenated(node)
        elif node.text[:1] in "IJSVX" or node.word == "al.":
            names.name_suffix(node)
    marks = set(map(word_of, sentence))
    if '"' in marks:
        names.quoted_titles(sentence)
    if "(" in marks:
        phrases.bracketed_asides(sentence)
    recover_main_verb(sentence)
    headlines.recover_headline_verb(sentence)
    for node in sentence:
        for rule in rules.get(node.relation, ()):
            if node.head and rule(node, node.head):
                node.repaired = True
                break
