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
class GateRelation:
    """A relation among annotations. It is only kept, so its parts stay as GATE XML has them."""

    id: int
    type: str
    members: str
    """Their ids, as in `0;1`."""
    user_data: str
    features: Features


@dataclass
class AnnotationSet:
    annotations: list[GateAnnotation] = field(default_factory=list)
    next_id: int = 0
    relations: list[GateRelation] = field(default_factory=list)

    def of_type(self, name: str) -> list[GateAnnotation]:
        found = (annotation for annotation in self.annotations if annotation.type == name)
        return sorted(found, key=lambda annotation: (annotation.begin, annotation.end))

    def free_id(self) -> int:
        """Annotations and relations take their ids from one series."""
        ids = [each.id for each in self.annotations] + [each.id for each in self.relations]
        return max(self.next_id, max(ids, default=-1) + 1)


@dataclass
class GateDocument:
    text: str
    name: str | None = None
    features: Features = field(default_factory=Features)
    sets: dict[str, AnnotationSet] = field(default_factory=dict)
