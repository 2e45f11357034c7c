"""A GATE document, whichever of GATE's formats holds it. Offsets count code points."""

from dataclasses import dataclass, field
from typing import Any

OUR_SET = "paxflow"


@dataclass
class Features:
    values: dict[str, Any] = field(default_factory=dict)
    java: dict[str, tuple[dict[str, str], str]] = field(default_factory=dict)
    """The attributes and text of each GATE XML value that its plain value does not restore."""


@dataclass
class GateAnnotation:
    id: int
    type: str
    begin: int
    end: int
    features: Features = field(default_factory=Features)

    def get(self, *names: str) -> Any:
        """The value of the first of these features that has one."""
        values = (self.features.values.get(name) for name in names)
        return next((value for value in values if value not in (None, "")), None)


@dataclass
class AnnotationSet:
    annotations: list[GateAnnotation] = field(default_factory=list)
    next_id: int = 0

    def of_type(self, name: str) -> list[GateAnnotation]:
        found = (annotation for annotation in self.annotations if annotation.type == name)
        return sorted(found, key=lambda annotation: (annotation.begin, annotation.end))

    def free_id(self) -> int:
        return max([self.next_id, *(annotation.id + 1 for annotation in self.annotations)])


@dataclass
class GateDocument:
    text: str
    name: str | None = None
    features: Features = field(default_factory=Features)
    sets: dict[str, AnnotationSet] = field(default_factory=dict)
