"""A pipeline as a gatenlp annotator. This module loads without gatenlp."""

import os
from collections.abc import Mapping
from importlib.util import find_spec
from typing import TYPE_CHECKING, Any

from paxflow.pipeline.errors import NotInstalledError
from paxflow.pipeline.formats.gate.document import OUR_SET
from paxflow.pipeline.model.pipeline import load

if TYPE_CHECKING:
    from paxflow.hosts.gate_pipe import GateAnnotator


def gate_annotator(
    config: str | os.PathLike[str] = "default",
    settings: Mapping[str, Any] | None = None,
    *,
    input_set: str | None = None,
    output_set: str = OUR_SET,
) -> "GateAnnotator":
    """A gatenlp annotator that runs a pipeline on a document's tokens, sentences and parse.

    Without an `input_set`, they are taken from the default set, or else from wherever they are.
    """
    if not find_spec("gatenlp"):
        raise NotInstalledError(
            "the GATE annotator needs gatenlp. Run: pip install 'paxflow[gate]'"
        )
    from paxflow.hosts.gate_pipe import GateAnnotator

    return GateAnnotator(load(config, settings), input_set, output_set)
