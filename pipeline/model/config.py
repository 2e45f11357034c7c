"""The form of a pipeline file, and the settings that override it."""

import os
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import ConfigError, Problem, choices
from paxflow.pipeline.model.yaml_file import Location, YamlFile, read_yaml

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


def read_config(name_or_path: str | os.PathLike[str]) -> PipelineConfig:
    """Read the shipped pipeline of that name, or else the file at that path."""
    shipped = {path.stem: path for path in _SHIPPED.glob("*.yaml")}
    if isinstance(name_or_path, str) and name_or_path in shipped:
        return PipelineConfig(read_yaml(shipped[name_or_path]))
    path = Path(name_or_path)
    if not path.exists():
        raise ConfigError(
            f"there is no pipeline '{path}'. Give the path of a YAML file or the name of a "
            f"shipped pipeline. {choices(path.stem, shipped)}"
        )
    return PipelineConfig(read_yaml(path))
