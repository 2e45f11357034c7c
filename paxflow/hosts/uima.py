"""What a pipeline looks like to Apache UIMA: its capabilities, and its annotator's descriptor."""

from collections.abc import Iterator
from importlib.metadata import version

from paxflow.pipeline.formats.uima.descriptor import (
    block,
    leaves,
    type_system_lines,
    write_specifier,
)
from paxflow.pipeline.model.plan import Plan
from paxflow.typesystem import names
from paxflow.typesystem.foreign import definitions_of
from paxflow.typesystem.lookup import find_type, full_name
from paxflow.typesystem.structures import is_pas_type

_ANNOTATOR = "paxflow.uima.PaxflowAnnotator"
_PARAMETERS = {
    "url": ("String", "Where `paxflow serve` listens."),
    "token": ("String", "The service's token. By default, the environment's PAXFLOW_TOKEN."),
    "timeoutSeconds": ("Integer", "How long to wait for a document's answer. By default, 300."),
}


def inputs_of(plan: Plan) -> list[str]:
    """The types that documents must bring. A host's type is known only by its full name."""
    known = (name for name in plan.inputs if "." in name or find_type(name, plan.typesystem))
    return [full_name(name, plan.typesystem) for name in known]


def outputs_of(plan: Plan) -> list[str]:
    outputs = []
    for type_ in map(plan.typesystem.get_type, plan.layers("writes")):
        outputs.append(type_.name)
        if is_pas_type(type_):
            outputs.append(type_.get_feature("subject").rangeType.name)
    return outputs


def engine_descriptor(plan: Plan, url: str) -> str:
    """An analysis engine for the Java annotator, which calls the service at `url`."""
    steps = ", ".join(step.id for step in plan.steps) or "none"
    setting = (*leaves(name="url"), *block("value", leaves(string=url)))
    behaviour = leaves(
        modifiesCas="true", multipleDeploymentAllowed="true", outputsNewCASes="false"
    )
    metadata = (
        *leaves(name="paxflow", description=f"Calls a paxflow service. Its steps: {steps}."),
        *leaves(version=version("paxflow")),
        *block("configurationParameters", _parameters()),
        *block("configurationParameterSettings", block("nameValuePair", setting)),
        *block("typeSystemDescription", type_system_lines(definitions_of(plan.typesystem))),
        *block("capabilities", block("capability", _capability(plan))),
        *block("operationalProperties", behaviour),
    )
    engine = leaves(
        frameworkImplementation="org.apache.uima.java",
        primitive="true",
        annotatorImplementationName=_ANNOTATOR,
    )
    return write_specifier(
        "analysisEngineDescription", (*engine, *block("analysisEngineMetaData", metadata))
    )


def _parameters() -> Iterator[str]:
    for name, (type_, description) in _PARAMETERS.items():
        flags = {"multiValued": "false", "mandatory": str(name == "url").lower()}
        fields = leaves(name=name, description=description, type=type_, **flags)
        yield from block("configurationParameter", fields)


def _capability(plan: Plan) -> Iterator[str]:
    for tag, types in (("inputs", inputs_of(plan)), ("outputs", [*outputs_of(plan), names.STEP])):
        yield from block(tag, (f'<type allAnnotatorFeatures="true">{t}</type>' for t in types))
