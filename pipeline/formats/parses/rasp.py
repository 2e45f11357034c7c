"""RASP's grammatical relations. Of several analyses of a sentence, the best is read."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.rasp_numbers import positions_of
from paxflow.pipeline.formats.parses.rasp_relations import label_of, lemma_of, spelled
from paxflow.pipeline.formats.parses.sentences import (
    ParsedSentence,
    Word,
    dependency_document,
    numbered_lines,
)
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem import names
from paxflow.typesystem.trees import Edge

_SYMBOL = re.compile(r'\|((?:[^|\\]|\\.)*+)\||"((?:[^"\\]|\\.)*+)"|((?:[^\s|()\\]|\\.)++)')
_LIST = rf"\((?P<list>(?:\s*+(?:{_SYMBOL.pattern}))*+)\s*+\)"
_WORDS = re.compile(rf"{_LIST}\s++(?P<count>-?\d{{1,9}})\s*+;.*+")
_RELATION = re.compile(rf"(?:(?P<weight>\d++\.?\d*+(?:e-?\d++)?)\s++)?{_LIST}")
_SECTION = re.compile(r"([a-z][a-z-]*+): ?\d++")
_WORD = re.compile(r"(.+):(\d{1,6})_(\S+)")
_MARK_UP = re.compile(r"</?w\b[^<>]*+>")
# Relations as papers print them: `dobj meet:6 VV0 Lama:9 NP1`.
_BARE = re.compile(
    r"([a-z][a-z_2]{1,9})" + r" (\S{1,200}:\d{1,6})[ _]([A-Z$&][A-Z\d$]*+)" * 2 + " ?"
)
_SUBJECTS = ("ncsubj", "xsubj", "csubj", "subj")


@dataclass
class _Analyses:
    """One sentence's lines. `relations` holds them by section, each with its line's number."""

    line: int
    words: list[str] = field(default_factory=list)
    relations: dict[str, list[tuple[int, list[str]]]] = field(default_factory=dict)
    section: str = ""
    is_due: bool = False
    """The sentence was parsed, and no analysis has followed yet."""
    fault: DocumentError | None = None

    @property
    def has_relations(self) -> bool:
        """Whether the current section holds relations, and not a tree."""
        return not self.section or self.section.startswith(("gr-list", "ewg"))


class RaspReader(Reader):
    suffixes = (".rasp",)

    @classmethod
    def recognises(cls, start: str) -> bool:
        lines = (line for _, line in numbered_lines(start) if line and not line.startswith("%"))
        first = next(lines, "")
        if _SECTION.fullmatch(first):
            first = next(lines, "")
        relation = _RELATION.fullmatch(first)
        is_relation = relation and any(map(_WORD.fullmatch, _symbols(relation)[1:]))
        is_rasp = first.startswith(("(|", '("')) or first.count("|") > 1
        return bool((is_rasp and (is_relation or _WORDS.fullmatch(first))) or _bare(first))

    def read(self, source: Source) -> Cas:
        sentences = map(_sentence, _analyses(self.decode(source)))
        return dependency_document(self, source, sentences, "rasp", names.MORPHOLOGY)


def _analyses(content: str) -> Iterator[_Analyses]:
    current = _Analyses(1)
    for number, line in numbered_lines(content):
        if words := _WORDS.fullmatch(line):
            yield current
            current = _Analyses(number, _symbols(words))
            current.is_due = int(words["count"]) > 0
        elif not line and not current.words:  # with no token lines, empty lines part sentences
            yield current
            current = _Analyses(number + 1)
        elif section := _SECTION.fullmatch(line):
            current.section, current.is_due = line if section[1] == "gr-list" else section[1], False
        elif line and not line.startswith("%") and current.has_relations:
            current.is_due = False
            try:
                found = [(number, each) for each in _relations(line, number)]
                current.relations.setdefault(current.section, []).extend(found)
            except DocumentError as error:
                current.fault = current.fault or error
    if current.is_due:
        remedy = "Check that the file is complete, and that RASP ran with -og."
        current.fault = DocumentError(f"no relations follow this sentence. {remedy}", current.line)
    yield current


def _symbols(found: re.Match[str]) -> list[str]:
    written = ("".join(parts) for parts in _SYMBOL.findall(found["list"]))
    return [_MARK_UP.sub("", re.sub(r"\\(.)", r"\1", each)).strip() or "_" for each in written]


def _bare(line: str) -> list[list[str]]:
    relations, reached = [], 0
    while found := _BARE.match(line, reached):
        relations.append([found[1], f"{found[2]}_{found[3]}", f"{found[4]}_{found[5]}"])
        reached = found.end()
    return relations if reached == len(line) else []


def _relations(line: str, number: int) -> list[list[str]]:
    """Of weighted relations, only those that most analyses share."""
    if found := _RELATION.fullmatch(line):
        return [_symbols(found)] if float(found["weight"] or 1) > 0.5 else []
    if relations := _bare(line):
        return relations
    raise DocumentError(
        f"'{line[:40]}' is no RASP relation, such as (|dobj| |buy+s:2_VVZ| |car:4_NN1|). "
        "Correct it, or check that the file is complete.",
        number,
    )


def _sentence(analyses: _Analyses) -> ParsedSentence:
    sentence = ParsedSentence(analyses.line, fault=analyses.fault)
    for number, symbol in enumerate(analyses.words, 1):
        found = _WORD.fullmatch(symbol)
        sentence.words[number] = _word(found) if found else Word(symbol)
    relations = next(iter(analyses.relations.values()), [])
    named = (found for _, symbols in relations for found in map(_WORD.fullmatch, symbols) if found)
    tokens = [word.form for word in sentence.words.values()]
    positions = positions_of({int(found[2]): found[1] for found in named}, tokens)
    for line, symbols in relations:
        relation, *slots = symbols or [""]
        numbers = [_note_word(sentence, slot, line, positions, bool(tokens)) for slot in slots]
        if len(slots) == 3 and relation not in _SUBJECTS:  # the subtype comes first
            slots, numbers = [*slots[1:], slots[0]], numbers[1:]
        if relation == "passive" and numbers and numbers[0]:
            sentence.words[numbers[0]].morphology = "Voice=Pass"
        elif len(slots) > 1 and all(numbers[:2]) and numbers[0] != numbers[1]:  # not `ellip`
            subtype = "".join(slots[2:3])
            if found := _WORD.fullmatch(subtype):
                subtype = lemma_of(found[1])
            sentence.edges.append(Edge(numbers[0], numbers[1], label_of(relation, subtype)))
    return sentence


def _word(found: re.Match[str]) -> Word:
    lemma, tag = lemma_of(found[1]), found[3]
    return Word(spelled(found[1]), tag, lemma if tag.startswith(("N", "PPIS1")) else lemma.lower())


def _note_word(
    sentence: ParsedSentence, slot: str, line: int, positions: dict[int, int], has_words: bool
) -> int:
    """Keep a word's tag and lemma. Gives its position, or 0 if the slot holds no word."""
    if not (found := _WORD.fullmatch(slot)):
        return 0
    number, word = positions[int(found[2])], _word(found)
    if has_words and number not in sentence.words:
        remedy = "Correct it, or check that the sentence's token line is there."
        error = DocumentError(f"the sentence has no word {number}. {remedy}", line)
        sentence.fault = sentence.fault or error
        return 0
    known = sentence.words.setdefault(number, word)
    known.tag, known.lemma = word.tag, word.lemma
    return number
