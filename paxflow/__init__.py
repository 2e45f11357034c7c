"""Predicate-argument structures from English text, as UIMA standoff annotations.

The names in `__all__` are public. Every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from paxflow.hosts.gate import gate_annotator
    from paxflow.pipeline.errors import ConfigError, DocumentError, NotInstalledError
    from paxflow.pipeline.formats.frames import dataframe
    from paxflow.pipeline.formats.reader import Reader, Source
    from paxflow.pipeline.formats.writer import Writer
    from paxflow.pipeline.model.assembly import component
    from paxflow.pipeline.model.component import Component
    from paxflow.pipeline.model.pipeline import Pipeline, load
    from paxflow.pipeline.model.port import Port
    from paxflow.pipeline.running.documents import export, read
    from paxflow.typesystem.layer import Layer
    from paxflow.typesystem.structures import Triple, triples
    from paxflow.viewer.notebook import show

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
    "dataframe",
    "export",
    "gate_annotator",
    "load",
    "read",
    "show",
    "triples",
]

# spaCy imports this package for its factory in every program, so nothing loads until it is used.
_MODULES = {
    "hosts.gate": ("gate_annotator",),
    "pipeline.model.assembly": ("component",),
    "pipeline.model.component": ("Component",),
    "pipeline.running.documents": ("export", "read"),
    "pipeline.errors": ("ConfigError", "DocumentError", "NotInstalledError"),
    "pipeline.formats.frames": ("dataframe",),
    "pipeline.formats.reader": ("Reader", "Source"),
    "pipeline.formats.writer": ("Writer",),
    "pipeline.model.pipeline": ("Pipeline", "load"),
    "pipeline.model.port": ("Port",),
    "typesystem.layer": ("Layer",),
    "typesystem.structures": ("Triple", "triples"),
    "viewer.notebook": ("show",),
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
