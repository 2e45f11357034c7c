"""Comparing the description of a run's pipeline with one that an earlier release recorded."""

from dataclasses import asdict
from typing import Any

from pydantic_core import to_jsonable_python

from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.formats.writer import Selection
from paxflow.pipeline.registry import find_component

VERSION = "paxflow version"


def changed_aspects(recorded: dict[str, Any], current: dict[str, Any]) -> list[str]:
    """Options, parameters and ports that were added since are no change while at their defaults."""
    defaults = asdict(ReadOptions()) | asdict(Selection())
    upgraded = recorded | {
        VERSION: current[VERSION],
        "options": _completed(recorded.get("options", {}), current["options"], defaults),
    }
    if len(steps := recorded.get("steps", ())) == len(current["steps"]):
        versions = recorded.get(VERSION), current[VERSION]
        pairs = zip(steps, current["steps"], strict=True)
        upgraded["steps"] = [_upgraded_step(old, new, versions) for old, new in pairs]
    return [aspect for aspect in current if upgraded.get(aspect) != current[aspect]]


def _upgraded_step(
    recorded: dict[str, Any], current: dict[str, Any], versions: tuple[str | None, str]
) -> dict[str, Any]:
    component = find_component(current["component"])
    parameters = {
        name: field.get_default(call_default_factory=True, validated_data=current["parameters"])
        for name, field in component.model_fields.items()
        if not field.is_required()
    }
    ports = {name: port.defaults for name, port in {**component.reads, **component.writes}.items()}
    is_paxflows_version = (recorded["version"], current["version"]) == versions
    return recorded | {
        "version": current["version"] if is_paxflows_version else recorded["version"],
        "parameters": _completed(recorded["parameters"], current["parameters"], parameters),
        "ports": _completed(recorded["ports"], current["ports"], ports),
    }


def _completed(
    recorded: dict[str, Any], current: dict[str, Any], defaults: dict[str, Any]
) -> dict[str, Any]:
    added = (current.keys() - recorded.keys()) & defaults.keys()
    return recorded | {name: to_jsonable_python(defaults[name], fallback=str) for name in added}
