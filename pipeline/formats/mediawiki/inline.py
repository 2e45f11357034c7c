"""What inline templates show. A dump has their calls but not their output, so a table says it."""

import re
from collections.abc import Callable, Mapping
from decimal import Decimal
from itertools import takewhile

from paxflow.pipeline.formats.mediawiki.language import Language

Arguments = Mapping[str, str]

_SLOT = re.compile(r"\{([^{}]+)\}|<(list|date|measure)>")
_NUMBER = re.compile(r"[-−+]?\.?\d[\d.,+/]*")
_RANGES = {"-": "–", "–": "–", "to(-)": "to", "and(-)": "and", "x": "×", "+/-": "±"}
_RANGES |= {word: word for word in ("to", "and", "or", "by", "×", "±")}
_DEGREES = {"C": "°C", "F": "°F"}


def render_inline(rendering: str, arguments: Arguments, language: Language) -> str:
    """`rendering` is a key of the language's `templates`."""

    def fill(slot: re.Match[str]) -> str:
        if slot[2]:
            return _FUNCTIONS[slot[2]](arguments, language)
        return next(filter(None, map(arguments.get, slot[1].split("|"))), "")

    shown = _SLOT.sub(fill, rendering)
    return shown[:1].lower() + shown[1:] if arguments.get("lc") else shown


def _list(arguments: Arguments, language: Language) -> str:
    """{{hlist|Kant|Plato}}"""
    return "".join(f"\n* {item}" for item in _positional(arguments)) + "\n"


def _date(arguments: Arguments, language: Language) -> str:
    """{{death date and age|1860|9|21|1788|2|22}} is 21 September 1860."""
    given = _positional(arguments)[:3]
    numbers = [int(each) for each in takewhile(re.compile(r"\d{1,4}").fullmatch, given)]
    if len(numbers) < 2 or not 1 <= numbers[1] <= 12:
        return given[0] if given else ""
    return language.write_date(numbers[0], numbers[1], numbers[2] if numbers[2:] else None)


def _measure(arguments: Arguments, language: Language) -> str:
    """{{convert|5|ft|11|in|m}} and {{height|ft=5|in=11}} are 5 ft 11 in, without a conversion."""
    units = language.unit_by_spelling | _DEGREES
    if not (given := _positional(arguments)):
        amounts = ((name, arguments[name]) for name in arguments if name in units)
        return " ".join(f"{amount} {units[name]}" for name, amount in amounts if amount)
    words = []
    while len(given) > 1 and _NUMBER.fullmatch(given[0]):
        amount, unit, *given = given
        if re.fullmatch(r"[1-9]\d{4,17}", amount):
            amount = language.write_number(Decimal(amount))
        words += [amount, _RANGES.get(unit) or units.get(unit, unit)]
    shown = " ".join(words or [given[0], arguments.get("u", arguments.get("ul", ""))])
    return shown.replace(" – ", "–").strip()


def _positional(arguments: Arguments) -> list[str]:
    return [value for name, value in arguments.items() if name.isdecimal() and value]


_FUNCTIONS: Mapping[str, Callable[[Arguments, Language], str]] = {
    "list": _list,
    "date": _date,
    "measure": _measure,
}
