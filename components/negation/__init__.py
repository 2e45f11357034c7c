"""The `negation` component."""

from collections.abc import Iterable
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.assertion.cues import cue_table
from paxflow.components.assertion.mentions import absent_text
from paxflow.components.english.cues import Cue, CueLexicon, Kind, default_lexicon, read_lexicon
from paxflow.components.english.graph import Node
from paxflow.components.english.parses import PARSE_PORTS, ParseConsumer
from paxflow.components.english.spelling import plain
from paxflow.components.negation.absence import AbsenceFinder
from paxflow.components.negation.scope import is_number_sign, reach, stretch_of, unparsed_reach
from paxflow.pipeline.model.parameters import Paths
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer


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
    extra_cues: Paths = Field(default_factory=list)
    """Tables of cues to add, as `context` takes them."""

    _lexicon: CueLexicon = PrivateAttr()
    _absences: AbsenceFinder = PrivateAttr()

    def check(self) -> None:
        if self.cues:
            read_lexicon(self.cues)
        if self.extra_cues:
            cue_table(self.extra_cues)

    def load(self) -> None:
        own = read_lexicon(self.cues) if self.cues else None
        self._lexicon = own or default_lexicon()
        self._absences = AbsenceFinder(cue_table(self.extra_cues), own)

    def process(self, cas: Cas) -> None:
        negations, lexicon = self.layer(cas, "negations"), self._lexicon
        sentences = [parse.nodes for parse in self.parses(cas)]
        absences = self._absences(sentences, cas.sofa_string)
        for cue in (cue for nodes in sentences for cue in lexicon.find(nodes)):
            if cue.kind is not Kind.CANCELLING and not is_number_sign(cue):
                _annotate(negations, cue, absences.take(cue))
        for nodes, absent in absences.rest():
            _annotate(negations, Cue(Kind.TRAILING, nodes), absent, is_shorthand=True)
        for layer in self.layers(cas, "targets"):
            negated = absent_text(cas.sofa_string, negations)
            for target in layer:
                if target.negated is None or self.existing == "replace":
                    target.negated = negated.cue_for(target.begin, target.end) is not None


def _annotate(negations: Layer, cue: Cue, absent: list[Node], is_shorthand: bool = False) -> None:
    """A parser does not know the cues of notes, so their scope is what they say is absent."""
    stretch = stretch_of(cue, absent)
    scope, event = unparsed_reach(stretch) if is_shorthand else reach(cue, fallback=stretch)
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
    return [node.token for node in sorted(nodes, key=lambda n: (n.token.begin, n.index))]
