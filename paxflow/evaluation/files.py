"""Reading gold and prediction files, with errors that name the line."""

import json
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from itertools import zip_longest
from pathlib import Path
from typing import Any

from paxflow.evaluation.benchmark import sentence_key
from paxflow.pipeline.formats.csv.tables import bad_line as bad_line
from paxflow.pipeline.formats.csv.tables import read_rows
from paxflow.pipeline.formats.csv.tables import read_text as read_text
from paxflow.pipeline.formats.writer import Selection
from paxflow.typesystem.names import short_name

_LINE_END = re.compile(r"\r\n|[\r\n]")


def lines(path: Path) -> Iterator[tuple[int, str]]:
    """The numbered lines, trimmed."""
    return enumerate(map(str.strip, _LINE_END.split(read_text(path))), 1)


def tab_rows(path: Path, least: int, layout: str) -> Iterator[tuple[int, list[str]]]:
    for number, line in lines(path):
        cells = [cell.strip() for cell in line.split("\t")]
        if line and len(cells) < least:
            raise bad_line(path, number, f"too few columns. Separate these with tabs: {layout}.")
        if line:
            yield number, cells


@dataclass(frozen=True)
class Block:
    """A sentence in a format with a token on each line."""

    line: int
    comments: list[str]
    rows: list[list[str]]


def blocks(path: Path, least: int, layout: str, separator: str | None = None) -> Iterator[Block]:
    block = Block(1, [], [])
    for number, line in [*lines(path), (0, "")]:
        if not line:
            if block.rows:
                yield block
            block = Block(number + 1, [], [])
        elif line.startswith("#") and separator and separator not in line:
            block.comments.append(line)
        elif len(cells := line.split(separator)) >= least:
            block.rows.append(cells)
        else:
            raise bad_line(path, number, f"too few columns. The format is {layout}.")


def records(path: Path, columns: Sequence[str]) -> Iterator[tuple[int, dict[str, str]]]:
    """The rows of a spreadsheet, by the names in its header, which may have a title above it."""
    for row in read_rows(path, columns):
        yield row.line, {column: row[column] for column in row.cells}


def jsonl_structures(path: Path, selection: Selection) -> Iterator[dict[str, Any]]:
    """The selected structures of a file that `-f jsonl` wrote."""
    layers = set(map(short_name, selection.layers))
    for number, line in lines(path):
        try:
            row = json.loads(line) if line else None
            if row and row["sentence_text"] and row["predicate"]["lemma"]:
                wanted = not layers or row["layer"] in layers
                if wanted and selection.is_confident(row["confidence"]):
                    yield row
        except (ValueError, LookupError, TypeError):
            message = "this is not a structure. Give a file that `paxflow run -f jsonl` wrote."
            raise bad_line(path, number, message) from None


def require_overlap(path: Path, predicted: Collection[str], gold: Collection[str]) -> None:
    """Scoring a file about other sentences would give a meaningless zero."""
    if set(map(sentence_key, predicted)).isdisjoint(map(sentence_key, gold)):
        raise bad_line(path, None, "none of its sentences is in the gold data. Check both files.")


def number_in(path: Path, line: int, cell: str) -> float:
    try:
        return float(cell)
    except ValueError:
        raise bad_line(path, line, f"'{cell}' is not a confidence. Check the columns.") from None


def require_same(path: Path, predicted: Sequence[object], gold: Sequence[object]) -> None:
    """Predictions in the gold data's own format are lined up with it by position."""
    for number, (given, wanted) in enumerate(zip_longest(predicted, gold), 1):
        if given != wanted:
            message = f"its sentence {number} is not the gold data's. Keep their words and order."
            raise bad_line(path, None, message)
