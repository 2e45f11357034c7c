"""Who is behind a PAS layer, and on which sentences they have something to say."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, elements
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import writers_of

_PARSE_FEATURES = ("Governor", "constituentType", "left")  # of dependencies, trees and links
_FLAT_TREE = 2  # a parser that gives up may still write a root, and one phrase under it


class Voter(NamedTuple):
    """One candidate PAS layer. Voters sort by name, so their order in a pipeline is irrelevant."""

    step: str
    """The id of the step that parsed, or that extracted without `pax`."""
    component: str
    layer: str


def voter_of(layer: Layer) -> Voter:
    extractors = writers_of(layer)
    parsers = [step for parse in _parses(layer) for step in writers_of(parse)]
    steps = parsers if all(step.component == "pax" for step in extractors) else extractors
    name = layer.type.short_name
    step = next(iter(steps), None)
    return Voter(step.id, step.component or step.id, name) if step else Voter(name, name, name)


def votes(layer: Layer, sentences: Sequence[Annotation]) -> Iterator[list[Annotation] | None]:
    """Each sentence's structures, or None where the parser failed and so abstains."""
    parses = (parse.split(sentences) for parse in _parses(layer))
    for structures, *parsed in zip(layer.split(sentences), *parses, strict=True):
        yield structures if structures or any(map(_is_analysis, parsed)) else None


def _parses(layer: Layer) -> list[Layer]:
    """The parses that it was made from. A step that reads one of its own ignores the standard."""
    read = (name for step in writers_of(layer) for name in elements(step.inputs))
    types = filter(None, (find_type(name, layer.cas.typesystem) for name in read))
    parses = [type_ for type_ in types if any(map(type_.get_feature, _PARSE_FEATURES))]
    own = [type_ for type_ in parses if type_.name not in (names.DEPENDENCY, names.CONSTITUENT)]
    return [Layer(layer.cas, type_) for type_ in own or parses]


def _is_analysis(parse: Sequence[Annotation]) -> bool:
    is_tree = bool(parse) and parse[0].type.get_feature("constituentType")
    return len(parse) > (_FLAT_TREE if is_tree else 0)
