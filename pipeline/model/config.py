"""The form of a pipeline file, and the settings that override it."""

import os
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import ConfigError, Problem, choices
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.yaml_file import Location, YamlFile, read_yaml
from paxflow.pipeline.registry import component_name

ConfigSource = (
    str | os.PathLike[str] | Sequence[str | Mapping[str, Any] | Component | type[Component]]
)
"""A shipped pipeline's name, a YAML file's path, or a list of steps."""

_SHIPPED = Path(__file__).parents[2] / "configs"

# Each key with the type of its value, and an example for the error message.
_TOP_KEYS = {
    "steps": (list, "[{use: tokenizer}]"),
    "inputs": (list, "[Token, Sentence]"),
    "output": (str, "Term"),
}
_STEP_KEYS = {
    "use": (str, "tokenizer"),
    "id": (str, "my-step"),
    "with": (dict, "{model: en_core_web_sm}"),
    "reads": (dict, "{dependencies: MyDependency}"),
    "writes": (dict, "{pas: MyPas}"),
    "features": (dict, "{pos: {PosValue: partOfSpeech}}"),
    "optional": (bool, "true"),
}


@dataclass
class StepConfig:
    location: Location
    id: str
    use: str
    optional: bool
    parameters: dict[str, Any]
    reads: dict[str, Any]
    writes: dict[str, Any]
    features: dict[str, Any] = field(default_factory=dict)
    overridden: set[str] = field(default_factory=set)
    given: Component | type[Component] | None = None
    """The component or its class, where a list in Python has that in the place of a name."""


class PipelineConfig:
    """A pipeline file's steps, inputs and output, with the problems found in it so far."""

    def __init__(self, file: YamlFile) -> None:
        self.file = file
        self.folder = Path(file.name).absolute().parent
        self.problems: list[Problem] = []
        if not isinstance(file.data, dict):
            raise ConfigError(
                file.problem((), "this is no pipeline. Write `steps:`, then `- use: tokenizer`.")
            )
        if "steps" not in file.data:
            self.report((), "there is no `steps:`. List the pipeline's steps under that key.")
        top = self._known_keys(file.data, _TOP_KEYS, ())
        self.inputs: list[Any] = top.get("inputs", [])
        self.output: str | None = top.get("output")
        self.steps = list(self._steps(top.get("steps", [])))

    def report(self, location: Location, message: str) -> None:
        self.problems.append(self.file.problem(location, message))

    def override(self, settings: Mapping[str, Any]) -> None:
        """Set parameters by their `STEP.PARAMETER` names."""
        steps = {step.id: step for step in self.steps}
        for key, value in settings.items():
            step_id, _, parameter = key.rpartition(".")
            if step_id in steps:
                steps[step_id].parameters[parameter] = value
                steps[step_id].overridden.add(parameter)
                continue
            cause = f"there is no step '{step_id}'." if step_id else "write STEP.PARAMETER."
            self.problems.append(Problem(f"{cause} {choices(step_id, steps)}", f"setting {key}"))

    def _steps(self, items: list[Any]) -> Iterator[StepConfig]:
        taken: set[str] = set()
        for number, item in enumerate(items):
            location = ("steps", number)
            item, given = _by_name(item)
            keys = self._known_keys(item, _STEP_KEYS, location) if isinstance(item, dict) else {}
            if "use" not in keys:
                name = item if isinstance(item, str) else "NAME"
                self.report(location, f"this step names no component. Write `- use: {name}`.")
                continue
            step_id = keys.get("id", keys["use"].rpartition(":")[2])
            if step_id in taken:
                self.report(location, f"two steps are called '{step_id}'. Give one its own `id:`.")
            taken.add(step_id)
            yield StepConfig(
                location,
                step_id,
                keys["use"],
                optional=keys.get("optional", False),
                parameters=dict(keys.get("with", {})),
                reads=keys.get("reads", {}),
                writes=keys.get("writes", {}),
                features=keys.get("features", {}),
                given=given,
            )

    def _known_keys(
        self, mapping: dict[Any, Any], expected: Mapping[str, tuple[type, str]], at: Location
    ) -> dict[str, Any]:
        known = {}
        for key, value in mapping.items():
            if key not in expected:
                self.report((*at, key), f"there is no key '{key}' here. {choices(key, expected)}")
            elif isinstance(value, expected[key][0]):
                known[key] = value
            elif value is not None:
                example = f"{key}: {expected[key][1]}"
                self.report((*at, key), f"'{key}' has the wrong form. Write it like `{example}`.")
        return known


def _by_name(step: Any) -> tuple[Any, Component | type[Component] | None]:
    """A step as a file would have it, and the component if that was given as an object."""
    use = step.get("use") if isinstance(step, dict) else None
    cls = use if isinstance(use, type) else type(use)
    if not issubclass(cls, Component):
        return step, None
    return step | {"use": component_name(cls)}, use


def shipped_pipelines() -> dict[str, Path]:
    return {path.stem: path for path in sorted(_SHIPPED.glob("*.yaml"))}


def _listed(steps: Sequence[Any]) -> PipelineConfig:
    """Problems give a step's place in the list where they would give its line."""
    items = [dict(step) if isinstance(step, Mapping) else {"use": step} for step in steps]
    places: dict[Location, int] = {("steps", number): number + 1 for number in range(len(items))}
    return PipelineConfig(YamlFile("<steps>", {"steps": items}, places))


def read_config(config: ConfigSource) -> PipelineConfig:
    """Read a list of steps, the shipped pipeline of that name, or else the file at that path."""
    if isinstance(config, Mapping):
        return PipelineConfig(YamlFile("<pipeline>", dict(config), {}))
    if not isinstance(config, str | os.PathLike):
        return _listed(config)
    shipped = shipped_pipelines()
    if isinstance(config, str) and config in shipped:
        return PipelineConfig(read_yaml(shipped[config]))
    path = Path(config)
    if not path.exists():
        own = Path(f"{path}.yaml")
        guess = f"Did you mean '{own}'?" if own.is_file() else choices(path.stem, shipped)
        raise ConfigError(
            f"there is no pipeline '{path}'. Give the path of a YAML file or the name of a "
            f"shipped pipeline. {guess}"
        )
    return PipelineConfig(read_yaml(path))
