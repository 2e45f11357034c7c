"""Any layer of dependencies or constituents, seen as one Alpino tree for each sentence."""

from collections.abc import Iterator, Sequence

from cassis import Cas
from cassis.typesystem import Type
from lxml import etree

from paxflow.pipeline.formats.alpino import files
from paxflow.pipeline.formats.alpino.constituents import constituent_tree
from paxflow.pipeline.formats.alpino.dependencies import dependency_tree
from paxflow.pipeline.formats.alpino.files import (
    TREE_TYPE,
    Element,
    SentenceTree,
    leaves_of,
    span_of,
)
from paxflow.pipeline.formats.alpino.markup import Markup
from paxflow.pipeline.formats.alpino.nodes import Node, add_tree, phrase
from paxflow.pipeline.formats.alpino.structures import Structures
from paxflow.pipeline.formats.alpino.words import Words
from paxflow.pipeline.formats.reader import too_deep
from paxflow.typesystem import names
from paxflow.typesystem.document import DEFAULT_LANGUAGE
from paxflow.typesystem.layer import Annotation, Layer, elements, group, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import is_present, writers_of
from paxflow.typesystem.structures import is_pas_type

_STANDARD = (names.DEPENDENCY, names.CONSTITUENT)


class TreeView:
    """With no `tree` named, each sentence is shown by the first of the parses that has it."""

    def __init__(self, cas: Cas, tree: str | None, pas: str, min_confidence: float = 0) -> None:
        self.cas, self.text, self.min_confidence = cas, cas.sofa_string or "", min_confidence
        stated = (each.language for each in cas.select(names.DOCUMENT_ANNOTATION))
        self.language = next(filter(None, stated), DEFAULT_LANGUAGE)
        layers = (Layer(cas, type_) for type_ in cas.typesystem if _is_shown(type_))
        self.layers = list(filter(is_present, layers))
        """The document's parses, structures and entities."""
        wanted = find_type(pas, cas.typesystem)
        self.pas = next((e for e in self.layers if e.type is wanted and is_pas_type(e.type)), None)
        self._numbers = {id(each): str(number) for number, each in enumerate(self.pas or ())}
        self.parses = sorted((e for e in self.layers if is_parse(e.type)), key=self._preference)
        if tree:
            wanted = find_type(tree, cas.typesystem)
            self.parses = [layer for layer in self.parses if layer.type is wanted]

    def _preference(self, layer: Layer) -> tuple[bool, bool, bool, bool]:
        """An Alpino file's own tree; then the parse behind the structures; then a standard one."""
        steps = [] if self.pas is None else writers_of(self.pas)
        behind = {name for step in steps for name in elements(step.inputs)}
        name, is_standard = layer.type.name, layer.type.name in _STANDARD
        is_own = bool(behind.difference(_STANDARD) & {name})
        return name != TREE_TYPE, not is_own, not is_standard, not _has_arcs(layer.type)

    def __iter__(self) -> Iterator[SentenceTree]:
        sentences = select(self.cas, names.SENTENCE)
        layers = (names.TOKEN, names.POS, names.LEMMA, names.NAMED_ENTITY)
        columns = [group(select(self.cas, name), sentences) for name in layers]
        parses = [(layer.type, layer.split(sentences)) for layer in self.parses]
        for number, own in enumerate(group(self.pas or (), sentences)):
            words = Words(self.text, *(column[number] for column in columns))
            if not words.tokens:
                continue
            span = sentences[number]
            found = ((type_, parse[number]) for type_, parse in parses if parse[number])
            type_, parse = next(found, (None, []))
            if type_ and type_.name == TREE_TYPE:
                offsets, tree = self._stored_tree(parse[0], span, words, own)
            else:
                offsets = [at - span.begin for t in words.tokens for at in (t.begin, t.end)]
                tree = self._built_tree(number, words, type_, parse, own)
            yield SentenceTree(number, span.begin, self.text[span.begin : span.end], offsets, tree)

    def _stored_tree(
        self, stored: Annotation, span: Annotation, words: Words, structures: list[Annotation]
    ) -> tuple[list[int], Element]:
        """The offsets of an Alpino file's own words, and its tree."""
        tree = files.parse(stored.xml or "")
        offsets = files.lay_out(tree)[1]
        if self.pas is not None:
            etree.strip_elements(tree, "pas")
            tree.set("layer", self.pas.type.short_name)
            places = {span.begin + begin: place for place, begin in enumerate(offsets[::2])}
            positions = {id(t): places[t.begin] for t in words.tokens if t.begin in places}
            leaves = {at: leaf.get("id") for leaf in leaves_of(tree) for at in span_of(leaf)}
            self._add_structures(markup := Markup(), structures, positions, leaves)
            files.append(tree, markup)
        return offsets, tree

    def _built_tree(
        self,
        number: int,
        words: Words,
        type_: Type,
        parse: Sequence[Annotation],
        structures: list[Annotation],
    ) -> Markup:
        markup = Markup()
        layer = None if self.pas is None else self.pas.type.short_name
        markup.open(files.ROOT, {"version": "1.3", "language": self.language, "layer": layer})
        try:
            leaves = add_tree(markup, _top(words, type_, parse))
        except RecursionError:
            raise too_deep() from None
        markup.open("sentence", {"sentid": str(number)}, " ".join(words.forms))
        markup.close("sentence")
        self._add_structures(markup, structures, words.positions, leaves)
        markup.close(files.ROOT)
        return markup

    def _add_structures(
        self,
        markup: Markup,
        structures: list[Annotation],
        positions: dict[int, int],
        leaves: dict[int, str],
    ) -> None:
        writer = Structures(self.text, positions, leaves)
        for pas in structures:
            if (pas.confidence or 0) >= self.min_confidence:
                writer.add(markup, pas, self._numbers)


def _top(words: Words, type_: Type, parse: Sequence[Annotation]) -> Node:
    if not parse:
        return phrase("top", words.nodes)
    return (dependency_tree if _has_arcs(type_) else constituent_tree)(words, parse)


def is_parse(type_: Type) -> bool:
    return type_.name == TREE_TYPE or _has_arcs(type_) or bool(type_.get_feature("constituentType"))


def _has_arcs(type_: Type) -> bool:
    return all(type_.get_feature(name) for name in ("Governor", "Dependent", "DependencyType"))


def _is_shown(type_: Type) -> bool:
    """DKPro has a subtype for each label, which is no layer of its own."""
    if is_parse(type_):
        return not is_parse(type_.supertype)
    return type_.name == names.NAMED_ENTITY or is_pas_type(type_)
