"""How one language's Wikipedia writes numbers, dates and units, and names its templates."""

import re
import tomllib
from collections.abc import Iterable, Sequence
from decimal import Decimal
from fnmatch import translate
from functools import cache, cached_property
from pathlib import Path
from string import Formatter
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ValidationError, model_validator

from paxflow.pipeline.formats.csv.tables import bad_line, read_text

_SHIPPED = Path(__file__).with_name("languages")
_COMMON = "common"
_DATE_FIELDS = {"day", "month", "month_name", "year"}


class Language(BaseModel):
    """The contents of `languages/common.toml`, which explains them, and of one language's files."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    names: list[str] = []
    decimal_mark: str
    group_marks: list[str]
    approximations: list[str] = []
    scales: dict[str, int] = {}
    months: list[str] = []
    month_abbreviations: dict[str, int] = {}
    dates: list[str]
    units: dict[str, tuple[Decimal, str]]
    unit_spellings: dict[str, list[str]]
    metric: dict[str, str]
    infoboxes: list[str]
    placeholders: list[str]
    labelled_names: list[str]
    hidden_namespaces: list[str]
    appendices: list[str] = []
    templates: dict[str, list[str]]

    @model_validator(mode="after")
    def _check(self) -> Self:
        if len(self.months) not in (0, 12):
            raise ValueError("`months` must have twelve names")
        if not self.decimal_mark or self.decimal_mark in self.group_marks:
            raise ValueError("`decimal_mark` must be a mark that is none of `group_marks`")
        for pattern in self.dates:
            if not {"year"} <= (fields := _fields(pattern)) <= _DATE_FIELDS:
                raise ValueError(f"'{pattern}' needs {{year}}, and may have {sorted(_DATE_FIELDS)}")
            if "month_name" in fields and not self.months:
                raise ValueError(f"'{pattern}' needs `months`")
        if unknown := {*self.unit_spellings, *self.metric, *self.metric.values()} - {*self.units}:
            raise ValueError(f"'{min(unknown)}' is not among the `units`")
        return self

    def is_infobox(self, template: str) -> bool:
        return bool(self._infoboxes.match(template))

    def is_placeholder(self, value: str) -> bool:
        return bool(self._placeholders.match(value))

    def rendering_of(self, template: str) -> str | None:
        """What an inline template shows, as a key of `templates`."""
        return next((key for key, names in self._templates if names.match(template)), None)

    def write_number(self, number: Decimal, grouped: bool = True) -> str:
        group = self.group_marks[0] if grouped and self.group_marks else ""
        return f"{number:,f}".translate({ord(","): group, ord("."): self.decimal_mark})

    def write_date(self, year: int, month: int | None, day: int | None) -> str:
        """In the first of `dates` that has just these fields."""
        name = self.months[month - 1] if month and self.months else None
        values = {"year": year, "month": month, "month_name": name, "day": day}
        for pattern in self.dates if month else ():
            if ("day" in _fields(pattern)) == bool(day):
                return pattern.format_map(values)
        return f"{year}-{month:02}" if month else str(year)

    @cached_property
    def unit_by_spelling(self) -> dict[str, str]:
        spelled = {name: unit for unit, names in self.unit_spellings.items() for name in names}
        return {unit: unit for unit in self.units} | spelled

    @cached_property
    def _infoboxes(self) -> re.Pattern[str]:
        return _any_of(self.infoboxes)

    @cached_property
    def _placeholders(self) -> re.Pattern[str]:
        return _any_of(self.placeholders)

    @cached_property
    def _templates(self) -> list[tuple[str, re.Pattern[str]]]:
        return [(key, _any_of(names)) for key, names in self.templates.items()]


class Languages:
    """The shipped languages, extended by a user's files, each named by its language's code."""

    def __init__(self, own_files: Sequence[Path] = ()) -> None:
        self._files = [*sorted(_SHIPPED.glob("*.toml")), *own_files]
        self._loaded: dict[str, Language] = {}
        self.codes = frozenset(path.stem for path in self._files) - {_COMMON}
        for path in own_files:  # their faults must show before any work is done
            self[path.stem]

    def __getitem__(self, code: str) -> Language:
        """A language without a file has only what is common to all."""
        if code not in self._loaded:
            data: dict[str, Any] = {}
            for stem in dict.fromkeys((_COMMON, code)):
                for path in (path for path in self._files if path.stem == stem):
                    data, self._loaded[code] = _extended(data, path)
        return self._loaded[code]


@cache
def shipped_languages() -> Languages:
    return Languages()


def _extended(data: dict[str, Any], path: Path) -> tuple[dict[str, Any], Language]:
    try:
        added = tomllib.loads(read_text(path))
        replaced = {key: added[key] for key in ("months", "group_marks") if key in added}
        data = _merged(data, added) | replaced
        return data, Language(**data)
    except tomllib.TOMLDecodeError as error:
        raise bad_line(path, None, f"this is not valid TOML: {error}. Correct it.") from None
    except ValidationError as error:
        fault = error.errors()[0]
        place = f"`{'.'.join(map(str, fault['loc']))}`: " if fault["loc"] else ""
        cause = fault["msg"].removeprefix("Value error, ")
        raise bad_line(path, None, f"{place}{cause}. See {_SHIPPED / _COMMON}.toml.") from None


def _merged(old: Any, new: Any, key: str = "") -> Any:
    """What is new comes first in lists and tables, where the first that fits is used."""
    if isinstance(old, dict) and isinstance(new, dict):
        both = {} if key == "units" else {k: _merged(old[k], new[k], k) for k in {*old} & {*new}}
        return new | old | new | both
    return new + old if isinstance(old, list) and isinstance(new, list) else new


def _fields(pattern: str) -> set[str]:
    return {name for _, name, _, _ in Formatter().parse(pattern) if name is not None}


def _any_of(names: Iterable[str]) -> re.Pattern[str]:
    return re.compile("|".join(map(translate, names)) or "(?!)", re.IGNORECASE)
