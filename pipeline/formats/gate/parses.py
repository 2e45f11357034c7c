"""The parses that GATE annotations hold, copied into the layers that the components read."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cassis import Cas

from paxflow.pipeline.formats.gate.anchors import Anchors, best_of, number_in
from paxflow.pipeline.formats.gate.munpex import Chunk, chunks_of
from paxflow.pipeline.formats.gate.supple import add_semantics
from paxflow.pipeline.formats.parses.empty_nodes import without_empty_nodes
from paxflow.pipeline.formats.parses.rasp_relations import label_of, lemma_of
from paxflow.pipeline.formats.parses.sentences import (
    ParsedSentence,
    Word,
    add_edges,
    describe_token,
    record_parse,
)
from paxflow.pipeline.formats.parses.stanford_notation import scheme_of
from paxflow.typesystem import names
from paxflow.typesystem.definitions import TypeDefinition, catalogue, sibling
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.provenance import record_schemes
from paxflow.typesystem.trees import Edge


@dataclass
class GateParse(ParsedSentence):
    """One parser's work on the whole document. Words are numbered by their tokens' places."""

    parser: str | None = None
    """Unset where the annotations do not tell."""
    scheme: str | None = None
    layer: str = names.DEPENDENCY
    exported_schemes: Sequence[str] = ()
    """Those that our own export names."""

    def add(self, head: int | None, dependent: int | None, label: str, basic: bool = True) -> None:
        if head is not None and dependent is not None:
            (self.edges if basic else self.implied).append(Edge(head, dependent, label))


def find_parses(anchors: Anchors) -> list[GateParse]:
    """The first fills the standard layer, and each other gets a sibling, as `RaspDependency`."""
    finders = (_stanford, _rasp, _minipar, _supple, _munpex)
    parses = [parse for find in finders if (parse := find(anchors)).edges]
    for parse in parses[1:]:
        parse.layer = f"{names.LAYER_NAMESPACE}.{str(parse.parser).title()}Dependency"
    return parses


def sibling_types(parses: Sequence[GateParse]) -> Iterator[TypeDefinition]:
    for parse in parses[1:]:
        yield from sibling(catalogue()[names.DEPENDENCY], parse.layer)


def import_parses(
    cas: Cas, anchors: Anchors, tokens: Sequence[Annotation], parses: Sequence[GateParse]
) -> None:
    for parse in parses:
        layer = layer_of(cas, parse.layer)
        add_edges(layer, dict(enumerate(tokens)), parse)
        if parse.parser:
            record_parse(layer, parse.parser, parse.scheme)
        record_schemes(layer, parse.exported_schemes)
    for place, word in parses[0].words.items() if parses else ():
        describe_token(cas, tokens[place], word)
    for chunk in chunks_of(anchors):
        _add_noun_phrase(cas, chunk, tokens)


def _add_noun_phrase(cas: Cas, chunk: Chunk, tokens: Sequence[Annotation]) -> None:
    determiner = next(reversed(chunk.slots["DET"]), None)
    others = [tokens[place] for place in chunk.tokens if place not in (chunk.head, determiner)]
    layer_of(cas, names.NOUN_PHRASE).add(
        tokens[chunk.tokens[0]].begin,
        tokens[chunk.tokens[-1]].end,
        head=tokens[chunk.head],
        determiner=None if determiner is None else tokens[determiner],
        modifiers=[token for token in others if any(map(str.isalnum, token.get_covered_text()))],
    )


def _stanford(anchors: Anchors) -> GateParse:
    """`Dependency{kind, args}`, as GATE's Stanford parser writes them, and so do we."""
    arcs = best_of(anchors.document, "Dependency", "args")
    if not arcs:
        return _token_heads(anchors)
    parse, places = GateParse(0), anchors.by_id(arcs[0], "Token")
    for arc in arcs:
        match _list_in(arc.get("args")), arc.get("kind"):
            case [head, dependent], str(label):
                ends = [
                    places.get(id_) for id_ in map(number_in, (head, dependent)) if id_ is not None
                ]
                if label.lower() == "root" and ends:
                    ends = ends[-1:] * 2
                if len(ends) == 2:
                    parse.add(ends[0], ends[1], label, basic=arc.get("flavor") != "enhanced")
    if arcs[0].get("DependencyType"):  # our own export may hold any parser's labels
        parse.exported_schemes = str(arcs[0].get("scheme") or "").split()
    else:
        parse.parser, parse.scheme = "stanford", scheme_of(edge.label for edge in parse.edges)
    return parse


