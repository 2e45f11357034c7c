"""A user's examples of a relation."""

import csv
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from paxflow.components.english.spelling import plain
from paxflow.components.patterns.model import is_role
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.csv.tables import bad_line, read_text

_SEPARATORS = "\t,;|"
_LINES_SEARCHED = 3
_LAYOUT = "Write two terms on a line, and optionally a subtype, with a tab or a comma between."


@dataclass(frozen=True)
class Seed:
    """A pair of terms, in lower case."""

    x: str
    y: str
    subtype: str = ""

    def __str__(self) -> str:
        return f"{self.x} – {self.y}"


def read_roles(text: str) -> tuple[str, str]:
    x, _, y = (each.strip().lower() for each in text.partition(","))
    if x == y or not (x and y):
        raise ConfigError(f"--roles cannot be '{text}'. Give two names, as in cause,effect.")
    for role in (x, y):
        if not is_role(role):
            raise ConfigError(f"'{role}' cannot name a role. Choose another word, of a to z.")
    return x, y


def read_seeds(path: Path, roles: Sequence[str]) -> list[Seed]:
    """A header names the roles in any order, and may have a title above it. `#` is a comment."""
    lines = {
        number: line
        for number, line in enumerate(read_text(path).splitlines(), 1)
        if line.strip(_SEPARATORS + " ") and not line.lstrip().startswith(("#", "sep=", "```"))
    }
    separator = max(_SEPARATORS, key=lambda each: sum(each in s.strip() for s in lines.values()))
    rows = [(number, _cells(line, separator)) for number, line in lines.items()]
    columns = [*roles, "subtype"]
    for place, (_, cells) in enumerate(rows[:_LINES_SEARCHED]):
        if set(roles) <= set(cells):
            columns, rows = cells, rows[place + 1 :]
            break
    seeds = []
    for number, cells in rows:
        row = dict(zip(columns, cells, strict=False))
        if any(cells[len(columns) :]) or not all(map(row.get, roles)):
            raise bad_line(path, number, f"this is not a pair. {_LAYOUT}")
        seeds.append(Seed(row[roles[0]], row[roles[1]], row.get("subtype", "")))
    if not seeds:
        raise bad_line(path, None, f"there are no seeds in it. {_LAYOUT}")
    return list(dict.fromkeys(seeds))


def _cells(line: str, separator: str) -> list[str]:
    """Two words with only spaces between them are a pair too."""
    cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    if len(cells) == 1 and len(words := line.split()) == 2:
        cells = words
    return [" ".join(plain(cell).lower().split()) for cell in cells]


def spellings(term: str) -> list[str]:
    """How a corpus may count a term: *steering wheels* as that name, or else as *wheel*."""
    last = term.rpartition(" ")[2]
    endings = (("s", ""), ("es", ""), ("ies", "y"), ("ves", "f"), ("ves", "fe"))
    singulars = [
        last.removesuffix(plural) + own for plural, own in endings if last.endswith(plural)
    ]
    return list(dict.fromkeys([term, term.removeprefix("the "), last, *singulars]))
