"""The options that several commands share, and the pipeline that they describe."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.model.config import PipelineConfig, read_config
from paxflow.pipeline.model.plan import Plan
from paxflow.pipeline.model.yaml_file import parse_yaml
from paxflow.pipeline.registry import READERS, registered
from paxflow.typesystem import names
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.structures import is_pas_type

Config = Annotated[
    str,
    typer.Option("--config", "-c", metavar="CONFIG", help="A shipped pipeline or a YAML file."),
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="STEP.PARAM=VALUE", help="Override a parameter. Repeatable."),
]
Layers = Annotated[
    list[str] | None,
    typer.Option("--layer", metavar="NAME", help="A PAS layer to use instead of Pas. Repeatable."),
]
MinConfidence = Annotated[
    float,
    typer.Option(min=0, max=1, metavar="P", help="Leave out structures of lower confidence."),
]

_READERS = f"{', '.join(registered(READERS))}. [default: by name and content]"
InputFormat = Annotated[str | None, typer.Option("--from", metavar="FORMAT", help=_READERS)]
Encoding = Annotated[
    str | None, typer.Option(metavar="E", help="The encoding of files that do not mark theirs.")
]
TypeSystemFile = Annotated[
    str | None, typer.Option(metavar="FILE", help="The type system of XMI or JSON CAS inputs.")
]
MaxCharacters = Annotated[int, typer.Option(min=1, metavar="N", help="Refuse longer documents.")]
MaxMegabytes = Annotated[
    int, typer.Option(min=1, metavar="N", help="Refuse documents that are larger, unpacked.")
]
Workers = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Processes. [default: by cores and input]")
]


def configure(config: str, settings: Sequence[str] | None) -> PipelineConfig:
    parsed = read_config(config)
    parsed.override(dict(_setting(setting) for setting in settings or ()))
    return parsed


def switch_on(config: PipelineConfig, **flags: bool) -> None:
    """Pass the command line's flags for tokenizing on to the pipeline's tokenizer."""
    tokenizers = [step.id for step in config.steps if step.use == "tokenizer"]
    for parameter in (name for name, given in flags.items() if given):
        if not tokenizers:
            flag = parameter.replace("_", "-")
            raise ConfigError(f"--{flag} needs a `tokenizer` step. Add one, or drop the flag.")
        config.override({f"{step}.{parameter}": True for step in tokenizers})


def pas_layers(plan: Plan) -> dict[str, str]:
    """The PAS layers that a pipeline writes or is given: their full names by their short ones."""
    types = (find_type(name, plan.typesystem) for name in (*plan.inputs, *plan.layers("writes")))
    return {type_.short_name: type_.name for type_ in types if type_ and is_pas_type(type_)}


def chosen_layers(plan: Plan, wanted: Sequence[str] | None) -> tuple[str, ...]:
    """The layers asked for; else Pas; else, if the pipeline has no Pas, all its PAS layers."""
    if not plan.steps:  # a converter shows whatever the documents bring
        return tuple(dict.fromkeys(wanted or [names.PAS]))
    known = pas_layers(plan)
    for name in wanted or ():
        if name not in (*known, *known.values()):
            raise ConfigError(f"the pipeline has no PAS layer '{name}'. {choices(name, known)}")
    if wanted:
        return tuple(dict.fromkeys(known.get(name, name) for name in wanted))
    return (names.PAS,) if names.PAS in known.values() else tuple(known.values())


def _setting(setting: str) -> tuple[str, Any]:
    key, equals, value = setting.partition("=")
    if not equals:
        raise ConfigError(f"--set {setting} has no value. Write --set STEP.PARAM=VALUE.")
    # pydantic converts plain text to the parameter's type, so only structure needs YAML.
    is_structured = value.startswith(("[", "{", '"', "'")) or value == "null"
    return key, parse_yaml(value, f"--set {key}").data if is_structured else value
