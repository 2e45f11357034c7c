"""Cutting a note into statements by its lines, labels and answers, and finding its lists."""

import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from paxflow.components.assertion.statements import WORDS, CueFinder, Statement
from paxflow.components.english.graph import Node

LINE_BREAK = re.compile("\r\n|[\n\r\x0b\x0c\x85\u2028\u2029]")
LIST_MARKER = re.compile(r"[ \t]*(?:[-–—*•‣◦▪·>]|\(?\d{1,2}[.)](?!\d)|\(?[a-z]\))[ \t]*")
BLANK_LINE = re.compile(rf"(?>{LINE_BREAK.pattern})[ \t]*(?:{LINE_BREAK.pattern})")

_LINE_START = re.compile(rf"(?s:.*)(?:{LINE_BREAK.pattern})")
_LABELLED_LINE = re.compile(r"[^\W\d][\w/' -]{0,30}:")
_LONGEST_LINE = 200
_NARROWEST_WRAP = 30
_LONGEST_LABEL = 4
_LONGEST_REPLY = 3


def statements_of(sentences: Iterable[list[Node]], text: str, finder: CueFinder) -> list[Statement]:
    lines = (line for nodes in sentences for line in _cut(nodes, _line_starts(nodes, text)))
    fields = (field for run in _rejoined(lines, text) for field in _cut(run, _label_starts(run)))
    return [Statement(nodes, finder) for field in fields if (nodes := _unmarked(field, text))]


def list_below(statements: Sequence[Statement], number: int, text: str) -> Iterator[Statement]:
    """The lines under a heading, up to a blank line, another heading or a change of style."""
    style = None
    for index in range(number + 1, len(statements)):
        before, item = statements[index - 1], statements[index]
        gap = text[before.nodes[-1].token.end : item.nodes[0].token.begin]
        opening = _opening(item.nodes[0], text)
        is_marked = bool(LIST_MARKER.fullmatch(opening))
        if not is_marked and opening.strip():
            if style:
                continue  # a remark after an item
            return
        if style is not None and (style != is_marked or (BLANK_LINE.search(gap) and not style)):
            return
        if item[len(item) - 1] == ":" or (":" in item.words and not is_marked):
            return
        style = is_marked
        yield item


def _cut(nodes: list[Node], starts: Iterable[int]) -> Iterator[list[Node]]:
    return (nodes[start:stop] for start, stop in pairwise([0, *starts, len(nodes)]))


def _opening(node: Node, text: str) -> str:
    """What comes before a word on its line."""
    begin = node.token.begin
    earliest = max(begin - _LONGEST_LINE, 0)
    found = _LINE_START.match(text, earliest, begin)
    return text[found.end() if found else earliest : begin]


def _unmarked(nodes: list[Node], text: str) -> list[Node]:
    """Without the bullet or number of a list item. In *-fever, +cough* the dash is a minus."""
    marker = LIST_MARKER.match(text, nodes[0].token.begin)
    if not marker or _opening(nodes[0], text).strip() or (marker[0] == "-" and _has_signs(nodes)):
        return nodes
    return [node for node in nodes if node.token.end > marker.end()]


def _has_signs(nodes: list[Node]) -> bool:
    words = [node.word for node in nodes]
    is_listed = any(pair in ((",", "+"), (",", "-")) for pair in pairwise(words))
    return is_listed or "".join(words[:2]) == "-ve" or words[0] == "-ve"


