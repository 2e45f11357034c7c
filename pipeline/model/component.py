"""The base class of everything that annotates a document."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any, ClassVar, Literal, Self

from cassis import Cas, TypeSystem
from pydantic import BaseModel, ConfigDict, PrivateAttr

from paxflow.pipeline.errors import ConfigError, Problem, choices
from paxflow.pipeline.model.binding import Binding, Direction, bind_port, by_name, map_features
from paxflow.pipeline.model.port import Port
from paxflow.pipeline.model.wiring import Wiring
from paxflow.pipeline.registry import component_name, package_version
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.lookup import full_name
from paxflow.typesystem.mapped import MappedLayer


class Component(BaseModel):
    """Declare ports and parameters as class attributes, and override `process`."""

    model_config = ConfigDict(extra="forbid", use_attribute_docstrings=True, defer_build=True)

    reads: ClassVar[Mapping[str, Port]] = {}
    writes: ClassVar[Mapping[str, Port]] = {}

    existing: Literal["keep", "replace"] = "keep"
    """Keep annotations that are there already, sentence by sentence, or replace them."""

    _rebound: dict[tuple[Direction, str], Binding] = PrivateAttr(default_factory=dict)
    _mapped: dict[str, dict[str, str]] = PrivateAttr(default_factory=dict)
    _in_use: dict[str, Binding] = PrivateAttr(default_factory=dict)
    _loaded: bool = PrivateAttr(default=False)

    def check(self) -> None:
        """Raise `NotInstalledError` or `ConfigError` if `load` would fail. Keep it quick."""

    def load(self) -> None:
        """Load models. This is called once, before the first document."""

    def process(self, cas: Cas) -> None:
        """Annotate one document."""
        raise NotImplementedError(f"{type(self).__name__} must override process(cas)")

    def process_batch(self, documents: Sequence[Cas]) -> None:
        """Annotate several documents. Override this where batches are faster."""
        for cas in documents:
            self.process(cas)

    def provenance(self) -> Mapping[str, str]:
        """The `model` and `scheme` to put in the Step record, for components that have them."""
        return {}

    def layer(self, cas: Cas, port: str) -> Layer:
        """The layer that a port is bound to, to select from or add to."""
        (layer,) = self.layers(cas, port)
        return layer

    def layers(self, cas: Cas, port: str) -> list[Layer]:
        """The layers of a port that takes many."""
        in_use = (self.__pydantic_private__ or {})["_in_use"]  # as an attribute it is slow to get
        bindings = in_use or by_name(self._bindings())
        if port not in bindings:
            raise ConfigError(f"no port '{port}' is in use. {choices(port, bindings)}")
        binding: Binding = bindings[port]
        if not binding.features:
            return binding.layers(cas)
        shape = binding.port.definition(cas.typesystem)
        tokens = [
            layer
            for each in bindings.values()
            if full_name(each.port.type, cas.typesystem) == names.TOKEN
            for layer in each.layers(cas)
        ]
        return [
            MappedLayer(cas, layer.type, shape, binding.features, tokens)
            for layer in binding.layers(cas)
        ]

    def bind(
        self,
        reads: Mapping[str, str | Sequence[str]] | None = None,
        writes: Mapping[str, str] | None = None,
        features: Mapping[str, Mapping[str, str]] | None = None,
    ) -> Self:
        """A copy of this component with some ports bound to other types.

        `features` gives, by port, the names that those types have for the port's features.
        """
        bound = self.model_copy()
        bound._rebind_ports({"reads": reads or {}, "writes": writes or {}}, features or {})
        return bound

    def __call__(self, cas: Cas) -> Cas:
        """Run this component alone on any document, in place, adding the types that it needs."""
        wiring = Wiring(component_name(type(self)), self._wire_ports())
        wiring.prepare(cas)
        self._run_as_step(wiring, [cas])
        return cas

    # The rest is for `Step`. Its names leave every public one free for a subclass's parameters.

    def _wire_ports(self) -> list[Binding]:
        """Fix the ports as the parameters now have them."""
        self._in_use = by_name(bindings := self._bindings())
        return bindings

    def _run_as_step(self, wiring: Wiring, documents: Sequence[Cas]) -> None:
        for cas in documents:
            wiring.check_inputs(cas)
        self._load_once()
        with wiring.writing(documents, self.existing == "replace", self._step_record):
            self.process_batch(documents)

    def _step_record(self) -> Mapping[str, Any]:
        name, version = component_name(type(self)), package_version(type(self))
        return {"component": name, "version": version, **self.provenance()}

    def _rebind_ports(
        self, types: Mapping[Direction, Mapping[str, object]], features: Mapping[str, object]
    ) -> None:
        self._in_use, self._rebound = {}, dict(self._rebound)
        for direction, by_port in types.items():
            for name, type_names in by_port.items():
                binding = bind_port(self._ports(direction), direction, name, type_names)
                if (switch := binding.port.when) and not getattr(self, switch):
                    message = f"the port '{name}' is switched off. Set its parameter '{switch}'."
                    raise ConfigError(message)
                self._rebound[direction, name] = binding
        mapped = {port: map_features(self._bindings(), port, to) for port, to in features.items()}
        self._mapped = self._mapped | mapped

    def _bindings(self) -> list[Binding]:
        """The ports that are switched on, inputs first."""
        rebound, mapped = self._rebound, self._mapped
        directions: tuple[Direction, ...] = ("reads", "writes")
        bindings = (
            rebound.get((direction, name)) or Binding(direction, name, port, port.defaults)
            for direction in directions
            for name, port in self._ports(direction).items()
            if port.when is None or getattr(self, port.when)
        )
        return [replace(b, features=mapped[b.name]) if b.name in mapped else b for b in bindings]

    def _ports(self, direction: Direction) -> Mapping[str, Port]:
        """A component whose ports depend on its parameters overrides this."""
        return self.reads if direction == "reads" else self.writes

    def _warnings(self, typesystem: TypeSystem) -> Iterable[Problem]:
        """What is probably a mistake, given the types that the steps so far have declared."""
        return ()

    def _load_once(self) -> None:
        if not self._loaded:
            self.check()
            self.load()
            self._loaded = True
