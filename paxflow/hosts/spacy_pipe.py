"""A pipeline as a spaCy component, which sets `doc._.triples`."""

from collections.abc import Iterable, Iterator
from dataclasses import asdict
from pathlib import Path
from typing import Any

from cassis import Cas
from spacy.language import Language
from spacy.tokens import Doc, Token

from paxflow.pipeline.errors import ConfigError, DocumentError
from paxflow.pipeline.formats.parses.sentences import record_parse
from paxflow.pipeline.model.pipeline import batches, load
from paxflow.typesystem import names
from paxflow.typesystem.document import DEFAULT_LANGUAGE, new_document
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.provenance import FORMAT_VERSION
from paxflow.typesystem.structures import Triple, pas_layer, triple_from, triples
from paxflow.typesystem.tokens import Arcs, annotate_token

_AFTER_THE_PARSER = Path(__file__).with_name("parsed.yaml")
# A Doc travels between processes and into a DocBin as msgpack, so it holds only plain data.
_STORED = "paxflow"


class SpacyPipe:
    def __init__(
        self, nlp: Language, config: str | None, settings: dict[str, Any], layer: str
    ) -> None:
        self._nlp, self._config, self._settings, self._layer = nlp, config, settings, layer
        self._pipeline = load(config or _AFTER_THE_PARSER, settings)
        try:
            pas_layer(new_document("", self._pipeline.typesystem), layer)
        except ValueError as error:
            raise ConfigError(f"the setting `layer` is wrong: {error}") from None
        Doc.set_extension("triples", getter=stored_triples, force=True)

    def __getstate__(self) -> tuple[Any, ...]:
        return self._nlp, self._config, self._settings, self._layer

    def __setstate__(self, arguments: tuple[Any, ...]) -> None:
        """A process that is spawned, and not forked, loads the pipeline afresh."""
        SpacyPipe.__init__(self, *arguments)

    def __call__(self, doc: Doc) -> Doc:
        return next(self.pipe([doc]))

    def pipe(self, docs: Iterable[Doc], batch_size: int | None = None) -> Iterator[Doc]:
        """spaCy's `batch_size` counts documents. Our batches go by their length."""
        for batch in batches(docs, lambda doc: len(doc.text)):
            for doc, cas in zip(batch, self._pipeline.stream(map(self._cas, batch)), strict=True):
                rows = [asdict(triple) for triple in triples(cas, self._layer)]
                doc.user_data[_STORED] = {"formatVersion": FORMAT_VERSION, "triples": rows}
                yield doc

    def _cas(self, doc: Doc) -> Cas:
        is_parsed = doc.has_annotation("DEP")
        if not (is_parsed or self._config):
            raise DocumentError(
                "the Doc has no parse. Add paxflow after the parser, or let paxflow parse: "
                'nlp.add_pipe("paxflow", config={"config": "default"}).'
            )
        language = DEFAULT_LANGUAGE if doc.lang_ in ("", "xx") else doc.lang_
        cas = new_document(doc.text, self._pipeline.typesystem, language=language)
        tokens = _copy_words(doc, cas)
        if doc.has_annotation("SENT_START"):
            _copy_spans(doc.sents, tokens, cas, names.SENTENCE)
        _copy_spans(doc.ents, tokens, cas, names.NAMED_ENTITY)
        if is_parsed:
            _copy_parse(doc, tokens, cas, self._scheme())
        return cas

    def _scheme(self) -> str | None:
        """Only spaCy's English models have `pobj`. Any other scheme is told from each parse.

        This cannot be settled earlier: `spacy.load` makes all components before it fills any.
        """
        labels = self._nlp.pipe_labels.values()
        return "spacy" if any("pobj" in each for each in labels) else None


def stored_triples(doc: Doc) -> list[Triple] | None:
    """None for a Doc that never went through the component."""
    stored = doc.user_data.get(_STORED)
    return stored and list(map(triple_from, stored["triples"]))


def _copy_words(doc: Doc, cas: Cas) -> dict[int, Annotation]:
    """Our tokens, by the numbers of spaCy's. White space is no token here."""
    layer, tokens = layer_of(cas, names.TOKEN), {}
    for word in doc:
        if not word.is_space:
            tokens[word.i] = token = layer.add(word.idx, word.idx + len(word))
            annotate_token(cas, token, word.tag_ or word.pos_, word.pos_ or None, word.lemma_)
    return tokens


def _copy_spans(spans: Iterable[Any], tokens: dict[int, Annotation], cas: Cas, name: str) -> None:
    layer = layer_of(cas, name)
    for span in spans:
        if words := [tokens[i] for i in range(span.start, span.end) if i in tokens]:
            label = {"value": span.label_} if name == names.NAMED_ENTITY else {}
            layer.add(words[0].begin, words[-1].end, **label)


def _copy_parse(doc: Doc, tokens: dict[int, Annotation], cas: Cas, scheme: str | None) -> None:
    layer = layer_of(cas, names.DEPENDENCY)
    arcs = Arcs(layer)
    for number, token in tokens.items():
        if (word := doc[number]).dep_:
            arcs.add(tokens[_head(word).i], token, word.dep_)
    record_parse(layer, "spacy", scheme)


def _head(word: Token) -> Token:
    """The parser may hang a word from a line break."""
    return next((above for above in word.ancestors if not above.is_space), word)
