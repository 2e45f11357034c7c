"""Statements that are worded with the help of another, or of a part of one."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from paxflow.pipeline.formats.phrases.parts import Part, Statement, in_order, word_of
from paxflow.typesystem.layer import elements

INCLUDING = "including"


def examples(statement: Statement) -> Iterator[Statement]:
    """*exports metals, including tin* says that *metals | including | tin*."""
    for part in (statement.subject, *statement.arguments):
        for example in part.attributes:
            if example.preposition == INCLUDING and part.minimal[-1].end <= example.link[0].begin:
                group = Part(part.argument, [], part.minimal, part.minimal)
                yield Statement(statement.pas, group, example.link, [replace(example, link=[])])


def with_neither_nor(statement: Statement, all_: Sequence[Statement], text: str) -> Statement:
    """*Neither Anna nor Ben | came*: one such conjunct cannot be worded without the others."""
    cues = in_order(elements(statement.pas.cueTokens))
    links = [cue for cue in cues if word_of(cue, text) in ("neither", "nor")]
    if not links or statement.keeps_cues(statement.subject.words, statement.relation):
        return statement
    siblings = [each for each in all_ if each.pas.begin == statement.pas.begin]
    parts = [part for each in siblings for part in (each.subject, *each.arguments)]
    parts.sort(key=lambda part: part.head_begin)
    if not (last := next((part for part in parts if part.head_begin > links[-1].begin), None)):
        return statement
    span = range(cues[0].begin, last.head_begin + 1)
    members = [part for part in parts if part.role == last.role and part.head_begin in span]
    whole = members[0].joined_with(members[1:], links)
    subject, *arguments = (
        whole if part in members else part for part in (statement.subject, *statement.arguments)
    )
    return replace(statement, subject=subject, arguments=arguments)


def with_named_subjects(
    statement: Statement, all_: Sequence[Statement], text: str
) -> list[Statement]:
    """*Mo and Lin are nurses who work in Leeds* says that *Mo | work in | Leeds*, as does Lin."""
    noun, opener = statement.subject, statement.subject.words[0]
    identities = [other for other in all_ if _names(other, noun, text) and other is not statement]
    if statement.pas.rule == "infinitive-of-noun":  # *Ada | was the first woman to fly | it*
        return [
            replace(statement, subject=each.subject, relation=relation)
            for each in identities
            if each.relation
            and (relation := in_order(each.relation, noun.words, statement.relation))
        ]
    is_definite = word_of(opener, text) == "the" or text[opener.begin].isupper()
    return [] if is_definite else [replace(statement, subject=each.subject) for each in identities]


def _names(identity: Statement, noun: Part, text: str) -> bool:
    """Whether this is the plain statement that something named earlier is that noun."""
    pas, name = identity.pas, identity.subject
    if pas.predicate != "be" or not pas.object or pas.object.head is not noun.argument.head:
        return False
    is_named = word_of(name.argument.head, text) not in ("it", "this", "that", "there")
    is_plain = pas.object.role == "complement" and not elements(pas.cueTokens)
    return is_named and is_plain and name.begin < noun.begin
