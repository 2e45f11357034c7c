"""Reading values as one language writes them: its numbers, units and dates."""

import re
import unicodedata
from collections.abc import Callable, Iterator
from dataclasses import replace
from decimal import Decimal
from itertools import chain

from paxflow.infoboxes.dates import DateFinder, any_of
from paxflow.infoboxes.values import UTC_OFFSET, Name, Part, Quantity, Unit, Value, rounded
from paxflow.pipeline.formats.mediawiki.language import Language
from paxflow.pipeline.formats.mediawiki.links import ITEM_SEPARATOR, LINK, label_of

# A remark in brackets, but not a link's qualifier, nor the brackets of a telephone code.
_REMARK = re.compile(
    r"(\[\[.*?\]\]|\((?:\+\d+|0\d*)\)|(?<=\+)\(\d+\))| ?\(((?:[^()]|\([^()]*\))*)\)"
)
_SEPARATOR = re.compile(r"([,;] |^[,;]|[,;]$)")
_VERBATIM = re.compile(r"(?i)(?:https?:)?//\S+|[^\[\]]+\.(?:jpe?g|png|svg|gif|tiff?|webp|ogg)")
_CURRENCY = r"[A-Z]{0,3}[$€£¥₹] ?"
_ALSO_WORDS = {"in", "min"}