def _line_starts(nodes: list[Node], text: str) -> Iterator[int]:
    """The lines that the writer meant. A sentence splitter takes short ones for wrapped text."""
    if not LINE_BREAK.search(text, nodes[0].token.end, nodes[-1].token.begin):
        return
    width = max(map(len, LINE_BREAK.split(text[nodes[0].token.begin : nodes[-1].token.end])))
    is_prose = nodes[-1].word in (".", "?", "!", ":", ")", '"')
    for place, (last, first) in enumerate(pairwise(nodes), 1):
        if not LINE_BREAK.search(text, last.token.end, first.token.begin):
            continue
        opening = _opening(first, text)
        begin = first.token.begin - len(opening)
        length = len(_opening(last, text) + last.text)
        is_full = length >= _NARROWEST_WRAP and length + len(first.text) >= 0.75 * width
        if last.word == ":" or (LIST_MARKER.match(text, begin) and not is_full):
            yield place
        elif _runs_on(last, first):
            continue
        elif not (is_full and is_prose) or _LABELLED_LINE.match(text, first.token.begin):
            yield place


def _runs_on(last: Node, first: Node) -> bool:
    """*denies any / chest pain*, *no fever / or chills*; but not *cough: no / sore throat*."""
    if last.word in WORDS.answers:
        is_answer = last.word_at(-1) in WORDS.label_ends or first.word_at(1) in WORDS.answers
        return last.word in ("no", "denies") and not is_answer and _is_in_clause(last)
    return last.word in WORDS.unfinished or first.word in WORDS.continuing


def _is_in_clause(node: Node) -> bool:
    before = node.word_at(-1)
    return before in WORDS.clause_words or before in WORDS.unfinished


def _rejoined(runs: Iterable[list[Node]], text: str) -> list[list[Node]]:
    """*Seizures? | No.* is one statement, and in *Cough ? | Pneumonia* the mark looks ahead."""
    joined: list[list[Node]] = []
    for run in runs:
        before = joined[-1] if joined else []
        reply = run[2:] if run[0].word in WORDS.speakers and run[0].word_at(1) == ":" else run
        if before and before[-1].word in ("?", ":") and _is_answer(reply, 0):
            before += reply
        elif before and _is_query_mark(before, run[0], text):
            joined[-1:] = filter(None, (before[:-1], [before[-1], *run]))
        else:
            joined.append(run)
    return joined


def _is_query_mark(before: list[Node], following: Node, text: str) -> bool:
    mark = before[-1].token
    if before[-1].word != "?" or LINE_BREAK.search(text, mark.end, following.token.begin):
        return False
    return len(before) == 1 or before[-2].token.end < mark.begin or before[-2].word in ":,("


def _is_answer(nodes: list[Node], place: int) -> bool:
    word, following, *_ = [*(node.word for node in nodes[place : place + 2]), "", ""]
    is_alone = not following.isalnum() or following in WORDS.answer_tails
    is_reply = word in WORDS.replies and len(nodes) - place <= _LONGEST_REPLY
    return word == "yes" or is_reply or (word in WORDS.answers and is_alone)


def _label_starts(nodes: list[Node]) -> Iterator[int]:
    """Where the fields after the first begin: *Nausea: no | Vomiting: yes*."""
    ends = [
        place
        for place, node in enumerate(nodes)
        if (node.word == ":" and not node.word_at(-1).isdigit())
        or (node.word in ("?", "=") and node.word_at(1) in WORDS.answers)
    ]
    for previous, end in pairwise(ends):
        start = end
        while start > previous + 1 and _is_in_label(nodes[start - 1], nodes[start - 2]):
            start -= 1
        if start == previous + 1:
            start = _label_within(nodes, start, end)
        if previous + 1 < start < end:
            yield start


def _is_in_label(node: Node, before: Node) -> bool:
    """A word, or the hyphen or slash of *Follow-up* or *Nausea/vomiting*."""
    is_joint = node.word in ("-", "/") and before.token.end == node.token.begin
    return is_joint or node.word[:1].isalnum()


def _label_within(nodes: list[Node], value: int, end: int) -> int:
    """A value runs into the next label, with no punctuation between them."""
    if nodes[value].word in WORDS.answers and nodes[end].word_at(1) in WORDS.answers:
        return value + 1
    candidates = range(max(value + 1, end - _LONGEST_LABEL), end)
    return next((place for place in candidates if nodes[place].text.istitle()), end - 1)
