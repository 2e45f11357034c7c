"""Reading a pronunciation lexicon: a word and its phonemes on each line."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from paxflow.pipeline.formats.csv.header import find_header
from paxflow.pipeline.formats.csv.tables import bad_line, read_text

_PHONEME_COLUMNS = ("phonemes", "pronunciation", "ipa")
_COMMENTS = ("#", ";;;")
_VARIANT_NUMBER = re.compile(r"(?<=.)\(\d+\)$")
_ENCLOSED = re.compile(r"/(.*)/|\[(.*)\]")
# A stress mark, a letter, and the length marks, diacritics and tied letters that follow it.
_IPA_SEGMENT = re.compile(r"[ˈˌ]?[^.](?:[\u035c\u0361].|[\u02b0-\u02b8ʼːˑ˞ˠ-ˤ\u0300-\u036f])*")


class Entry(NamedTuple):
    """One pronunciation of a word."""

    word: str
    phonemes: str
    """Separated by spaces."""


def read_lexicon(path: Path) -> list[Entry]:
    entries = []
    for line, word, written in _rows(path):
        enclosed = _ENCLOSED.fullmatch(written)
        phonemes = " ".join((enclosed[1] or enclosed[2] or "" if enclosed else written).split())
        if not (word and phonemes):
            raise bad_line(path, line, "this is no entry. Write a word, a tab and its phonemes.")
        if "[" in phonemes or "]" in phonemes:
            raise bad_line(path, line, "a phoneme has a square bracket. Use another symbol.")
        entries.append(Entry(_VARIANT_NUMBER.sub("", word), phonemes))
    if not entries:
        raise bad_line(path, None, "it has no entries. Write a word, a tab and its phonemes.")
    if any(" " in entry.phonemes for entry in entries):
        return entries
    return [Entry(word, " ".join(_IPA_SEGMENT.findall(ipa))) for word, ipa in entries]


def _rows(path: Path) -> Iterator[tuple[int, str, str]]:
    """The number of each line, its word and its phonemes."""
    lines = unicodedata.normalize("NFC", read_text(path)).splitlines()
    lines = ["" if line.lstrip('" ').startswith(_COMMENTS) else line for line in lines]
    if header := find_header(lines[:10], _columns):
        start, separator, columns = header.line, header.separator, _columns(header.cells)
    else:
        start, separator, columns = 0, _separator(lines), (0, 1)
    for number, line in enumerate(lines[start:], start + 1):
        cells = _cells(line, separator)
        if any(cells):
            word, phonemes = (cells[column] if column < len(cells) else "" for column in columns)
            yield number, word, phonemes


def _columns(cells: list[str]) -> tuple[int, ...]:
    """Where a header has the word and the phonemes. Any other line has neither."""
    names = [cell.strip().lower() for cell in cells]
    found = [names.index(name) for name in _PHONEME_COLUMNS if name in names]
    return (names.index("word"), found[0]) if found and "word" in names else ()


def _separator(lines: list[str]) -> str:
    filled = list(filter(str.strip, lines))
    common = (each for each in "\t;,|" if 2 * sum(each in line for line in filled) >= len(filled))
    return next(common, " ")


def _cells(line: str, separator: str) -> list[str]:
    if separator != " " and separator in line and line.count('"') % 2 == 0:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True))
    else:
        cells = line.split(separator) if separator != " " else line.split(maxsplit=1)
    return [cell.strip() for cell in cells]
