"""Checking a whole pipeline before any model loads."""

from dataclasses import dataclass, field

from cassis import TypeSystem

from paxflow.pipeline.errors import ConfigError, NotInstalledError, Problem, choices, closest
from paxflow.pipeline.model.assembly import assemble
from paxflow.pipeline.model.binding import Binding, check_type_name, declare
from paxflow.pipeline.model.config import PipelineConfig, StepConfig
from paxflow.pipeline.model.step import Step
from paxflow.pipeline.model.yaml_file import Location
from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.lookup import TypeSystemError, find_type, full_name
from paxflow.typesystem.merge import ensure_type, standard_typesystem

# Only the spans of these are read, so any annotation type can stand in for them.
_PLAIN_SPANS = (names.TOKEN, names.SENTENCE)


@dataclass
class Skip:
    """An optional step that cannot run, and the steps that only it feeds."""

    cause: Problem
    dependants: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        also = f" (Also skipped, for lack of input: {', '.join(self.dependants)}.)"
        return f"{self.cause}{also if self.dependants else ''}"


@dataclass
class Plan:
    """A pipeline that passed its check: what will run, and on which types."""

    typesystem: TypeSystem = field(default_factory=standard_typesystem)
    inputs: list[str] = field(default_factory=list)
    steps: list[Step] = field(default_factory=list)
    skipped: list[Skip] = field(default_factory=list)
    warnings: list[Problem] = field(default_factory=list)
    """What is allowed, and probably a mistake."""
    output: str | None = None
    """The full name of the layer that `output:` names."""

    def layers(self, direction: str) -> list[str]:
        """The full names of the layers that the steps read or write, in order."""
        bindings = (b for step in self.steps for b in step.bindings if b.direction == direction)
        found = (full_name(name, self.typesystem) for b in bindings for name in b.types)
        return list(dict.fromkeys(found))


def make_plan(config: PipelineConfig) -> Plan:
    """Check a pipeline, and raise one `ConfigError` with everything that is wrong."""
    planner = _Planner(config)
    for number, name in enumerate(config.inputs):
        planner.add_input(name, ("inputs", number))
    for step in config.steps:
        planner.add_step(step)
    if config.output:
        planner.set_output(config.output)
    if config.problems:
        raise ConfigError(*sorted(config.problems, key=lambda problem: problem.line or 0))
    return planner.plan


