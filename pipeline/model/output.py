"""Which of a pipeline's layers its exports show."""

from collections.abc import Iterator, Sequence

from cassis.typesystem import Type

from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.model.plan import Plan
from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.lookup import TypeSystemError, find_type, full_name
from paxflow.typesystem.results import main_layers
from paxflow.typesystem.structures import is_pas_type


def chosen_layers(plan: Plan, wanted: Sequence[str] | None) -> tuple[str, ...]:
    """The layers asked for, which the pipeline must have unless it only converts, or its own."""
    if unknown := [name for name in wanted or () if plan.steps and not provides_layer(plan, name)]:
        raise unknown_layer(plan, unknown[0])
    return layer_names(plan, wanted)


def layer_names(plan: Plan, wanted: Sequence[str] | None) -> tuple[str, ...]:
    """Full names, but for layers that only the documents can bring."""
    if not wanted:
        return default_layers(plan)
    known = {type_.short_name: type_.name for type_ in _types(plan)}
    return tuple(dict.fromkeys(known.get(name, name) for name in wanted))


def default_layers(plan: Plan) -> tuple[str, ...]:
    """That of `output:`; else Pas; else the other PAS layers; else the last step's result."""
    if plan.output or not plan.steps:
        return (plan.output or names.PAS,)
    written = [
        [full_name(binding.types[0], plan.typesystem) for binding in step.outputs]
        for step in plan.steps
    ]
    return main_layers([pas_layers(plan), *written], plan.typesystem)


def pas_layers(plan: Plan) -> tuple[str, ...]:
    """The full names of the PAS layers that a pipeline writes or is given."""
    return tuple(type_.name for type_ in _types(plan) if is_pas_type(type_))


def unread_layers(plan: Plan) -> list[str]:
    """Created layers that are neither read nor the output. Their names may be mistyped."""
    used = {*plan.layers("reads"), plan.output, *_plain_results(plan), *catalogue()}
    return [name for name in plan.layers("writes") if name not in used]


def provides_layer(plan: Plan, name: str) -> bool:
    """Whether the steps write that layer or a subtype, or `inputs:` promises it."""
    types = _types(plan)
    if name in plan.inputs or any(name == type_.short_name for type_ in types):
        return True
    try:
        wanted = find_type(name, plan.typesystem)
    except TypeSystemError as error:
        raise ConfigError(str(error)) from None
    return wanted is not None and any(map(wanted.subsumes, types))


def unknown_layer(plan: Plan, name: str) -> ConfigError:
    known = {type_.short_name for type_ in _types(plan)}
    return ConfigError(
        f"the pipeline writes no layer '{name}'. {choices(name, known)} "
        "If the documents bring it, list it under `inputs:`."
    )


def _types(plan: Plan) -> list[Type]:
    """The layers that a pipeline is given or writes, with the arguments of its structures."""
    found = (find_type(name, plan.typesystem) for name in (*plan.inputs, *plan.layers("writes")))
    types = [type_ for type_ in found if type_]
    arguments = [each.get_feature("subject").rangeType for each in types if is_pas_type(each)]
    return list({type_.name: type_ for type_ in types + arguments}.values())


def _plain_results(plan: Plan) -> Iterator[str]:
    """Layers with their ports' own names, and an output that is all that its step writes."""
    shown = default_layers(plan)
    for step in plan.steps:
        for binding in step.outputs:
            name = full_name(binding.types[0], plan.typesystem)
            if binding.types == binding.port.defaults or (name in shown and len(step.outputs) == 1):
                yield name
