"""The layout of `--help`: the commands by task, the shipped pipelines, and plain usage lines."""

import re
from collections.abc import Mapping, Sequence
from itertools import takewhile
from pathlib import Path
from typing import Any, ClassVar

from typer.core import TyperCommand, TyperGroup

from paxflow.pipeline.model.config import shipped_pipelines

_COMMENT_MARK = re.compile(r"(?:#|//) *")

# Contexts and formatters are Any, as some versions of Typer use Click's classes and some their own.


class Command(TyperCommand):
    """Shows arguments as their metavars spell them, without Typer's brackets and Python types."""

    def collect_usage_pieces(self, ctx: Any) -> list[str]:
        return ["[OPTIONS]", *self._arguments()]

    def format_options(self, ctx: Any, formatter: Any) -> None:
        options = (each for each in self.get_params(ctx) if each.param_type_name == "option")
        sections = {
            "Arguments": list(self._arguments().items()),
            "Options": [record for each in options if (record := each.get_help_record(ctx))],
        }
        for heading, rows in sections.items():
            if rows:
                with formatter.section(heading):
                    formatter.write_dl(rows)

    def _arguments(self) -> dict[str, str]:
        arguments: list[Any] = [each for each in self.params if each.param_type_name == "argument"]
        return {each.metavar or each.name.upper(): each.help or "" for each in arguments}


class CommandList(TyperGroup):
    """A group whose help gives each command's summary in full, where Typer would cut it short."""

    def format_commands(self, ctx: Any, formatter: Any) -> None:
        sections = self.sections()
        width = max(len(name) for rows in sections.values() for name in rows)
        for heading, rows in sections.items():
            with formatter.section(heading):
                formatter.write_dl([(name.ljust(width), line) for name, line in rows.items()])

    def sections(self) -> dict[str, dict[str, str]]:
        return {"Commands": self.summaries(list(self.commands))}

    def summaries(self, names: Sequence[str]) -> dict[str, str]:
        return {name: (self.commands[name].help or "").partition("\n")[0] for name in names}


class Overview(CommandList):
    """The `paxflow` command itself, whose help groups the commands and adds the pipelines."""

    tasks: ClassVar[Mapping[str, Sequence[str]]] = {
        "Annotate documents": ("run", "serve"),
        "Use a corpus": ("query", "ask", "infoboxes"),
        "Build a pipeline": ("components", "copy", "check"),
        "Train and measure": ("train", "evaluate"),
        "Connect to UIMA": ("typesystem", "descriptor"),
    }

    def sections(self) -> dict[str, dict[str, str]]:
        commands = {
            task: self.summaries([name for name in names if name in self.commands])
            for task, names in self.tasks.items()
        }
        pipelines = {name: description(path) for name, path in shipped_pipelines().items()}
        return commands | {"Pipelines, for -c NAME": {"default": pipelines["default"]} | pipelines}


def description(path: Path) -> str:
    """The first sentence of the comment that a shipped file begins with."""
    with path.open(encoding="utf-8") as file:
        lines = [_COMMENT_MARK.sub("", line, 1) for line in takewhile(_COMMENT_MARK.match, file)]
    return re.split(r"(?<=\.) ", " ".join("".join(lines).split()))[0]
