"""Rows in one file, as in `-o triples.csv`."""

import logging
import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from pathlib import Path, PurePosixPath
from tempfile import TemporaryDirectory
from typing import Any

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.registry import WRITERS, find_writer, registered
from paxflow.pipeline.running.inputs.files import InputFile
from paxflow.pipeline.running.job import Job
from paxflow.pipeline.running.locations import identity, is_local, locate
from paxflow.pipeline.running.outputs.standard import StandardOutput
from paxflow.pipeline.running.outputs.store import upload_file

logger = logging.getLogger(__name__)

_FILE_ENDINGS = (".conllu", ".html", ".json", ".tsv", ".txt", ".xlsx", ".xmi", ".xml")


class FileOutput(StandardOutput):
    """Writes what would go to standard output to a file, which appears once it is complete."""

    def __init__(self, path: Path, job: Job, files: Sequence[InputFile], overwrite: bool) -> None:
        super().__init__(job)
        self._path = path
        if not path.exists():
            return
        inputs = (identity(file.content) for file in files if isinstance(file.content, Path))
        if identity(path) in inputs:
            raise ConfigError(f"{path} is an input, and cannot be written. Give another -o.")
        if not overwrite:
            raise ConfigError(f"{path} is there already. Give another -o, or --overwrite.")

    @contextmanager
    def open(self, description: dict[str, Any]) -> Iterator[None]:
        beside = self._path.parent if is_local(self._path) else None
        try:
            if beside:
                beside.mkdir(parents=True, exist_ok=True)
            with TemporaryDirectory(prefix=".paxflow-", dir=beside) as folder:
                partial = Path(folder, "partial")
                with partial.open("wb") as self._file, super().open(description):
                    yield
                if beside:
                    partial.replace(self._path)
                else:
                    upload_file(partial, self._path)
        except OSError as error:
            error.filename = str(self._path)
            raise

    def _print(self, data: bytes) -> None:
        self._file.write(data)


def format_of_file(output: str, formats: Sequence[str]) -> str | None:
    """The row format whose file `-o` names, or None if it names a folder."""
    name = output.lower()
    if len(formats) > 1 or name.endswith(("/", os.sep)) or not PurePosixPath(name).suffix:
        return None
    suffixes = {}
    for each in formats or registered(WRITERS):
        with suppress(ConfigError):  # a broken plug-in says so when it is asked for by name
            if not (writer := find_writer(each)).per_document:
                suffixes[each] = writer.suffix
    if formats:  # `-f triples -o a.tsv` needs only the end of `.triples.tsv`
        suffixes = {each: f".{suffix.rpartition('.')[2]}" for each, suffix in suffixes.items()}
    fitting = [each for each, suffix in suffixes.items() if f".{Path(name).name}".endswith(suffix)]
    if not fitting or locate(output).is_dir():
        return None
    return max(fitting, key=lambda each: len(suffixes[each]))


def warn_if_named_like_a_file(output: str, folder: Path) -> None:
    if output.lower().endswith(_FILE_ENDINGS) and not folder.exists():
        logger.warning(
            "%s will be a folder. For one file, end -o in .csv, .jsonl, .ttl or .graphml, "
            "or use -f FORMAT > FILE.",
            output,
        )
