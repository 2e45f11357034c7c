"""The comments that name a CoNLL-U document, its sentences and its dependency labels."""

import re
from collections.abc import Iterable, Iterator
from itertools import chain, count

from paxflow.pipeline.formats.escaping import one_line

_NEW_DOCUMENT = re.compile(r"#\s*newdoc\b(?:\s+id\s*=\s*(.*\S))?")
_SENTENCE_ID = re.compile(r"#\s*sent_id\s*=\s*(.*\S)")
_SCHEME = re.compile(r"#\s*label_scheme\s*=(.*)")
# A sentence id may have no white space, and a slash in it would name a parallel text.
_RESERVED = re.compile(r"[\s/%]")


def document_comments(name: str | None, schemes: Iterable[str]) -> Iterator[str]:
    yield f"# newdoc id = {one_line(name)}" if name and name.strip() else "# newdoc"
    if listed := one_line(" ".join(schemes)):
        yield f"# label_scheme = {listed}"


def sentence_comment(name: str | None, number: int) -> str:
    return f"# sent_id = {_as_id(name)}-{number}" if name else f"# sent_id = {number}"


def schemes_in(comments: Iterable[str]) -> list[str]:
    found = filter(None, map(_SCHEME.match, comments))
    return list(dict.fromkeys(name for each in found for name in each[1].split()))


def _as_id(name: str) -> str:
    return one_line(_RESERVED.sub(lambda found: f"%{ord(found[0]):02X}", name))


class ConlluStream:
    """Keeps documents apart that are written one after another.

    One that was read from CoNLL-U has its own comments, and two may have the same name.
    """

    def __init__(self) -> None:
        self._document_ids: set[str] = set()
        self._sentence_ids: set[str] = set()
        self._is_first = True

    def __call__(self, name: str, output: bytes) -> bytes:
        if not output:
            return output
        lines = output.decode().split("\n")
        if not (self._is_first or any(map(_NEW_DOCUMENT.match, lines[: lines.index("")]))):
            lines[:0] = document_comments(name, ())
        self._is_first = False
        return "\n".join(map(self._with_unique_id, lines)).encode()

    def _with_unique_id(self, line: str) -> str:
        if not line.startswith("#"):
            return line
        if found := _SENTENCE_ID.match(line):
            return _unique(found, self._sentence_ids)
        if (found := _NEW_DOCUMENT.match(line)) and found[1]:
            return _unique(found, self._document_ids)
        return line


def _unique(comment: re.Match[str], taken: set[str]) -> str:
    """The comment, with a number after its id if that is taken."""
    suffixes = chain([""], (f"~{number}" for number in count(len(taken) + 1)))
    suffix = next(each for each in suffixes if comment[1] + each not in taken)
    taken.add(comment[1] + suffix)
    return comment[0] + suffix if suffix else comment.string
