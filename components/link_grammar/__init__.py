"""The `link-grammar` component."""

import logging
from collections.abc import Mapping, Sequence

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.asides import ASIDES, attach_asides, tokens_to_parse
from paxflow.components.english.language import LanguageCheck
from paxflow.components.link_grammar import library
from paxflow.components.link_grammar.analysis import Analysis, analyse
from paxflow.components.link_grammar.library import WALL
from paxflow.components.link_grammar.spelling import Word, words_of
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, group
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.tokens import Arcs

logger = logging.getLogger(__name__)


class LinkGrammarParser(Component):
    """Parses with the Link Grammar library, and gives each linkage as links and as a tree."""

    reads = {
        "tokens": Port("Token"),
        "sentences": Port("Sentence"),
        "pos": Port("POS", optional=True),
        **ASIDES,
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
    max_tokens: int = Field(default=120, ge=1, le=250)
    """A longer sentence is not attempted."""

    _check_language: LanguageCheck = PrivateAttr(
        default_factory=lambda: LanguageCheck("of Link Grammar", "en")
    )

    def check(self) -> None:
        library.dictionary()

    def provenance(self) -> Mapping[str, str]:
        return {"model": library.version(), "scheme": "link"}

    def process(self, cas: Cas) -> None:
        self._check_language(cas)
        sentences = list(self.layer(cas, "sentences"))
        if sentences and not len(dependencies := self.layer(cas, "dependencies")):
            describe_tagset(dependencies, "link")
        tags = [tag for layer in self.layers(cas, "pos") for tag in layer]
        columns = tags, tokens_to_parse(self, cas), self.layer(cas, "linkages")
        failed = []
        for sentence, own_tags, tokens, done in zip(
            sentences, *(group(column, sentences) for column in columns), strict=True
        ):
            if done:
                continue
            if not (analysis := self._analyse(words_of(tokens, own_tags, cas.sofa_string))):
                failed.append(sentence.begin)
            elif analysis.links:
                self._write(cas, sentence, tokens, analysis)
        attach_asides(self, cas, label="X")
        if failed:
            logger.warning(
                "%s: Link Grammar gave up on %d sentence(s), the first at offset %d. "
                "Raise `seconds`, `null_links` or `max_tokens` to try harder.",
                *(document_name(cas) or "document", len(failed), failed[0]),
            )

    def _analyse(self, words: Sequence[Word]) -> Analysis | None:
        is_too_long = len(words) > self.max_tokens
        return None if is_too_long else analyse(words, self.seconds, self.null_links)

    def _write(
        self, cas: Cas, sentence: Annotation, tokens: Sequence[Annotation], analysis: Analysis
    ) -> None:
        unlinked = [tokens[number] for number in sorted(analysis.unlinked)]
        self.layer(cas, "linkages").add(
            sentence.begin, sentence.end, cost=round(analysis.cost, 3), unlinked=unlinked
        )
        links, arcs = self.layer(cas, "links"), Arcs(self.layer(cas, "dependencies"))
        for first, last, label in analysis.links:
            left, right = None if first == WALL else tokens[first], tokens[last]
            links.add((left or right).begin, right.end, label=label, left=left, right=right)
        for head, dependent, label in analysis.tree:
            arcs.add(tokens[head], tokens[dependent], label)
