"""What every output format has in common."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import ClassVar

from cassis import Cas

from paxflow.typesystem.structures import Triple, triples


@dataclass(frozen=True)
class Selection:
    """Which structures an export shows."""

    layers: tuple[str, ...] = ("Pas",)
    min_confidence: float = 0.0
    modifiers: bool = False
    """Whether the phrase exports include modifier predications, as the others always do."""

    def is_confident(self, confidence: float | None) -> bool:
        return (confidence or 0.0) >= self.min_confidence


class Writer:
    """Renders documents as text, and keeps no state from one to the next."""

    suffix: ClassVar[str]
    """The end of the name of each document's file, or of the run's one file."""
    per_document: ClassVar[bool] = False

    def __init__(self, selection: Selection, on_terminal: bool = False) -> None:
        self.selection = selection
        self.on_terminal = on_terminal

    def header(self) -> str:
        """What comes once, before the first document's rows."""
        return ""

    def render(self, cas: Cas) -> Iterator[str]:
        raise NotImplementedError

    def rows(self, cas: Cas) -> Iterator[Triple]:
        for layer in self.selection.layers:
            for triple in triples(cas, layer):
                if self.selection.is_confident(triple.confidence):
                    yield triple
