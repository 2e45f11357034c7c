"""The spans of a sentence that may be answers: entities, names, and parts of subtrees."""

from collections.abc import Iterator
from itertools import groupby

from paxflow.questions.sentence import Sentence

_MOST_TOKENS = 30
_ARTICLES = ("a", "an", "the")
_NO_EDGE = (",", ".", ":", "``", "''", "HYPH", "CC", "_SP", "NFP")
_NO_START = (*_NO_EDGE, "-RRB-", "POS", "WDT", "WP")
_NO_END = (*_NO_EDGE, "-LRB-", "IN", "TO", "DT", "MD", "PRP$", "WDT", "WP", "$")
_IN_NOMINAL = ("NN", "JJ", "CD", "HYPH", "$", "SYM", "FW")


def candidates(sentence: Sentence) -> list[tuple[int, int, int]]:
    """Each span's start, stop and head. Articles are left out, as scoring ignores them."""
    spans = {_trimmed(sentence, *span) for span in _proposals(sentence)}
    depths = list(map(len, sentence.ancestors))
    return [
        (start, stop, min(reversed(range(start, stop)), key=depths.__getitem__))
        for start, stop in sorted(spans)
        if 0 < stop - start <= _MOST_TOKENS and _is_whole(sentence, start, stop)
    ]


def with_article(sentence: Sentence, start: int, head: int) -> int:
    """Where an answer starts as it is shown: *a ferry*, but *Baltic Sea*."""
    has_article = start > 0 and sentence.lemmas[start - 1] in _ARTICLES
    is_own = has_article and sentence.heads[start - 1] == head
    return start - (is_own and sentence.tags[head] in ("NN", "NNS"))


def _proposals(sentence: Sentence) -> Iterator[tuple[int, int]]:
    yield from ((entity.start, entity.stop) for entity in sentence.entities)
    yield from ((a.start, a.stop) for each in sentence.structures for a in each.arguments)
    yield from _partial_subtrees(sentence)
    yield from _parts_of_nominals(sentence)
    yield from _between_marks(sentence)


def _partial_subtrees(sentence: Sentence) -> Iterator[tuple[int, int]]:
    """A word with its nearest dependents on either side, or only the base phrase of the last."""
    subtrees, tags = sentence.subtrees, sentence.tags
    for head, children in enumerate(sentence.children):
        starts = [head, *(subtrees[child][0] for child in children if child < head)]
        stops = [head + 1, *(subtrees[child][1] for child in children if child > head)]
        stops += (
            token + 1
            for token in range(head + 1, subtrees[head][1] - 1)
            if tags[token].startswith(("NN", "CD"))
            and not tags[token + 1].startswith(_IN_NOMINAL)
            and sentence.ancestors[token][1:5].count(head)
        )
        if tags[head].startswith("VB"):
            starts = [head, min(starts)]
        yield from ((start, stop) for start in starts for stop in stops)


def _parts_of_nominals(sentence: Sentence) -> Iterator[tuple[int, int]]:
    """The beginnings and the ends of runs of nouns, which parsers often bracket wrongly."""
    tags = sentence.tags
    for is_nominal, run in groupby(range(len(tags)), lambda n: tags[n].startswith(_IN_NOMINAL)):
        tokens = list(run)
        for token in tokens if is_nominal else ():
            yield from ((tokens[0], token + 1), (token, tokens[-1] + 1))


def _between_marks(sentence: Sentence) -> Iterator[tuple[int, int]]:
    """What stands in quotation marks or in brackets."""
    opened: dict[str, int] = {}
    for token, word in enumerate(sentence.words):
        if (opener := {'"': '"', "”": "“", ")": "("}.get(word)) in opened:
            yield opened.pop(opener) + 1, token
        elif word in ('"', "“", "("):
            opened[word] = token


def _trimmed(sentence: Sentence, start: int, stop: int) -> tuple[int, int]:
    tags, lemmas = sentence.tags, sentence.lemmas
    while start < stop and (tags[start] in (*_NO_START, "-LRB-") or lemmas[start] in _ARTICLES):
        start += 1
    while start < stop and tags[stop - 1] in _NO_END:
        stop -= 1
    return start, stop


def _is_whole(sentence: Sentence, start: int, stop: int) -> bool:
    """It has a word, closes its brackets, and does not end in a bare auxiliary."""
    text = sentence.span_text(start, stop)
    is_bare = sentence.lemmas[stop - 1] in ("be", "have")
    return text.count("(") == text.count(")") and any(map(str.isalnum, text)) and not is_bare
