"""The `rules` component: incremental grammars in the manner of the Xerox Incremental Parser."""

import hashlib
import logging
from collections.abc import Iterator, Mapping
from contextlib import ExitStack
from functools import cache
from pathlib import Path

from cassis import Cas, TypeSystem
from pydantic import PrivateAttr

from paxflow.components.english.asides import ASIDES, attach_asides, tokens_to_parse
from paxflow.components.english.pieces import workable
from paxflow.components.rules import document
from paxflow.components.rules.grammar import Grammar
from paxflow.components.rules.sentence import Sentence
from paxflow.pipeline.errors import Problem
from paxflow.pipeline.model.binding import Direction
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, group
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import describe_tagset
from paxflow.typesystem.records import features_of
from paxflow.typesystem.tokens import Arcs

logger = logging.getLogger(__name__)

ENGLISH = Path(__file__).with_name("english") / "english.xip"


class RuleEngine(Component):
    """Chunks, parses and annotates by the rules of a grammar file.

    The grammar decides which of the written ports there are. It also has a port for each
    annotation type that it tests or creates, and `parse` if it uses another parser's dependencies.
    """

    reads = {
        "tokens": Port("Token"),
        "sentences": Port("Sentence"),
        "pos": Port("POS", optional=True),
        "lemmas": Port("Lemma", optional=True),
        **ASIDES,
    }
    writes = {"chunks": Port("Chunk"), "dependencies": Port("Dependency")}

    grammar: Path | None = None
    """A grammar file to use instead of the English one."""
    trace: bool = False
    """Log, for each sentence, which rule built or removed what."""

    _parsed: Grammar | None = PrivateAttr(default=None)

    def provenance(self) -> Mapping[str, str]:
        digest = hashlib.sha256(self._grammar().text.encode()).hexdigest()[:12]
        model = {"model": f"{(self.grammar or ENGLISH).name}-{digest}"}
        return model if self._grammar().uses_dependencies else model | {"scheme": "xip"}

    def process(self, cas: Cas) -> None:
        grammar = self._grammar()
        layers = {port: self.layer(cas, port) for port in self._ports("writes")}
        if (parse := layers.get("dependencies")) is not None and not len(parse):
            describe_tagset(parse, "xip")
        arcs = None if parse is None else Arcs(parse)
        with ExitStack() as indexing:
            for layer in layers.values():
                indexing.enter_context(layer.in_bulk())
            for material in self._materials(cas):
                sentence = document.read_sentence(material, grammar)
                self._apply(sentence, cas, material.tokens[0].begin)
                document.write_annotations(layers, sentence, material)
                if "chunks" in layers:
                    document.write_chunks(layers["chunks"], sentence, material)
                if arcs:
                    document.write_dependencies(arcs, sentence, material)
        if self._is_parser():
            attach_asides(self, cas, label="DEP")

    def _is_parser(self) -> bool:
        """Any other grammar sees the asides too, since it may be looking for them."""
        return self._grammar().makes_dependencies and not self._grammar().uses_dependencies

    def _ports(self, direction: Direction) -> Mapping[str, Port]:
        grammar = self._grammar()
        if direction == "reads":
            parse = {"parse": Port("Dependency")} if grammar.uses_dependencies else {}
            return {
                **self.reads,
                **parse,
                **{f"@{name}": Port(name) for name in grammar.read_types},
            }
        made = {"chunks": grammar.makes_chunks, "dependencies": grammar.makes_dependencies}
        own = {name: Port(name, features=each) for name, each in grammar.written_types.items()}
        return {name: port for name, port in self.writes.items() if made[name]} | own

    def _warnings(self, typesystem: TypeSystem) -> Iterator[Problem]:
        if self.grammar is None:
            return
        tested = (each for each in self._bindings() if each.name.startswith("@"))
        features = {
            binding.name[1:]: features_of(type_).keys()
            for binding in tested
            if (type_ := find_type(binding.types[0], typesystem))
        }
        yield from self._grammar().vocabulary.unknown(features)

    def _grammar(self) -> Grammar:
        if self._parsed is None:
            self._parsed = _read(self.grammar) if self.grammar else _english()
        return self._parsed

    def _materials(self, cas: Cas) -> Iterator[document.SentenceInput]:
        words = tokens_to_parse(self, cas) if self._is_parser() else list(self.layer(cas, "tokens"))
        sentences = workable(cas, list(self.layer(cas, "sentences")), words)

        def split(port: str) -> list[list[Annotation]]:
            layers = self.layers(cas, port) if port in self._ports("reads") else []
            return layers[0].split(sentences) if layers else [[] for _ in sentences]

        columns = [group(words, sentences), *map(split, ("pos", "lemmas", "parse"))]
        tested = {name: split(f"@{name}") for name in self._grammar().read_types}
        for number, (tokens, tags, lemmas, arcs) in enumerate(zip(*columns, strict=True)):
            annotations = {name: each[number] for name, each in tested.items()}
            if tokens:
                yield document.SentenceInput(
                    cas.sofa_string, tokens, tags, lemmas, arcs, annotations
                )

    def _apply(self, sentence: Sentence, cas: Cas, offset: int) -> None:
        sentence.trace = [] if self.trace else None
        for rule in self._grammar().apply(sentence):
            logger.warning(
                "%s: the rule at %s was cut short in the sentence at offset %d, as it matches "
                "in too many ways. Make its pattern or its tests narrower.",
                *(document_name(cas) or "document", rule.name, offset),
            )
        if sentence.trace is not None:
            tree = " ".join(map(sentence.show, sentence.top.at(sentence.top.filled)))
            logger.info("%s", "\n  ".join([tree, *sentence.trace]))


def _read(path: Path) -> Grammar:
    from paxflow.components.rules.parsing import read_grammar

    return read_grammar(path)


@cache
def _english() -> Grammar:
    """Compiled once, as a pipeline is checked and then loaded by each worker."""
    return _read(ENGLISH)
