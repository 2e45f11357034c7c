"""The `context` component."""

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.assertion.assertions import Assertion, find_assertions
from paxflow.components.assertion.cues import FLAGS, CueTable, Flag, cue_table
from paxflow.components.assertion.layout import statements_of
from paxflow.components.context.flags import Flagger
from paxflow.components.context.hedges import hedged_statement
from paxflow.components.english.parses import PARSE_PORTS, ParseConsumer
from paxflow.pipeline.model.parameters import Paths
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer

_FEATURES = {
    "section": str,
    **{flag.value: bool for flag in FLAGS},
    **{f"{flag}Cue": str for flag in FLAGS},
}


class ContextDetector(ParseConsumer):
    """Flags mentions as negated, uncertain, hypothetical, historical or about someone else."""

    reads = {
        **PARSE_PORTS,
        "dependencies": Port("Dependency", optional=True),
        "sections": Port("Section", optional=True),
        "targets": Port("Term", many=True, features=_FEATURES),
    }
    writes = {"cues": Port("ContextCue")}

    cues: Paths = Field(default_factory=list)
    """Tables with the columns `cue`, `flag` and `direction`, which add to the shipped one."""

    _table: CueTable = PrivateAttr()

    def check(self) -> None:
        if self.cues:
            cue_table(self.cues)

    def load(self) -> None:
        self._table = cue_table(self.cues)

    def process(self, cas: Cas) -> None:
        text, output = cas.sofa_string, self.layer(cas, "cues")
        statements = statements_of((p.nodes for p in self.parses(cas)), text, self._table.find)
        assertions = [
            assertion
            for number in range(len(statements))
            for assertion in find_assertions(statements, number, text)
        ]
        for assertion in assertions:
            _annotate(output, assertion)
        sections = [section for layer in self.layers(cas, "sections") for section in layer]
        flagger = Flagger(text, assertions, sections)
        for layer in self.layers(cas, "targets"):
            for target in layer:
                self._flag(target, flagger)

    def _flag(self, target: Annotation, flagger: Flagger) -> None:
        replace = self.existing == "replace"
        cues = flagger.cues_for(target.begin, target.end)
        for flag in FLAGS:
            if replace or getattr(target, flag) is None:
                setattr(target, flag, flag in cues)
                setattr(target, f"{flag}Cue", cues.get(flag))
        if replace or target.section is None:
            section = flagger.section_at(target.begin)
            target.section = section and section.category


def _annotate(layer: Layer, assertion: Assertion) -> None:
    """A word such as *mother* is a cue only where it reaches something. A hedge always is."""
    is_hedge = assertion.flag is Flag.UNCERTAIN
    if assertion.flag not in FLAGS or not (assertion.reach or (is_hedge and assertion.is_word)):
        return
    layer.add(
        *assertion.span,
        flag=assertion.flag.value,
        cue=[node.token for node in assertion.cue],
        reach=[node.token for node in assertion.reach],
        scope=[node.token for node in hedged_statement(assertion)] if is_hedge else None,
    )
