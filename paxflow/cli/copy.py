"""`paxflow copy`."""

import re
from collections.abc import Iterator
from pathlib import Path, PurePosixPath
from typing import Annotated

import typer

from paxflow.cli.help import description
from paxflow.cli.messages import logger, print_columns
from paxflow.pipeline.errors import ConfigError, closest
from paxflow.pipeline.model.config import shipped_pipelines

_COMPONENTS = Path(__file__).parents[1] / "components"
_EDITABLE = (".csv", ".toml", ".tsv", ".txt", ".xip")
_INCLUDE = re.compile(r'(?im)^\s*include\s+"([^"]+)"')

_NAME = "A pipeline's name, or a file's, such as cues.toml. Without one, list them all."
_DESTINATION = "The new file, or its folder. [default: the current folder]"


def copy(
    name: Annotated[str | None, typer.Argument(metavar="[NAME]", help=_NAME)] = None,
    destination: Annotated[
        Path, typer.Argument(metavar="[DESTINATION]", help=_DESTINATION)
    ] = Path(),
) -> None:
    """Copy a shipped pipeline, grammar, word list or table, to edit it."""
    shipped = _shipped()
    if name is None:
        print_columns([(each, description(path)) for each, path in shipped.items()])
        return
    source = shipped[_full_name(name, shipped)]
    targets = _targets(source, destination)
    if taken := [target for target in targets.values() if target.exists()]:
        raise ConfigError(f"{taken[0]} is there already. Give another destination.")
    for path, target in targets.items():
        target.parent.mkdir(parents=True, exist_ok=True)
        target.write_bytes(path.read_bytes())
    others = f", and the {len(targets) - 1} files that it includes" if len(targets) > 1 else ""
    logger.info("Wrote %s%s.", targets[source], others)


def _shipped() -> dict[str, Path]:
    """The pipelines, and the components' text files but for those that a grammar includes."""
    files = sorted(path for path in _COMPONENTS.rglob("*") if path.suffix in _EDITABLE)
    parts = {part for path in files for part in _included(path)}
    own = {path.relative_to(_COMPONENTS).as_posix(): path for path in files if path not in parts}
    return shipped_pipelines() | own


def _full_name(name: str, shipped: dict[str, Path]) -> str:
    """The end of a path will do, with or without its suffix, if only one file has it."""
    if (pipeline := name.removesuffix(".yaml")) in shipped:
        return pipeline
    endings = {full: (f"/{full}", f"/{PurePosixPath(full).with_suffix('')}") for full in shipped}
    found = [full for full in shipped if any(each.endswith(f"/{name}") for each in endings[full])]
    if len(found) > 1:
        raise ConfigError(f"several files are called '{name}'. Choose from: {', '.join(found)}.")
    if not found:
        guess = closest(name, [PurePosixPath(full).name for full in shipped])
        remedy = f"Did you mean '{guess}'? " if guess else ""
        raise ConfigError(f"nothing shipped is called '{name}'. {remedy}`paxflow copy` lists all.")
    return found[0]


def _targets(source: Path, destination: Path) -> dict[Path, Path]:
    """Where each file goes. A grammar of several files gets a folder of its own."""
    parts = list(_included(source))
    if destination.is_dir() and parts:
        destination /= source.stem
    is_file = destination.suffix and not destination.is_dir()
    main = destination if is_file else destination / source.name
    return {source: main} | {part: main.parent / part.relative_to(source.parent) for part in parts}


def _included(path: Path) -> Iterator[Path]:
    if path.suffix == ".xip":
        for name in _INCLUDE.findall(path.read_text(encoding="utf-8")):
            yield path.parent / name
            yield from _included(path.parent / name)
