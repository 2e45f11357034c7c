"""Phase four: whether a structure is denied, and whether it is asserted at all."""

from collections.abc import Iterator, Set
from dataclasses import dataclass

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.denial import denials
from paxflow.components.pax.embedding import Effect, embedding_of
from paxflow.components.pax.lexicon import WORDS
from paxflow.components.pax.structure import Clause, Status, Structure

_MODAL_SPELLINGS = {"ca": "can", "wo": "will", "'ll": "will", "sha": "shall", "'d": "would"}
_MODAL_SPELLINGS |= {"going": "will", "gon": "will"}
_MODAL_STATUS = {
    **dict.fromkeys(("can", "could", "may", "might"), Status.POSSIBLE),
    **dict.fromkeys(("must", "ought", "should"), Status.WANTED),
    "would": Status.CONDITIONAL,
}


@dataclass(frozen=True)
class Mark:
    """A status, and the words that give it."""

    status: Status
    cues: tuple[Node, ...]


def settle_stance(structure: Structure, negation_cues: Set[Node]) -> None:
    """Set `negated`, `modality`, `status` and `cues`. The governor's must be set already."""
    own = denials(structure, negation_cues)
    structure.negated, structure.cues = bool(own), own
    marks = _inherit(structure, negation_cues)
    if clause := structure.clause:
        for rule in _RULES:
            marks += rule(structure)
        if modal := _modal(clause):
            structure.modality = _MODAL_SPELLINGS.get(modal.word, modal.word)
            if status := _MODAL_STATUS.get(structure.modality):
                marks.append(Mark(status, (modal,)))
    if marks:
        statuses = (mark.status for mark in marks if mark.status is not Status.ASSERTED)
        structure.status = next(statuses, Status.ASSERTED)
        own = [*own, *(cue for mark in marks for cue in mark.cues)]
    structure.cues = list(dict.fromkeys(own))


def _inherit(structure: Structure, negation_cues: Set[Node]) -> list[Mark]:
    """*failed to LAND*, *wants to LEAVE*, *said that the bank LOST money*."""
    if not (embedding := embedding_of(structure, negation_cues)):
        return []
    frame, trigger = embedding
    governor = structure.governor
    if frame.effect is Effect.PRESUPPOSES:
        return []
    inherited = governor.cues if governor else []
    trigger_denied = governor.negated if governor else False
    if governor and trigger is not governor.head and trigger.is_noun:
        # *NO evidence that* is denied wherever it stands, and so is *did not find evidence that*.
        quantifiers = [node for node in trigger.all(Rel.DETERMINER) if node in negation_cues]
        inherited, trigger_denied = [*inherited, *quantifiers], trigger_denied or bool(quantifiers)
    if frame.effect is not Effect.REPORTS:
        denied_within = any(cue not in inherited for cue in structure.cues)
        structure.negated = denied_within ^ trigger_denied ^ (frame.effect is Effect.DENIES)
    is_plain = frame.transparent and not trigger_denied
    marks = [Mark(frame.status, () if is_plain else (trigger,))]
    return [*marks, Mark(governor.status, tuple(inherited))] if governor else marks


def question(structure: Structure) -> Iterator[Mark]:
    """*Did the committee APPROVE it?*, *asked whether it APPROVED*."""
    verb = structure.head.first_conjunct
    if verb.relation is Rel.ROOT:
        ending = [node for node in verb.sentence[-2:] if "?" in node.word]
        if ending and not verb.first(Rel.TAG):
            yield Mark(Status.ASKED, (ending[0],))
    elif verb.relation is not Rel.ADVERBIAL_CLAUSE:
        for marker in verb.all(Rel.MARKER):
            if marker.word in ("whether", "if"):
                yield Mark(Status.ASKED, (marker,))


def condition(structure: Structure) -> Iterator[Mark]:
    """*If it RAINS, we STAY*: neither half is asserted."""
    verb = structure.head.first_conjunct
    adverbials = [f.head for f in structure.arguments if f.head.relation is Rel.ADVERBIAL_CLAUSE]
    if verb.relation is Rel.ADVERBIAL_CLAUSE:
        adverbials.append(verb)
    for adverbial in adverbials:
        for marker in adverbial.all(Rel.MARKER):
            is_concession = marker.word_at(-1) in ("even", "as") and adverbial is not verb
            if marker.word in WORDS.conditional_markers and not is_concession:
                yield Mark(Status.CONDITIONAL, (marker,))
        if opener := _inverted_condition(adverbial):
            # Word order is all that marks it, and that is lost without the main clause.
            main = [verb.head] if adverbial is verb and verb.head else []
            yield Mark(Status.CONDITIONAL, (opener, *main))


