"""Reading a PAS layer as plain records: the fields that every row export shows."""

from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from cassis import Cas
from cassis.typesystem import Type

from paxflow.typesystem import names
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, Layer, elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import writers_of
from paxflow.typesystem.referents import Referents

Row = dict[str, Any]

_PAS_FEATURES = ("predicate", "predicateTokens", "subject", "object", "arguments", "negated")


class _Unresolved:
    """Any phrase can be asked for these, but they are fields only of a `Resolved` one."""

    entity: str | None = None
    referent: str | None = None


@dataclass(frozen=True)
class Phrase(_Unresolved):
    """A subject or a predicate. An implied predicate has a lemma and nothing else."""

    head: str | None
    lemma: str
    text: str | None
    begin: int | None
    end: int | None
    head_begin: int | None
    head_end: int | None


@dataclass(frozen=True)
class Object(Phrase):
    preposition: str | None


@dataclass(frozen=True)
class Argument(Object):
    role: str


@dataclass(frozen=True, kw_only=True)
class Resolved(Phrase):
    """An argument in a document that has named entities or coreference."""

    entity: str | None = None
    """The type of the entity that it names or refers to."""
    referent: str | None = None
    """That entity's fullest name or first description, where the argument has other words."""


@dataclass(frozen=True)
class ResolvedObject(Resolved, Object):
    pass


@dataclass(frozen=True)
class ResolvedArgument(Resolved, Argument):
    pass


_IMPLIED: Row = dict.fromkeys(Phrase.__dataclass_fields__)
_RESOLVED: dict[type[Phrase], type[Resolved]] = {
    Phrase: Resolved,
    Object: ResolvedObject,
    Argument: ResolvedArgument,
}


@dataclass(frozen=True)
class Triple:
    """One predicate-argument structure, with the fields of the JSONL export."""

    document: str | None
    layer: str
    id: int
    governor: int | None
    kind: str
    sentence: int
    sentence_begin: int
    sentence_text: str
    subject: Phrase | None
    predicate: Phrase
    object: Object | None
    arguments: tuple[Argument, ...]
    negated: bool
    modality: str | None
    status: str
    voice: str
    confidence: float
    source: tuple[str, ...]
    rule: str


def is_pas_type(type_: Type) -> bool:
    return all(type_.get_feature(name) for name in _PAS_FEATURES)


def pas_layer(cas: Cas, name: str) -> Layer:
    type_ = find_type(name, cas.typesystem)
    if type_ is None or not is_pas_type(type_):
        present = sorted(each.short_name for each in cas.typesystem if is_pas_type(each))
        remedy = f"Choose from: {', '.join(present)}." if present else "Run a `pax` step first."
        raise ValueError(f"the document has no PAS layer '{name}'. {remedy}")
    return Layer(cas, type_)


def arguments_of(pas: Annotation) -> list[Annotation]:
    """The subject, the object and the rest, as far as the structure has them."""
    return [each for each in (pas.subject, pas.object, *elements(pas.arguments)) if each]


def with_sentences(layer: Layer) -> Iterator[tuple[Annotation, int, Annotation]]:
    """Each structure, with the number and the span of its sentence."""
    sentences = sentences_of(layer)
    begins = [sentence.begin for sentence in sentences]
    for pas in layer:
        number = max(bisect_right(begins, pas.begin) - 1, 0)
        yield pas, number, sentences[number]


def sentences_of(layer: Layer) -> list[Annotation]:
    """DKPro's, or else the host's own that the structures were made from, or else the document.

    The Step records list what was read. Of that, sentences are the widest spans that hold the
    structures whole, whatever the host calls them.
    """
    if sentences := select(layer.cas, names.SENTENCE):
        return sentences
    read = (select(layer.cas, name) for step in writers_of(layer) for name in elements(step.inputs))
    return max(
        (spans for spans in read if _enclose_structures(spans, layer)),
        key=lambda spans: sum(span.end - span.begin for span in spans) / len(spans),
        default=[layer.cas.get_document_annotation()],
    )


def _enclose_structures(spans: Sequence[Annotation], layer: Layer) -> bool:
    has_arguments = is_pas_type(layer.type)
    inside = [
        span.begin <= part.begin and part.end <= span.end
        for span, structures in zip(spans, layer.split(spans), strict=True)
        for pas in structures
        for part in (pas, *(arguments_of(pas) if has_arguments else ()))
    ]
    return bool(inside) and all(inside)


