"""A host's layer whose features have other names than a component knows them by."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cached_property
from types import SimpleNamespace
from typing import Any

from cassis import Cas
from cassis.typesystem import Feature, Type

from paxflow.typesystem import names
from paxflow.typesystem.definitions import TypeDefinition, uima_name
from paxflow.typesystem.layer import Annotation, Layer, elements


class Proxy:
    """An annotation under our feature names. What is set on it is set on the original."""

    def __init__(self, original: Annotation, layer: "MappedLayer") -> None:
        span = {name: getattr(original, name, None) for name in ("begin", "end")}
        values = {name: _follow(original, path) for name, path in layer.paths.items()}
        vars(self).update(span | values, _original=original, _paths=layer.paths)

    def __getattr__(self, name: str) -> Any:
        return getattr(self._original, name)

    def __setattr__(self, name: str, value: Any) -> None:
        *way, last = self._paths.get(name, [name])
        setattr(_follow(self._original, way), last, value)
        vars(self)[name] = value


class MappedLayer(Layer):
    """A host's layer that gives proxies with the feature names a component expects."""

    def __init__(
        self,
        cas: Cas,
        type_: Type,
        shape: TypeDefinition,
        mapping: Mapping[str, str],
        tokens: Sequence[Layer],
    ) -> None:
        """`shape` is the type that the component expects. `mapping` names the host's features."""
        super().__init__(cas, type_)
        self._shape, self._tokens = shape, tokens
        self.paths = {
            name: [each.name for each in features_along(type_, mapping.get(name, name))] or [name]
            for name in (feature.name for feature in shape.features)
        }

    def __iter__(self) -> Iterator[Annotation]:
        return iter(self._proxies)

    def add(self, begin: int, end: int, **features: Any) -> Annotation:
        vars(self).pop("_proxies", None)
        return Proxy(super().add(begin, end, **self._renamed(features)), self)

    def add_many(
        self, begins: Sequence[int], ends: Sequence[int], **features: Iterable[Any]
    ) -> list[Annotation]:
        vars(self).pop("_proxies", None)
        added = super().add_many(begins, ends, **self._renamed(features))
        return [Proxy(each, self) for each in added]

    def _renamed(self, features: Mapping[str, Any]) -> dict[str, Any]:
        return {self.paths.get(name, [name])[0]: value for name, value in features.items()}

    @cached_property
    def _proxies(self) -> list[Proxy]:
        by_original = {id(each): Proxy(each, self) for each in self.cas.select(self.type)}
        found = list(by_original.values())
        if self._shape.name == names.DEPENDENCY:
            found = list(_between_tokens(found, [t for layer in self._tokens for t in layer]))
        elif self._shape.name in (names.POS, names.LEMMA):
            label = "PosValue" if self._shape.name == names.POS else "value"
            found = [each for each in found if getattr(each, label) is not None]
        else:
            _link_to_each_other(by_original)
        return sorted(found, key=lambda each: (each.begin, each.end, each.xmiID))


def features_along(type_: Type, path: str) -> list[Feature]:
    """The features that `pos.tag` leads through, each of a type or a subtype; else nothing."""
    features: list[Feature] = []
    for name in path.split("."):
        owners = (features[-1].rangeType if features else type_).descendants
        named = (f for owner in owners for f in owner.all_features if uima_name(f) == name)
        if (feature := next(named, None)) is None:
            return []
        features.append(feature)
    return features


def restore_originals(layer: Layer) -> None:
    """Where a component stored a proxy, put the annotation that it stands for."""
    for annotation in layer:
        for feature in annotation.type.all_features:
            if isinstance(value := getattr(annotation, feature.name), Proxy):
                setattr(annotation, feature.name, value._original)
            elif _is_array(value) and value.elements:
                value.elements = [getattr(each, "_original", each) for each in value.elements]


def _follow(value: Any, path: Sequence[str]) -> Any:
    for name in path:
        value = getattr(value, name, None)
    return value


def _is_array(value: Any) -> bool:
    return bool(_follow(value, ["type", "name"]) == names.FS_ARRAY)


def _between_tokens(arcs: Sequence[Proxy], tokens: Sequence[Annotation]) -> Iterator[Proxy]:
    """Arcs as DKPro has them. A host's may join nodes of its own, which lie on the tokens.

    A node with a head is its own dependent. A head that lies on no token is the root's.
    """
    by_span = {(token.begin, token.end): token for token in tokens}

    def token_at(node: Any) -> Annotation | None:
        return by_span.get((_follow(node, ["begin"]), _follow(node, ["end"])))

    for arc in arcs:
        if (arc.Governor or arc.DependencyType) and (dependent := token_at(arc.Dependent or arc)):
            ends = {"Governor": token_at(arc.Governor) or dependent, "Dependent": dependent}
            vars(arc).update(ends, begin=dependent.begin, end=dependent.end)
            yield arc


def _link_to_each_other(by_original: Mapping[int, Proxy]) -> None:
    """The parent and the children of a tree's node are known by our names, too."""
    for proxy in by_original.values():
        values = vars(proxy)
        for name in proxy._paths:
            if _is_array(value := values[name]):
                items = [by_original.get(id(each), each) for each in elements(value)]
                values[name] = SimpleNamespace(elements=items)
            else:
                values[name] = by_original.get(id(value), value)
