"""What `paxflow --help` lists: the commands by task, and the shipped pipelines."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any, ClassVar

from typer.core import TyperGroup

from paxflow.pipeline.model.config import shipped_pipelines

_COMMENT = re.compile(r"(?:#|//) *(.*?\.(?=\s|$)|.*)")


class CommandList(TyperGroup):
    """A group whose help gives each command's summary in full, where Typer would cut it short."""

    # Any, because some versions of Typer use Click's classes and others their own copies.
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
        comment = _COMMENT.match(file.readline())
    return comment[1] if comment else ""
