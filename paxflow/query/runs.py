"""A run's output folder as a corpus. It may hold each document in several formats."""

import json
from dataclasses import dataclass
from pathlib import Path

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.layout import STATE_FOLDER
from paxflow.pipeline.registry import find_writer

# Those that can hold a parse, the most complete first.
_SEARCHABLE = ("xmi", "json-cas", "alpino", "gate-xml", "bdocjs", "conllu")


@dataclass(frozen=True)
class Run:
    folder: Path
    suffixes: dict[str, str]
    """Of each format that has a file for each document."""

    @property
    def best_format(self) -> str | None:
        return next((name for name in _SEARCHABLE if name in self.suffixes), None)

    def is_spare(self, file: str, chosen_format: str | None) -> bool:
        """Whether a file only repeats a document, in a format that is not the one to search."""
        fitting = [name for name, suffix in self.suffixes.items() if file.endswith(suffix)]
        format_ = max(fitting, key=lambda name: len(self.suffixes[name]), default=None)
        return format_ not in (None, chosen_format or self.best_format)


def run_in(folder: Path) -> Run | None:
    try:
        record = json.loads((folder / STATE_FOLDER / "run.json").read_bytes())
        writers = {name: find_writer(name) for name in record["pipeline"]["formats"]}
    except (OSError, ConfigError, LookupError, TypeError, ValueError):
        return None
    return Run(folder, {name: each.suffix for name, each in writers.items() if each.per_document})


def run_around(folder: Path) -> Run | None:
    return next(filter(None, map(run_in, (folder, *folder.parents))), None)
