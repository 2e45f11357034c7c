"""Reading treebanks, for scoring and for training."""

import logging
import re
from collections.abc import Iterator, Sequence
from pathlib import Path

from paxflow.evaluation import files
from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.brackets import Tree, read_trees
from paxflow.pipeline.formats.parses.penn import PennReader

logger = logging.getLogger(__name__)

_AT_THE_MARGIN = re.compile(r"^(?=\()", re.MULTILINE)
_LINE_END = re.compile(r"\r\n?")


def read_treebank(path: Path) -> list[Tree]:
    """The trees of a file, or of the treebank files in a folder."""
    trees = [tree for file in files_in(path, PennReader.suffixes) for tree in _trees(file)]
    if not (trees := [tree for tree in trees if tree.words]):
        raise files.bad_line(path, None, "it holds no trees. Give Penn bracketed trees.")
    return trees


def files_in(path: Path, suffixes: Sequence[str]) -> list[Path]:
    if not path.is_dir():
        return [path]
    visible = (each for each in path.rglob("[!.]*") if each.is_file() and each.stat().st_size)
    if not (found := sorted(each for each in visible if each.suffix.lower() in suffixes)):
        raise files.bad_line(
            path, None, f"no file in it ends in {' or '.join(suffixes)}. Name one."
        )
    return found


def _trees(path: Path) -> list[Tree]:
    text = _LINE_END.sub("\n", files.read_text(path))
    try:
        return list(read_trees(text))
    except DocumentError as error:
        trees, faults = [], []
        for piece, line in _pieces(text):
            try:
                for tree in read_trees(piece, line):
                    trees.append(tree)  # one by one, to keep those before a fault
            except DocumentError as fault:
                faults.append(fault)
        if not faults or len(faults) > len(trees) / 4:
            raise files.bad_line(path, error.line, error.message) from None
        for each in faults:  # published treebanks have a few
            logger.warning("%s:%s: %s It was skipped.", path, each.line, each.message)
        return trees


def _pieces(text: str) -> Iterator[tuple[str, int]]:
    """A bracket at the start of a line is taken to begin a tree."""
    line = 1
    for piece in _AT_THE_MARGIN.split(text):
        yield piece, line
        line += piece.count("\n")
