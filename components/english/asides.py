"""Keeping footnote marks, citations and symbols from a parser, and fitting them in afterwards.

A parser adds `ASIDES` to what it reads, parses `tokens_to_parse`, and then calls `attach_asides`.
"""

import re
import unicodedata
from bisect import bisect_left, insort
from collections.abc import Iterator, Sequence
from operator import attrgetter

from cassis import Cas

from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.port import Port
from paxflow.typesystem.layer import Annotation, Layer, elements, group
from paxflow.typesystem.tokens import Arcs, add_lemmas, add_tags, attach, forms_of

ASIDES = {"asides": Port("Aside", optional=True)}

_BEGIN = attrgetter("begin")
_EMOJI = re.compile("[\\U0001f300-\\U0001faff]")
_PUNCTUATION_TAGS = {"(": "-LRB-", "[": "-LRB-", ")": "-RRB-", "]": "-RRB-", ",": ",", ".": "."}

# Each token that was set aside, with the nearest that was parsed.
_Neighbours = list[tuple[Annotation, Annotation]]


def outside(annotations: list[Annotation], asides: Sequence[Annotation]) -> list[Annotation]:
    """The annotations that do not begin in an aside. Both lists are in text order."""
    if not asides:
        return annotations
    kept, reached = [], 0
    for aside in asides:
        kept += annotations[reached : bisect_left(annotations, aside.begin, reached, key=_BEGIN)]
        reached = bisect_left(annotations, aside.end, reached, key=_BEGIN)
    return kept + annotations[reached:]


def tokens_to_parse(parser: Component, cas: Cas) -> list[Annotation]:
    """The tokens outside the asides. A sentence that has nothing else is parsed as it is."""
    skipped = {id(token) for _, pairs in _set_aside(parser, cas) for token, _ in pairs}
    tokens = list(parser.layer(cas, "tokens"))
    return [token for token in tokens if id(token) not in skipped] if skipped else tokens


def attach_asides(parser: Component, cas: Cas, label: str | None = None) -> None:
    """Complete the parser's layers, so that whoever reads them finds every token there.

    A token that was set aside becomes its neighbour's sister, as `punct` or `dep` unless `label`
    names the relation. A sentence that a layer has nothing for is left so.
    """
    if not (found := list(_set_aside(parser, cas))):
        return
    sentences = [sentence for sentence, _ in found]
    for name, port in parser.writes.items():
        if name in _COMPLETERS and (not port.when or getattr(parser, port.when)):
            layer = parser.layer(cas, name)
            for (_, pairs), present in zip(found, layer.split(sentences), strict=True):
                if present:
                    _COMPLETERS[name](layer, present, pairs, label)


def _set_aside(parser: Component, cas: Cas) -> Iterator[tuple[Annotation, _Neighbours]]:
    asides = [aside for layer in parser.layers(cas, "asides") for aside in layer]
    if not (asides := asides or _emoji(parser, cas)):
        return
    sentences, tokens = (list(parser.layer(cas, port)) for port in ("sentences", "tokens"))
    columns = group(tokens, sentences), group(outside(tokens, asides), sentences)
    for sentence, own, parsed in zip(sentences, *columns, strict=True):
        if 0 < len(parsed) < len(own):
            ids, neighbour, pairs = set(map(id, parsed)), parsed[0], []
            for token in own:
                if id(token) in ids:
                    neighbour = token
                else:
                    pairs.append((token, neighbour))
            yield sentence, pairs


def _emoji(parser: Component, cas: Cas) -> list[Annotation]:
    """A host's tokens come with no asides, but an emoji is no word there either."""
    if not _EMOJI.search(text := cas.sofa_string):
        return []
    words = ((token, text[token.begin : token.end]) for token in parser.layer(cas, "tokens"))
    return [token for token, word in words if _EMOJI.match(word) and not re.search(r"\w", word)]


def _lacking(present: Sequence[Annotation], pairs: _Neighbours) -> list[Annotation]:
    begins = set(map(_BEGIN, present))
    return [token for token, _ in pairs if token.begin not in begins]


def _tags_of(word: str) -> tuple[str, str]:
    """The Penn tag and the universal one."""
    if word[0].isdigit():
        return "CD", "NUM"
    if word[0].isalpha():
        return ("NNP", "PROPN") if word[0].isupper() else ("FW", "X")
    is_punctuation = unicodedata.category(word[0]).startswith("P")
    return (_PUNCTUATION_TAGS.get(word, "NFP"), "PUNCT") if is_punctuation else ("SYM", "SYM")


def _complete_tags(layer: Layer, tags: list[Annotation], pairs: _Neighbours, _: object) -> None:
    if tokens := _lacking(tags, pairs):
        fine, coarse = zip(*map(_tags_of, forms_of(tokens, layer.cas.sofa_string)), strict=True)
        add_tags(layer, tokens, fine, coarse)


def _complete_lemmas(layer: Layer, lemmas: list[Annotation], pairs: _Neighbours, _: object) -> None:
    tokens = _lacking(lemmas, pairs)
    add_lemmas(layer, tokens, forms_of(tokens, layer.cas.sofa_string))


def _complete_arcs(
    layer: Layer, arcs: list[Annotation], pairs: _Neighbours, label: str | None
) -> None:
    basic = (arc for arc in arcs if getattr(arc, "flavor", None) != "enhanced")
    governors = {id(arc.Dependent): arc.Governor for arc in basic}
    root = next((arc.Governor for arc in arcs if arc.Governor is arc.Dependent), None)
    writer = Arcs(layer)
    for token, neighbour in pairs:
        if (governor := governors.get(id(neighbour), root)) and id(token) not in governors:
            is_punctuation = _tags_of(token.get_covered_text())[1] == "PUNCT"
            relation = label or ("punct" if is_punctuation else "dep")
            writer.add(governor, token, relation)


def _complete_tree(layer: Layer, phrases: list[Annotation], pairs: _Neighbours, _: object) -> None:
    placed = {id(child) for phrase in phrases for child in elements(phrase.children)}
    tops = [phrase for phrase in phrases if id(phrase) not in placed and phrase.children]
    for token, neighbour in pairs:
        top = next((each for each in tops if each.begin <= neighbour.begin < each.end), None)
        if top and id(token) not in placed:
            parent = _make_room(layer, top, token)
            attach(parent, token)
            insort(parent.children.elements, parent.children.elements.pop(), key=_BEGIN)


def _make_room(layer: Layer, top: Annotation, token: Annotation) -> Annotation:
    """The smallest phrase around the token. At a sentence's edge, the clause grows to hold it."""
    phrase = top
    while True:
        if not phrase.begin <= token.begin < phrase.end:
            layer.cas.remove(phrase)  # the index goes by the span
            phrase.begin, phrase.end = min(phrase.begin, token.begin), max(phrase.end, token.end)
            layer.cas.add(phrase)
        children = elements(phrase.children)
        around = [each for each in children if each.begin <= token.begin < each.end]
        below = around or (children if phrase is top and len(children) == 1 else [])
        if not (below and layer.type.subsumes(below[0].type)):
            return phrase
        phrase = below[0]


_COMPLETERS = {
    "pos": _complete_tags,
    "lemmas": _complete_lemmas,
    "dependencies": _complete_arcs,
    "constituents": _complete_tree,
}
