"""A component at its place in a pipeline."""

from collections.abc import Sequence

from cassis import Cas

from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.wiring import Wiring
from paxflow.pipeline.registry import component_name


class Step(Wiring):
    """A configured component with an id, and its ports bound to the pipeline's types."""

    def __init__(self, step_id: str, component: Component) -> None:
        super().__init__(step_id, component._wire_ports())
        self.component = component
        self.component_name = component_name(type(component))

    def load(self) -> None:
        self.component._load_once()

    def run(self, documents: Sequence[Cas]) -> None:
        self.component._run_as_step(self, documents)
