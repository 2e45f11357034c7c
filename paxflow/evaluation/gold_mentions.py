"""Reading text that is annotated for names, descriptors and relations, and not for syntax."""

import logging
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import Any, TypeVar

from cassis import Cas

from paxflow.components.sift.trees import Annotated, Kind, Mention, Relation
from paxflow.evaluation import files
from paxflow.evaluation.gold_trees import files_in
from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.json_text import parse_json
from paxflow.pipeline.registry import find_component
from paxflow.pipeline.running.documents import read
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, group, select
from paxflow.typesystem.tokens import forms_of, token_span

logger = logging.getLogger(__name__)

T = TypeVar("T")

_DESCRIPTOR_ENDING = "-desc"
_INCEPTION_LAYERS = "webanno.custom."
_WHOLE_NUMBER = re.compile(r"-?[0-9]{1,15}(\.0*)?")
_LABEL_FEATURES = ("value", "label")


def read_annotated(path: Path) -> list[Annotated]:
    """The sentences of a file, or of the XMI and JSON files in a folder."""
    sentences: list[Annotated] = []
    for file in files_in(path, (".xmi", ".json")):
        try:
            sentences += _sentences(file)
        except DocumentError as error:
            raise files.bad_line(file, error.line, error.message) from None
    if not any(sentence.mentions for sentence in sentences):
        message = "it marks no entities. Give NamedEntity annotations with a `value`, or JSON."
        raise files.bad_line(path, None, message)
    return [sentence for sentence in sentences if sentence.words]


def _sentences(path: Path) -> Iterator[Annotated]:
    text = files.read_text(path)
    records = parse_json(text) if text.lstrip().startswith("[") else None
    if records is None or (records and isinstance(records[0], dict) and "%TYPE" in records[0]):
        for cas in read(path):
            yield from sentences_of(cas, str(path))
        return
    for number, record in enumerate(records, 1):
        try:
            yield from _document(record) if "vertexSet" in record else [_sentence(record)]
        except (LookupError, TypeError, ValueError, AttributeError) as error:
            cause = f"it lacks {error}" if isinstance(error, KeyError) else error
            raise DocumentError(
                f"record {number} is malformed ({cause}). Give it `tokens`, `entities` with "
                "`type`, `start` and `end`, and `relations` with `type`, `head` and `tail`."
            ) from None


def _sentence(record: Any) -> Annotated:
    """The layout in which CoNLL04 is passed around."""
    words = _words(record["tokens"])
    mentions = [_mention(words, (e["start"], e["end"]), e["type"]) for e in record["entities"]]
    relations = (
        Relation(_type(each["type"]), _at(mentions, each["head"]), _at(mentions, each["tail"]))
        for each in record.get("relations", ())
    )
    return _annotated(words, set(mentions), set(relations))


def _document(record: Any) -> Iterator[Annotated]:
    """DocRED's layout. A relation counts in the sentences given as its evidence, or else in all."""
    for number, words in enumerate(map(_words, record["sents"])):
        mentions = [
            [_mention(words, m["pos"], m["type"]) for m in entity if m["sent_id"] == number]
            for entity in record["vertexSet"]
        ]
        relations = {
            Relation(_type(label["r"]), first, second)
            for label in record.get("labels", ())
            if number in (label.get("evidence") or [number])
            for first in _at(mentions, label["h"])
            for second in _at(mentions, label["t"])
        }
        yield _annotated(words, {each for entity in mentions for each in entity}, relations)


def _at(entities: list[T], number: Any) -> T:
    if _whole_number(number) not in range(len(entities)):
        raise ValueError(f"it has no entity {number}, counting from 0")
    return entities[_whole_number(number)]


def _words(tokens: Any) -> list[str]:
    if not isinstance(tokens, list) or not all(isinstance(each, str) and each for each in tokens):
        raise TypeError("the tokens are not a list of words")
    return tokens


