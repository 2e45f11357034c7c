"""The `coreference` component."""

from bisect import bisect_right
from collections.abc import Mapping, Sequence
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.coreference.candidates import Candidate
from paxflow.components.coreference.given import given_entities
from paxflow.components.coreference.mention import Mention
from paxflow.components.coreference.name_spans import NameSpan
from paxflow.components.coreference.ranker import FORMAT, SHIPPED, Choice, Ranker
from paxflow.components.coreference.resolver import Resolver
from paxflow.components.coreference.sentences import mentions_by_sentence
from paxflow.components.english.language import LanguageCheck
from paxflow.components.english.parses import PARSE_PORTS, ParseConsumer
from paxflow.pipeline.model.port import Port
from paxflow.pipeline.registry import component_name
from paxflow.typesystem.coreference import add_chain, extend_chain, read_chains
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.provenance import writers_of


class CoreferenceResolver(ParseConsumer):
    """Links pronouns, shortened names and descriptions to what they refer to."""

    reads = {**PARSE_PORTS, "entities": Port("NamedEntity", optional=True)}
    writes = {"links": Port("CoreferenceLink")}

    model: Path | None = None
    """A file from `paxflow train coreference`, in place of the shipped ranker."""
    min_confidence: float = Field(default=0.4, ge=0, le=1)
    """A pronoun is left alone unless its referent is at least this probable."""

    _ranker: Ranker = PrivateAttr()
    _check_language: LanguageCheck = PrivateAttr()

    def check(self) -> None:
        if self.model:
            FORMAT.read(self.model)

    def load(self) -> None:
        self._ranker = FORMAT.read(self.model or SHIPPED)
        self._check_language = LanguageCheck("of coreference", "en")

    def provenance(self) -> Mapping[str, str]:
        return {"model": (self.model or SHIPPED).name}

    def process(self, cas: Cas) -> None:
        self._check_language(cas)
        links = self.layer(cas, "links")
        if any(step.component == component_name(type(self)) for step in writers_of(links)):
            return
        sentences = self.mentions(cas)
        given, chains = given_entities(read_chains(links), sentences)
        settled = self._settled(cas, links, sentences) | given.keys()
        for entity in Resolver(sentences, self._judge, given).resolve():
            sure = [
                (*mention.span, mention.kind)
                for mention in entity.mentions
                if mention.confidence >= self.min_confidence and mention not in settled
            ]
            if entity in chains:
                extend_chain(links, chains[entity], sure)
            elif len(sure) > 1:
                add_chain(links, sure)

    def mentions(self, cas: Cas) -> list[list[Mention]]:
        """Each sentence's mentions, not yet resolved."""
        names = sorted(
            NameSpan(entity.begin, entity.end, entity.value or entity.type.short_name)
            for layer in self.layers(cas, "entities")
            for entity in layer
        )
        graphs = [parse.nodes for parse in self.parses(cas)]
        return list(mentions_by_sentence(cas.sofa_string, graphs, names))

    def _judge(self, pronoun: Mention, _: Sequence[Candidate], choice: Choice) -> list[float]:
        return self._ranker.probabilities(choice)

    def _settled(self, cas: Cas, links: Layer, mentions: Sequence[list[Mention]]) -> set[Mention]:
        """The mentions in sentences that have links already, where the first writer wins."""
        if not len(links):
            return set()
        sentences = list(self.layer(cas, "sentences"))
        begins = [sentence.begin for sentence in sentences]
        linked = links.split(sentences)
        return {m for each in mentions for m in each if linked[bisect_right(begins, m.span[0]) - 1]}
