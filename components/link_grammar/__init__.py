"""The `link-grammar` component."""

import logging
from collections.abc import Mapping, Sequence
from itertools import pairwise

from cassis import Cas
from pydantic import Field

from paxflow.components.link_grammar import library
from paxflow.components.link_grammar.analysis import Analysis, analyse
from paxflow.components.link_grammar.tree import WALL
from paxflow.components.link_grammar.wording import Wording
from paxflow.pipeline.component import Component
from paxflow.pipeline.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.tokens import Arcs, aligned, form_of

logger = logging.getLogger(__name__)


class LinkGrammarParser(Component):
    """Parses with the Link Grammar library, and gives each linkage as links and as a tree."""

    reads = {
        "tokens": Port("Token"),
        "sentences": Port("Sentence"),
        "pos": Port("POS", optional=True),
    }
    writes = {
        "linkages": Port("Linkage"),
        "links": Port("Link"),
        "dependencies": Port("Dependency"),
    }

    seconds: int = Field(default=1, ge=1, le=3600)
    """The CPU time for a sentence. After it, a hurried attempt gets as much again."""
    null_links: int = Field(default=6, ge=0, le=250)
    """How many words of a sentence may be left out."""
    max_tokens: int = Field(default=80, ge=1, le=250)
    """A longer sentence is not attempted."""

    def check(self) -> None:
        library.dictionary()

    def provenance(self) -> Mapping[str, str]:
        return {"model": library.version(), "scheme": "link"}

    def process(self, cas: Cas) -> None:
        sentences = list(self.layer(cas, "sentences"))
        tags = [tag for layer in self.layers(cas, "pos") for tag in layer]
        words = list(self.layer(cas, "tokens"))
        tag_of = {id(w): t.PosValue for w, t in zip(words, aligned(words, tags), strict=True) if t}
        if not len(dependencies := self.layer(cas, "dependencies")):
            describe_tagset(dependencies, "link")
        columns = (self.layer(cas, port).split(sentences) for port in ("tokens", "linkages"))
        failed = []
        for sentence, tokens, done in zip(sentences, *columns, strict=True):
            wording = _wording(cas, tokens, [tag_of.get(id(token)) or "" for token in tokens])
            if done or not any(map(str.isalnum, wording.text)):
                continue
            if linkages := self._parse(wording):
                self._write(cas, sentence, tokens, analyse(linkages, wording))
            else:
                failed.append(sentence.begin)
        if failed:
            logger.warning(
                "%s: Link Grammar gave up on %d sentence(s), the first at offset %d. "
                "Raise `seconds`, `null_links` or `max_tokens` to try harder.",
                *(document_name(cas) or "document", len(failed), failed[0]),
            )

    def _parse(self, wording: Wording) -> list[library.Linkage]:
        if len(wording.forms) > self.max_tokens:
            return []
        return library.parse(wording.text, self.seconds, self.null_links)

    def _write(
        self, cas: Cas, sentence: Annotation, tokens: Sequence[Annotation], analysis: Analysis
    ) -> None:
        unlinked = [tokens[number] for number in analysis.unlinked]
        self.layer(cas, "linkages").add(
            sentence.begin, sentence.end, cost=round(analysis.cost, 3), unlinked=unlinked
        )
        links, arcs = self.layer(cas, "links"), Arcs(self.layer(cas, "dependencies"))
        for first, last, label in analysis.links:
            left, right = None if first == WALL else tokens[first], tokens[last]
            links.add((left or right).begin, right.end, label=label, left=left, right=right)
        for head, dependent, label in analysis.tree:
            arcs.add(tokens[head], tokens[dependent], label)


def _wording(cas: Cas, tokens: Sequence[Annotation], tags: Sequence[str]) -> Wording:
    attached = [False, *(before.end == token.begin for before, token in pairwise(tokens))]
    text = cas.sofa_string
    return Wording([form_of(token, text) for token in tokens], tags, attached)
