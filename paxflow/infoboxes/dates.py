"""Finding the dates in a text, by one language's patterns."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from string import Formatter

from paxflow.infoboxes.values import Date
from paxflow.pipeline.formats.mediawiki.language import Language

_FIELDS = {"day": r"[0-3]?\d", "month": r"[01]?\d", "year": r"\d{3,4}"}


class DateFinder:
    """Spaces and commas are optional, as rendered text may have lost them: `March6, 1834`."""

    def __init__(self, language: Language) -> None:
        self.months = _month_numbers(language)
        """By their names and abbreviations, in lower case."""
        patterns = sorted(language.dates, key=lambda pattern: "{day" not in pattern)
        self._patterns = list(map(self._compiled, patterns))

    def split(self, text: str, level: int = 0) -> Iterator[Date | str]:
        """The dates and the text between them. Each pattern gets what the earlier ones left."""
        if level == len(self._patterns):
            yield text
            return
        position = 0
        for found in self._patterns[level].finditer(text):
            if date := self._date(found):
                yield from self.split(text[position : found.start()], level + 1)
                yield date
                position = found.end()
        yield from self.split(text[position:], level + 1)

    def _compiled(self, pattern: str) -> re.Pattern[str]:
        fields = _FIELDS | {"month_name": any_of(self.months)}
        body = "".join(
            re.escape(text).replace(r"\ ", " ?").replace(",", ",?")
            + (f"(?P<{field}>{fields[field]})" if field else "")
            + (r"\.?" if field == "month_name" else "")
            for text, field, _, _ in Formatter().parse(pattern)
        )
        return re.compile(rf"(?<![\w/-]){body}(?!\d)", re.IGNORECASE)

    def _date(self, found: re.Match[str]) -> Date | None:
        fields = found.groupdict()
        named = self.months.get(fields.get("month_name", "").casefold())
        month, day = named or int(fields.get("month", 0)), int(fields.get("day", 0))
        is_valid = 1 <= month <= 12 and day <= 31
        return Date(int(fields["year"]), month, day or None) if is_valid else None


def any_of(words: Iterable[str]) -> str:
    """A pattern that prefers the longest."""
    return "|".join(map(re.escape, sorted(words, key=len, reverse=True))) or "(?!)"


def _month_numbers(language: Language) -> dict[str, int]:
    names = {name.casefold(): number for number, name in enumerate(language.months, 1)}
    short = {(name[:length], number) for name, number in names.items() for length in (3, 4)}
    uses = Counter(name for name, _ in short)
    own = {name.casefold(): number for name, number in language.month_abbreviations.items()}
    return {name: number for name, number in short if uses[name] == 1} | own | names
