"""What the extractor's phases hand to each other."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum, auto
from typing import NamedTuple

from paxflow.components.english.constants import quick_members
from paxflow.components.english.graph import Node


@quick_members
class Role(StrEnum):
    SUBJECT = auto()
    OBJECT = auto()
    IDIOM = auto()
    INDIRECT = auto()
    COMPLEMENT = auto()
    CLAUSE = auto()
    ADJUNCT = auto()
    ADVERB = auto()
    CIRCUMSTANCE = auto()
    ATTRIBUTE = auto()


@quick_members
class Status(StrEnum):
    ASSERTED = auto()
    POSSIBLE = auto()
    WANTED = auto()
    ASKED = auto()
    CONDITIONAL = auto()
    REPORTED = auto()


class Filler(NamedTuple):
    """A phrase in one of a predicate's slots."""

    head: Node
    role: Role
    preposition: tuple[Node, ...] = ()
    alone: bool = False
    """It stands for one conjunct, not for the whole coordination."""
    modifier: Node | None = None
    """The one that it keeps of several coordinated modifiers."""

    @property
    def preposition_text(self) -> str:
        return " ".join([node.word for node in self.preposition]) if self.preposition else ""


@dataclass(eq=False, slots=True)
class Clause:
    """A verb with everything that belongs to it, stated or understood, as on the surface."""

    verb: Node
    rule: str
    subject: Node | None
    auxiliaries: list[Node]
    """Auxiliaries, infinitive marker, particles, and the adverbs among them."""
    fillers: list[Filler]
    passive: bool
    governor: "Clause | None"
    """The clause that this one is embedded in."""


@dataclass(eq=False, slots=True)
class Structure:
    """One predicate-argument structure, with logical roles and single conjuncts."""

    head: Node
    rule: str
    subject: Filler | None
    object: Filler | None
    arguments: list[Filler] = field(default_factory=list)
    clause: Clause | None = None
    """None where the predicate is implied."""
    kind: str = "clause"
    governor: "Structure | None" = None
    negated: bool = False
    status: Status = Status.ASSERTED
    modality: str | None = None
    cues: list[Node] = field(default_factory=list)
    """The words without which it would read as a plain fact."""
    arc_probabilities: Sequence[float] = ()
    """How sure the parser is of each word's head, if it says."""
    fillers: list[Filler] = field(init=False)
    """The subject, the object and the other arguments."""
    phrases: dict[Filler, list[Node]] = field(default_factory=dict, init=False)
    """The whole phrases found so far."""

    def __post_init__(self) -> None:
        self.fillers = [*filter(None, (self.subject, self.object)), *self.arguments]

    def with_slots(
        self, subject: Filler | None, object_: Filler | None, arguments: list[Filler]
    ) -> "Structure":
        """The same predicate with other arguments, and with no governor or stance yet."""
        return Structure(self.head, self.rule, subject, object_, arguments, self.clause, self.kind)
