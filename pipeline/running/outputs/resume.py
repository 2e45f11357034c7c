"""What a run does about whatever is in its folder already."""

import json
import logging
from collections.abc import Collection, Iterable, Iterator
from enum import Enum, auto
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.locations import identity
from paxflow.pipeline.running.outputs.description import VERSION, changed_aspects
from paxflow.pipeline.running.outputs.journal import Entry, Journal
from paxflow.pipeline.running.outputs.run_types import forget_types
from paxflow.pipeline.running.outputs.store import Store

logger = logging.getLogger(__name__)

FORMAT_VERSION = 1


class Mode(Enum):
    """Whether an existing run is refused, completed or deleted."""

    FRESH = auto()
    RESUME = auto()
    OVERWRITE = auto()


class ExistingOutput:
    """Protects the files already in an output folder, and resumes or deletes a previous run."""

    def __init__(self, store: Store, mode: Mode, inputs: Collection[str]) -> None:
        """`inputs` has the `identity` of each input that lies in the folder."""
        self.store, self.mode, self.inputs = store, mode, inputs
        self._record = store.state / "run.json"

    def check(self, run_files: Iterable[str]) -> None:
        folder = self.store.folder
        if folder.exists() and not folder.is_dir():
            raise ConfigError(f"{folder} is a file. Give -o the name of a folder.")
        if self._record.exists() and self.mode is Mode.FRESH:
            raise ConfigError(
                f"{folder} holds an earlier run, or one that is still going. Give --resume to "
                "complete it, --overwrite to delete its results, or another -o DIR."
            )
        ours = self._read_record().get("files", ())
        for name in run_files:
            if conflict := self.conflict(folder / name, is_ours=name in ours):
                raise ConfigError(conflict)

    def conflict(self, path: Path, is_ours: bool = False) -> str | None:
        """Why a file may not be written, if it may not."""
        if not self.store.is_occupied(path):
            return None
        if identity(path) in self.inputs or path.is_dir():
            return f"{path} is an input or a folder, and cannot be written. Give another -o DIR."
        if is_ours or self.mode is Mode.OVERWRITE:
            return None
        return f"{path} is there already. Give another -o DIR, or --overwrite to replace it."

    def start_run(
        self, journal: Journal, description: dict[str, Any], run_files: list[str]
    ) -> None:
        """Record the new run, and leave the reusable results in the journal."""
        record, description = self._read_record(), json.loads(json.dumps(description))
        if self.mode is Mode.RESUME and record:
            _require_same(record["pipeline"], description, self.store.folder)
        for path in (p for entry in journal.recorded() for p in self.files(entry) if self.inputs):
            if identity(path) in self.inputs:
                raise ConfigError(f"{path} is both an input and a result. Give another -o DIR.")
        if self.mode is not Mode.RESUME or not record:
            for entry in journal.recorded():
                self.remove(entry)
            journal.forget()
            forget_types(self.store)
        journal.reopen()
        for name in record.get("files", ()):
            path = self.store.folder / Path(name).name
            if identity(path) not in self.inputs:
                self.store.remove(path)
        record = {"formatVersion": FORMAT_VERSION, "files": run_files, "pipeline": description}
        self.store.put(self._record, [json.dumps(record, indent=1).encode() + b"\n"])

    def files(self, entry: Entry) -> Iterator[Path]:
        return (self.store.folder / f"{entry.stem}{suffix}" for suffix in entry.files)

    def remove(self, entry: Entry) -> None:
        for path in self.files(entry):
            self.store.remove(path)

    def _read_record(self) -> dict[str, Any]:
        if not self._record.exists():
            return {}
        try:
            record: dict[str, Any] = json.loads(self._record.read_bytes())
            is_readable = record["formatVersion"] <= FORMAT_VERSION and "pipeline" in record
        except (LookupError, TypeError, ValueError):
            is_readable = False
        if not is_readable:
            message = f"{self._record} is damaged, or from a later paxflow. Give another -o DIR."
            raise ConfigError(message)
        return record


def _require_same(recorded: dict[str, Any], current: dict[str, Any], folder: Path) -> None:
    if changed := changed_aspects(recorded, current):
        raise ConfigError(
            f"the pipeline has changed since the run in {folder} (its {' and '.join(changed)}), "
            "so the results would not match. Change it back, or give --overwrite to start anew."
        )
    if recorded.get(VERSION) != current[VERSION]:
        logger.warning(
            "the results in %s are from paxflow %s, and are kept. Give --overwrite to redo them.",
            *(folder, recorded.get(VERSION)),
        )
