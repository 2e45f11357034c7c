"""From an annotated document to its sentences as plain data."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from cassis import Cas

from paxflow.questions.sentence import Argument, Definition, Entity, Referent, Sentence, Structure
from paxflow.typesystem import names
from paxflow.typesystem.glossary import DEFINITION
from paxflow.typesystem.layer import Annotation, group, layer_of, select
from paxflow.typesystem.provenance import is_present
from paxflow.typesystem.referents import Referents
from paxflow.typesystem.structures import arguments_of
from paxflow.typesystem.tokens import aligned, token_span

MOST_TOKENS = 200
"""A longer sentence, which is a list or a table, is kept in pieces."""

_LAYERS = (names.POS, names.LEMMA, names.DEPENDENCY, names.NAMED_ENTITY, names.PAS, DEFINITION)
_NEEDED = (names.SENTENCE, names.TOKEN, *_LAYERS[:-1])
_PARAGRAPH_BREAK = re.compile(r"\n\s*\n|\r\s*\r|[\f\u2029]")


def fold(word: str) -> str:
    """In lower case and without accents, as people type their questions."""
    if word.isascii():
        return word.lower()
    letters = unicodedata.normalize("NFKD", word.casefold().replace("’", "'"))
    return "".join(letter for letter in letters if unicodedata.category(letter) not in ("Mn", "Cf"))


def missing_layers(cas: Cas) -> list[str]:
    """Those that answering needs, and that no step has written. An empty document needs none."""
    if not any(map(str.isalnum, cas.sofa_string or "")):
        return []
    return [
        names.short_name(name)
        for name in _NEEDED
        if not (cas.typesystem.contains_type(name, True) and is_present(layer_of(cas, name)))
    ]


def sentences_of(cas: Cas) -> Iterator[Sentence]:
    text, referents = cas.sofa_string or "", Referents.of_document(cas)
    pieces = [
        tokens[start : start + MOST_TOKENS]
        for tokens in group(select(cas, names.TOKEN), select(cas, names.SENTENCE))
        for start in range(0, len(tokens), MOST_TOKENS)
    ]
    spans = [range(tokens[0].begin, tokens[-1].end) for tokens in pieces]
    bounds = [_Bounds(span) for span in spans]
    layers = [group(select(cas, name), bounds) for name in _LAYERS]
    before = None
    for span, tokens, *annotations in zip(spans, pieces, *layers, strict=True):
        opens = before is None or bool(_PARAGRAPH_BREAK.search(text, before, span.start))
        yield _sentence(text, opens, tokens, annotations, referents)
        before = span.stop


class _Bounds:
    def __init__(self, span: range) -> None:
        self.begin, self.end = span.start, span.stop


def _sentence(
    text: str,
    opens_paragraph: bool,
    tokens: Sequence[Annotation],
    layers: Sequence[list[Annotation]],
    referents: Referents | None,
) -> Sentence:
    tags, lemmas, arcs, entities, structures, definitions = layers
    begin, places = tokens[0].begin, {id(token): place for place, token in enumerate(tokens)}
    heads, labels = list(range(len(tokens))), ["dep"] * len(tokens)
    for arc in arcs:
        if arc.flavor != "enhanced" and (place := places.get(id(arc.Dependent))) is not None:
            heads[place] = places.get(id(arc.Governor), place)
            labels[place] = arc.DependencyType or "dep"
    return Sentence(
        text=text[begin : tokens[-1].end],
        begin=begin,
        opens_paragraph=opens_paragraph,
        begins=[token.begin - begin for token in tokens],
        ends=[token.end - begin for token in tokens],
        tags=[(tag and tag.PosValue) or "XX" for tag in aligned(tokens, tags)],
        lemmas=[
            fold((lemma and lemma.value) or text[token.begin : token.end])
            for token, lemma in zip(tokens, aligned(tokens, lemmas), strict=True)
        ],
        heads=heads,
        labels=labels,
        entities=[
            Entity(*span, entity.value or "")
            for entity in entities
            if (span := _span(tokens, entity))
        ],
        referents=list(_referents(text, tokens, heads, referents)) if referents else [],
        structures=[_structure(pas, tokens, places) for pas in structures if _span(tokens, pas)],
        definitions=[
            Definition(*term, *gloss)
            for each in definitions
            if (term := _span(tokens, each.term)) and (gloss := _span(tokens, each.gloss))
        ],
    )


def _span(tokens: Sequence[Annotation], annotation: Annotation | None) -> tuple[int, int] | None:
    start, stop = token_span(tokens, annotation) if annotation else (0, 0)
    return (start, stop) if start < stop else None


def _structure(pas: Annotation, tokens: Sequence[Annotation], places: dict[int, int]) -> Structure:
    arguments = [
        Argument(each.role or "", each.preposition or "", places[id(each.head)], *span)
        for each in arguments_of(pas)
        if id(each.head) in places and (span := _span(tokens, each))
    ]
    head, _ = token_span(tokens, pas)
    kind, status = pas.kind or "clause", pas.status or "asserted"
    return Structure(head, fold(pas.predicate or ""), kind, bool(pas.negated), status, arguments)


def _referents(
    text: str, tokens: Sequence[Annotation], heads: Sequence[int], referents: Referents
) -> Iterator[Referent]:
    found = [referents.at(token.begin) for token in tokens]
    for place, (reference, head) in enumerate(zip(found, heads, strict=True)):
        if not (reference and reference.referent and (name := reference.entity.representative)):
            continue
        above = found[head] if head != place else None
        if above and above.mention is reference.mention:
            continue
        # A name's span may hold an article or a possessive ending, which its text lacks.
        pattern = r"\s+".join(map(re.escape, name.text.split()))
        reach = len(name.text) + name.end - name.begin
        for match in re.compile(pattern).finditer(text, max(name.end - reach, 0), name.end):
            if match.end() > name.begin:
                yield Referent(place, match[0], match.start(), reference.entity.type or "")
                break
