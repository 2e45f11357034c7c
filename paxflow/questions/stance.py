"""An event that is negated or merely wanted does not answer a question about what happened."""

import numpy as np

from paxflow.questions.alignment import Alignment
from paxflow.questions.question import Question
from paxflow.questions.sentence import Structure
from paxflow.questions.vectors import Floats

_SAME_EVENT = 0.7
_UNREAL = ("wanted", "conditional", "asked")


def contradicts(alignment: Alignment) -> bool:
    """*Who designed it?* is not answered by *Berg never designed it*, or *hoped to design it*."""
    events = _events(alignment)
    return bool(events) and not any(_agrees(alignment, event) for event in events)


def admitted(alignment: Alignment) -> Floats:
    """0 for each candidate in an event that disagrees: *BERG hoped to win, but Ek won*."""
    tokens = np.ones(len(alignment.sentence), np.float32)
    for event in sorted(_events(alignment), key=lambda event: _agrees(alignment, event)):
        for argument in event.arguments:
            if argument.role not in ("circumstance", "clause"):
                tokens[argument.start : argument.stop] = _agrees(alignment, event)
    return np.asarray(tokens[alignment.found.spans[2]])


def _events(alignment: Alignment) -> list[Structure]:
    """The structures that speak of the question's event. *Be* and *have* name none."""
    asked = alignment.question.structure
    if not asked or asked.head not in alignment.words:
        return []
    return [each.structure for each in alignment.structures if each.predicate >= _SAME_EVENT]


def _agrees(alignment: Alignment, event: Structure) -> bool:
    question = alignment.question
    if _is_unreal(alignment, event) and _asks_for_fact(question):
        return False
    if question.is_polar:
        return True
    if question.structure and question.structure.negated:
        return any(each.negated for each in alignment.sentence.structures)
    return not event.negated or any(each.negated for each in question.sentence.structures)


def _is_unreal(alignment: Alignment, event: Structure) -> bool:
    """Rules and purposes do answer in the present tense: *If it cools, rain falls from it*."""
    is_object = alignment.sentence.labels[event.head] in ("xcomp", "ccomp")
    is_wish = event.status == "wanted" and is_object
    return is_wish or (event.status in _UNREAL and "VBD" in alignment.question.sentence.tags)


def _asks_for_fact(question: Question) -> bool:
    """Not so *Who wanted to buy it?*, *What would it cost?* or *What was it meant to do?*"""
    sentence = question.sentence
    is_unreal = any(each.status not in ("asked", "asserted") for each in sentence.structures)
    return not (is_unreal or "MD" in sentence.tags or {"xcomp", "ccomp"} & set(sentence.labels))
