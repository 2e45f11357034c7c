"""Reading YAML safely, and remembering the line of every key and item."""

import re
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from ruamel.yaml import YAML, MappingNode, Node, SequenceNode
from ruamel.yaml.error import MarkedYAMLError, YAMLError

from paxflow.pipeline.errors import ConfigError, DocumentError, Problem
from paxflow.pipeline.formats.decoding import decode

Location = tuple[str | int, ...]

_PLAIN_TAGS = {
    f"tag:yaml.org,2002:{tag}"
    for tag in ("bool", "float", "int", "map", "merge", "null", "seq", "str", "timestamp")
}
_MOST_LEVELS = 50
_MOST_VALUES = 100_000  # aliases can make a few lines stand for billions of values
_LAYOUT = re.compile(r"(?m)^[ \xa0-]+|(?<=\w:)[ \xa0]+")


@dataclass(frozen=True)
class YamlFile:
    name: str
    data: Any
    lines: dict[Location, int]

    def problem(self, location: Location, message: str) -> Problem:
        """A problem at the given keys, or at the nearest place above them that was written."""
        while location and location not in self.lines:
            location = location[:-1]
        return Problem(message, self.name, self.lines.get(location, 1))


def read_yaml(path: Path) -> YamlFile:
    try:
        text = decode(path.read_bytes(), str(path))
    except OSError as error:
        raise ConfigError(Problem(f"{error.strerror}. Check the path.", str(path))) from None
    except DocumentError as error:
        raise ConfigError(Problem(error.message, str(path), error.line)) from None
    # Text copied from a web page has no-break spaces where YAML needs plain ones.
    return parse_yaml(_LAYOUT.sub(lambda gap: gap[0].replace("\xa0", " "), text), str(path))


def parse_yaml(text: str, name: str) -> YamlFile:
    try:
        lines = _lines(YAML(typ="safe", pure=True).compose(text), name)
        return YamlFile(name, YAML(typ="safe", pure=True).load(text), lines)
    except ConfigError:
        raise
    except MarkedYAMLError as error:
        cause = ", ".join(part for part in (error.context, error.problem) if part)
        message = f"this is not valid YAML ({cause}). Check quotes, brackets and indentation."
        line = error.problem_mark.line + 1 if error.problem_mark else None
        raise ConfigError(Problem(message.replace("'\\t'", "tab"), name, line)) from None
    except (YAMLError, RecursionError, TypeError, ValueError) as error:
        cause = str(error).partition("\n")[0]
        message = f"this is not valid YAML ({cause}). Write plain text, lists and mappings."
        raise ConfigError(Problem(message, name)) from None


def _lines(root: Node | None, name: str) -> dict[Location, int]:
    lines: dict[Location, int] = {}
    pending: list[tuple[Location, Node, Node]] = [((), root, root)] if root else []
    for _ in range(_MOST_VALUES):
        if not pending:
            return lines
        location, start, node = pending.pop()
        lines[location] = line = start.start_mark.line + 1
        if node.tag not in _PLAIN_TAGS:
            message = f"the YAML tag {node.tag} is not allowed. Write a plain value."
            raise ConfigError(Problem(message, name, line))
        if len(location) > _MOST_LEVELS:
            break
        if isinstance(node, MappingNode):
            pending += (((*location, str(key.value)), key, value) for key, value in node.value)
        elif isinstance(node, SequenceNode):
            pending += (((*location, n), item, item) for n, item in enumerate(node.value))
    raise ConfigError(Problem("it nests or repeats too much. Write its aliases out.", name, line))
