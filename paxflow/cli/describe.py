"""The commands that describe without running: `check`, `components` and `typesystem`."""

import inspect
from collections.abc import Sequence
from pathlib import Path
from types import NoneType, UnionType
from typing import Annotated, Any, Literal, Union, get_args, get_origin

import typer
from pydantic.fields import FieldInfo
from pydantic_core import to_json

from paxflow.cli import options
from paxflow.cli.messages import logger, print_columns
from paxflow.pipeline.errors import ConfigError, debugging
from paxflow.pipeline.formats.uima.descriptor import write_descriptor
from paxflow.pipeline.model.assembly import component_class
from paxflow.pipeline.model.binding import Binding
from paxflow.pipeline.model.output import default_layers, unread_layers
from paxflow.pipeline.model.plan import make_plan
from paxflow.pipeline.model.port import Port
from paxflow.pipeline.registry import COMPONENTS, registered
from paxflow.typesystem.foreign import definitions_of
from paxflow.typesystem.names import short_name


def check(
    file: Annotated[str | None, typer.Argument(metavar="[CONFIG]", help="The same as -c.")] = None,
    config: options.Config = "default",
    settings: options.Settings = None,
    debug: options.Debug = False,
) -> None:
    """Check a pipeline without loading models, and show what each step reads and writes."""
    debugging.set(debug)
    plan = make_plan(options.configure(file or config, settings))
    for warning in (*plan.skipped, *plan.warnings):
        logger.warning("%s", warning)
    rows = [("step", "component", "reads", "writes")]
    rows += [("(inputs)", "", "", ", ".join(plan.inputs))] if plan.inputs else []
    rows += [(s.id, s.component_name, _layers(s.inputs), _layers(s.outputs)) for s in plan.steps]
    print_columns(rows)
    if plan.steps and (output := default_layers(plan)):
        print(f"output: {', '.join(map(short_name, output))}")
    for name in unread_layers(plan):
        print(f"note: the layer {name} is created, and nothing reads it. Is that the name meant?")
    print("The pipeline is valid.")


def components(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A registered name, or module:Class.")
    ] = None,
) -> None:
    """List the installed components, or show one's ports and parameters."""
    if name is None:
        print_columns([(each, _summary(each)) for each in registered(COMPONENTS)])
        return
    cls = component_class(name)
    print(f"{name}: {inspect.cleandoc(cls.__doc__ or '')}")
    for heading, ports in (("reads", cls.reads), ("writes", cls.writes)):
        print(f"\n{heading}:" if ports else f"\n{heading}: nothing")
        print_columns([(f"  {key}", port.type, _traits(port)) for key, port in ports.items()])
    print("\nparameters:")
    for key, field in sorted(cls.model_fields.items(), key=lambda item: item[0] == "existing"):
        print(f"  {key}: {_type_label(field.annotation)} ({_default(field)})")
        for line in (field.description or "").splitlines():
            print(f"      {line}")


def typesystem(
    config: options.Config = "default",
    settings: options.Settings = None,
    file: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help="Write to this file.")
    ] = None,
) -> None:
    """Print the UIMA type system of a pipeline's output, as XML."""
    plan = make_plan(options.configure(config, settings))
    xml = write_descriptor(definitions_of(plan.typesystem)).encode()
    if file:
        file.write_bytes(xml)
    else:
        typer.echo(xml, nl=False)


def _layers(bindings: Sequence[Binding]) -> str:
    return ", ".join(short_name(name) for binding in bindings for name in binding.types) or "-"


def _summary(name: str) -> str:
    try:
        return (component_class(name).__doc__ or "").strip().partition("\n")[0]
    except ConfigError as error:
        return f"(unusable: {error})"


def _traits(port: Port) -> str:
    traits = {
        "takes a list of layers": port.many,
        "optional": port.optional,
        f"only with `{port.when}`": port.when,
    }
    return ", ".join(trait for trait, applies in traits.items() if applies)


def _type_label(annotation: Any) -> str:
    origin, arguments = get_origin(annotation), get_args(annotation)
    if origin is Literal:
        return " | ".join(map(str, arguments))
    if origin is Annotated:
        return _type_label(arguments[0])
    if origin in (Union, UnionType):
        return " | ".join(map(_type_label, arguments))
    return "null" if annotation is NoneType else getattr(annotation, "__name__", str(annotation))


def _default(field: FieldInfo) -> str:
    if field.is_required():
        return "required"
    default = field.get_default(call_default_factory=True)
    return f"default: {to_json(default, fallback=str).decode()}"
