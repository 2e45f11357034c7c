"""Importing ONNX Runtime."""

import os
from importlib import import_module
from types import ModuleType


def onnx_runtime(module: str = "onnxruntime") -> ModuleType:
    """Its official builds report their use to Microsoft, unless told otherwise before they load."""
    os.environ.setdefault("ORT_DISABLE_TELEMETRY", "1")
    return import_module(module)