def _mention(words: list[str], span: tuple[Any, Any], label: Any) -> Mention:
    start, stop = map(_whole_number, span)
    if not 0 <= start < stop <= len(words):
        raise ValueError(f"the span {start}-{stop} is not within its {len(words)} tokens")
    type_ = _type(label).removesuffix(_DESCRIPTOR_ENDING)
    return Mention(start, stop, Kind(type_, is_descriptor=type_ != _type(label)))


def _whole_number(value: Any) -> int:
    """Tools write 2 as 2.0 or "2" too."""
    if not _WHOLE_NUMBER.fullmatch(str(value)):
        raise ValueError(f"{value!r} is not a whole number")
    return int(float(value))


def _type(label: Any) -> str:
    if label is None or not str(label).strip():
        raise ValueError("a type is empty")
    return unicodedata.normalize("NFKC", str(label)).strip()


def _annotated(words: list[str], mentions: set[Mention], relations: set[Relation]) -> Annotated:
    proper = (each for each in relations if each.first != each.second)
    return Annotated(words, frozenset(mentions), frozenset(proper))


def sentences_of(cas: Cas, source: str) -> Iterator[Annotated]:
    """A relation is any annotation with a Governor and a Dependent, as INCEpTION has it."""
    if not (select(cas, names.TOKEN) and select(cas, names.SENTENCE)):
        find_component("tokenizer")()(cas)
    everything = list(Layer(cas, cas.typesystem.get_type(names.ANNOTATION)))
    arcs = [each for each in everything if _is_relation(each)]
    related = {end.type.name for arc in arcs for end in (arc.Governor, arc.Dependent)}
    spans = [each for each in everything if each.type.name in related or _is_mention(each)]
    sentences = select(cas, names.SENTENCE)
    columns = (group(each, sentences) for each in (select(cas, names.TOKEN), spans, arcs))
    used = 0
    for tokens, own_spans, own_arcs in zip(*columns, strict=True):
        words = forms_of(tokens, cas.sofa_string)
        mentions = dict(_on_tokens(own_spans, tokens, words))
        relations = [
            Relation(_label(arc) or arc.type.short_name, mentions[first], mentions[second])
            for arc in own_arcs
            if {first := id(arc.Governor), second := id(arc.Dependent)} <= mentions.keys()
        ]
        used += len(mentions) + len(relations)
        yield _annotated(words, set(mentions.values()), set(relations))
    if unused := len(spans) + len(arcs) - used:
        logger.warning(
            "%s: %d annotation(s) leave their sentence, and are not used.", source, unused
        )


def _on_tokens(
    spans: list[Annotation], tokens: list[Annotation], words: list[str]
) -> Iterator[tuple[int, Mention]]:
    """A span takes in the whole of each token that it touches."""
    for span in spans:
        start, stop = token_span(tokens, span)
        if start < stop and not span.get_covered_text()[tokens[-1].end - span.begin :].strip():
            ending = _DESCRIPTOR_ENDING * (span.type.short_name == "Descriptor")
            label = (_label(span) or span.type.short_name).removesuffix(ending) + ending
            yield id(span), _mention(words, (start, stop), label)


def _is_relation(annotation: Annotation) -> bool:
    ends = [getattr(annotation, end, None) for end in ("Governor", "Dependent")]
    return all(end is not None and not _is_a(end, names.TOKEN) for end in ends)


def _is_mention(annotation: Annotation) -> bool:
    type_ = annotation.type
    is_own_span = type_.name.startswith(_INCEPTION_LAYERS) and not type_.get_feature("Governor")
    return is_own_span or type_.short_name == "Descriptor" or _is_a(annotation, names.NAMED_ENTITY)


def _is_a(annotation: Annotation, name: str) -> bool:
    type_ = annotation.type
    while type_ is not None and type_.name != name:
        type_ = type_.supertype
    return type_ is not None


def _label(annotation: Annotation) -> str | None:
    """The feature `value` or `label`, or else the first that holds a string."""
    strings = [f.name for f in annotation.type.all_features if f.rangeType.name == names.STRING]
    named = [name for name in _LABEL_FEATURES if name in strings]
    values = (getattr(annotation, name) or "" for name in named or strings)
    return next((_type(value) for value in values if value.strip()), None)
