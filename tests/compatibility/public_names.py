"""What the installed paxflow promises, as lines of `owner: fact`.

Each line stands alone, so an addition adds lines and changes none. Run this file to print them.
"""

import csv
import inspect
import json
import re
import subprocess
import sys
from importlib.metadata import entry_points
from importlib.resources import files
from itertools import chain

import httpx
import spacy
import typer
from lxml import etree
from ruamel.yaml import YAML

import paxflow
from paxflow.cli import _app
from paxflow.evaluation import BENCHMARKS
from paxflow.typesystem.definitions import catalogue

REQUIRES = "requires "
"""Starts a fact that binds the user. Such a line may go, but no new one may join an old owner."""

_SPECIAL_METHODS = ("__call__", "__iter__", "__len__")


def public_names(pipeline):
    parts = (
        commands(typer.main.get_command(_app(None)), "paxflow"),
        components(),
        pipelines(),
        formats(),
        types(pipeline),
        routes(),
        python_api(),
        export_fields(pipeline("Anna gave Ben a book on Monday.")),
        other_names(),
    )
    return sorted({f"{owner}: {fact}" for owner, fact in chain(*parts)})


def commands(command, name):
    owner = f"command {name}"
    yield owner, "exists"
    arguments = [each for each in command.params if each.param_type_name == "argument"]
    for each in command.params:
        if each in arguments:
            labels = [f"argument {arguments.index(each) + 1}"]
        else:
            labels = [*each.opts, *each.secondary_opts]
        for label in labels:
            traits = {
                "is a switch" if getattr(each, "is_flag", False) else "takes a value": True,
                f"is the same as {labels[0]}": label in each.opts[1:],
                "may be repeated": each.multiple or each.nargs == -1,
                f"defaults to {each.default!r}": isinstance(each.default, str | int | float),
                f"is read from ${each.envvar}": each.envvar,
            }
            yield from ((owner, f"{label} {trait}") for trait, holds in traits.items() if holds)
        if each.required:
            yield owner, REQUIRES + labels[0]
    for word, subcommand in getattr(command, "commands", {}).items():
        yield from commands(subcommand, f"{name} {word}")


def components():
    for name, component in _registered("paxflow.components"):
        owner = f"component {name}"
        schema = component.model_json_schema()
        for parameter, field in schema["properties"].items():
            for fact in _values(field, schema.get("$defs", {})):
                yield owner, f"parameter {parameter} {fact}"
        yield from ((owner, f"{REQUIRES}parameter {each}") for each in schema.get("required", ()))
        for direction, ports in (("reads", component.reads), ("writes", component.writes)):
            for key, port in ports.items():
                yield owner, f"{direction} {key} as {port.type}{' (many)' * port.many}"
                for feature, range_ in port.features.items():
                    yield owner, f"{direction} {key} with {feature} {range_}"
                if port.when:
                    yield owner, f"{direction} {key} when {port.when}"
                elif direction == "reads" and not port.optional:
                    yield owner, f"{REQUIRES}input {key}"


def _values(schema, definitions):
    """What a JSON schema accepts, and its default."""
    if "default" in schema:
        yield f"defaults to {json.dumps(schema['default'])}"
    if "$ref" in schema:
        schema = definitions[schema["$ref"].rpartition("/")[2]]
    for alternative in schema.get("anyOf", ()):
        yield from _values(alternative, definitions)
    yield from (f"accepts {json.dumps(value)}" for value in schema.get("enum", ()))
    if "type" in schema:
        yield f"accepts {schema['type']}"


def pipelines():
    """A step's id is public, because `--set` names it."""
    for file in files("paxflow.configs").iterdir():
        if file.name.endswith(".yaml"):
            owner = f"pipeline {file.name.removesuffix('.yaml')}"
            yield owner, "exists"
            for step in YAML(typ="safe").load(file.read_text(encoding="utf-8"))["steps"]:
                yield owner, f"step {step.get('id', step['use'])} uses {step['use']}"


def formats():
    for name, reader in _registered("paxflow.readers"):
        yield f"reader {name}", "exists"
        yield from ((f"reader {name}", f"reads *{suffix}") for suffix in reader.suffixes)
    for name, writer in _registered("paxflow.writers"):
        unit = "document" if writer.per_document else "run"
        yield f"writer {name}", f"writes one *{writer.suffix} for each {unit}"


