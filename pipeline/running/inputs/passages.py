"""Long plain texts cut into passages, for a job that looks at one sentence at a time.

A corpus is often one huge file. In passages, all the workers share it, in little memory.
"""

import re
import sys
from collections.abc import Iterator
from dataclasses import replace

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions, Source
from paxflow.pipeline.running.inputs.items import Corpus, Item

_CHARACTERS = 50_000
# The best place first: a blank line, a sentence's end at a line's end, any sentence's end, a space.
_BREAKS = tuple(map(re.compile, (r"\n\s*\n", r"[.!?]\S?\s*\n", r"[a-z][.!?]\s+(?=[A-Z])", r"\s")))


def in_passages(corpus: Corpus) -> Iterator[Item]:
    """Other documents stay whole. A passage is named by its file and its first line."""
    options = replace(corpus.options, max_characters=sys.maxsize)  # workers check each passage
    for item in Corpus(corpus.files, options):
        source = item.source
        is_text = isinstance(source, Source) and source.format == "text"
        if isinstance(source, Source) and is_text and len(source.content) > 2 * _CHARACTERS:
            yield from _passages(item, source, options)
        else:
            yield item


def _passages(item: Item, source: Source, options: ReadOptions) -> Iterator[Item]:
    content = source.content
    try:
        text = content if isinstance(content, str) else options.decoder.decode(content, item.name)
    except DocumentError as error:
        yield replace(item, source=error)
        return
    begin, line = 0, 1
    while begin < len(text):
        end, name = _end_of_passage(text, begin), f"{item.name}:{line}"
        weight = item.weight * end // len(text) - item.weight * begin // len(text)
        passage = replace(source, name=name, content=text[begin:end])
        yield replace(item, name=name, source=passage, weight=weight)
        begin, line = end, line + text.count("\n", begin, end)


def _end_of_passage(text: str, begin: int) -> int:
    least, most = begin + _CHARACTERS, begin + 2 * _CHARACTERS
    if most >= len(text):
        return len(text)
    breaks = (pattern.search(text, least, most) for pattern in _BREAKS)
    return next((found.end() for found in breaks if found), most)
