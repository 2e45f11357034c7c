"""Turning one step of a pipeline file into a configured component."""

from pathlib import Path
from typing import Any, get_args

from pydantic import ValidationError

from paxflow.pipeline.errors import ConfigError, Problem, choices
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.config import PipelineConfig, StepConfig
from paxflow.pipeline.registry import find_component


def component_class(use: str, folder: Path = Path()) -> type[Component]:
    found = find_component(use, [folder.absolute(), Path.cwd()])
    if not (isinstance(found, type) and issubclass(found, Component)):
        raise ConfigError(f"'{use}' is not a component. Name a subclass of paxflow.Component.")
    return found


def component(name: str, /, **parameters: Any) -> Component:
    """A registered component with the given parameters, ready to be called on a document."""
    return component_class(name)(**parameters)


def assemble(step: StepConfig, config: PipelineConfig) -> Component:
    """The step's component, with the parameters and bindings that are right.

    The wrong ones are reported and left at their defaults, so that the check can go on.
    """
    if not isinstance(step.given, Component):
        built = _instantiate(step.given or component_class(step.use, config.folder), step, config)
    elif step.parameters:
        raise ConfigError("it is a component that is made already. Set its parameters there.")
    else:
        built = step.given
    built._bindings()  # if its ports cannot be had, that is said once
    for key in ("reads", "writes", "features"):
        for port, value in getattr(step, key).items():
            try:
                built = built.bind(**{key: {port: value}})
            except ConfigError as error:
                config.report((*step.location, key, port), f"step '{step.id}': {error}")
    return built


def _instantiate(cls: type[Component], step: StepConfig, config: PipelineConfig) -> Component:
    parameters = {
        name: value if name in step.overridden else _beside(config.folder, cls, name, value)
        for name, value in step.parameters.items()
    }
    try:
        return cls.model_validate(parameters)
    except ValidationError as invalid:
        errors = invalid.errors()
    wrong = {error["loc"][0] if error["loc"] else None: error for error in reversed(errors)}
    for name, error in wrong.items():
        message = f"step '{step.id}': {_explain(cls, step.id, name, error)}"
        if name in step.overridden:
            config.problems.append(Problem(message, f"setting {step.id}.{name}"))
        else:
            config.report((*step.location, "with", str(name)), message)
    right = {name: value for name, value in parameters.items() if name not in wrong}
    try:
        return cls.model_validate(right)
    except ValidationError:
        raise ConfigError from None  # every cause is reported already


def _beside(folder: Path, cls: type[Component], name: str, value: Any) -> Any:
    """A relative path in a pipeline file is first looked for beside that file."""
    annotation = cls.model_fields[name].annotation if name in cls.model_fields else None
    if Path not in (annotation, *get_args(annotation)):
        return value
    if isinstance(value, list):
        return [_beside(folder, cls, name, each) for each in value]
    return (
        folder / value if isinstance(value, str) and value and (folder / value).exists() else value
    )


def _explain(cls: type[Component], step: str, name: object, error: Any) -> str:
    if name is None:
        return f"its parameters do not go together. {error['msg']}."
    if error["type"] in ("extra_forbidden", "invalid_key"):
        return f"there is no parameter '{name}'. {choices(name, cls.model_fields)}"
    if error["type"] == "missing":
        remedy = f"Give --set {step}.{name}=VALUE, or add `with: {{{name}: VALUE}}`."
        return f"the parameter '{name}' is required. {remedy}"
    return f"'{name}' cannot be {error['input']!r}. {error['msg']}."
