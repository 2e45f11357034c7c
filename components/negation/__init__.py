"""The `negation` component."""

from collections.abc import Iterable
from pathlib import Path

from cassis import Cas
from pydantic import PrivateAttr

from paxflow.components.english.cues import Cue, CueLexicon, Kind, default_lexicon, read_lexicon
from paxflow.components.english.graph import Node, position
from paxflow.components.english.parses import PARSE_PORTS, ParseConsumer
from paxflow.components.english.spelling import plain
from paxflow.components.negation.absence import absent_words
from paxflow.components.negation.scope import is_number_sign, reach
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.negations import NegatedText


class NegationDetector(ParseConsumer):
    """Finds negation cues, with the scope and the event of each."""

    reads = {
        **PARSE_PORTS,
        "dependencies": Port("Dependency", optional=True),
        "targets": Port("Annotation", many=True, optional=True, features={"negated": bool}),
    }
    writes = {"negations": Port("Negation")}

    cues: Path | None = None
    """A cue file to use instead of the shipped one."""

    _lexicon: CueLexicon = PrivateAttr()

    def check(self) -> None:
        if self.cues:
            read_lexicon(self.cues)

    def load(self) -> None:
        self._lexicon = read_lexicon(self.cues) if self.cues else default_lexicon()

    def process(self, cas: Cas) -> None:
        negations, lexicon = self.layer(cas, "negations"), self._lexicon
        for parse in self.parses(cas, negations):
            for cue in lexicon.find(parse.nodes):
                if cue.kind is not Kind.CANCELLING and not is_number_sign(cue):
                    _annotate(negations, cue, lexicon)
        for layer in self.layers(cas, "targets"):
            negated = NegatedText(negations)
            for target in layer:
                if target.negated is None or self.existing == "replace":
                    target.negated = negated.covers(target.begin, target.end)


def _annotate(negations: Layer, cue: Cue, lexicon: CueLexicon) -> None:
    absent = absent_words(cue, lexicon.terminators)
    scope, event = reach(cue, fallback=absent)
    begin, end = cue.nodes[0].token.begin, cue.nodes[-1].token.end
    if cue.affix:
        begin, end = _affix_span(negations.cas.sofa_string, begin, end, cue.affix)
    negations.add(
        begin,
        end,
        cue=_tokens(cue.nodes),
        scope=_tokens(set(scope)),
        event=event and event.token,
        absent=_tokens(absent),
    )


def _affix_span(text: str, begin: int, end: int, affix: tuple[int, int]) -> tuple[int, int]:
    """The affix lies within the plain word, which a ligature or a soft hyphen makes differ."""
    start, stop = affix
    if start == 0:
        return begin, min(begin + stop, end)
    after_start = len(plain(text[begin:end])) - start
    first = max(end - after_start, begin)
    return first, min(first + stop - start, end)


def _tokens(nodes: Iterable[Node]) -> list[Annotation]:
    return [node.token for node in sorted(nodes, key=position)]
