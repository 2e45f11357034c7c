"""DUUI's protocol for a component that has no Lua communication layer."""

from collections.abc import Mapping
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.reader import Source
from paxflow.service.annotator import Annotator
from paxflow.service.bodies import types_in
from paxflow.service.diagnosis import reading, working_on
from paxflow.service.forms import json_body
from paxflow.service.messages import Request, Response, bad_request
from paxflow.service.processing import view_of, xmi_in_json
from paxflow.typesystem.document import DEFAULT_LANGUAGE

_PARAMETERS = ("view", "language")


def process_for_duui(annotator: Annotator, request: Request) -> Response:
    match fields := json_body(request):
        case {"cas": str(xmi), "typesystem": str(descriptor)}:
            if (compression := fields.get("compression") or "none") != "none":
                raise bad_request(f"{compression!r} is not unpacked. Use the compression 'none'.")
        case _:
            raise bad_request("this is no DUUI request. Send `cas` and `typesystem`, as strings.")
    parameters = _parameters(annotator, fields.get("params") or {})
    language = parameters.get("language", DEFAULT_LANGUAGE)
    with reading():
        source = Source("document", xmi, "xmi", types_in(descriptor))
    cas = view_of(annotator.read(source, annotator.options(language)), parameters.get("view"))
    if "view" not in parameters:
        _warn_of_other_views(annotator, cas)
    with working_on(cas):
        annotator.annotate(cas, language)
    return xmi_in_json("cas", cas)


def _parameters(annotator: Annotator, given: Any) -> Mapping[str, str]:
    """What the client set with `withParameter`."""
    if not isinstance(given, dict):
        raise bad_request('`params` is no object. Send it like {"view": "summary"}.')
    if ignored := ", ".join(sorted(given.keys() - _PARAMETERS)):
        annotator.warn_once(
            f"these DUUI parameters are ignored: {ignored}. Only `view` and `language` are read; "
            "set a step's parameters with `paxflow serve --set`."
        )
    return {name: str(given[name]) for name in _PARAMETERS if given.get(name)}


def _warn_of_other_views(annotator: Annotator, cas: Cas) -> None:
    if sum(sofa.sofaString is not None for sofa in cas.sofas) > 1:
        annotator.warn_once(
            f"a CAS from DUUI has several views, and '{cas.get_sofa().sofaID}' is annotated. "
            'DUUI does not send its source view: name it with withParameter("view", NAME).'
        )
