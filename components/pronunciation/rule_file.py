"""Reading and writing a model as a text file of rules. docs/pronunciation.md has the syntax."""

import re
import unicodedata
from pathlib import Path

from paxflow.components.pronunciation.cascade import Cascade
from paxflow.components.pronunciation.rules import (
    ANY,
    BOUNDARY,
    UNCONVERTED,
    Context,
    Graphemes,
    Rule,
    Term,
    bracketed,
)
from paxflow.components.pronunciation.statistical import storage
from paxflow.components.pronunciation.words import is_spelling, spelling_of
from paxflow.pipeline.errors import ConfigError, choices
from paxflow.pipeline.formats.csv.tables import bad_line, read_text

_VERSION = "1"
_SETTINGS = ("format", "language", "weights", "graphemes")

_PHONEMES = r"\[[^\[\]]*\]"
_NAME = r"[^\s\[\]{}!?*/_#.=:>-]+"
_SYMBOL = re.compile(rf"{_PHONEMES}|{_NAME}|#")
_TERM = re.compile(rf"\s*(!?)({_SYMBOL.pattern}|\.|\{{(?:{_PHONEMES}|[^\[\]{{}}])*\}})([?*]?)")
_LINE = re.compile(rf"((?:{_PHONEMES}|.)*?)(?://(.*))?$")
_SETTING = re.compile(r"(\w+)\s*:(.*)")
_GRAPHEMES = re.compile(r"(?<!\w)graphemes\s*:([^/\r\n]*)")
_CLASS = re.compile(r"([A-Z]\w*)\s*=(.*)")
_RULE = re.compile(rf"({_NAME})?\s*({_PHONEMES})?\s*(?:->|→)\s*({_PHONEMES})\s*(?:/(.*))?")
_CONTEXT = re.compile(rf"((?:{_PHONEMES}|[^\[_])*)_(.*)")


def read_model(path: Path) -> Cascade:
    text = unicodedata.normalize("NFC", read_text(path))
    parser = _Parser(path.parent, set(" ".join(_GRAPHEMES.findall(text)).split()))
    for number, line in enumerate(text.splitlines(), 1):
        try:
            parser.add(line)
        except ConfigError as error:
            raise bad_line(path, number, str(error)) from None
    model = parser.model
    if bool(model.decoder) == any(rule.is_conversion for rule in model.rules):
        message = "a model needs conversion rules, such as `a -> [ɑ]`, or `weights:`, but not both."
        raise bad_line(path, None, message)
    return model


def weights_path(path: Path) -> Path:
    return path.with_name(f"{path.name}.npz")


def write_model(model: Cascade, path: Path, comment: str) -> None:
    """The weights, if it has any, go into a second file beside the rules."""
    header = [f"// {comment}", f"format: {_VERSION}"]
    if model.language:
        header.append(f"language: {model.language}")
    if model.decoder:
        storage.save(model.decoder, weights_path(path))
        header.append(f"weights: {weights_path(path).name}")
    classes = [f"{name} = {term.text[1:-1]}" for name, term in model.classes.items()]
    parts = (header, classes, map(str, model.graphemes), map(str, model.rules))
    text = "\n\n".join(filter(None, map("\n".join, parts)))
    path.write_text(f"{text}\n", encoding="utf-8", newline="\n")


class _Parser:
    def __init__(self, folder: Path, graphemes: set[str]) -> None:
        self.folder, self.graphemes, self.model = folder, graphemes, Cascade()

    def add(self, line: str) -> None:
        code, comment = (part.strip() for part in _LINE.findall(line)[0])
        if found := _RULE.fullmatch(code):
            self.model.rules.append(self._rule(found, comment))
        elif found := _CLASS.fullmatch(code):
            self._define(found[1], found[2].strip())
        elif found := _SETTING.fullmatch(code):
            self._set(found[1], found[2].strip())
        elif code:
            raise ConfigError(
                "this is no rule. Write one as `c -> [s] / _ {e i}`, with phonemes in brackets."
            )

    def _define(self, name: str, members: str) -> None:
        if name in self.model.classes:
            raise ConfigError(f"the class '{name}' is defined already. Choose another name.")
        self.model.classes[name] = Term(f"{{{members}}}", self._members(members))

    def _set(self, name: str, value: str) -> None:
        if name not in _SETTINGS:
            raise ConfigError(f"there is no setting '{name}'. {choices(name, _SETTINGS)}")
        if name == "format" and value != _VERSION:
            raise ConfigError(
                f"this is version {value} of the format, and this paxflow reads version "
                f"{_VERSION}. Upgrade paxflow, or train the model again."
            )
        if name == "language":
            self.model.language = value
        elif name == "weights":
            self.model.decoder = storage.load(self.folder / value)
        elif name == "graphemes":
            listed, _, context = value.partition("/")
            spellings = tuple(map(_grapheme, listed.split()))
            self.model.graphemes.append(Graphemes(spellings, self._context(context)))

    def _rule(self, found: re.Match[str], comment: str) -> Rule:
        grapheme, old, new, context = found.groups()
        if not (grapheme or old):
            raise ConfigError("the rule has no target. Put a grapheme before the arrow.")
        return Rule(
            self._declared(grapheme) if grapheme else None,
            _phonemes(old) if old else UNCONVERTED,
            _phonemes(new),
            self._context(context or ""),
            comment,
        )

    def _context(self, text: str) -> Context:
        if not text.strip():
            return Context()
        if not (found := _CONTEXT.fullmatch(text)):
            raise ConfigError("the context has no `_`. Put one where the target stands.")
        return Context(self._terms(found[1]), self._terms(found[2]))

    def _terms(self, text: str) -> tuple[Term, ...]:
        _require_only(_TERM, text)
        terms = []
        for negation, body, quantifier in _TERM.findall(text):
            if body == ANY:
                symbols, is_negated = frozenset([BOUNDARY]), not negation
            else:
                symbols, is_negated = self._members(body.strip("{}")), bool(negation)
            terms.append(Term(negation + body + quantifier, symbols, is_negated, quantifier))
        return tuple(terms)

    def _members(self, text: str) -> frozenset[str]:
        _require_only(_SYMBOL, text)
        members: set[str] = set()
        for symbol in _SYMBOL.findall(text):
            if symbol in self.model.classes:
                members |= self.model.classes[symbol].symbols
            elif "A" <= symbol[0] <= "Z":
                raise ConfigError(f"there is no class '{symbol}'. Define it above: {symbol} = a e")
            elif symbol.startswith("["):
                members.add(_phonemes(symbol))
            else:
                members.add(symbol if symbol == BOUNDARY else self._declared(symbol))
        return frozenset(members)

    def _declared(self, text: str) -> str:
        """A rule about letters that are never one grapheme would silently never apply."""
        if len(_grapheme(text)) > 1 and text not in self.graphemes:
            raise ConfigError(
                f"'{text}' is no grapheme. List it under `graphemes:`, "
                "or put spaces between its letters."
            )
        return text


def _require_only(pattern: re.Pattern[str], text: str) -> None:
    if rest := pattern.sub("", text).strip():
        raise ConfigError(f"'{rest}' is out of place. Check the brackets and the one `_`.")


def _grapheme(text: str) -> str:
    if not is_spelling(text) or text != spelling_of(text):
        raise ConfigError(f"'{text}' is no grapheme. Write letters in lower case.")
    return text


def _phonemes(text: str) -> str:
    return bracketed(" ".join(text[1:-1].split()))
