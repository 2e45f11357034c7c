"""The base class of everything that annotates a document."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import ClassVar, Literal, Self

from cassis import Cas
from pydantic import BaseModel, ConfigDict, PrivateAttr

from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.model.binding import Binding, Direction, bind_port, map_features
from paxflow.pipeline.model.port import Port
from paxflow.pipeline.model.step import Step
from paxflow.pipeline.registry import component_name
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
        bindings = in_use or {binding.name: binding for binding in self._bindings()}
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
        bound._in_use = {}
        bound._rebound = {
            **self._rebound,
            **{("reads", p): bind_port(self, "reads", p, t) for p, t in (reads or {}).items()},
            **{("writes", p): bind_port(self, "writes", p, t) for p, t in (writes or {}).items()},
        }
        mapped = {port: map_features(self, port, each) for port, each in (features or {}).items()}
        bound._mapped = self._mapped | mapped
        return bound

    def __call__(self, cas: Cas) -> Cas:
        """Run this component alone on any document, in place, adding the types that it needs."""
        step = Step(component_name(type(self)), self)
        step.prepare(cas)
        step.run([cas])
        return cas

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

    def _load_once(self) -> None:
        if not self._loaded:
            self.check()
            self.load()
            self._loaded = True
