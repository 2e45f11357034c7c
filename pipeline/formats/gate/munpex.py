"""MuNPEx's noun phrases: `NP{HEAD, HEAD_START, HEAD_END, DET, MOD, MOD2}`."""

from collections.abc import Iterator
from dataclasses import dataclass

from paxflow.pipeline.formats.gate.anchors import Anchors, best_of, number_in
from paxflow.pipeline.formats.gate.document import GateAnnotation
from paxflow.typesystem.trees import Edge


@dataclass(frozen=True)
class Chunk:
    """A noun phrase, by the places of its tokens. `slots` are the features that name words."""

    tokens: range
    head: int
    slots: dict[str, list[int]]

    @property
    def edges(self) -> Iterator[Edge]:
        yield Edge(self.head, self.head, "root")
        for name, places in self.slots.items():
            yield from (Edge(self.head, place, name) for place in places)


def chunks_of(anchors: Anchors) -> list[Chunk]:
    chunks = []
    for phrase in best_of(anchors.document, "NP", "HEAD"):
        tokens = anchors.within(phrase.begin, phrase.end)
        if (head := _head(anchors, phrase, tokens)) is not None:
            slots = {name: _named(anchors, phrase, name) for name in ("DET", "MOD", "MOD2", "HEAD")}
            own = {name: [place for place in slots[name] if place != head] for name in slots}
            chunks.append(Chunk(tokens, head, own))
    return chunks


def _head(anchors: Anchors, phrase: GateAnnotation, tokens: range) -> int | None:
    begin = number_in(phrase.get("HEAD_START", "HEAD.START"))
    end = number_in(phrase.get("HEAD_END", "HEAD.END"))
    by_offsets = anchors.at(begin, end) if begin is not None and end is not None else None
    # The offsets count UTF-16 units, so the word itself is the better guide.
    if named := _named(anchors, phrase, "HEAD"):
        return by_offsets if by_offsets in named else named[-1]
    return by_offsets if by_offsets in tokens else anchors.at(phrase.begin, phrase.end)


def _named(anchors: Anchors, phrase: GateAnnotation, feature: str) -> list[int]:
    """The tokens of the phrase that spell a feature's value."""
    words = str(phrase.get(feature) or "").split()
    places = anchors.within(phrase.begin, phrase.end)
    wanted = "".join(words).lower()
    for first in (reversed(places) if feature == "HEAD" else places) if wanted else ():
        spelled = ""
        for place in range(first, places.stop):
            spelled += anchors.text(place).lower()
            if spelled == wanted:
                return list(range(first, place + 1))
            if not wanted.startswith(spelled):
                break
    return [place for place in places if anchors.text(place) in words]
