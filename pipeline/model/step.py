"""A component at its place in a pipeline."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from cassis import Cas

from paxflow.pipeline.errors import ConfigError, DocumentError, described, located
from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.wiring import Wiring
from paxflow.pipeline.registry import component_name


class Step(Wiring):
    """A configured component with an id, and its ports bound to the pipeline's types."""

    def __init__(self, step_id: str, component: Component) -> None:
        super().__init__(step_id, component._wire_ports())
        self.component = component
        self.component_name = component_name(type(component))

    def check(self) -> None:
        with self._setting_up("its check failed"):
            self.component.check()

    def load(self) -> None:
        with self._setting_up("it failed to load"):
            self.component._load_once()

    def run(self, documents: Sequence[Cas]) -> None:
        try:
            self.component._run_as_step(self, documents)
        except (ConfigError, DocumentError):
            raise
        except Exception as error:
            located(error, type(self.component).__module__, self.id)
            raise

    @contextmanager
    def _setting_up(self, failure: str) -> Iterator[None]:
        try:
            yield
        except ConfigError:
            raise
        except Exception as error:
            cause = described(located(error, type(self.component).__module__))
            raise ConfigError(f"{failure}. Check its parameters and files. {cause}") from error
