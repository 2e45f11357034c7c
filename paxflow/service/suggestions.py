"""Which of a pipeline's results to suggest for a layer of INCEpTION's, and with which labels."""

from collections.abc import Callable, Iterator, Sequence
from functools import partial
from typing import Any

from cassis import Cas

from paxflow.components.sempred import category
from paxflow.pipeline.model import output
from paxflow.pipeline.model.plan import Plan
from paxflow.service.predictions import Suggestion, Target
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, elements, select
from paxflow.typesystem.structures import arguments_of, is_pas_type, surface_text

Suggester = Callable[[Cas], Iterator[Suggestion]]

_DKPRO = "de.tudarmstadt.ukp.dkpro."
_SLOTS = {"sub": "subject", "subject": "subject", "obj": "object", "object": "object"}
_LABELS = ("value", "PosValue", "DependencyType")


def suggestions_for(target: Target, plan: Plan, layers: Sequence[str]) -> Suggester | None:
    """A layer gets what the pipeline writes under its name, or else, if custom, structures."""
    name, called = target.type.name, target.type.short_name.casefold()
    written = plan.layers("writes")
    pas_layers = [name for name in layers if name in output.pas_layers(plan) or not plan.steps]
    namesakes = [each for each in written if names.short_name(each).casefold() == called]
    source = name if name in written else next(iter(namesakes), None)
    if source and is_pas_type(plan.typesystem.get_type(source)):
        pas_layers, source = [source], None
    if source and not (pas_layers and called in ("sempred", "semarg")):  # those have no scores
        return partial(_annotations, source, target)
    if not pas_layers or (name.startswith(_DKPRO) and called not in ("sempred", "semarg")):
        return None
    is_for_arguments = target.is_relation or called.endswith(("argument", "semarg"))
    return partial(_arguments if is_for_arguments else _predicates, pas_layers[0], target)


def _predicates(layer: str, target: Target, cas: Cas) -> Iterator[Suggestion]:
    for pas in select(cas, layer):
        if slot := _SLOTS.get(target.feature):
            label = _words(getattr(pas, slot), cas)
        else:
            feature = "predicate" if target.feature == "verb" else target.feature
            label = _own_value(pas, feature, category(pas))
        yield Suggestion(pas, pas, label, pas.confidence, _explanation(pas, cas))


def _arguments(layer: str, target: Target, cas: Cas) -> Iterator[Suggestion]:
    for pas in select(cas, layer):
        explanation = _explanation(pas, cas)
        slots = {id(pas.subject): "subject", id(pas.object): "object"}
        for each in arguments_of(pas):
            role = slots.get(id(each), each.role)
            label = role if target.feature == "role" else _own_value(each, target.feature, role)
            yield Suggestion(each, each.head, label, pas.confidence, explanation, governor=pas)


def _annotations(layer: str, target: Target, cas: Cas) -> Iterator[Suggestion]:
    for each in select(cas, layer):
        usual = (getattr(each, name, None) for name in _LABELS)
        label = _own_value(each, target.feature, next(filter(None, usual), each.type.short_name))
        head = getattr(each, "Dependent", None) or getattr(each, "head", None) or each
        score, governor = getattr(each, "confidence", None), getattr(each, "Governor", None)
        yield Suggestion(each, head, label, score, governor=governor)


def _own_value(annotation: Annotation, feature: str, otherwise: str) -> Any:
    if not annotation.type.get_feature(feature):
        return otherwise
    value = getattr(annotation, feature)
    if hasattr(value, "elements"):
        return " ".join(str(_text_of(each)) for each in elements(value)) or None
    return _text_of(value)


def _text_of(value: Any) -> Any:
    return value.get_covered_text() if hasattr(value, "begin") else value


def _explanation(pas: Annotation, cas: Cas) -> str:
    """*Anna | not buy | the car*"""
    parts = _words(pas.subject, cas), category(pas), _words(pas.object, cas)
    return " | ".join(part or "-" for part in parts)


def _words(argument: Annotation | None, cas: Cas) -> str | None:
    if argument is None:
        return None
    words = surface_text(elements(argument.tokens), cas.sofa_string).split()
    return " ".join(filter(None, (argument.preposition, *words)))