def _list_in(value: object) -> object:
    """Some exports have a list as Java prints it."""
    return value.strip("[]").replace(",", " ").split() if isinstance(value, str) else value


def _token_heads(anchors: Anchors) -> GateParse:
    """`Token{head, dep}`, as gatenlp writes them for spaCy, and `deprel` for Stanza."""
    parse = GateParse(0)
    places = {token.id: place for place, token in enumerate(anchors.tokens)}
    for place, token in enumerate(anchors.tokens):
        match token.get("head"), token.get("dep", "deprel"):
            case int(head), str(label):
                parse.add(places.get(head, place), place, label)
    if any((token.get("lang"), token.get("dep")) == ("en", "ROOT") for token in anchors.tokens):
        parse.parser = parse.scheme = "spacy"
    return parse


def _rasp(anchors: Anchors) -> GateParse:
    """`Dependency{type, subtype, head, dep}` between `WordForm{string, pos, lemma, suffix}`."""
    parse = GateParse(0, parser="rasp", scheme="rasp")
    arcs = [arc for arc in best_of(anchors.document, "Dependency", "dep") if arc.get("type")]
    places = anchors.by_id(arcs[0], "Token", "WordForm") if arcs else {}
    for arc in arcs:
        head, dependent = (_place(places, arc.get(name)) for name in ("head", "dep"))
        named = _place(places, subtype := arc.get("subtype"))
        subtype = str(subtype or "") if named is None else anchors.text(named)
        if head != dependent:
            parse.add(head, dependent, label_of(str(arc.get("type")), subtype))
    for form in best_of(anchors.document, "WordForm"):
        if (place := anchors.at(form.begin, form.end)) is not None:
            tag, lemma = (str(form.get(name) or "") for name in ("pos", "lemma"))
            parse.words.setdefault(place, Word(anchors.text(place), tag, lemma_of(lemma)))
    return parse


def _place(places: dict[int, int], id_: object) -> int | None:
    number = number_in(id_)
    return None if number is None else places.get(number)


def _minipar(anchors: Anchors) -> GateParse:
    """Annotations typed by their relation, with the ids of two `DepTreeNode`s."""
    parse = GateParse(0, parser="minipar", scheme="minipar")
    for set_ in anchors.document.sets.values():
        arcs = [each for each in set_.annotations if each.get("child_id", "c_id") is not None]
        places = anchors.by_id(arcs[0], "Token", "DepTreeNode") if arcs else {}
        edges = []
        for arc in arcs:
            head, child = (
                number_in(arc.get("head_id", "h_id")),
                number_in(arc.get("child_id", "c_id")),
            )
            if head is not None and child is not None:
                edges.append(Edge(head, child, arc.type))
        for head, child, label in without_empty_nodes(edges, places, heir="i"):
            if places[head] != places[child]:
                parse.add(places[head], places[child], label)
    # A deep subject or object repeats a word that stands elsewhere in the tree.
    parse.edges.sort(key=lambda edge: edge.label != "s")
    return parse


def _supple(anchors: Anchors) -> GateParse:
    """`semantics{qlf}`."""
    parse = GateParse(0, parser="supple", scheme="supple")
    for chunk in best_of(anchors.document, "semantics", "qlf"):
        add_semantics(parse, anchors, chunk)
    return parse


def _munpex(anchors: Anchors) -> GateParse:
    edges = [edge for chunk in chunks_of(anchors) for edge in chunk.edges]
    return GateParse(0, edges=edges, parser="munpex", scheme="munpex")