class _Planner:
    """Follows the steps in order, keeping track of the layers that exist so far."""

    def __init__(self, config: PipelineConfig) -> None:
        self.config = config
        self.plan = Plan()
        self.typesystem = self.plan.typesystem
        self.available: set[str] = set()
        self.withheld: dict[str, Skip] = {}
        # After a step whose ports are unknown, a missing default layer proves nothing.
        self.unknown_outputs = False

    def add_input(self, name: str, location: Location) -> None:
        try:
            check_type_name(name)
            full = full_name(name, self.typesystem)
        except (ConfigError, TypeSystemError) as error:
            self.config.report(location, str(error))
            return
        if full in catalogue():
            ensure_type(self.typesystem, full)
        self.available.add(full)
        self.plan.inputs.append(name)

    def add_step(self, config: StepConfig) -> None:
        step = None
        try:
            step = Step(config.id, assemble(config, self.config))
            if skip := self._starved_by(step):
                skip.dependants.append(step.id)
                self.withheld |= dict.fromkeys(self._outputs(config, step), skip)
                return
            step.check()
        except ConfigError as error:
            if config.optional and isinstance(error, NotInstalledError):
                self._skip(config, step, error)
                return
            for problem in error.problems:
                self.config.report(config.location, f"step '{config.id}': {problem}")
        if step is None:
            self.unknown_outputs = True
        else:
            self._connect(config, step)
            self.plan.warnings += step.component._warnings(self.typesystem)
            self.plan.steps.append(self._without_withheld(step))
        self.available |= self._outputs(config, step)

    def set_output(self, name: str) -> None:
        full = self._name(name)
        if self.unknown_outputs or not self.config.steps or self._is_available(full):
            self.plan.output = full if self.config.steps else name
            return
        remedy = choices(name, map(names.short_name, self.available))
        self.config.report(("output",), f"no step that runs writes the output '{name}'. {remedy}")

    def _skip(self, config: StepConfig, step: Step | None, error: ConfigError) -> None:
        message = f"the optional step '{config.id}' is skipped: {error}"
        skip = Skip(self.config.file.problem(config.location, message))
        self.plan.skipped.append(skip)
        self.withheld |= dict.fromkeys(self._outputs(config, step), skip)

    def _outputs(self, config: StepConfig, step: Step | None) -> set[str]:
        written = [b.types[0] for b in step.outputs] if step else config.writes.values()
        return {self._name(name) for name in written if isinstance(name, str)}

    def _name(self, name: str) -> str:
        try:
            return full_name(name, self.typesystem)
        except TypeSystemError:
            return name  # reported where the port is connected

    def _withheld_by(self, name: str) -> Skip | None:
        return None if self._name(name) in self.available else self.withheld.get(self._name(name))

    def _starved_by(self, step: Step) -> Skip | None:
        for binding in step.inputs:
            skips = [self._withheld_by(name) for name in binding.types]
            if skips and all(skips) and self._is_needed(step, binding):
                return skips[0]
        return None

    def _is_needed(self, step: Step, binding: Binding) -> bool:
        if other := step.alternative_to(binding):
            return not any(self._is_available(self._name(name)) for name in other.types)
        # An alternative that is bound by name is the input that the pipeline means.
        is_meant = binding.types != binding.port.defaults and any(
            step.alternative_to(each) is binding for each in step.inputs
        )
        return is_meant or not binding.port.optional

    def _without_withheld(self, step: Step) -> Step:
        remaining = {
            binding.name: [name for name in binding.types if not self._withheld_by(name)]
            for binding in step.inputs
            if binding.port.many
        }
        return Step(step.id, step.component.bind(reads=remaining))

    def _connect(self, config: StepConfig, step: Step) -> None:
        for binding in step.bindings:
            try:
                for name in binding.types:
                    if binding.direction == "reads":
                        self._check_written(step, binding, name)
                    self._check_shape(binding, name)
                declare(binding, step.inputs, self.typesystem)
            except TypeSystemError as error:
                location = (*config.location, binding.direction, binding.name)
                self.config.report(location, f"step '{step.id}': {error}")

    def _check_written(self, step: Step, binding: Binding, name: str) -> None:
        full = full_name(name, self.typesystem)
        by_default = name == binding.port.type
        excused = by_default and (self.unknown_outputs or not self._is_needed(step, binding))
        if excused or full in self.withheld or self._is_available(full):
            return
        guess = closest(names.short_name(name), map(names.short_name, sorted(self.available)), 0.7)
        raise TypeSystemError(
            f"it reads {name} at its port '{binding.name}', but no earlier step writes that layer. "
            + (f"Did you mean '{guess}'? Otherwise put" if guess else "Put")
            + " a step that writes it first, or list it under `inputs:` if the documents bring it."
        )

    def _is_available(self, name: str) -> bool:
        type_ = find_type(name, self.typesystem)
        subtypes = [subtype.name for subtype in type_.descendants] if type_ else [name]
        return not self.available.isdisjoint(subtypes)

    def _check_shape(self, binding: Binding, name: str) -> None:
        default = catalogue().get(full_name(binding.port.type, self.typesystem))
        if (full := full_name(name, self.typesystem)) in catalogue():
            ensure_type(self.typesystem, full)
        bound = find_type(name, self.typesystem)
        if not default or not bound:
            return
        if binding.direction == "reads" and default.name in _PLAIN_SPANS:
            return
        if binding.features:  # `declare` checks what the mapping names
            return
        if missing := [f.name for f in default.features if not bound.get_feature(f.name)]:
            raise TypeSystemError(
                f"{name} cannot stand in for {binding.port.type} at the port '{binding.name}', as "
                f"it has no feature '{missing[0]}'. Bind the port to a layer of the right kind."
            )
