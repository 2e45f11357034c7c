"""The records that say which step wrote which layer, and in what labels."""

from collections.abc import Iterable, Sequence
from typing import Any

from cassis import Cas

from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer, elements, select
from paxflow.typesystem.merge import ensure_type

FORMAT_VERSION = "1"


def step_records(cas: Cas) -> list[Any]:
    """The document's Step records, oldest first."""
    return list(cas.select(names.STEP)) if cas.typesystem.contains_type(names.STEP) else []


def writers_of(layer: Layer) -> list[Any]:
    """The records of the steps that wrote a layer, even if they found nothing to put in it."""
    return [step for step in step_records(layer.cas) if layer.type.name in elements(step.layers)]


def is_present(layer: Layer) -> bool:
    """Whether a layer holds something, or a step wrote it and found nothing."""
    return bool(len(layer) or writers_of(layer))


def schemes_recorded(layer: Layer) -> list[str]:
    """The label schemes of the parsers and readers that wrote a layer."""
    return list(dict.fromkeys(step.scheme for step in writers_of(layer) if step.scheme))


def record_schemes(layer: Layer, schemes: Iterable[str]) -> None:
    """Restore, as a reader's records, the schemes that one of our exports names."""
    for scheme in schemes if len(layer) else ():
        record_step(layer.cas, scheme, [layer.type.name], [], scheme=scheme)


def record_step(
    cas: Cas, step_id: str, layers: Sequence[str], inputs: Sequence[str], **features: str | None
) -> None:
    """Note that a step ran, unless an earlier record of it says as much."""
    for earlier in step_records(cas):
        if earlier.id == step_id and set(layers) <= set(elements(earlier.layers)):
            return
    strings = cas.typesystem.get_type(names.STRING_ARRAY)
    record = cas.typesystem.get_type(names.STEP)(
        id=step_id,
        layers=strings(elements=list(layers)),
        inputs=strings(elements=list(inputs)),
        formatVersion=FORMAT_VERSION,
        **features,
    )
    cas.add(record)


def describe_tagset(layer: Layer, tagset: str) -> None:
    """Make DKPro's TagsetDescription name the labels that a parser filled the layer with."""
    cas = layer.cas
    present = [each for each in select(cas, names.TAGSET) if each.layer == layer.type.name]
    for description in present:
        if description.name != tagset:
            description.name = tagset
            if description.type.get_feature("tags"):
                description.tags = None
    if not present:
        descriptions = Layer(cas, ensure_type(cas.typesystem, names.TAGSET))
        descriptions.add(0, len(cas.sofa_string), layer=layer.type.name, name=tagset)
