"""What a cue says is not there: *fever* in *The patient denies fever*, but not *the patient*."""

from collections.abc import Iterator, Sequence

from paxflow.components.assertion import cues as table
from paxflow.components.assertion.assertions import DECIDING_NEGATION, Assertion, find_assertions
from paxflow.components.assertion.cues import CueTable, Direction, Flag
from paxflow.components.assertion.layout import statements_of
from paxflow.components.english.cues import Cue, CueLexicon, Kind
from paxflow.components.english.graph import Node


class Absences:
    """A document's negated assertions, to be shared out among its Negation annotations."""

    def __init__(self, assertions: list[Assertion]) -> None:
        self._left = {node: each for each in assertions for node in each.cue}

    def take(self, cue: Cue) -> list[Node]:
        absent = list(cue.nodes) if cue.kind is Kind.AFFIXAL else []
        for node in cue.nodes:
            if assertion := self._left.get(node):
                absent += assertion.reach
                for word in assertion.cue:
                    del self._left[word]
        return [node for node in dict.fromkeys(absent) if not node.is_punctuation]

    def rest(self) -> Iterator[tuple[tuple[Node, ...], list[Node]]]:
        """The cues that only the table has, such as *(-)*, with what they say is absent."""
        for node, assertion in self._left.items():
            if node is assertion.cue[0] and assertion.reach:
                yield tuple(assertion.cue), assertion.reach


class AbsenceFinder:
    """Goes by the cue table. A user's own lexicon takes the place of the table's negations."""

    def __init__(self, cues: CueTable, own: CueLexicon | None) -> None:
        self._table, self._own = cues, own

    def __call__(self, sentences: list[list[Node]], text: str) -> Absences:
        statements = statements_of(sentences, text, self._find)
        return Absences(
            [
                assertion
                for number, statement in enumerate(statements)
                if self._own or self._table.may_negate(statement.words_without_hyphens())
                for assertion in find_assertions(statements, number, text, DECIDING_NEGATION)
                if assertion.flag is Flag.NEGATED
            ]
        )

    def _find(self, nodes: Sequence[Node]) -> list[table.Cue]:
        if not self._own:
            return list(self._table.find(nodes))
        shipped = {cue.start: cue for cue in self._table.find(nodes)}
        own = list(_as_table_cues(self._own, nodes, shipped))
        taken = {place for cue in own for place in cue.places}
        kept = (c for c in shipped.values() if c.flag not in (Flag.NEGATED, Flag.STOP))
        cues = [*own, *(cue for cue in kept if taken.isdisjoint(cue.places))]
        return sorted(cues, key=lambda cue: cue.start)


def _as_table_cues(
    lexicon: CueLexicon, nodes: Sequence[Node], shipped: dict[int, table.Cue]
) -> Iterator[table.Cue]:
    places = {node: place for place, node in enumerate(nodes)}
    for cue in lexicon.find(nodes):
        if cue.kind in (Kind.AFFIXAL, Kind.CANCELLING):
            continue
        start = places[cue.nodes[0]]
        known = shipped.get(start)
        if known and known.flag is Flag.NEGATED:
            direction = known.direction
        else:
            direction = Direction.BACKWARD if cue.kind is Kind.TRAILING else Direction.FORWARD
        yield table.Cue(Flag.NEGATED, direction, start, start + len(cue.nodes))
    for node, place in places.items():
        if node.word in lexicon.terminators and node.word.isalpha():
            yield table.Cue(Flag.STOP, Direction.FORWARD, place, place + 1)
