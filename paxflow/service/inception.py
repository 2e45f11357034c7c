"""INCEpTION's external recommender protocol."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.formats.uima.cas_builder import Stored, build_cas
from paxflow.pipeline.formats.uima.xmi_reader import read_xmi
from paxflow.service.annotator import Annotator
from paxflow.service.bodies import types_in
from paxflow.service.diagnosis import reading, working_on
from paxflow.service.forms import json_body
from paxflow.service.messages import Request, Response, bad_request
from paxflow.service.predictions import Target
from paxflow.service.processing import xmi_in_json
from paxflow.service.suggestions import suggestions_for
from paxflow.service.tagsets import Tagset, tags_for
from paxflow.typesystem import names
from paxflow.typesystem.document import set_text
from paxflow.typesystem.foreign import Definitions
from paxflow.typesystem.layer import Annotation, group, select
from paxflow.typesystem.offsets import Utf16Offsets

_MOST_LISTED = 15


def predict(annotator: Annotator, request: Request) -> Response:
    """The pipeline works on a copy. The document itself gains the predictions and nothing else."""
    match fields := json_body(request):
        case {
            "typeSystem": str(descriptor),
            "document": {"xmi": str(xmi)},
            "metadata": {"layer": str(layer), "feature": str(feature)} as metadata,
        }:
            pass
        case _:
            raise bad_request(
                "this is no request of INCEpTION's. Send `typeSystem`, `document` with `xmi`, "
                "and `metadata` with `layer` and `feature`."
            )
    with reading():
        types, (stored, views) = types_in(descriptor), read_xmi(xmi)
        document = build_cas(stored, views, types, annotator.options())
    tagset = Tagset(tags_for(fields.get("tagsets"), layer, feature), layer == names.DEPENDENCY)
    target = Target(document, layer, feature, metadata.get("anchoringMode"), tagset)
    begin, end = _stretch(document, metadata.get("range"))
    if suggest := suggestions_for(target, annotator.plan, annotator.layers):
        with reading():
            copy = _without_our_types(stored, views, types, annotator.options())
        _keep_only(copy, begin, end, apart_from=layer)
        with working_on(copy):
            target.add_all(suggest(annotator.pipeline.process(copy)))
    else:
        annotator.warn_once(
            f"the pipeline has nothing to suggest for {layer}. Add a step that writes it."
        )
    if tagset.withheld:
        annotator.warn_once(_withheld(tagset, layer, feature), about=(layer, feature))
    return xmi_in_json("document", document)


def _withheld(tagset: Tagset, layer: str, feature: str) -> str:
    labels = [label for label, _ in tagset.withheld.most_common()]
    listed = ", ".join(labels[:_MOST_LISTED]) + (", ..." if labels[_MOST_LISTED:] else "")
    remedy = "Add them to the tagset"
    if layer == names.DEPENDENCY:
        remedy += ", or serve `-c accurate`, which gives Universal Dependencies"
    return (
        f"suggestions for {names.short_name(layer)}.{feature} are withheld where its tagset lacks "
        f"the label ({tagset.withheld.total()} in this document: {listed}). {remedy}."
    )


def _stretch(cas: Cas, wanted: Any) -> tuple[int, int]:
    """The whole sentences that a request's range touches."""
    text = cas.sofa_string or ""
    match wanted:
        case None:
            return 0, len(text)
        case {"begin": int(first), "end": int(last)} if 0 <= first <= last:
            begin, end = (min(Utf16Offsets(text).to_points(n), len(text)) for n in (first, last))
        case _:
            raise bad_request("`range` is no span. Give it a `begin`, and an `end` after that.")
    touched = [
        each for each in select(cas, names.SENTENCE) if each.begin < end and begin < each.end
    ]
    return min([begin, *(s.begin for s in touched)]), max([end, *(s.end for s in touched)])


def _without_our_types(
    stored: Sequence[Stored], views: Iterable[Stored], types: Definitions, options: ReadOptions
) -> Cas:
    """A project that imported our types has them in another shape, since it knows no arrays."""
    kept = [each for each in stored if not names.is_ours(each.type)]
    ids = {each.id for each in kept}

    def members(view: Stored) -> list[int]:
        listed = view.values.get("members") or []
        numbers = map(int, listed.split() if isinstance(listed, str) else listed)
        return [number for number in numbers if number in ids]

    narrowed = [replace(view, values=view.values | {"members": members(view)}) for view in views]
    theirs = tuple(each for each in types if not names.is_ours(each.name))
    return build_cas(kept, narrowed, theirs, options)


def _keep_only(cas: Cas, begin: int, end: int, apart_from: str) -> None:
    """Leave the pipeline one stretch of text, and no layer there that it would take for done."""
    outside = (a for a in select(cas, names.ANNOTATION) if a.end <= begin or end <= a.begin)
    unwanted = [*outside, *select(cas, apart_from), *_unfinished(cas)]
    for annotation in {id(each): each for each in unwanted}.values():
        cas.remove(annotation)
    text = cas.sofa_string or ""
    set_text(cas, text[begin:end].rjust(end).ljust(len(text)))


def _unfinished(cas: Cas) -> Iterator[Annotation]:
    """Tags, lemmas and dependencies in the sentences where the user has only begun with them."""
    sentences = select(cas, names.SENTENCE)
    words = [t for t in select(cas, names.TOKEN) if any(map(str.isalnum, t.get_covered_text()))]
    # People often leave the root without a dependency.
    for name, may_lack in ((names.POS, 0), (names.LEMMA, 0), (names.DEPENDENCY, 1)):
        columns = group(words, sentences), group(select(cas, name), sentences)
        for tokens, labels in zip(*columns, strict=True):
            if len({t.begin for t in tokens} - {label.begin for label in labels}) > may_lack:
                yield from labels
