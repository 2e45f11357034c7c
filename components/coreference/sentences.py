"""From a document's clause graphs and named entities to each sentence's mentions."""

import re
from bisect import bisect_left
from collections.abc import Iterator, Sequence

from paxflow.components.coreference.detection import find_mentions
from paxflow.components.coreference.mention import Mention, Place
from paxflow.components.coreference.name_spans import NameSpan, capitalised_words
from paxflow.components.english.graph import Node

_BLANK_LINE = re.compile(r"(\r\n|\r(?!\n)|\n)[ \t]*[\r\n]")


def mentions_by_sentence(
    text: str, sentences: Sequence[Sequence[Node]], names: Sequence[NameSpan]
) -> Iterator[list[Mention]]:
    """`names` is in text order."""
    capitalised = {word for nodes in sentences for word in capitalised_words(nodes)}
    paragraph = words = end = 0
    is_quoted = False
    for number, nodes in enumerate(sentences):
        begin = nodes[0].token.begin
        if _BLANK_LINE.search(text, end, begin):
            paragraph, is_quoted = paragraph + 1, False
        end = nodes[-1].token.end
        own = names[bisect_left(names, (begin,)) : bisect_left(names, (end,))]
        place = Place(number, paragraph, words, sentences[number - 1] if number else ())
        mentions = find_mentions(nodes, own, place, capitalised)
        states, is_bracketed = [], False
        for node in nodes:
            if node.word == '"':
                is_quoted = _opens_quotation(text, node, is_quoted)
            elif node.word in ("(", ")"):
                is_bracketed = node.word == "("
            states.append((is_quoted, is_bracketed))
        for mention in mentions:
            mention.is_quoted, mention.is_bracketed = states[mention.head.index]
        words += len(nodes)
        yield mentions


def _opens_quotation(text: str, mark: Node, is_quoted: bool) -> bool:
    """By the spaces around the mark, so that a stray one does not upset the rest."""
    begin, end = mark.token.begin, mark.token.end
    if text[end : end + 1].isalnum():
        return True
    return not is_quoted and not text[max(begin - 1, 0) : begin].strip()
