"""More sentences with relations, made by rewording the corpora's own."""

import tomllib
from collections import defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from random import Random
from string import ascii_uppercase

from spacy.tokens import Doc

from paxflow.components.sift.trees import Kind, Mention
from sift_data.corpora import Named
from sift_data.labelling import LOCATION, MISC, NOUNS, ORGANIZATION, PERSON

_PATTERNS = tomllib.loads(Path(__file__).with_name("rewording.toml").read_text(encoding="utf-8"))
_USES_OF_A_PATTERN = 44
_MOST_WORDS = 22
_PRODUCT = "PRODUCT"
_TYPES = {_PRODUCT: MISC, "STATE": LOCATION}
_ARGUMENTS = ("nsubj", "nsubjpass", "dobj", "pobj")

Piece = tuple[list[str], str | None]
"""Some words, with their type if they are a name."""


def reworded(sentences: Sequence[Named], docs: Sequence[Doc]) -> Iterator[Named]:
    writer = _Writer(sentences)
    sites: dict[tuple[str, str], list[tuple[Named, Mention]]] = defaultdict(list)
    for sentence, doc in zip(sentences, docs, strict=True):
        yield from _with_name_for_pronoun(sentence, doc, writer)
        for name in sorted(sentence.names) if len(doc) <= _MOST_WORDS else ():
            span = doc[name.start : name.stop]
            if span.root.dep_ in _ARGUMENTS and len(list(span.root.subtree)) == len(span):
                sites["phrases", name.kind.type].append((sentence, name))
                if name.start == 0 and span.root.head.i == name.stop:
                    sites["clauses", name.kind.type].append((sentence, name))
    for (table, type_), own in sorted(sites.items()):
        for pattern in _PATTERNS[table].get(type_, ()):
            for sentence, name in writer.random.choices(own, k=_USES_OF_A_PATTERN):
                pieces = writer.expand(pattern, (sentence.words[name.start : name.stop], type_))
                pieces += [(["and"], None)] if table == "clauses" else []
                yield _replaced(sentence, name.start, name.stop, pieces)


def _with_name_for_pronoun(sentence: Named, doc: Doc, writer: "_Writer") -> Iterator[Named]:
    """*HE taught at Harvard.*"""
    if any(name.kind.type == ORGANIZATION for name in sentence.names):
        for word in doc:
            if word.lower_ in ("he", "she"):
                yield _replaced(sentence, word.i, word.i + 1, [writer.name(PERSON)])
                return


class _Writer:
    def __init__(self, sentences: Sequence[Named]) -> None:
        self.random = Random(0)
        pools = defaultdict(set)
        for sentence in sentences:
            for name in sentence.names:
                type_ = _PRODUCT if name in sentence.products else name.kind.type
                pools[type_].add(tuple(sentence.words[name.start : name.stop]))
        self._names = {type_: sorted(pool) for type_, pool in pools.items()}
        words = {word for pool in pools.values() for name in pool for word in name}
        self._words = sorted(w for w in words if w.isalpha() and w.istitle() and len(w) > 4)

    def expand(self, pattern: str, own: Piece) -> list[Piece]:
        pieces: list[Piece] = []
        for part in self._choose(pattern):
            if part == "@":
                pieces.append(own)
            elif part in _PATTERNS["names"]:
                pieces.append(self.name(part))
            elif part.startswith("{"):
                noun = self.random.choice(sorted(NOUNS[part.strip("{}").lower()]))
                pieces.append(([noun.title() if part.istitle() else noun], None))
            else:
                pieces.append((part.split("_"), None))
        return pieces

    def name(self, type_: str) -> Piece:
        parts = self._choose(self.random.choice(_PATTERNS["names"][type_]))
        return [word for part in parts for word in self._in_name(part)], type_

    def _in_name(self, part: str) -> Sequence[str]:
        if part in self._names:
            return self.random.choice(self._names[part])
        if part == "WORD":
            first, second = self.random.sample(self._words, 2)
            return [first[:4] + second[-3:]]
        if part == "ACRONYM":
            return ["".join(self.random.sample(ascii_uppercase, self.random.randint(2, 4)))]
        if part == "NUMBER":
            return [f"{self.random.choice(['', '', 'A', 'X'])}{self.random.randint(2, 999)}"]
        return [part]

    def _choose(self, pattern: str) -> list[str]:
        return list(filter(None, (self.random.choice(each.split("|")) for each in pattern.split())))


def _replaced(sentence: Named, start: int, stop: int, pieces: list[Piece]) -> Named:
    after = sentence.words[stop:]
    if pieces[-1][0] == [","] and not (after and after[0][0].isalnum()):
        pieces = pieces[:-1]
    result = Named(sentence.words[:start], {name for name in sentence.names if name.stop <= start})
    for words, type_ in pieces:
        if result.words[-1:] == ["a"] and words[0][0].lower() in "aeiou":
            result.words[-1] = "an"
        if type_:
            span = len(result.words), len(result.words) + len(words)
            result.names.add(name := Mention(*span, Kind(_TYPES.get(type_, type_))))
            result.products |= {name} if type_ == _PRODUCT else set()
        result.words += words
    shift = len(result.words) - stop
    later = (name for name in sentence.names if name.start >= stop)
    result.names |= {Mention(name.start + shift, name.stop + shift, name.kind) for name in later}
    result.words += after
    return result
