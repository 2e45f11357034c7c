"""The `stanza` component."""

from collections.abc import Iterator, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.asides import ASIDES, attach_asides, tokens_to_parse
from paxflow.components.english.language import LanguageCheck
from paxflow.components.english.pieces import workable
from paxflow.components.english.spelling import plain
from paxflow.components.stanza_parser import annotation
from paxflow.components.stanza_parser.model import Model
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer, group
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.tokens import form_of

_WRITERS = {
    "pos": annotation.write_tags,
    "lemmas": annotation.write_lemmas,
    "dependencies": annotation.write_dependencies,
    "constituents": annotation.write_constituents,
}


class _Job(NamedTuple):
    """A sentence, with the layers that it still lacks, by port."""

    words: list[str]
    tokens: list[Annotation]
    layers: dict[str, Layer]


class StanzaParser(Component):
    """Tags, lemmatises and parses the existing tokens with a Stanza model that is on disk."""

    reads = {"tokens": Port("Token"), "sentences": Port("Sentence"), **ASIDES}
    writes = {
        "pos": Port("POS"),
        "lemmas": Port("Lemma"),
        "dependencies": Port("Dependency"),
        "constituents": Port("Constituent", when="trees"),
    }

    folder: Path | None = None
    """The folder of models, if it is not Stanza's usual one."""
    language: str = "en"
    """The model's language."""
    package: str = "default"
    """Which of the language's packages of models to use."""
    trees: bool = True
    """Also find constituents, if the package has a model for them."""
    device: str | None = None
    """`cpu`, `cuda`, `cuda:1` and so on. By default a GPU is used if there is one."""
    batch_size: int = Field(default=2000, ge=1)
    """How many words Stanza takes at a time."""

    _model: Model = PrivateAttr()
    _check_language: LanguageCheck = PrivateAttr()

    def check(self) -> None:
        self._model = Model(self.folder, self.language, self.package, self.trees)
        self._check_language = LanguageCheck(self._model.name, self.language)

    def load(self) -> None:
        self._model.load(self.device, self.batch_size)

    def provenance(self) -> Mapping[str, str]:
        return {"model": self._model.name, "scheme": "ud"}

    def process(self, cas: Cas) -> None:
        self.process_batch([cas])

    def process_batch(self, documents: Sequence[Cas]) -> None:
        for cas in documents:
            self._check_language(cas)
        jobs = [job for cas in documents for job in self._jobs(cas)]
        analysed = self._model.analyse([job.words for job in jobs])
        for job, sentence in zip(jobs, analysed, strict=True):
            for port, layer in job.layers.items():
                _WRITERS[port](layer, job.tokens, sentence)
        for cas in documents:
            attach_asides(self, cas)

    def _jobs(self, cas: Cas) -> Iterator[_Job]:
        tokens, text = tokens_to_parse(self, cas), cas.sofa_string
        sentences = workable(cas, list(self.layer(cas, "sentences")), tokens)
        has_trees = "constituency" in self._model.parts
        layers = {p: self.layer(cas, p) for p in _WRITERS if has_trees or p != "constituents"}
        if sentences and not len(layers["dependencies"]):
            describe_tagset(layers["dependencies"], "ud")
        done = {port: layer.split(sentences) for port, layer in layers.items()}
        for number, own in enumerate(group(tokens, sentences)):
            missing = {port: layer for port, layer in layers.items() if not done[port][number]}
            if own and missing:
                yield _Job([plain(form_of(token, text)) for token in own], own, missing)
