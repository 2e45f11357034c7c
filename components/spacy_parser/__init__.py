"""The `spacy` component."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, groupby
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.asides import ASIDES, attach_asides, tokens_to_parse
from paxflow.components.english.language import LanguageCheck
from paxflow.components.english.pieces import workable
from paxflow.components.spacy_parser.analysis import Analysis
from paxflow.components.spacy_parser.model import Model, locate
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, group, select
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.tokens import Arcs, add_lemmas, add_tags

_Sentences = list[tuple[list[Annotation], Analysis]]


@dataclass(frozen=True)
class _Job:
    """A sentence, with the layers that it still lacks, by port."""

    cas: Cas
    tokens: list[Annotation]
    layers: dict[str, Layer]


class SpacyParser(Component):
    """Tags, lemmatises and parses the existing tokens with a spaCy model."""

    reads = {"tokens": Port("Token"), "sentences": Port("Sentence"), **ASIDES}
    writes = {
        "pos": Port("POS"),
        "lemmas": Port("Lemma"),
        "dependencies": Port("Dependency", when="parse"),
        "entities": Port("NamedEntity", when="entities"),
    }

    model: str | Path = "en_core_web_sm"
    """The name of an installed model, or a model's folder."""
    parse: bool = True
    """Find dependencies, and not only tags and lemmas."""
    entities: bool = False
    """Also find named entities."""
    batch_size: int = Field(default=64, ge=1)
    """How many sentences spaCy takes at a time."""

    _model: Model = PrivateAttr()
    _check_language: LanguageCheck = PrivateAttr()

    def check(self) -> None:
        locate(self.model)

    def load(self) -> None:
        self._model = Model(locate(self.model), parse=self.parse, entities=self.entities)
        self._check_language = LanguageCheck(self._model.name, self._model.language)

    def provenance(self) -> Mapping[str, str]:
        scheme = {"scheme": self._model.tagsets["dependencies"]} if self.parse else {}
        return {"model": self._model.name, **scheme}

    def process(self, cas: Cas) -> None:
        self.process_batch([cas])

    def process_batch(self, documents: Sequence[Cas]) -> None:
        jobs = [job for cas in documents for job in self._jobs(cas)]
        sentences = ((job.cas.sofa_string, job.tokens) for job in jobs)
        only_entities = all(job.layers.keys() == {"entities"} for job in jobs)
        analyses = self._model.analyse(sentences, self.batch_size, only_entities)
        analysed = zip(jobs, analyses, strict=True)
        for _, of_document in groupby(analysed, key=lambda pair: id(pair[0].cas)):
            wanted: dict[str, tuple[Layer, _Sentences]] = {}
            for job, analysis in of_document:
                for port, layer in job.layers.items():
                    wanted.setdefault(port, (layer, []))[1].append((job.tokens, analysis))
            for port, (layer, done) in wanted.items():
                _WRITERS[port](layer, [token for tokens, _ in done for token in tokens], done)
        for cas in documents:
            attach_asides(self, cas)

    def _jobs(self, cas: Cas) -> Iterator[_Job]:
        self._check_language(cas)
        words = tokens_to_parse(self, cas)
        sentences = workable(cas, list(self.layer(cas, "sentences")), words)
        ports = [n for n, port in self.writes.items() if not port.when or getattr(self, port.when)]
        layers = {port: self.layer(cas, port) for port in ports}
        present = {port: layer.split(sentences) for port, layer in layers.items()}
        is_standard = self.parse and layers["dependencies"].type.name == names.DEPENDENCY
        if is_standard and self.existing == "keep":
            # A tree is a parse too. A layer of this step's own is asked for in spite of it.
            trees = group(select(cas, names.CONSTITUENT), sentences)
            pairs = zip(present["dependencies"], trees, strict=True)
            present["dependencies"] = [arcs or tree for arcs, tree in pairs]
        for port, tagset in self._model.tagsets.items():
            if sentences and not any(present[port]):
                describe_tagset(layers[port], tagset)
        for number, tokens in enumerate(group(words, sentences)):
            missing = {port: layer for port, layer in layers.items() if not present[port][number]}
            if tokens and missing:
                yield _Job(cas, tokens, missing)


def _write_pos(layer: Layer, tokens: list[Annotation], sentences: _Sentences) -> None:
    add_tags(layer, tokens, _column(sentences, "tags"), _column(sentences, "coarse_tags"))


def _write_lemmas(layer: Layer, tokens: list[Annotation], sentences: _Sentences) -> None:
    add_lemmas(layer, tokens, _column(sentences, "lemmas"))


def _write_dependencies(layer: Layer, tokens: list[Annotation], sentences: _Sentences) -> None:
    governors = [words[head] for words, analysis in sentences for head in analysis.heads]
    Arcs(layer).add_many(governors, tokens, _column(sentences, "labels"))


def _write_entities(layer: Layer, _: list[Annotation], sentences: _Sentences) -> None:
    for words, analysis in sentences:
        for first, last, label in analysis.entities:
            layer.add(words[first].begin, words[last].end, value=label)


def _column(sentences: _Sentences, name: str) -> list[str]:
    return list(chain.from_iterable(getattr(analysis, name) for _, analysis in sentences))


_WRITERS = {
    "pos": _write_pos,
    "lemmas": _write_lemmas,
    "dependencies": _write_dependencies,
    "entities": _write_entities,
}
