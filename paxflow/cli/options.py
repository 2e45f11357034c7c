"""The options that several commands share, and the pipeline that they describe."""

from collections.abc import Sequence
from typing import Annotated, Any

import typer

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.model.config import ConfigSource, PipelineConfig, read_config
from paxflow.pipeline.model.yaml_file import parse_yaml
from paxflow.pipeline.registry import READERS, registered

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
    typer.Option("--layer", metavar="NAME", help="A layer to show, such as Term. Repeatable."),
]
MinConfidence = Annotated[
    float,
    typer.Option(min=0, max=1, metavar="P", help="Leave out results of lower confidence."),
]

_READERS = f"{', '.join(registered(READERS))}. [default: by name and content]"
InputFormat = Annotated[str | None, typer.Option("--from", metavar="FORMAT", help=_READERS)]
Encoding = Annotated[
    str | None, typer.Option(metavar="E", help="The encoding of files that do not mark theirs.")
]
TypeSystemFile = Annotated[
    str | None, typer.Option(metavar="FILE", help="The type system of XMI or JSON CAS inputs.")
]
TextField = Annotated[
    str | None, typer.Option(metavar="NAME", help="A collection's field with the text.")
]
KeptFields = Annotated[
    list[str] | None,
    typer.Option(
        "--keep-field",
        metavar="NAME",
        help="Carry a collection's column or a mail's header into the results. Repeatable.",
    ),
]
HtmlPart = Annotated[
    str,
    typer.Option(
        "--html",
        metavar="main|all",
        help="Read a web page's main content, or all its text.",
    ),
]
ReplaceBadBytes = Annotated[
    bool,
    typer.Option("--replace-bad-bytes", help="Read bytes that cannot be decoded as U+FFFD."),
]
Debug = Annotated[
    bool, typer.Option("--debug", help="Show the traceback of an exception in a component.")
]
MaxCharacters = Annotated[int, typer.Option(min=1, metavar="N", help="Refuse longer documents.")]
MaxMegabytes = Annotated[
    int, typer.Option(min=1, metavar="N", help="Refuse documents that are larger, unpacked.")
]
Timeout = Annotated[
    float,
    typer.Option(min=0, metavar="SECONDS", help="Give up on a document after this; 0: never."),
]
Workers = Annotated[
    int | None, typer.Option(min=1, metavar="N", help="Processes. [default: by cores and input]")
]


def configure(config: ConfigSource, settings: Sequence[str] | None) -> PipelineConfig:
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


def _setting(setting: str) -> tuple[str, Any]:
    key, equals, value = setting.partition("=")
    if not equals:
        raise ConfigError(f"--set {setting} has no value. Write --set STEP.PARAM=VALUE.")
    # pydantic converts plain text to the parameter's type, so only structure needs YAML.
    is_structured = value.startswith(("[", "{", '"', "'")) or value == "null"
    return key, parse_yaml(value, f"--set {key}").data if is_structured else value
