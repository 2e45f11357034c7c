"""The `biaffine` component."""

from collections.abc import Mapping
from pathlib import Path

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.biaffine.model import REMEDY, SHIPPED, Model, ParsedWord
from paxflow.components.english.asides import ASIDES, attach_asides, tokens_to_parse
from paxflow.components.english.language import LanguageCheck
from paxflow.components.english.pieces import workable
from paxflow.components.english.spelling import plain
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, group, select
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.tokens import Arcs, add_lemmas, add_tags, forms_of

_TAGSETS = {"pos": "ptb", "dependencies": "ud"}


class BiaffineParser(Component):
    """Tags, lemmatises and parses the existing tokens into Universal Dependencies."""

    reads = {"tokens": Port("Token"), "sentences": Port("Sentence"), **ASIDES}
    writes = {
        "pos": Port("POS"),
        "lemmas": Port("Lemma"),
        "dependencies": Port("Dependency"),
        "probabilities": Port("ArcProbability"),
    }

    model: Path | None = None
    """A file from `paxflow train parser`, to use instead of the shipped model."""
    threads: int = Field(default=1, ge=1, le=256)
    """How many threads work on a sentence. For a corpus, `--workers` gains more."""

    _model: Model = PrivateAttr()
    _check_language: LanguageCheck = PrivateAttr()

    @property
    def _path(self) -> Path:
        return self.model.expanduser() if self.model else SHIPPED

    def check(self) -> None:
        if not self._path.is_file():
            raise ConfigError(f"there is no file {self._path}. {REMEDY}")

    def load(self) -> None:
        self._model = Model(self._path, self.threads)
        self._check_language = LanguageCheck(self._path.name, "en")

    def provenance(self) -> Mapping[str, str]:
        return {"model": self._path.name, "scheme": _TAGSETS["dependencies"]}

    def process(self, cas: Cas) -> None:
        self._check_language(cas)
        words = tokens_to_parse(self, cas)
        sentences = workable(cas, list(self.layer(cas, "sentences")), words)
        layers = {port: self.layer(cas, port) for port in self.writes}
        lacking = {port: self._lacking(layers[port], sentences) for port in ("lemmas", *_TAGSETS)}
        for port, tagset in _TAGSETS.items():
            if sentences and all(lacking[port]):
                describe_tagset(layers[port], tagset)
        for number, tokens in enumerate(group(words, sentences)):
            if tokens and (ports := {port for port in lacking if lacking[port][number]}):
                parsed = self._model.parse(list(map(plain, forms_of(tokens, cas.sofa_string))))
                _write(layers, ports, tokens, parsed)
        attach_asides(self, cas)

    def _lacking(self, layer: Layer, sentences: list[Annotation]) -> list[bool]:
        """A constituent tree is a parse too, unless the step has a layer of its own to fill."""
        trees_count = layer.type.name == names.DEPENDENCY and self.existing == "keep"
        trees = group(select(layer.cas, names.CONSTITUENT) if trees_count else (), sentences)
        return [not (own or tree) for own, tree in zip(layer.split(sentences), trees, strict=True)]


def _write(
    layers: Mapping[str, Layer], ports: set[str], tokens: list[Annotation], parsed: list[ParsedWord]
) -> None:
    if "pos" in ports:
        add_tags(layers["pos"], tokens, [w.xpos for w in parsed], [w.upos for w in parsed])
    if "lemmas" in ports:
        add_lemmas(layers["lemmas"], tokens, [word.lemma for word in parsed])
    if "dependencies" in ports:
        arcs = Arcs(layers["dependencies"])
        for token, word in zip(tokens, parsed, strict=True):
            arc = arcs.add(tokens[word.head - 1] if word.head else token, token, word.relation)
            layers["probabilities"].add(token.begin, token.end, arc=arc, value=word.probability)