def _inverted_condition(verb: Node) -> Node | None:
    """*HAD he known*, *SHOULD it rain*."""
    opener, subject = verb.start, verb.first(Rel.SUBJECT)
    is_inverted = subject and opener.word in ("had", "should", "were") and opener is not verb
    return opener if is_inverted else None


def unreached_time(structure: Structure) -> Iterator[Mark]:
    """*We will not leave until she PAYS*: nothing says that she does."""
    verb, governor = structure.head.first_conjunct, structure.governor
    if verb.relation is not Rel.ADVERBIAL_CLAUSE or not governor:
        return
    tense = (verb.first(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY) or verb).tag
    if tense in ("VBZ", "VBP") and (governor.modality or governor.status is Status.WANTED):
        links = verb.all(Rel.MARKER, Rel.ADVERB)
        yield from (Mark(Status.CONDITIONAL, (n,)) for n in links if n.word in WORDS.time_links)


def part_of_unreal_event(structure: Structure) -> Iterator[Mark]:
    """*She hopes to win by TRAINING hard*: the means are no more real than the end."""
    verb, governor = structure.head.first_conjunct, structure.governor
    if not governor or verb.head is not governor.head or verb.tag != "VBG" or verb.is_finite:
        return
    is_manner = verb.words(Rel.PREPOSITION, Rel.MARKER) in ("by", "in", "through", "while", "")
    if is_manner and verb.index > governor.head.index and governor.status is not Status.ASSERTED:
        yield Mark(governor.status, tuple(governor.cues))


def unreal_antecedent(structure: Structure) -> Iterator[Mark]:
    """*They did not find a drug that CURES it*, *hopes to buy a car that RUNS on gas*."""
    governor = structure.governor
    if governor and may_not_exist(structure.head.first_conjunct, governor):
        status = Status.POSSIBLE if governor.negated else governor.status
        yield Mark(status, (governor.head, *governor.cues))


def may_not_exist(relative: Node, host: Structure) -> bool:
    """Whether a relative clause describes something that is only denied, sought or supposed."""
    noun = relative.head
    if relative.relation is not Rel.RELATIVE or not relative.is_finite or relative.is_set_off:
        return False
    if not noun or not any(filler.head is noun for filler in host.fillers):
        return False
    determiner = noun.words(Rel.DETERMINER)
    if determiner in ("no", "any"):
        return host.negated
    is_unreal = host.negated or host.status in (Status.WANTED, Status.ASKED)
    return is_unreal and determiner in ("a", "an") and noun.index > host.head.index


def command(structure: Structure) -> Iterator[Mark]:
    """*CLOSE the door.*"""
    verb = structure.head
    if verb.first_conjunct.relation is Rel.ROOT and verb.tag == "VB" and not structure.subject:
        yield Mark(Status.WANTED, ())


def hedging_adverb(structure: Structure) -> Iterator[Mark]:
    """*PERHAPS she left*, *he ALLEGEDLY lied*, *it ALMOST fell*, *ACCORDING TO her, it fell*."""
    for adverb in structure.head.all(Rel.ADVERB):
        if adverb.word in WORDS.doubting_adverbs:
            yield Mark(Status.POSSIBLE, (adverb,))
        elif adverb.word in WORDS.hearsay_adverbs:
            yield Mark(Status.REPORTED, (adverb,))
        elif adverb.word in WORDS.approximating_adverbs:
            yield Mark(Status.ASSERTED, (adverb,))
    if any(filler.preposition_text == "according to" for filler in structure.fillers):
        yield Mark(Status.REPORTED, ())


def _modal(clause: Clause) -> Node | None:
    return next((node for node in clause.auxiliaries if node.tag == "MD"), None)


_RULES = (
    question,
    condition,
    unreached_time,
    part_of_unreal_event,
    unreal_antecedent,
    command,
    hedging_adverb,
)
