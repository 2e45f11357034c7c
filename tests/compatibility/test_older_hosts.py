"""A Java host keeps the descriptor that a release wrote, and loads each answer strictly."""

import json
from pathlib import Path

import cassis
import pytest

import paxflow
from paxflow.pipeline.model.config import read_config
from paxflow.service.annotator import Annotator, Setup
from paxflow.service.messages import Limits, Request
from paxflow.service.processing import process
from tests.support import load_in_java

TYPESYSTEMS = sorted(Path(__file__).parent.glob("releases/*/stored/run/TypeSystem.xml"))
TEXT = "In 1900 the town depended on fishing.[2] Anna did not leave. 😀"
PARAMETERS = {"format": "xmi", "layer": [], "min_confidence": 0, "modifiers": False}
PARAMETERS |= {"language": "en", "name": None, "input_format": None, "view": None}


@pytest.mark.parametrize("descriptor", TYPESYSTEMS, ids=lambda path: path.parts[-4])
def test_the_service_answers_in_the_types_that_the_release_declared(descriptor, tmp_path):
    annotator = Annotator(Setup(read_config("default"), ("Pas",), Limits()))
    unabridged = paxflow.export(annotator.pipeline(TEXT), "xmi")
    assert ":Aside " in unabridged
    assert " obligatory=" in unabridged
    document = cassis.Cas(cassis.load_typesystem(descriptor), sofa_string=TEXT).to_xmi()
    body = json.dumps({"document": document, "typesystem": descriptor.read_text(encoding="utf-8")})
    answer = process(annotator, Request(body.encode(), "application/json", PARAMETERS))
    (tmp_path / "answer.xmi").write_bytes(answer.body)
    assert ("Pas", "depended") in load_in_java(descriptor, tmp_path / "answer.xmi")
