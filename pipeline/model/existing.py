"""What `existing: keep` and `existing: replace` do to a layer that is there already."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from cassis import Cas

from paxflow.typesystem import names
from paxflow.typesystem.glossary import phrase_type
from paxflow.typesystem.layer import Annotation, Layer, elements, group, select
from paxflow.typesystem.provenance import step_records
from paxflow.typesystem.structures import is_pas_type

# A DKPro token points at these, although it is they that depend on the token.
_TOKEN_PARTS = ("form", "lemma", "morph", "pos", "stem")


class Snapshot:
    """A layer as a step found it, so that the first writer of each sentence wins."""

    def __init__(self, layer: Layer) -> None:
        self.layer = layer
        self._found = list(layer)

    def discard_latecomers(self, sentence_type: str) -> None:
        """Take back what the step added to sentences that had this layer already."""
        if not self._found:
            return
        cas, found = self.layer.cas, set(map(id, self._found))
        added = [annotation for annotation in self.layer if id(annotation) not in found]
        sentences = select(cas, sentence_type)
        contested = zip(group(self._found, sentences), group(added, sentences), strict=True)
        late = [each for old, new in contested if old for each in new] if sentences else added
        repeats = {(annotation.begin, annotation.end) for annotation in self._found}
        late += (each for each in added if (each.begin, each.end) in repeats)
        for annotation in {id(annotation): annotation for annotation in late}.values():
            cas.remove(annotation)

    def was_written(self) -> bool:
        """False if the layer is wholly somebody else's work."""
        return not self._found or len(self.layer) > len(self._found)


def clear(outputs: Sequence[Layer], inputs: Sequence[Layer]) -> None:
    """Empty a step's output layers and remove whatever depended on them. Its inputs stay."""
    if not outputs:
        return
    cas = outputs[0].cas
    kept = {layer.type.name for layer in inputs} - {layer.type.name for layer in outputs}
    stale = _derived_layers(cas, {layer.type.name for layer in outputs}, kept)
    doomed = [annotation for name in sorted(stale) for annotation in _with_parts(cas, name)]
    doomed += (tagset for tagset in select(cas, names.TAGSET) if tagset.layer in stale)
    spared = {id(each) for name in (*kept, names.TOKEN) for each in select(cas, name)}
    _remove_with_referrers(cas, doomed, spared)
    for record in step_records(cas):
        layers = elements(record.layers)
        if remaining := [name for name in layers if name not in stale]:
            record.layers.elements = remaining
        elif layers:
            cas.remove(record)


def _derived_layers(cas: Cas, replaced: set[str], kept: set[str]) -> set[str]:
    """The replaced layers, and those that the Step records say were computed from them."""
    stale, count = set(replaced), 0
    while len(stale) > count:
        count = len(stale)
        for record in step_records(cas):
            if stale.intersection(elements(record.inputs)):
                stale |= set(elements(record.layers)) - kept
    return stale


def _with_parts(cas: Cas, name: str) -> Iterator[Annotation]:
    annotations = select(cas, name)
    yield from annotations
    if name == names.TOKEN:
        yield from filter(None, (token.get(part) for token in annotations for part in _TOKEN_PARTS))
    elif annotations and is_pas_type(annotations[0].type):
        yield from select(cas, annotations[0].type.get_feature("subject").rangeType.name)
    elif annotations and (phrases := phrase_type(annotations[0].type)):
        yield from select(cas, phrases.name)


def _remove_with_referrers(cas: Cas, doomed: list[Annotation], spared: set[int]) -> None:
    """Remove annotations and all that refers to them; the spared only lose the reference."""
    indexed = {id(structure): structure for structure in cas.select_all_fs()}
    referrers = defaultdict(list)
    for structure in indexed.values():
        for feature, target in _references(structure, indexed):
            referrers[id(target)].append((structure, feature))
    while doomed:
        if (removed := indexed.pop(id(doomed.pop()), None)) is None:
            continue
        cas.remove(removed)
        for referrer, feature in referrers[id(removed)]:
            if id(referrer) in spared:
                setattr(referrer, feature, None)
            else:
                doomed.append(referrer)


def _references(structure: Any, indexed: dict[int, Any]) -> Iterator[tuple[str, Any]]:
    """The indexed structures that each feature leads to, through arrays, lists and links."""
    for feature in structure.type.all_features:
        pending, seen = [getattr(structure, feature.name)], set()
        while pending:
            value = pending.pop()
            if id(value) in indexed:
                yield feature.name, value
            elif isinstance(value, list):
                pending += value
            elif hasattr(value, "get_covered_text") and id(value) not in seen:
                seen.add(id(value))
                pending += (getattr(value, inner.name) for inner in value.type.all_features)
