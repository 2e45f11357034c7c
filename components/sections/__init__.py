"""The `sections` component."""

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.sections.extent import section_end
from paxflow.components.sections.headings import HeadingTable
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.parameters import Paths
from paxflow.pipeline.model.port import Port


class SectionFinder(Component):
    """Finds the sections of a clinical note by their headings."""

    writes = {"sections": Port("Section")}

    headings: Paths = Field(default_factory=list)
    """Tables with the columns `heading`, `category` and `flag`, which add to the shipped one."""

    _table: HeadingTable = PrivateAttr()

    def check(self) -> None:
        if self.headings:
            HeadingTable(self.headings)

    def load(self) -> None:
        self._table = HeadingTable(self.headings)

    def process(self, cas: Cas) -> None:
        text, sections = cas.sofa_string, self.layer(cas, "sections")
        if len(sections):
            return  # sections do not go sentence by sentence, so a host's are kept whole
        headings = list(self._table.find(text))
        limits = [*(heading.begin for heading in headings[1:]), len(text)]
        for heading, limit in zip(headings, limits, strict=False):
            sections.add(
                heading.begin,
                section_end(text, heading, limit),
                heading=heading.text,
                category=heading.category,
                flag=heading.flag,
            )