class ValueReader:
    """Normalises one language's values. `translate` gives a title's counterpart, if it has one."""

    def __init__(
        self, language: Language, translate: Callable[[str], str | None] = lambda _: None
    ) -> None:
        self._language, self._translate = language, translate
        self._dates = DateFinder(language)
        self._quantity = self._quantity_pattern()
        marks = any_of(mark for mark in language.group_marks if mark != " ")
        measure = any_of([*language.scales, *language.unit_by_spelling.keys() - _ALSO_WORDS])
        self._inner_number = re.compile(
            rf"( )(?=\d{{1,3}}(?:{marks})\d{{3}}\b|\d[\d.,]* (?:{measure})(?!\w))"
        )
        self._unit_in_name = re.compile(rf"(?:^| )({any_of(language.unit_by_spelling)})$")

    def read(self, text: str, attribute: str = "") -> Value:
        """Remarks in brackets are dropped. The attribute's name may give a number its unit."""
        pieces: list[Part | str] = []
        for item in " ".join(unicodedata.normalize("NFC", text).split()).split(ITEM_SEPARATOR):
            found = list(self._item(item, attribute))
            if not all(isinstance(piece, str) for piece in found):
                pieces += [ITEM_SEPARATOR, *found] if pieces else found
        return Value(tuple(pieces))

    def unit(self, spelling: str) -> Unit:
        symbol = self._language.unit_by_spelling[spelling]
        return Unit(symbol, *self._language.units[symbol])

    def unit_of(self, attribute: str) -> Unit | None:
        """`area_total_km2` is in km², and `Water(%)` in per cent. `born_in` is not in inches."""
        found = self._unit_in_name.search(re.sub(r"[_() ]+", " ", attribute).strip())
        return self.unit(found[1]) if found and found[1] not in _ALSO_WORDS else None

    def _item(self, item: str, attribute: str) -> Iterator[Part | str]:
        remarks = [found[2] for found in _REMARK.finditer(item) if found[2]]
        if _VERBATIM.fullmatch(item):
            yield Name(item)
            return
        if offset := next(filter(UTC_OFFSET.fullmatch, remarks), None):  # MSK (UTC+3)
            item = offset
        item = LINK.sub(self._unlink_number, _REMARK.sub(_without_remark, item)).strip()
        position = 0
        for found in LINK.finditer(item):
            yield from self._text(item[position : found.start()], attribute, remarks)
            yield Name(label_of(found), found[1], self._translate(found[1]))
            position = found.end()
        yield from self._text(item[position:], attribute, remarks)

    def _unlink_number(self, link: re.Match[str]) -> str:
        """[[29 april]] [[1970]] is a date, and 34 [[Metre|m]] a quantity."""
        label = label_of(link)
        words = (word.casefold() for word in re.findall(r"[^\W\d]+", label))
        is_numeric = all(word in self._dates.months for word in words)
        is_unit = label in self._language.unit_by_spelling or label in self._language.scales
        return label if is_numeric or is_unit or re.fullmatch(_CURRENCY, label) else link[0]

    def _text(self, text: str, attribute: str, remarks: list[str]) -> Iterator[Part | str]:
        for piece in self._dates.split(text):
            if isinstance(piece, str):
                yield from self._undated(piece, attribute, remarks)
            else:
                yield piece

    def _undated(self, text: str, attribute: str, remarks: list[str]) -> Iterator[Part | str]:
        for piece in filter(None, chain.from_iterable(map(self._split, _SEPARATOR.split(text)))):
            if not any(map(str.isalnum, piece)):
                yield piece
                continue
            before, core, after = piece.partition(piece.strip())
            if not self._language.is_placeholder(core):
                yield from filter(None, (before, self._part(core, attribute, remarks), after))

    def _split(self, text: str) -> list[str]:
        """Before each amount inside other text, as in "North Atlantic: 41,490,000 km²"."""
        return [text] if self._read_quantity(text.strip()) else self._inner_number.split(text)

    def _part(self, text: str, attribute: str, remarks: list[str]) -> Part:
        if not (quantity := self._read_quantity(text)):
            name = self._without_label(text, attribute)
            return Name(name, None, self._translate(name) if name[0].isupper() else None)
        if not quantity.unit:
            return replace(quantity, unit=None if quantity.after else self.unit_of(attribute))
        if quantity.unit.symbol in self._language.metric:  # the editor's own conversion is better
            for other in filter(None, map(self._read_quantity, remarks)):
                if other.unit and other.unit.base == quantity.unit.base:
                    return other
        return quantity

    def _without_label(self, text: str, label: str) -> str:
        """Under "Province", "Lusaka Province" says no more than "Lusaka"."""
        if label[:1].isupper() and text[0].isupper() and label.lower() in text.lower():
            for pattern in self._language.labelled_names:
                before, _, after = pattern.replace("{label}", label).lower().partition("{name}")
                if text.lower().startswith(before) and text.lower().endswith(after):
                    return text[len(before) : len(text) - len(after)] or text
        return text

    def _read_quantity(self, text: str) -> Quantity | None:
        if not (found := self._quantity.fullmatch(text)):
            return None
        if found["local"]:
            whole, _, fraction = found["local"].partition(self._language.decimal_mark)
            number = Decimal(f"{re.sub(r'[^0-9]', '', whole)}.{fraction}")
        else:
            number = Decimal(found["plain"])
        quantity = Quantity(
            found["digits"],
            -number if found["digits"][0] in "-−" else number,
            self._language.scales.get(found["scale"], 1),
            self.unit(found["unit"]) if found["unit"] else None,
            found["before"],
            found["after"] or "",
        )
        quantity = self._with_smaller_unit(quantity)
        is_list = re.search(r"[^\W\d]{3}.*\d", quantity.after)  # 43% Afrikaans 33% Sotho
        return None if is_list else quantity

    def _with_smaller_unit(self, quantity: Quantity) -> Quantity:
        """5 ft 11 in is 71 in."""
        rest = self._read_quantity(quantity.after.strip()) if quantity.unit else None
        if not (rest and rest.unit and quantity.unit and rest.unit.base == quantity.unit.base):
            return quantity
        if rest.amount >= quantity.unit.size:
            return quantity
        number = rounded((quantity.amount + rest.amount) / rest.unit.size, rest.decimals)
        return replace(rest, digits=str(number), number=number)

    def _quantity_pattern(self) -> re.Pattern[str]:
        """Templates calculate with `891.75`, so that is read too where it is no local number."""
        language = self._language
        whole = rf"[1-9][0-9]{{0,2}}(?:(?:{any_of(language.group_marks)})[0-9]{{3}}){{1,5}}"
        local = rf"(?:{whole}|[0-9]{{1,18}})(?:{re.escape(language.decimal_mark)}[0-9]{{1,9}})?"
        unit = rf"(?!in \D)(?P<unit>{any_of(language.unit_by_spelling)})"  # not "1949 in Leeds"
        return re.compile(
            rf"(?P<before>(?:(?i:{any_of(language.approximations)}) ?)?(?:{_CURRENCY})?)"
            rf"(?P<digits>[-+−]?(?:(?P<local>{local})|(?P<plain>[0-9]{{1,18}}\.[0-9]{{1,9}})))"
            rf"(?: ?(?P<scale>{any_of(language.scales)}))?"
            rf"(?: ?{unit})?"
            r"(?P<after>(?(unit) .{1,99}| [^\W\d].{0,99}))?"
        )


def _without_remark(found: re.Match[str]) -> str:
    """Where a line break was lost, a remark is all that separates: `00FA (ONS)E06000010 (GSS)`."""
    is_glued = found.start() and found.string[found.end() : found.end() + 1].isalnum()
    return found[1] or (", " if is_glued else "")
