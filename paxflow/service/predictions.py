"""Writing suggestions into a document in the form that INCEpTION takes for predictions."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from cassis import Cas
from cassis.typesystem import Type, is_primitive

from paxflow.pipeline.errors import DocumentError, choices
from paxflow.service.tagsets import Tagset
from paxflow.typesystem import names
from paxflow.typesystem.definitions import uima_name
from paxflow.typesystem.layer import Annotation, Layer, elements, select
from paxflow.typesystem.tokens import token_span

_PREDICTED = "inception_internal_predicted"
_CUSTOM = ("webanno.custom.", "custom.")
_BOOKKEEPING = ("sofa", "begin", "end", _PREDICTED)
_CLASSES: dict[str, Any] = {"Boolean": bool, "Double": float, "Float": float, "Integer": int}


@dataclass(frozen=True)
class Suggestion:
    """Its annotations are another CAS's, and count only for their spans."""

    span: Annotation
    head: Annotation
    label: Any
    score: float | None = None
    explanation: str | None = None
    governor: Annotation | None = None
    """Where a relation to the head would start."""


class Target:
    """The layer and the feature that a recommender is set up for."""

    def __init__(
        self, cas: Cas, layer: str, feature: str, anchoring: object, tagset: Tagset
    ) -> None:
        if not cas.typesystem.contains_type(layer, True):
            raise DocumentError(f"the type system has no layer {layer}. Check `metadata.layer`.")
        self.type: Type = cas.typesystem.get_type(layer, True)
        self.feature = feature
        self.is_relation = all(map(self.type.get_feature, ("Governor", "Dependent")))
        self._cas, self._anchoring, self._tagset = cas, anchoring, tagset
        self._features = {
            uima_name(f): f
            for f in self.type.all_features
            if is_primitive(f.rangeType) or f.rangeType.name == names.STRING_ARRAY
        }
        if not (_PREDICTED in self._features and cas.typesystem.subsumes(names.ANNOTATION, layer)):
            raise DocumentError(
                f"{layer} cannot hold predictions. Choose a span or relation layer that has the "
                f"feature {_PREDICTED}."
            )
        labels = [name for name in self._features if not (name in _BOOKKEEPING or "_score" in name)]
        if feature not in self._features or feature in _BOOKKEEPING:
            raise DocumentError(
                f"{layer} has no plain feature '{feature}'. {choices(feature, labels)}"
            )
        self._range = self._features[feature].rangeType
        self._is_multi_valued = self._range.name == names.STRING_ARRAY

    def add_all(self, suggestions: Iterable[Suggestion]) -> None:
        """What the user has labelled alike, or is suggested with a better score, is left out."""
        layer, attribute = Layer(self._cas, self.type), self._features[self.feature].name

        def identity(begin: int, end: int, label: Any, governor: Any) -> tuple[Any, ...]:
            return begin, end, label, id(governor)

        seen = {
            identity(a.begin, a.end, label, getattr(a, "Governor", None))
            for a in layer
            for label in self._labels_in(getattr(a, attribute))
        }
        for each in sorted(suggestions, key=lambda each: -(each.score or 0)):
            if each.label is None or not (place := self._place(each)):
                continue
            if (label := self._fitted(each.label)) is None:
                continue
            (begin, end), ends = place
            if (key := identity(begin, end, label, ends.get("Governor"))) not in seen:
                seen.add(key)
                layer.add(begin, end, **ends, **self._values(label, each))

    def _labels_in(self, value: Any) -> list[Any]:
        return elements(value) if self._is_multi_valued else [value]

    def _values(self, label: Any, suggestion: Suggestion) -> dict[str, Any]:
        values = {
            self.feature: [label] if self._is_multi_valued else label,
            f"{self.feature}_score": suggestion.score,
            f"{self.feature}_score_explanation": suggestion.explanation,
            _PREDICTED: True,
        }
        return {self._features[k].name: v for k, v in values.items() if k in self._features}

    def _fitted(self, label: Any) -> Any:
        """The label as the feature holds it, or None if its tagset does not allow it."""
        range_ = self._range
        if self._is_multi_valued or self._cas.typesystem.subsumes(names.STRING, range_):
            text = str(label).lower() if isinstance(label, bool) else str(label)
            return self._tagset.tag_for(text)
        if type(label) is not _CLASSES.get(range_.short_name):
            raise DocumentError(
                f"the feature '{self.feature}' is a {range_.short_name}, and cannot hold a label "
                f"such as {label!r}. Choose a feature that holds a string."
            )
        return label

    def _place(self, each: Suggestion) -> tuple[tuple[int, int], dict[str, Annotation]] | None:
        """The span, and the ends of a relation. A relation needs both of them in the document."""
        if not self.is_relation:
            return self._anchored(each.head if self._anchoring == "singleToken" else each.span), {}
        governor = each.governor and self._attachments.get(each.governor.begin)
        if not (governor and (dependent := self._attachments.get(each.head.begin))):
            return None
        if governor is dependent and each.governor is not each.head:
            return None
        return (dependent.begin, dependent.end), {"Governor": governor, "Dependent": dependent}

    def _anchored(self, span: Annotation) -> tuple[int, int]:
        touched = self._units[slice(*token_span(self._units, span))]
        if not touched or self._anchoring == "characters":
            return span.begin, span.end
        return touched[-1 if self._anchoring == "singleToken" else 0].begin, touched[-1].end

    @cached_property
    def _units(self) -> list[Annotation]:
        return select(self._cas, names.SENTENCE if self._anchoring == "sentences" else names.TOKEN)

    @cached_property
    def _attachments(self) -> dict[int, Annotation]:
        """For each offset, the shortest annotation there that a relation may join."""
        base = self.type.get_feature("Governor").rangeType.name
        spans = select(self._cas, base)
        if base == names.ANNOTATION:  # the type system does not say which layer is meant
            custom = (each for each in spans if each.type.name.startswith(_CUSTOM))
            spans = [each for each in custom if not each.type.get_feature("Governor")]
        spans.sort(key=lambda each: each.begin - each.end)
        return {offset: each for each in spans for offset in range(each.begin, each.end)}
