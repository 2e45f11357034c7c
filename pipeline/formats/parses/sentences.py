"""A parser's view of a sentence, and the document that is rebuilt from such sentences."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.faults import report_faults
from paxflow.pipeline.formats.reader import MOST_LEVELS, Reader, Source, too_deep
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, layer_of
from paxflow.typesystem.provenance import describe_tagset, record_step
from paxflow.typesystem.tokens import Arcs, annotate_token
from paxflow.typesystem.trees import Edge, spanning_tree

_LINE_END = re.compile(r"\r\n|[\r\n]")
_CLOSING = re.compile(r"[.,;:!?)\]}%”’]+|''|n['’]t|['’](?:s|d|m|ll|re|ve)?", re.IGNORECASE)
_OPENING = re.compile(r"[(\[{$“‘`]+")
_ESCAPE = re.compile(r"-[LR][RSC]B-|\\[/*]")
_ESCAPED = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "-LCB-": "{", "-RCB-": "}"}


@dataclass
class Word:
    form: str
    tag: str | None = None
    lemma: str | None = None
    morphology: str | None = None


@dataclass
class ParsedSentence:
    """Words by their numbers, which may have gaps, and the dependencies between them."""

    line: int
    words: dict[int, Word] = field(default_factory=dict)
    edges: list[Edge] = field(default_factory=list)
    implied: list[Edge] = field(default_factory=list)
    """Edges that the parser itself marks as no part of the tree."""
    fault: DocumentError | None = None
    """Why its edges cannot be trusted, if they cannot."""


def numbered_lines(content: str) -> Iterator[tuple[int, str]]:
    """Each line with its number, and with no white space around it."""
    return enumerate(map(str.strip, _LINE_END.split(content)), 1)


def unescaped(word: str) -> str:
    """A word without the Penn Treebank's escapes, such as `-LRB-` and `1\\/2`."""
    return _ESCAPE.sub(lambda found: _ESCAPED.get(found[0], found[0][1]), word)


def dependency_document(
    reader: Reader,
    source: Source,
    sentences: Iterable[ParsedSentence],
    scheme: str | None,
    *types: str,
) -> Cas:
    sentences = [sentence for sentence in sentences if sentence.words or sentence.fault]
    faults = [sentence.fault for sentence in sentences if not sentence.words]
    sentences = [sentence for sentence in sentences if sentence.words]
    words = [[word for _, word in sorted(sentence.words.items())] for sentence in sentences]
    for sentence in sentences:
        if sentence.fault:
            sentence.edges, sentence.implied = [], []
        if not sentence.edges:  # it is left to another parser, which these tags would mislead
            for word in sentence.words.values():
                word.tag = word.lemma = None
    cas, tokens = document_of_words(reader, source, words, *types)
    layer = layer_of(cas, names.DEPENDENCY)
    for sentence, own in zip(sentences, tokens, strict=True):
        by_number = dict(zip(sorted(sentence.words), own, strict=True))
        try:
            add_edges(layer, by_number, sentence)
        except DocumentError as error:
            sentence.fault = error
    report_faults(source.name, [*(sentence.fault for sentence in sentences), *faults])
    record_parse(layer, source.format, scheme)
    return cas


def document_of_words(
    reader: Reader, source: Source, sentences: Sequence[Sequence[Word]], *types: str
) -> tuple[Cas, list[list[Annotation]]]:
    """A document with a sentence a line, and the tokens of each sentence."""
    spaced = [list(_spaced(words)) for words in sentences]
    cas = reader.new_document(source, "\n".join(map("".join, spaced)), *types)
    token_layer, sentence_layer = layer_of(cas, names.TOKEN), layer_of(cas, names.SENTENCE)
    tokens: list[list[Annotation]] = []
    end = -1
    for words, pieces in zip(sentences, spaced, strict=True):
        begin = end = end + 1
        tokens.append([])
        for word, piece in zip(words, pieces, strict=True):
            end += len(piece)
            tokens[-1].append(token := token_layer.add(end - len(word.form), end))
            describe_token(cas, token, word)
        sentence_layer.add(begin, end)
    return cas, tokens


def describe_token(cas: Cas, token: Annotation, word: Word) -> None:
    """Give a token what the parser says of its word, unless it has that already."""
    tag, lemma = None if token.pos else word.tag, None if token.lemma else word.lemma
    annotate_token(cas, token, tag, None, lemma)
    if word.morphology:
        layer = layer_of(cas, names.MORPHOLOGY)
        token.morph = layer.add(token.begin, token.end, value=word.morphology)


def _spaced(words: Sequence[Word]) -> Iterator[str]:
    """Each word, after the space that ordinary writing puts before it."""
    joins_next, in_quotes = True, False
    for word in words:
        is_quote, is_hyphen = word.form == '"', word.tag == "HYPH"
        closes = in_quotes if is_quote else _CLOSING.fullmatch(word.form)
        yield word.form if joins_next or closes or is_hyphen else f" {word.form}"
        in_quotes ^= is_quote
        joins_next = in_quotes if is_quote else is_hyphen or bool(_OPENING.fullmatch(word.form))


def add_edges(layer: Layer, tokens: dict[int, Annotation], parse: ParsedSentence) -> None:
    """Store a tree as basic dependencies, and the edges beyond it as enhanced ones."""
    edges = list(dict.fromkeys(parse.edges))
    tree = spanning_tree(edges)
    governed = {edge.dependent for edge in tree}
    tops = sorted({edge.head for edge in tree} - governed)
    depths: dict[int, int] = {}
    for edge in tree:
        depths[edge.dependent] = depths.get(edge.head, 0) + 1
        if depths[edge.dependent] > MOST_LEVELS:
            raise too_deep(parse.line or None)
    roots = [Edge(top, top, "root") for top in tops]
    arcs, basic = Arcs(layer), {*tree, *roots}
    for edge in (*roots, *edges):
        flavor = "basic" if edge in basic else "enhanced"
        arcs.add(tokens[edge.head], tokens[edge.dependent], edge.label, flavor)
    for head, dependent, label in parse.implied:
        arcs.add(tokens[head], tokens[dependent], label, "enhanced")


def record_parse(layer: Layer, reader: str, scheme: str | None) -> None:
    """With no version and no inputs, the record shows that no component made the layer."""
    if len(layer):
        record_step(layer.cas, reader, [layer.type.name], [], scheme=scheme)
        if scheme:
            describe_tagset(layer, scheme)
