"""A mention's flags: those of the cues that reach it, and its section's."""

from bisect import bisect_right
from collections.abc import Iterable, Sequence, Set

from paxflow.components.assertion.assertions import Assertion
from paxflow.components.assertion.cues import FLAGS, HISTORICAL_IF_NEGATED, Direction, Flag
from paxflow.components.assertion.mentions import ReachedText
from paxflow.typesystem.layer import Annotation

# What a sentence must say to override a section's flag.
_OVERRIDES = {
    Flag.FAMILY: (Flag.CURRENT, Flag.PATIENT),
    Flag.HISTORICAL: (Flag.CURRENT, Flag.HYPOTHETICAL),
    Flag.HYPOTHETICAL: (Flag.CURRENT, Flag.HISTORICAL),
    Flag.UNCERTAIN: (Flag.NEGATED,),
}


class Flagger:
    """Gives the flags of any span of one document, each with the text of the cue behind it."""

    def __init__(
        self, text: str, assertions: Sequence[Assertion], sections: Sequence[Annotation]
    ) -> None:
        self._text, self._sections = text, sections
        self._begins = [section.begin for section in sections]
        self._reached = {
            flag: self._reached_by(each for each in assertions if each.flag is flag)
            for flag in (*FLAGS, Flag.CURRENT, Flag.PATIENT)
        }
        self._ongoing = self._reached_by(
            each
            for each in assertions
            if each.flag is Flag.CURRENT and each.direction is Direction.BACKWARD
        )

    def cues_for(self, begin: int, end: int) -> dict[Flag, str]:
        spans = ((flag, text.cue_for(begin, end)) for flag, text in self._reached.items())
        cues = {flag: " ".join(self._text[slice(*span)].split()) for flag, span in spans if span}
        if (section := self.section_at(begin)) and (default := _default(section, cues.keys())):
            cues.setdefault(default, section.heading)
        # A relative's past is not the patient's, and a *history of cough for two days* is no past.
        if Flag.FAMILY in cues or self._ongoing.cue_for(begin, end):
            cues.pop(Flag.HISTORICAL, None)
        return {flag: cue for flag, cue in cues.items() if flag in FLAGS}

    def section_at(self, offset: int) -> Annotation | None:
        number = bisect_right(self._begins, offset) - 1
        section = self._sections[number] if number >= 0 else None
        return section if section and offset < section.end else None

    def _reached_by(self, assertions: Iterable[Assertion]) -> ReachedText:
        cues = ((each.span, [node.token for node in each.reach]) for each in assertions)
        return ReachedText(self._text, cues)


def _default(section: Annotation, said: Set[Flag]) -> Flag | None:
    """The section's flag, unless what the sentence says overrides it."""
    if section.flag == HISTORICAL_IF_NEGATED:
        return Flag.HISTORICAL if Flag.NEGATED in said and Flag.CURRENT not in said else None
    is_overridden = not said.isdisjoint(_OVERRIDES.get(section.flag, ()))
    return Flag(section.flag) if section.flag in FLAGS and not is_overridden else None
