"""Reading a term list: plain text, or a CSV or TSV table whose further columns are features."""

import csv
import io
import keyword
import logging
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

from paxflow.pipeline.errors import ConfigError, DocumentError, Problem
from paxflow.pipeline.formats.csv.header import Header, find_header
from paxflow.pipeline.formats.decoding import decode

logger = logging.getLogger(__name__)

STANDARD_COLUMNS = ("term", "code", "category")

_TERM_HEADINGS = ("term", "terms", "name", "phrase", "keyword", "synonym", "word", "text")
_OTHER_HEADINGS = ("code", "category", "id", "cui", "label", "type", "description")
_RESERVED = ("begin", "end", "get", "self", "set", "sofa", "type", "xmiID")
_NO_ROWS = ("# ", "sep=", "```")  # a comment, Excel's note of the separator, a code fence
_LINES_SEARCHED = 20
_CODE = re.compile(r"\S*\d\S*")
_QUOTED = re.compile(r'\s*"((?:[^"]|"")*)"\s*')


@dataclass(frozen=True)
class TermList:
    """The rows of one file, and the feature that each of their cells fills."""

    path: Path
    columns: Sequence[str]
    rows: Sequence[Sequence[str]]

    def entries(self) -> Iterator[dict[str, str]]:
        """Each term's features. Its category is the file's name, unless a cell gives one."""
        for row in self.rows:
            cells = {name: cell for name, cell in zip(self.columns, row, strict=False) if cell}
            if "term" in cells:
                yield {"category": self.path.stem} | cells


def read_term_list(path: Path, columns: Sequence[str] = ()) -> TermList:
    """`columns` names a table's columns, in the place of its header or of a guess."""
    try:
        text = decode(path.read_bytes(), str(path))
        if path.suffix.lower() in (".csv", ".tsv", ".tab"):
            return _table(path, text, columns)
    except DocumentError as error:
        raise ConfigError(Problem(error.message, str(path), error.line)) from None
    if re.match(r"(?i)\s*term\s*[,;]\s*(code|category)\b", text):
        logger.warning("%s begins like a table. To have it read as one, name it *.csv.", path)
    lines = (line for line in text.splitlines() if not line.startswith("# "))
    return TermList(path, ("term", "category"), [_tidy(line.split("\t")) for line in lines])


def _table(path: Path, text: str, columns: Sequence[str]) -> TermList:
    lines = [
        "\n" if line.startswith(_NO_ROWS) else line for line in io.StringIO(text, newline=None)
    ]
    header = _header(lines[:_LINES_SEARCHED], _is_csv(path))
    separator = header.separator if header else _separator(path, lines)
    if header and len(header.cells) == 1:  # with one column, a comma is only punctuation
        separator = "\t"
    start = header.line if header else 0
    numbered = _rows(lines[start:], separator, start)
    rows = [row for _, row in numbered]
    named = columns or (header and _named(header.cells))
    names = _feature_names(named or _guessed(path, rows))
    filled = {number for row in rows for number, cell in enumerate(row) if cell}
    names = [name or (f"column{n + 1}" if n in filled else "") for n, name in enumerate(names)]
    for line, row in numbered:
        if any(row[len(names) :]):
            remedy = "Name every column, and put quotes around cells that hold the separator."
            raise DocumentError(f"more cells than there are columns. {remedy}", line)
    return TermList(path, names, rows)


def _is_csv(path: Path) -> bool:
    return path.suffix.lower() == ".csv"


def _header(lines: Sequence[str], is_csv: bool) -> Header | None:
    """A header has usual headings. Only a title, and no row of terms, may stand above it."""
    header = find_header(lines, lambda cells: _has_usual_headings(cells, is_csv))
    if header is None:
        return None
    above = [line.strip(f"{header.separator} \n") for line in lines[: header.line - 1]]
    is_sure = sum(cell.casefold() in STANDARD_COLUMNS for cell in _tidy(header.cells)) > 1
    is_titled = len(header.cells) > 1 and all(header.separator not in line for line in above)
    return header if is_sure or is_titled or not any(above) else None


