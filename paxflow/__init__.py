"""Predicate-argument structures from English text, as UIMA standoff annotations.

The names in `__all__` are public. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from paxflow.hosts.gate import gate_annotator
    from paxflow.pipeline.assembly import component
    from paxflow.pipeline.component import Component
    from paxflow.pipeline.documents import export, read
    from paxflow.pipeline.errors import ConfigError, DocumentError, NotInstalledError
    from paxflow.pipeline.formats.reader import Reader, Source
    from paxflow.pipeline.formats.writer import Writer
    from paxflow.pipeline.pipeline import Pipeline, load
    from paxflow.pipeline.port import Port
    from paxflow.typesystem.layer import Layer
    from paxflow.typesystem.structures import Triple, triples

__all__ = [
    "Component",
    "ConfigError",
    "DocumentError",
    "Layer",
    "NotInstalledError",
    "Pipeline",
    "Port",
    "Reader",
    "Source",
    "Triple",
    "Writer",
    "component",
    "export",
    "gate_annotator",
    "load",
    "read",
    "triples",
]

# spaCy imports this package for its factory in every program, so nothing loads until it is used.
_MODULES = {
    "hosts.gate": ("gate_annotator",),
    "pipeline.assembly": ("component",),
    "pipeline.component": ("Component",),
    "pipeline.documents": ("export", "read"),
    "pipeline.errors": ("ConfigError", "DocumentError", "NotInstalledError"),
    "pipeline.formats.reader": ("Reader", "Source"),
    "pipeline.formats.writer": ("Writer",),
    "pipeline.pipeline": ("Pipeline", "load"),
    "pipeline.port": ("Port",),
    "typesystem.layer": ("Layer",),
    "typesystem.structures": ("Triple", "triples"),
}

if not TYPE_CHECKING:  # or type checkers would let any misspelt name pass

    def __getattr__(name: str) -> Any:
        for module, public in _MODULES.items():
            if name in public:
                globals()[name] = getattr(import_module(f"paxflow.{module}"), name)
                return globals()[name]
        raise AttributeError(f"module 'paxflow' has no attribute '{name}'")


def __dir__() -> list[str]:
    return sorted({*globals(), *__all__})
