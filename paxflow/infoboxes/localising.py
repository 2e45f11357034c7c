"""Writing a value as the target language would."""

from decimal import Decimal

from paxflow.infoboxes.conventions import Usage
from paxflow.infoboxes.normalising import ValueReader
from paxflow.infoboxes.values import Date, Name, Part, Quantity, Unit, Value, rounded
from paxflow.pipeline.formats.mediawiki.language import Language
from paxflow.pipeline.formats.mediawiki.links import link, without_qualifier


class ValueWriter:
    """Writes values for one attribute of the target language, in the way that it is used."""

    def __init__(
        self, language: Language, reader: ValueReader, attribute: str, usage: Usage
    ) -> None:
        self._language, self._reader, self._usage = language, reader, usage
        self._named_unit = reader.unit_of(attribute)

    def write(self, value: Value) -> str:
        written = (piece if isinstance(piece, str) else self._part(piece) for piece in value.pieces)
        return "".join(written).strip(" ,;")

    def _part(self, part: Part) -> str:
        if isinstance(part, Date):
            return self._language.write_date(part.year, part.month, part.day)
        return _name(part) if isinstance(part, Name) else self._quantity(part)

    def _quantity(self, quantity: Quantity) -> str:
        number, unit = quantity.number, self._unit_for(quantity)
        scales = (word for word, size in self._language.scales.items() if size == quantity.scale)
        scale = None if unit != quantity.unit or self._named_unit else next(scales, None)
        if unit and quantity.unit and unit != quantity.unit:
            number = rounded(quantity.amount / unit.size, _decimals(quantity.precision / unit.size))
        elif not scale and quantity.scale > 1:
            number = rounded(number * quantity.scale, 0)
        words = [self._number(number, quantity), *([scale] if scale else [])]
        usual_units = self._usage.units.most_common(1)
        if unit and unit != self._named_unit and not (usual_units and usual_units[0][0] is None):
            words.append(unit.symbol)
        text = " ".join(words).replace(" /", "/").replace(" %", "%")
        return quantity.before + text + quantity.after

    def _unit_for(self, quantity: Quantity) -> Unit | None:
        """The one in the attribute's name, else its commonest, else a metric one."""
        if not (unit := quantity.unit):
            return None
        used = (each for each, _ in self._usage.units.most_common())
        metric = self._language.metric.get(unit.symbol)
        choices = self._named_unit, *used, self._reader.unit(metric) if metric else unit
        return next(each for each in choices if each and each.base == unit.base)

    def _number(self, number: Decimal, quantity: Quantity) -> str:
        notations = self._usage.notations
        if notations["point"] > notations["local"]:  # the template calculates with it
            return f"{number:f}"
        # Digits without a mark may be a year, or a postal or telephone code.
        is_bare = (
            quantity.digits.lstrip("+-−").replace(" ", "").isdecimal() and number == quantity.number
        )
        is_count = abs(number) >= 10_000 and notations["grouped"] > notations["ungrouped"]
        if is_bare and not is_count and not (quantity.unit and abs(number) >= 10_000):
            return quantity.digits
        return self._language.write_number(number)


def _name(name: Name) -> str:
    """A link without a counterpart becomes plain text. An abbreviation keeps its label."""
    if not name.translation:
        return name.text
    label = without_qualifier(name.translation)
    if not name.title:
        return label
    return link(name.translation, label if any(map(str.islower, name.text)) else name.text)


def _decimals(precision: Decimal) -> int:
    """About as precise as the original: feet give whole metres, and inches centimetres."""
    return max(-(precision * Decimal("3.5")).adjusted(), 0)