def _has_usual_headings(cells: Sequence[str], is_csv: bool) -> bool:
    """In a tab-separated list, `Java` and `code` may well be a term and its category."""
    headings = [cell.casefold() for cell in _tidy(cells) if cell]
    usual = [each for each in headings if each in _TERM_HEADINGS + _OTHER_HEADINGS]
    is_standard = is_csv and len(headings) > 1 and not set(usual).isdisjoint(STANDARD_COLUMNS)
    return headings[:1] in (["term"], ["terms"]) or len(set(usual)) > 1 or is_standard


def _separator(path: Path, lines: Sequence[str]) -> str:
    """The first of these that most rows have, as spreadsheets save CSV with any of them."""
    rows = [_QUOTED.sub("", line) for line in lines[:1000] if line.strip()]
    options = "\t;|" if _is_csv(path) else ""
    shared = (each for each in options if 2 * sum(each in row for row in rows) > len(rows))
    return next(shared, "," if options else "\t")


def _rows(lines: Sequence[str], separator: str, start: int) -> list[tuple[int, list[str]]]:
    """Each with its line. Most programs that write TSV treat a stray quote as plain text."""
    is_tsv = separator == "\t"
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=not is_tsv, strict=True)
    rows, reached = [], 0
    try:
        for row in reader:
            rows.append((start + reached + 1, _tidy(row)))
            reached = reader.line_num
    except csv.Error:
        if is_tsv:
            split = (line.split("\t") for line in lines)
            return [(n, _tidy([*map(_unquoted, row)])) for n, row in enumerate(split, start + 1)]
        message = 'a quoted cell is not closed properly. Write a quote inside a cell as "".'
        raise DocumentError(message, start + reached + 1) from None
    return rows


def _unquoted(cell: str) -> str:
    return quoted[1].replace('""', '"') if (quoted := _QUOTED.fullmatch(cell)) else cell


def _tidy(cells: Sequence[str]) -> list[str]:
    return [" ".join(cell.split()) for cell in cells]


def _named(cells: Sequence[str]) -> list[str]:
    """The terms are under the likeliest heading, or else in the first column that is free."""
    names = _tidy(cells)
    folded = [name.casefold() for name in names]
    usual = (folded.index(heading) for heading in _TERM_HEADINGS if heading in folded)
    free = (number for number, name in enumerate(folded) if name and name not in _OTHER_HEADINGS)
    names[next(usual, next(free, 0))] = "term"
    return names


def _guessed(path: Path, rows: Sequence[Sequence[str]]) -> list[str]:
    """With no header: the term, then the category, and the code wherever all cells have digits.

    A tab-separated list's second column is always the category, as it is in plain text.
    """
    names = ["term"]
    for number in range(1, max((len(row) for row in rows), default=0)):
        cells = [cell for row in rows for cell in row[number : number + 1] if cell]
        is_code = bool(cells) and all(map(_CODE.fullmatch, cells))
        if is_code and number == 1 and not _is_csv(path):
            logger.warning(
                "%s has no header, so its second column is the category. If that holds codes, "
                "add a header such as `term`, `code`, `category`.",
                path,
            )
            is_code = False
        name = "code" if is_code else "category"
        names.append(name if cells and name not in names else "")
    return names


def _feature_names(headings: Sequence[str]) -> list[str]:
    """UIMA allows letters, digits and underscores: `ICD-10 code` becomes `ICD_10_code`."""
    names: list[str] = []
    for heading in headings:
        name = re.sub(r"\W+", "_", heading).strip("_")
        name = name.casefold() if name.casefold() in STANDARD_COLUMNS else name
        if name and (name in _RESERVED or keyword.iskeyword(name) or not name[0].isalpha()):
            name = f"term_{name}"
        if name and name in names:
            raise DocumentError(f"two columns are called '{name}'. Rename one.")
        names.append(name)
    if "term" not in names:
        raise DocumentError("no column is called 'term'. Give that name in `columns`.")
    return names
