"""Finding the step of a pipeline that is to be trained."""

from dataclasses import replace
from typing import TypeVar

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.plan import Plan

Trained = TypeVar("Trained", bound=Component)


def before_step(plan: Plan, kind: type[Trained], if_missing: str) -> tuple[Plan, Trained, str]:
    """The pipeline up to its first step of that kind, the component, and the step's id."""
    for number, step in enumerate(plan.steps):
        if isinstance(step.component, kind):
            return replace(plan, steps=plan.steps[:number]), step.component, step.id
    raise ConfigError(if_missing)