def types(pipeline):
    yield from (("pipeline default", f"declares {each.name}") for each in pipeline.typesystem)
    for name, definition in catalogue().items():
        if not name.startswith("de.tudarmstadt."):
            yield f"type {name}", f"extends {definition.supertype}"
            for each in definition.features:
                element = f" of {each.element}" if each.element else ""
                yield f"type {name}", f"feature {each.name} is {each.range}{element}"


def routes():
    description = _openapi()
    for path, methods in description["paths"].items():
        for method, operation in methods.items():
            owner = f"route {method.upper()} {path}"
            yield from ((owner, f"may answer {status}") for status in operation["responses"])
            for each in operation.get("parameters", ()):
                for fact in _values(each["schema"], description["components"]["schemas"]):
                    yield owner, f"parameter {each['name']} {fact}"
                if each["required"]:
                    yield owner, REQUIRES + each["name"]


def _openapi():
    command = [sys.executable, "-m", "paxflow", "serve", "-c", "convert", "--port", "0"]
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True) as service:
        try:
            announcement = next(line for line in service.stderr if "Serving at" in line)
            url = re.search(r"http://127\.0\.0\.1:\d+", announcement)[0]
            return httpx.get(f"{url}/openapi.json", timeout=120, trust_env=False).json()
        finally:
            service.terminate()


def python_api():
    for name in paxflow.__all__:
        value, owner = getattr(paxflow, name), f"python {name}"
        yield from _signature(owner, value)
        if not inspect.isclass(value):
            continue
        for base in value.__mro__[1:]:
            if base.__module__ == "builtins" or base.__name__ in (*paxflow.__all__, "BaseModel"):
                yield owner, f"is a {base.__name__}"
        for member in _members(value):
            yield owner, f"has {member}"
            if inspect.isroutine(method := getattr(value, member, None)):
                yield from _signature(f"{owner}.{member}", method)


def _members(class_):
    """Those that paxflow defines, and not pydantic or Python."""
    ours = [base for base in class_.__mro__ if base.__module__.startswith("paxflow.")]
    names = {name for base in ours for name in (*vars(base), *inspect.get_annotations(base))}
    return {name for name in names if not name.startswith("_") or name in _SPECIAL_METHODS}


def _signature(owner, function):
    yield owner, "is callable"
    for position, each in enumerate(inspect.signature(function).parameters.values(), 1):
        if each.kind in (each.VAR_POSITIONAL, each.VAR_KEYWORD):
            yield owner, f"takes {each.kind.description} arguments"
            continue
        if each.kind is not each.KEYWORD_ONLY:
            yield owner, f"takes {each.name} in position {position}"
        if each.kind is not each.POSITIONAL_ONLY:
            yield owner, f"takes {each.name} by name"
        if each.default is each.empty:
            yield owner, REQUIRES + each.name
        else:
            yield owner, f"{each.name} defaults to {each.default!r}"


def export_fields(cas):
    row = json.loads(paxflow.export(cas, "jsonl").splitlines()[0])
    yield from (("export jsonl", f"field {path}") for path in _paths(row))
    header = next(csv.reader(paxflow.export(cas, "csv").splitlines()))
    yield from (("export csv", f"column {n} is {name}") for n, name in enumerate(header, 1))
    for element in etree.fromstring(paxflow.export(cas, "alpino").encode()).iter("*"):
        yield from (("export alpino", f"attribute {element.tag}/@{a}") for a in element.attrib)


def _paths(value, prefix=""):
    for item in value if isinstance(value, list) else [value]:
        for key, inner in item.items() if isinstance(item, dict) else ():
            yield prefix + key
            yield from _paths(inner, f"{prefix}{key}.")


def other_names():
    yield from (("command paxflow evaluate", f"benchmark {name}") for name in BENCHMARKS)
    for key, value in spacy.blank("en").get_factory_meta("paxflow").default_config.items():
        yield "spacy paxflow", f"setting {key} defaults to {value!r}"
    module = (files("paxflow.query") / "alpino.xq").read_text(encoding="utf-8")
    for name, parameters in re.findall(r"declare function ([\w:-]+)\((.*?)\) as ", module, re.S):
        yield f"xquery {name}", f"takes {parameters.count('$')} argument(s)"


def _registered(group):
    entries = entry_points(group=group)
    return [(each.name, each.load()) for each in entries if each.module.startswith("paxflow.")]


if __name__ == "__main__":
    print(*public_names(paxflow.load()), sep="\n")
