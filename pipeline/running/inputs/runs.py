"""A run's output folder as a corpus. It may hold each document in several formats."""

import json
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.registry import find_writer
from paxflow.pipeline.running.inputs.files import InputFile
from paxflow.pipeline.running.layout import STATE_FOLDER
from paxflow.pipeline.running.locations import absolute, identity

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
        return self._format_of(file) not in (None, chosen_format or self.best_format)

    def is_repeat(self, path: Path, chosen_format: str | None) -> bool:
        """Whether a file's document also lies beside it in the format that is to be read."""
        own, wanted = self._format_of(path.name), chosen_format or self.best_format
        if own is None or own == wanted or wanted not in self.suffixes:
            return False
        stem = path.name.removesuffix(self.suffixes[own])
        return (path.parent / (stem + self.suffixes[wanted])).exists()

    def _format_of(self, file: str) -> str | None:
        fitting = [name for name, suffix in self.suffixes.items() if file.endswith(suffix)]
        return max(fitting, key=lambda name: len(self.suffixes[name]), default=None)


def run_in(folder: Path) -> Run | None:
    try:
        record = json.loads((folder / STATE_FOLDER / "run.json").read_bytes())
        writers = {name: find_writer(name) for name in record["pipeline"]["formats"]}
    except (OSError, ConfigError, LookupError, TypeError, ValueError):
        return None
    return Run(folder, {name: each.suffix for name, each in writers.items() if each.per_document})


def run_around(folder: Path) -> Run | None:
    return next(filter(None, map(run_in, (folder, *folder.parents))), None)


def without_repeats(
    files: Iterable[InputFile], chosen_format: str | None, output: Path | None = None
) -> list[InputFile]:
    """One file for each document that was found in an earlier run's folder."""

    @cache
    def earlier_run(folder: Path) -> Run | None:
        run = run_around(absolute(folder))
        holds_our_inputs = run and output and identity(run.folder) == identity(output)
        return None if holds_our_inputs else run

    def is_repeat(file: InputFile) -> bool:
        if file.named or not isinstance(file.content, Path):
            return False
        run = earlier_run(file.content.parent)
        return run is not None and run.is_repeat(file.content, chosen_format)

    return [file for file in files if not is_repeat(file)]
