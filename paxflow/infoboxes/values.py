"""The parts of an infobox's value in a form that no language affects, and when two agree."""

import re
import unicodedata
from dataclasses import dataclass
from decimal import Decimal
from difflib import SequenceMatcher
from functools import cached_property

from paxflow.pipeline.formats.mediawiki.links import link, without_qualifier

_LEAST_SIMILARITY = 0.8
_URL = re.compile(r"(?:https?://)?[\w-]+(?:\.[\w-]+)*\.[a-z]{2,}(?:[/:]\S*)?")
_URL_AFFIXES = re.compile(r"^(?:https?:)?(?://)?(?:www\.)?")
UTC_OFFSET = re.compile(r"(?i)(?:utc|gmt) ?([-+−–]) ?0?(\d\d?)(?:[:.](?:00|(\d\d)))?")


@dataclass(frozen=True)
class Unit:
    """A unit of measurement, which is `size` times its `base`."""

    symbol: str
    size: Decimal
    base: str


@dataclass(frozen=True)
class Date:
    """A day, or a month."""

    year: int
    month: int
    day: int | None


@dataclass(frozen=True)
class Quantity:
    """A number and what stands around it: `c. €1.5 million`, `34 m`, `12 districts`."""

    digits: str
    """The number as it was written."""
    number: Decimal
    scale: int = 1
    unit: Unit | None = None
    before: str = ""
    after: str = ""

    @property
    def amount(self) -> Decimal:
        """In the base unit."""
        return self.number * self._size

    @property
    def decimals(self) -> int:
        return -int(self.number.as_tuple().exponent)

    @property
    def precision(self) -> Decimal:
        """What one more in the last digit would add to the amount."""
        return Decimal(1).scaleb(-self.decimals) * self._size

    @property
    def _size(self) -> Decimal:
        return self.scale * (self.unit.size if self.unit else Decimal(1))


@dataclass(frozen=True)
class Name:
    """A link, or any text that is no date or quantity."""

    text: str
    title: str | None = None
    """The page that it links to."""
    translation: str | None = None
    """The title in the target language of that page, or of the page that the text names."""

    @property
    def markup(self) -> str:
        return link(self.title, self.text) if self.title else self.text

    @cached_property
    def keys(self) -> frozenset[str]:
        titles = (without_qualifier(each) for each in (self.title, self.translation) if each)
        return frozenset(filter(None, map(comparable, (self.text, *titles))))

    def resembles(self, other: "Name") -> bool:
        """*Catalonia* is spelled like *Catalonië*, and *Acapulco de Juárez* has *Acapulco*."""
        if not (self._words and other._words):
            return False
        one, another = "".join(self._words), "".join(other._words)
        if one[:3] == another[:3] and is_similar(one, another):
            return True
        if self.text.islower() or other.text.islower():  # a city is no Hull City Council
            return False
        fewer, more = sorted((set(self._words), set(other._words)), key=len)
        return fewer < more and len(more) <= len(fewer) + 2 and max(map(len, fewer)) > 3

    @cached_property
    def _words(self) -> list[str]:
        """Codes and addresses have none: those that differ a little are different."""
        words = list(filter(None, map(comparable, re.split("[ -]", self.text))))
        return words if all(map(str.isalpha, words)) and not _URL.fullmatch(self.text) else []


Part = Date | Quantity | Name


@dataclass(frozen=True)
class Value:
    """A value's parts, with the punctuation between them as plain strings."""

    pieces: tuple[Part | str, ...]

    @cached_property
    def parts(self) -> list[Part]:
        return [piece for piece in self.pieces if not isinstance(piece, str)]

    @property
    def kind(self) -> str:
        """`date`, `name`, `url`, `number` or a base unit, by its first part."""
        match self.parts[:1]:
            case [Quantity(unit=unit)]:
                return unit.base if unit else "number"
            case [Date()]:
                return "date"
            case [Name(text=text)] if _URL.fullmatch(text):
                return "url"
        return "name"

    def agrees_with(self, other: "Value") -> bool:
        """One part in common is enough, as one value is often more specific than the other."""
        return not self._keys.isdisjoint(other._keys) or any(
            _agree(one, another) for one in self._numeric for another in other._numeric
        )

    def resembles(self, other: "Value") -> bool:
        return any(one.resembles(another) for one in self._names for another in other._names)

    @cached_property
    def _keys(self) -> frozenset[str]:
        """A time zone may be a bare `+2`."""
        signed = (q.digits for q in self.parts if isinstance(q, Quantity) and q.digits[0] in "+-−")
        zones = (comparable(f"utc{digits}") for digits in signed if len(digits) <= 3)
        return frozenset(zones).union(*(name.keys for name in self._names))

    @cached_property
    def _names(self) -> list[Name]:
        return [part for part in self.parts if isinstance(part, Name)]

    @cached_property
    def _numeric(self) -> list[Date | Quantity]:
        return [part for part in self.parts if not isinstance(part, Name)]


def comparable(text: str) -> str:
    """Without case, accents, punctuation, a URL's scheme, or the zeros of `UTC+08:00`."""
    text = _URL_AFFIXES.sub("", text.casefold())
    if offset := UTC_OFFSET.fullmatch(text):
        return f"utc{'+' if offset[1] == '+' else '-'}{offset[2]}{offset[3] or ''}"
    return "".join(filter(str.isalnum, unicodedata.normalize("NFKD", text)))


def rounded(number: Decimal, decimals: int) -> Decimal:
    """Unlike `round`, it takes any number of digits."""
    return Decimal(f"{number:.{decimals}f}")


def is_similar(one: str, other: str) -> bool:
    return SequenceMatcher(None, one, other).ratio() >= _LEAST_SIMILARITY


def _agree(one: Date | Quantity, other: Date | Quantity) -> bool:
    match one, other:
        case Date(), Date():
            is_same_month = (one.year, one.month) == (other.year, other.month)
            return is_same_month and (one.day == other.day or not (one.day and other.day))
        case (Date(year=year), Quantity() as bare) | (Quantity() as bare, Date(year=year)):
            return bare.digits == str(year) and not bare.unit
        case Quantity(), Quantity():
            return _same_amount(one, other)
    return False


def _same_amount(one: Quantity, other: Quantity) -> bool:
    """The coarser may be the finer one, rounded. A bare number may be in the other's unit."""
    if one.unit and other.unit and one.unit.base != other.unit.base:
        return False
    if bool(one.unit) != bool(other.unit):
        return one.number * one.scale == other.number * other.scale
    difference = abs(one.amount - other.amount)
    is_near = 20 * difference <= abs(one.amount)  # 1 and 1.4 are different things
    return is_near and 2 * difference <= max(one.precision, other.precision)
