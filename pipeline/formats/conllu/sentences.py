"""The lines of a CoNLL-U file, as sentences of tokens and words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from paxflow.pipeline.errors import DocumentError

_ID = re.compile(r"(\d{1,9})(?:-(\d{1,9})|(\.\d+))?")
_LINE_END = re.compile(r"\r\n|[\r\n]")
_FIRST_WORD = re.compile(r"1(?:-\d+)?\s")
_ALIGNING_SPACE = re.compile(r" *\t[ \t]*|  +")
_COLUMNS = 10

Lines = list[tuple[int, str]]
Span = tuple[int, int]


@dataclass
class Word:
    """A line with a whole number for its ID."""

    line: int
    columns: list[str]
    span: Span = (0, 0)

    @property
    def head(self) -> str | None:
        return None if self.columns[6] == "_" else self.columns[6]

    @property
    def enhanced(self) -> list[tuple[str, str]]:
        """Each head in the DEPS column, with its relation."""
        return [edge.partition(":")[::2] for edge in self.columns[8].split("|") if edge != "_"]


@dataclass
class Token:
    """What stands in the text: one word, or several as in *don't*."""

    form: str
    misc: str
    size: int
    words: list[Word] = field(default_factory=list)
    span: Span = (0, 0)


@dataclass
class Sentence:
    """A malformed one has its `fault`, and only the forms of its words."""

    comments: list[str] = field(default_factory=list)
    other_lines: list[str] = field(default_factory=list)
    tokens: list[Token] = field(default_factory=list)
    words: list[Word] = field(default_factory=list)
    fault: DocumentError | None = None

    def add(self, columns: list[str], number: int) -> None:
        if len(columns) != _COLUMNS or not (id_ := _ID.fullmatch(columns[0])):
            cause = (
                "its ID is wrong" if len(columns) == _COLUMNS else f"it has {len(columns)} columns"
            )
            raise DocumentError(f"{cause}. A word needs ten, separated by tabs.", number)
        first, last, is_empty_node = id_.groups()
        if last or is_empty_node:
            self.other_lines.append("\t".join(columns))
        if is_empty_node:
            return
        if int(first) != len(self.words) + 1:
            remedy = "Number the words from 1, and put an empty line between sentences."
            raise DocumentError(f"word {len(self.words) + 1} should come here. {remedy}", number)
        if last or not self.tokens or len(self.tokens[-1].words) >= self.tokens[-1].size:
            self.tokens.append(Token(columns[1], columns[9], int(last or first) - int(first) + 1))
        if not last:
            self.words.append(word := Word(number, columns))
            self.tokens[-1].words.append(word)


def sentences_in(content: str) -> Iterator[Sentence]:
    """One ends at an empty line or, where that was lost, before the next word 1."""
    comments: list[str] = []
    lines: Lines = []
    following: list[str] = []  # the comments since the last word
    has_words = False
    for number, written in enumerate([*_LINE_END.split(content), ""], 1):
        line = written.lstrip(" \t")
        is_empty = not line.strip()
        if lines and (is_empty or (has_words and _FIRST_WORD.match(line))):
            yield _sentence(comments + following if is_empty else comments, lines)
            comments, lines, following, has_words = [], [], [] if is_empty else following, False
        if line.startswith("#"):
            following.append(line)
        elif not is_empty:
            comments, following = comments + following, []
            lines.append((number, line))
            has_words |= line.split(maxsplit=1)[0].isdecimal()


def _sentence(comments: list[str], lines: Lines) -> Sentence:
    sentence = Sentence(comments)
    try:
        for number, line in lines:
            sentence.add(_columns(line), number)
        _check(sentence, lines[-1][0])
    except DocumentError as error:
        sentence = Sentence(comments, fault=error)
        for number, line in lines:
            id_, *rest = _columns(line) if "\t" in line else line.split()
            if id_.isdecimal() and rest and rest[0]:
                misc = rest[-1] if rest[-1] == "SpaceAfter=No" else "_"
                sentence.add([str(len(sentence.words) + 1), rest[0], *"_" * 7, misc], number)
    return sentence


def _columns(line: str) -> list[str]:
    """Editors and papers align the columns with spaces. A form may hold a single one."""
    line = line.rstrip(" \t")
    splits = (line.split("\t"), _ALIGNING_SPACE.split(line), line.split())
    usable = splits[:2] if "\t" in line else splits
    return next(
        (each for each in usable if len(each) == _COLUMNS), splits[0 if "\t" in line else 2]
    )


def _check(sentence: Sentence, last_line: int) -> None:
    if any(len(token.words) != token.size for token in sentence.tokens):
        raise DocumentError("a multi-word token lacks some words. Add them.", last_line)
    known = {"0", *(word.columns[0] for word in sentence.words)}
    for word in sentence.words:
        heads = [word.head, *(head for head, _ in word.enhanced if "." not in head)]
        if unknown := [head for head in heads if head is not None and head not in known]:
            remedy = "Correct it, or check that the file is complete."
            message = f"its head {unknown[0]} is no word of the sentence. {remedy}"
            raise DocumentError(message, word.line)
