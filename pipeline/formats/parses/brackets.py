"""The Penn Treebank's bracket notation."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field, replace

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.sentences import Word, unescaped
from paxflow.pipeline.formats.reader import MOST_LEVELS, too_deep

_PIECE = re.compile(
    r"""(?P<line_end>\r\n|[\r\n])
    | (?P<comment>(?<![^\r\n])(?:\#|\*x\*|;;|%%)[^\r\n]*)
    | \([ \t]*+(?P<tag>[^\s()]++)[ \t]++(?P<word>[^()\r\n]++|[()])\)
    | (?P<open>\()[ \t]*+(?P<label>[^\s()]*+)
    | (?P<close>\))
    | [^\s()]+""",
    re.VERBOSE,
)
_UNINDENTED = re.compile(r"(?<=\n)(?=\()")
_AFTER_EMPTY_LINE = re.compile(r"(?<=\n\n)(?= ?\()")
# Traces, mark-up, and the ends of speech units stand for nothing in the text.
_NOT_WORDS = ("-NONE-", "CODE", "SU", "-DFL-")
_QUOTES = {"``": '"', "''": '"'}


@dataclass
class Bracket:
    """A phrase. It covers the tree's words from `first` up to `stop`, which may be none."""

    label: str
    parent: "Bracket | None"
    first: int
    stop: int = 0

    def parts(self) -> tuple[str, list[str]]:
        """The category and the function tags, without the indexes."""
        category, *tags = self.label.replace("=", "-").split("-")
        return category, list(filter(str.isalpha, tags))


@dataclass
class Tree:
    line: int
    source: str = ""
    words: list[Word] = field(default_factory=list)
    brackets: list[Bracket] = field(default_factory=list)
    """In the order in which they open."""
    parents: list[Bracket | None] = field(default_factory=list)
    """The bracket that each word stands in."""
    fault: DocumentError | None = None
    """Why it has only its words, if it has."""

    def add_word(self, tag: str, written: str, open_: list[Bracket]) -> None:
        if tag not in _NOT_WORDS and (written := written.strip()):
            self.words.append(Word(_QUOTES.get(written) or unescaped(written), tag))
            self.parents.append(open_[-1] if open_ else None)


def salvage_trees(content: str) -> list[Tree]:
    """Like `read_trees`, but a malformed tree keeps its words, and spoils no other."""
    with suppress(DocumentError):
        return list(read_trees(content))
    content = content.replace("\r\n", "\n").replace("\r", "\n")
    # The brackets cannot be trusted, so the layout must show where each tree begins.
    start = _AFTER_EMPTY_LINE if _AFTER_EMPTY_LINE.search(content.strip()) else _UNINDENTED
    trees, line = [], 1
    for part in start.split(content):
        try:
            trees += list(read_trees(part, line))
        except DocumentError as error:
            tree = Tree(line, fault=error)
            for piece in _PIECE.finditer(part + ")"):  # it may be cut off in its last word
                if piece["tag"]:
                    tree.add_word(piece["tag"], piece["word"], [])
            trees.append(replace(tree, words=[Word(word.form) for word in tree.words]))
        line += part.count("\n")
    return trees


def read_trees(content: str, line: int = 1) -> Iterator[Tree]:
    open_: list[Bracket] = []
    tree, start = Tree(line), 0
    for piece in _PIECE.finditer(content):
        if piece["line_end"] or piece["comment"]:
            line += bool(piece["line_end"])
            continue
        if not open_:
            tree, start = Tree(line), piece.start()
        _take(piece, tree, open_, line)
        if not open_:
            tree.source = " ".join(content[start : piece.end()].split())
            yield tree
    if open_:
        raise DocumentError(
            f"the tree that begins here lacks {len(open_)} closing bracket(s). "
            "Add them, or check that the file is complete.",
            tree.line,
        )


def _take(piece: re.Match[str], tree: Tree, open_: list[Bracket], line: int) -> None:
    if piece["tag"]:
        tree.add_word(piece["tag"], piece["word"], open_)
    elif piece["open"]:
        if len(open_) >= MOST_LEVELS:
            raise too_deep(line)
        open_.append(Bracket(piece["label"], open_[-1] if open_ else None, len(tree.words)))
        tree.brackets.append(open_[-1])
    elif piece["close"] and open_:
        open_.pop().stop = len(tree.words)
    elif piece["close"]:
        raise DocumentError("this closing bracket closes nothing. Remove it.", line)
    elif open_ and open_[-1] is tree.brackets[-1] and open_[-1].first == len(tree.words):
        _take_loose_text(piece, tree, open_, line)
    else:
        raise _untagged(piece[0], line)


def _take_loose_text(piece: re.Match[str], tree: Tree, open_: list[Bracket], line: int) -> None:
    """A line break may part a bracket from its label, or a tag from its word."""
    if not open_[-1].label:
        open_[-1].label = piece[0]
    elif _CLOSES.match(piece.string, piece.end()):
        tree.add_word(tree.brackets.pop().label, piece[0], open_[:-1])
    else:
        raise _untagged(piece[0], line)


_CLOSES = re.compile(r"\s*(?:\)|\Z)")


def _untagged(text: str, line: int) -> DocumentError:
    return DocumentError(
        f"'{text[:40]}' is no tagged word. Write each word as (TAG word), inside its tree.", line
    )
