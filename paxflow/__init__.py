"""Predicate-argument structures from English text, as UIMA standoff annotations.

The names in `__all__` are public. Every submodule is private.
"""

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
    "load",
    "read",
    "triples",
]
