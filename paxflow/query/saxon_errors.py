"""From what Saxon says of a query to a cause, and a position in the user's own text."""

import re
from dataclasses import dataclass

from paxflow.pipeline.errors import ConfigError, Problem
from paxflow.query.xquery_text import XQueryText

_MESSAGE = re.compile(r"(?s)(?P<place>.*?)\n\s*(?P<code>[A-Z]{4}\d{4})\s+(?P<cause>.+?)(?:\n\S|\Z)")
_PLACE = re.compile(r"on line (\d+)(?: at)?(?: column (\d+))? of (\S+?):?\s*\Z")
_CULPRIT = re.compile(r"`([^`]+)`|(?:token|found) ([^\s`]+?)\.$|(\$[\w:-]+)|([\w-]+)(?:\(\)|#\d)")
_CLUTTER = re.compile(r"Q\{[^}]*}|(?<=Unexpected token \S) .*| before \.\.\.")


@dataclass
class SaxonError(Exception):
    cause: str | None
    module: str | None = None
    line: int | None = None
    column: int | None = None
    is_static: bool = False

    @classmethod
    def from_message(cls, message: str) -> "SaxonError":
        if not (parts := _MESSAGE.match(message)):
            return cls(message)
        is_static = parts["code"].startswith(("XPST", "XQST"))
        if not (place := _PLACE.search(parts["place"])):
            return cls(parts["cause"], is_static=is_static)
        return cls(parts["cause"], place[3], int(place[1]), int(place[2] or 0), is_static)

    def as_fault(
        self, text: XQueryText, body: int | None = None, sentence: str | None = None
    ) -> ConfigError:
        cause = _CLUTTER.sub("", " ".join((self.cause or "the query raised an error").split()))
        cause = cause.rstrip(".") + "."
        message = f"{cause} It failed on {sentence}." if sentence else cause
        if self.module and not self.module.endswith((XQueryText.STAND_IN, "/")):
            message += f" It was raised in {self.module}, line {self.line}."
            return ConfigError(Problem(message, text.written.source))
        offset = text.offset(self.line or 1, self.column or 1, body)
        culprit = _nearest_culprit(cause, text.written.code(), offset)
        if culprit is None and (self.column or 0) < 1:
            line = text.written.text.count("\n", 0, offset) + 1
            return ConfigError(Problem(message, f"{text.written.source}, line {line}"))
        return text.written.fault(offset if culprit is None else culprit, message)


def _nearest_culprit(cause: str, code: str, offset: int) -> int | None:
    """Saxon reads ahead or gives no position, so a word that the cause names is a better guide."""
    for named in reversed(list(_CULPRIT.finditer(cause))):
        culprit = re.escape(named[named.lastindex or 0])
        if places := [each.start() for each in re.finditer(culprit, code)]:
            return min(places, key=lambda place: abs(place - offset))
    return None
