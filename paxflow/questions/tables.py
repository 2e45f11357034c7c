"""Answer tables: facts that are mined when a document is indexed, for questions that often come."""

import re
import tomllib
from collections.abc import Iterator, Mapping, Sequence
from hashlib import sha256
from pathlib import Path
from typing import Literal, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, TypeAdapter, ValidationError, field_validator

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.csv.tables import read_text
from paxflow.questions.labels import key_of
from paxflow.questions.patterns import Pattern, Phrase
from paxflow.questions.sentence import Sentence
from paxflow.questions.terms import words_in

SHIPPED = Path(__file__).with_name("tables.toml")
LABELS = "class"
"""The table of class labels."""

_KEY = "KEY"
_YEAR = re.compile(r"\b\d{4}\b")


class Fact(NamedTuple):
    """A row of an answer table. `text` and `begin` are those of the answer."""

    relation: str
    key: str
    surname: str | None
    text: str
    begin: int
    head: str

    def year(self) -> "Fact":
        """With only the year of its date, if it has one."""
        year = _YEAR.search(self.text)
        return self._replace(text=year[0], begin=self.begin + year.start()) if year else self


class Table(BaseModel):
    """The questions that a table answers, and the patterns that fill it."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    questions: tuple[str, ...] = ()
    answer: Literal["any", "name", "date", "common"] = "any"
    patterns: tuple[Pattern, ...] = ()

    @field_validator("questions")
    @classmethod
    def _check(cls, questions: tuple[str, ...]) -> tuple[str, ...]:
        for question in questions:
            if question.count(_KEY) != 1:
                raise ValueError(f"'{question}' must have the word {_KEY} once")
            try:
                _template(question)
            except re.error as error:
                raise ValueError(f"'{question}' is no regular expression ({error})") from None
        return questions

    def accepts(self, value: Phrase) -> bool:
        is_date = value.type in ("DATE", "TIME") or bool(_YEAR.search(value.text))
        is_name = not is_date and not value.text.islower()
        kind = "date" if is_date else "name" if is_name else "common"
        return self.answer in ("any", kind)


class Tables:
    """The shipped tables, and a user's."""

    def __init__(self, tables: Mapping[str, Table]) -> None:
        self.tables = tables

    @classmethod
    def load(cls, paths: Sequence[Path] = ()) -> Self:
        """A table that has the name of an earlier one adds its questions and patterns to it."""
        tables: dict[str, Table] = {}
        for path in (SHIPPED, *paths):
            for name, table in _read(path).items():
                old = tables.get(name, Table())
                tables[name] = Table(
                    questions=old.questions + table.questions,
                    answer=old.answer if table.answer == "any" else table.answer,
                    patterns=old.patterns + table.patterns,
                )
        return cls(tables)

    def digest(self) -> str:
        described = [(name, table.model_dump_json()) for name, table in self.tables.items()]
        return sha256(ascii(described).encode()).hexdigest()

    def mine(self, sentence: Sentence) -> list[Fact]:
        facts = (
            Fact(name, key_of(key.text), _surname(key), value.text, value.begin, value.head)
            for name, table in self.tables.items()
            for pattern in table.patterns
            for key, value in pattern.pairs(sentence)
            if table.accepts(value) and key_of(key.text) not in ("", key_of(value.text))
        )
        return list(dict.fromkeys(facts))

    def lookups(self, question: str) -> Iterator[tuple[str, str]]:
        """The tables that a question is for, each with the key to look up."""
        plain = " ".join(words_in(question))
        for name, table in self.tables.items():
            matches = filter(None, (_template(each).fullmatch(plain) for each in table.questions))
            yield from (
                (name, key) for key in dict.fromkeys(key_of(m["key"] or "") for m in matches)
            )


def _template(question: str) -> re.Pattern[str]:
    return re.compile(question.replace(_KEY, "(?P<key>.+?)"), re.IGNORECASE)


def _surname(key: Phrase) -> str | None:
    return words_in(key.text)[-1] if key.type in ("PERSON", "PER") else None


def _read(path: Path) -> dict[str, Table]:
    remedy = "See docs/questions.md for the format of answer tables."
    try:
        return TypeAdapter(dict[str, Table]).validate_python(tomllib.loads(read_text(path)))
    except tomllib.TOMLDecodeError as error:
        raise ConfigError(f"{path} is not TOML: {error}. {remedy}") from None
    except ValidationError as error:
        faults = (
            (".".join(map(str, each["loc"])), each["msg"].removeprefix("Value error, "))
            for each in error.errors()
        )
        raise ConfigError(*(f"{path}: {at}: {fault}. {remedy}" for at, fault in faults)) from None
