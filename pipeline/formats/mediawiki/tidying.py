"""What is cut from wikitext before it is parsed, and the traces that omissions leave in prose."""

import re

_COMMENT = re.compile(r"(?m)^[ \t]*<!--(?:(?!-->).)*+-->[ \t]*\n|(?s:<!--.*?(?:-->|\Z))")
# Footnotes, and tags that hold no prose. Of one that is not closed, only the tag goes.
_UNREAD = re.compile(
    r"<(ref|references|gallery|imagemap|timeline|score|graph|mapframe|syntaxhighlight|source|pre"
    r"|hiero|includeonly|templatestyles|templatedata|inputbox|categorytree|style|script)\b[^<>]*+"
    r"(?:(?<=/)>|>(?:(?:[^<]++|<(?!/?\1\b))*+</\1\s*>)?)",
    re.IGNORECASE,
)
_TABLE_EDGE = re.compile(r"(?m)^[ \t:]*(\{\|)|^[ \t]*\|\}(?!\})")

MARK = "\0"
"""It stands for a template until the text is tidy, and does not count as part of a line."""
# A heading, a list item or a row of a table is one line. Other lines run on until a blank one.
_BLOCK = re.compile(r"(?m)^[\0 ]*+[=*|!].*|^.*[^\s\0].*(?:\n(?![\0 ]*+[=*|!]).*[^\s\0].*)*|\0+")

_TRACES = [
    (r"[\u200b\u200e\u200f\u00ad]|</?[a-z]+(?: [^<>]*)?/?>", ""),  # the tags are unpaired ones
    (r"\s+", " "),
    (r"([(\[]) ?(?:[,;:] ?)+|(\() ", r"\1\2"),  # ( ; born 1970)
    (r"(?: ?[,;:])+ ?\)| \)", ")"),
    (r" ?\(\)| \"\"(?=[ ,.])", ""),
    (r"(?:(?: ?[,;])+ ?|(?<!\.) )([,;.])(?! \.)(?= |$)", r"\1"),  # but not ". . ."
    (r"^[,;:] ", ""),
]
_COMPILED = [(re.compile(pattern), replacement) for pattern, replacement in _TRACES]


def without_unread_parts(wikitext: str) -> str:
    """Without comments, footnotes and tables, which would only cost the parser time."""
    wikitext = _UNREAD.sub("", _COMMENT.sub("", wikitext))
    opened: list[int] = []
    tables: list[tuple[int, int]] = []
    for edge in _TABLE_EDGE.finditer(wikitext):
        if edge[1]:
            opened.append(edge.start())
        elif opened:
            begin = opened.pop()
            while tables and tables[-1][0] > begin:  # those inside it
                tables.pop()
            tables.append((begin, edge.end()))
    kept, position = [], 0
    for begin, end in tables:
        kept.append(wikitext[position:begin])
        position = end
    return "\n".join([*kept, wikitext[position:]])


def blocks(text: str) -> list[str]:
    return _BLOCK.findall(text)


def tidy(text: str) -> str:
    """One line, without the brackets and commas that stood around what was left out."""
    for pattern, replacement in _COMPILED:
        text = pattern.sub(replacement, text)
    return text.strip()
