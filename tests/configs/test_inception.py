"""The pipeline `inception`, whose output has only types that INCEpTION knows."""

import json

import cassis
import pytest

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.layer import Layer, elements, select
from tests.support import load_in_java, rows, texts

TEXT = "😀 Wow. Anna did not buy the car."


@pytest.fixture(scope="module")
def cas():
    return paxflow.load("inception")(TEXT)


def test_structures_are_there_as_sempred_and_nothing_else_of_ours(cas):
    (predicate,) = select(cas, "SemPred")
    roles = {link.role: link.target.get_covered_text() for link in elements(predicate.arguments)}
    assert predicate.category == "not buy"
    assert roles == {"subject": "Anna", "object": "the car", "cue": "not"}
    assert "paxflow" not in paxflow.export(cas, "json-cas")


def test_it_loads_strictly_with_a_type_system_that_inception_exported(cas, data, write):
    path = data / "interop" / "inception" / "relation.typesystem.xml"
    assert ("SemPred", "buy") in load_in_java(path, write("a.xmi", paxflow.export(cas, "xmi")))
    stored, types = json.loads(paxflow.export(cas, "json-cas")), cassis.load_typesystem(path)
    assert [name for name in stored.pop("%TYPES") if not types.contains_type(name, True)] == []
    theirs = cassis.load_cas_from_json(json.dumps({"%TYPES": {}, **stored}), typesystem=types)
    assert texts(theirs, "SemPred") == ["buy"]


def test_what_is_kept_loses_its_references_to_what_is_not():
    types = cassis.TypeSystem()
    kept, other = types.create_type("org.host.Kept"), types.create_type("org.hostile.Other")
    types.create_feature(kept, "one", names.ANNOTATION)
    types.create_feature(kept, "many", names.FS_ARRAY)
    cas = cassis.Cas(types, sofa_string="ab", document_language="nl")
    (view := cas.create_view("second")).sofa_string = "cd"
    gone, stays = Layer(view, other).add(0, 1), Layer(view, kept).add(0, 1)
    referrer = Layer(view, kept).add(1, 2, one=gone, many=[gone, stays])
    paxflow.component("keep-types", packages=["org.host"])(cas)
    assert (texts(view, "Kept"), cas.document_language) == (["c", "d"], "nl")
    assert (referrer.one, list(map(id, elements(referrer.many)))) == (None, [id(stays)])
    assert "<hostile:" not in paxflow.export(cas, "xmi")


def test_rows_show_what_a_link_points_at(cas):
    (row,) = rows(paxflow.export(cas, "jsonl", layer="SemPred"))
    link = row["features"]["arguments"][0]
    assert (link["role"], link["target"]["text"]) == ("subject", "Anna")