def triples(cas: Cas, layer: str = "Pas") -> list[Triple]:
    """The predicate-argument structures of a document, in text order."""
    if not isinstance(cas, Cas):
        raise TypeError("triples() takes one document. Give it pipeline(text).")
    return list(map(triple_from, structure_rows(pas_layer(cas, layer))))


def triple_from(row: Row) -> Triple:
    """The record for one of `structure_rows`, which may have been through JSON."""

    def phrase(kind: type[Phrase], fields: Row | None) -> Any:
        return fields and (_RESOLVED[kind] if "referent" in fields else kind)(**fields)

    nested = {
        "subject": phrase(Phrase, row["subject"]),
        "predicate": phrase(Phrase, row["predicate"]),
        "object": phrase(Object, row["object"]),
        "arguments": tuple(phrase(Argument, each) for each in row["arguments"]),
        "source": tuple(row["source"]),
    }
    return Triple(**row | nested)


def structure_rows(layer: Layer) -> Iterator[Row]:
    """The fields of each `Triple` as plain data, which is all that most exports need."""
    cas, layer_name = layer.cas, layer.type.short_name
    text, document = cas.sofa_string, document_name(cas)
    located, referents = list(with_sentences(layer)), Referents.of_document(cas)
    ids = {id(pas): number for number, (pas, _, _) in enumerate(located)}

    def phrase(argument: Annotation, pas: Annotation, *more: str) -> Row:
        fields = _argument(argument, text)
        for feature in more:
            fields[feature] = getattr(argument, feature)
        if referents is not None:
            found = referents.of(argument, pas)
            fields["entity"] = found.entity.type if found else None
            fields["referent"] = found.referent if found else None
        return fields

    for pas, number, sentence in located:
        others = elements(pas.arguments)
        yield {
            "document": document,
            "layer": layer_name,
            "id": ids[id(pas)],
            "governor": ids.get(id(pas.governor)),
            "kind": pas.kind,
            "sentence": number,
            "sentence_begin": sentence.begin,
            "sentence_text": text[sentence.begin : sentence.end],
            "subject": pas.subject and phrase(pas.subject, pas),
            "predicate": _predicate(pas, text),
            "object": pas.object and phrase(pas.object, pas, "preposition"),
            "arguments": [phrase(argument, pas, "preposition", "role") for argument in others],
            "negated": bool(pas.negated),
            "modality": pas.modality,
            "status": pas.status,
            "voice": pas.voice,
            "confidence": pas.confidence,
            "source": tuple(elements(pas.source)),
            "rule": pas.rule,
        }


def surface_text(tokens: Sequence[Annotation], text: str) -> str:
    """The tokens as they are written, with one space wherever words are left out."""
    if not tokens:
        return ""
    before = tokens[0]
    done, start = "", before.begin  # the words from `start` on are unbroken so far
    for token in tokens[1:]:
        is_adjacent = token.begin == before.end or text[before.end : token.begin].isspace()
        if not is_adjacent and (token.begin, token.end) != (before.begin, before.end):
            joint = _joint(text[before.end : token.begin], text[token.begin : token.end])
            done, start = done + text[start : before.end] + joint, token.begin
        before = token
    return done + text[start : before.end]


def _joint(left_out: str, word: str) -> str:
    """No space comes before the mark in *Acme®'s* or *apples [1], pears*."""
    is_glued = left_out[-1:].strip() and word[:1] in (",.;:)" if " " in left_out else ",.;:)'’-")
    return "" if is_glued else " "


def _argument(argument: Annotation, text: str) -> Row:
    head = argument.head
    word = text[head.begin : head.end]
    return {
        "head": word,
        "lemma": argument.lemma or word,
        "text": surface_text(elements(argument.tokens), text),
        "begin": argument.begin,
        "end": argument.end,
        "head_begin": head.begin,
        "head_end": head.end,
    }


def _predicate(pas: Annotation, text: str) -> Row:
    if not (tokens := elements(pas.predicateTokens)):
        return _IMPLIED | {"lemma": pas.predicate}
    return {
        "head": text[pas.begin : pas.end],
        "lemma": pas.predicate,
        "text": surface_text(tokens, text),
        "begin": tokens[0].begin,
        "end": tokens[-1].end,
        "head_begin": pas.begin,
        "head_end": pas.end,
    }
