"""The `sift` component: the joint statistical parser of Miller, Fox, Ramshaw and Weischedel."""

import logging
from collections.abc import Mapping, Sequence
from importlib.util import find_spec
from pathlib import Path
from typing import TYPE_CHECKING

from cassis import Cas
from pydantic import Field, PrivateAttr

from paxflow.components.english.asides import ASIDES, attach_asides, tokens_to_parse
from paxflow.components.english.language import LanguageCheck
from paxflow.components.english.pieces import workable
from paxflow.pipeline.errors import ConfigError, NotInstalledError
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.entities import DESCRIPTOR, ENTITY, ENTITY_RELATION
from paxflow.typesystem.layer import Annotation, group
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.tokens import forms_of

if TYPE_CHECKING:
    from paxflow.components.sift.model import Analysis, Model

logger = logging.getLogger(__name__)

SHIPPED_MODEL = Path(__file__).with_name("english.sift")
MOST_WORDS = 120


class SiftParser(Component):
    """Finds tags, Penn trees, names, descriptors and relations together, with a SIFT model."""

    reads = {"tokens": Port("Token"), "sentences": Port("Sentence"), **ASIDES}
    writes = {
        "pos": Port("POS"),
        "constituents": Port("Constituent"),
        "entities": Port("NamedEntity", when="entities"),
        "descriptors": Port(DESCRIPTOR, when="entities"),
        "relations": Port(ENTITY_RELATION, when="entities"),
        "referents": Port(ENTITY, when="entities"),
    }

    model: Path | None = None
    """A file that `paxflow train sift` wrote, in place of the shipped English model."""
    entities: bool = True
    """Also write names, descriptors, relations and merged entities, and not only the syntax."""
    max_words: int = Field(default=MOST_WORDS, ge=1, le=250)
    """A sentence of more tokens gets a flat tree."""

    _model: "Model" = PrivateAttr()
    _model_name: str = PrivateAttr(default="")
    _check_language: LanguageCheck = PrivateAttr(
        default_factory=lambda: LanguageCheck("that SIFT comes with", "en")
    )

    def check(self) -> None:
        require_numba()
        if self.model and not self.model.is_file():
            raise ConfigError(
                f"there is no model file '{self.model}'. "
                "Check the path, or run `paxflow train sift`."
            )

    def load(self) -> None:
        from paxflow.components.sift import storage

        path = self.model or SHIPPED_MODEL
        self._model = storage.load(path)
        self._model_name = f"{path.name} {storage.fingerprint(path)}"

    def provenance(self) -> Mapping[str, str]:
        return {"model": self._model_name, "scheme": "penn"}

    def process(self, cas: Cas) -> None:
        from paxflow.components.sift import annotation

        if not self.model:
            self._check_language(cas)
        words = tokens_to_parse(self, cas)
        sentences = workable(cas, list(self.layer(cas, "sentences")), words)
        ports = [name for name, port in self.writes.items() if self.entities or not port.when]
        layers = {port: self.layer(cas, port) for port in ports}
        found = {port: layer.split(sentences) for port, layer in layers.items()}
        for port, tagset in (("pos", "ptb"), ("constituents", "penn")):
            if sentences and not any(found[port]):
                describe_tagset(layers[port], tagset)
        for number, tokens in enumerate(group(words, sentences)):
            present = {port: found[port][number] for port in ports}
            if not tokens or all(present.values()):
                continue
            analysis = self._analyse(cas, tokens)
            if not present["pos"]:
                annotation.write_tags(layers["pos"], tokens, analysis.tree)
            if not present["constituents"]:
                annotation.write_tree(layers["constituents"], tokens, analysis.tree)
            if self.entities:
                annotation.write_semantics(layers, tokens, analysis, present)
        attach_asides(self, cas)
        if self.entities:
            annotation.write_referents(layers)

    def _analyse(self, cas: Cas, tokens: Sequence[Annotation]) -> "Analysis":
        words = forms_of(tokens, cas.sofa_string)
        analysis = self._model.analyse(words, self.max_words)
        if analysis.is_flat and any(map(str.isalnum, "".join(words))):  # a row of stars has none
            too_long = f"has {len(tokens)} tokens, more than `max_words`"
            logger.warning(
                "%s: the sentence at offset %d %s, so it gets a flat tree.",
                document_name(cas) or "document",
                tokens[0].begin,
                too_long if len(tokens) > self.max_words else "has no parse",
            )
        return analysis


def require_numba() -> None:
    if not find_spec("numba"):
        raise NotInstalledError("SIFT needs Numba. Run: pip install 'paxflow[sift]'")
