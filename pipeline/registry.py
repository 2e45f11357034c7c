"""Finding components, readers and writers by name, through entry points."""

import sys
from collections.abc import Mapping, Sequence
from contextlib import suppress
from functools import cache
from importlib.metadata import EntryPoint, entry_points, version
from pathlib import Path
from typing import Any

from paxflow.pipeline.errors import (
    ConfigError,
    NotInstalledError,
    choices,
    closest,
    described,
    located,
)

COMPONENTS = "paxflow.components"
READERS = "paxflow.readers"
WRITERS = "paxflow.writers"

_allowed_formats: set[str] = set()


@cache
def registered(group: str) -> Mapping[str, EntryPoint]:
    return {entry.name: entry for entry in sorted(entry_points(group=group), key=lambda e: e.name)}


def find_component(use: str, folders: Sequence[Path] = ()) -> Any:
    """What `use` names: a registered component, or `module:Class`, installed or in a folder."""
    known = registered(COMPONENTS)
    if use in known:
        return _load(known[use])
    if ":" in use:
        _search_in(folders)
        return _load(EntryPoint(use, use, COMPONENTS))
    message = (
        f"there is no component '{use}'. {choices(use, known)} "
        "Or install the package that provides it, or write `module:Class`."
    )
    mistyped = closest(use, known, cutoff=0.8)
    raise ConfigError(message) if mistyped else NotInstalledError(message)


def allow_formats(*names: str | None, folders: Sequence[Path] = ()) -> None:
    """Let these names be `module:Class`. No other may, as the service takes names from requests."""
    if classes := [name for name in names if name and ":" in name]:
        _allowed_formats.update(classes)
        _search_in([*folders, Path.cwd()])


def _search_in(folders: Sequence[Path]) -> None:
    """Last on the path, so that a user's files never shadow an installed package."""
    sys.path += [entry for folder in folders if (entry := str(folder)) not in sys.path]


@cache
def find_reader(name: str) -> Any:
    return _find_format(READERS, "input", name)


def find_writer(name: str) -> Any:
    return _find_format(WRITERS, "output", name)


def preload_formats() -> None:
    for entry in (*registered(READERS).values(), *registered(WRITERS).values()):
        with suppress(ConfigError):  # a broken plug-in says so when it is asked for by name
            _load(entry)


def _find_format(group: str, kind: str, name: str) -> Any:
    known = registered(group)
    if name in _allowed_formats:
        found = _load(EntryPoint(name, name, group))
        base = "Reader" if group == READERS else "Writer"
        if base not in (each.__name__ for each in getattr(found, "__mro__", ())):
            remedy = f"Name a subclass of paxflow.{base}."
            raise ConfigError(f"'{name}' is not a {base.lower()}. {remedy}")
        return found
    if name not in known:
        raise ConfigError(f"there is no {kind} format '{name}'. {choices(name, known)}")
    return _load(known[name])


def _load(entry: EntryPoint) -> Any:
    try:
        return entry.load()
    except ModuleNotFoundError as error:
        raise NotInstalledError(
            f"'{entry.name}' needs the module '{error.name}', which was not found. "
            "Install it, or put it beside the pipeline file."
        ) from error
    except Exception as error:
        raise ConfigError(
            f"'{entry.name}' cannot be imported. Check the names of the module and the class, "
            f"and the module's code. {described(located(error, entry.value.partition(':')[0]))}"
        ) from error


@cache
def component_name(component: type) -> str:
    """The registered name of a component class, or else `module:Class`."""
    entry = _entry_of(component)
    return entry.name if entry else f"{component.__module__}:{component.__qualname__}"


@cache
def package_version(component: type) -> str | None:
    entry = _entry_of(component)
    return version(entry.dist.name) if entry and entry.dist else None


def _entry_of(component: type) -> EntryPoint | None:
    for entry in registered(COMPONENTS).values():
        if getattr(sys.modules.get(entry.module), entry.attr or "", None) is component:
            return entry
    return None
