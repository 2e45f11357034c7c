"""Stanford typed dependencies, alone or after the sentence's words, tags or tree."""

import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.brackets import read_trees
from paxflow.pipeline.formats.parses.sentences import (
    ParsedSentence,
    Word,
    dependency_document,
    numbered_lines,
    unescaped,
)
from paxflow.pipeline.formats.parses.stanford_notation import (
    DEPENDENCY,
    holds_dependencies,
    restore_words,
    scheme_of,
)
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem.trees import Edge

_SEPARATORS = re.compile(r"[\s,\[\]]*")
_CORENLP_START = re.compile(r"\s*(?:Document: ID=|Sentence #\d+ \()")
_TAGGED = re.compile(r"(.+)/([A-Z$#.,:`'-]{1,6})")
_LIKE_A_DEPENDENCY = re.compile(r"[a-z][\w:]*+\(\S+-\d")
_NUMBERED_WORD = re.compile(r"[( ]([^\s(]+)-([1-9]\d{0,5})\b")
_ROOTS = ("(ROOT", "(TOP")

Lines = list[tuple[int, str]]


@dataclass
class _Block:
    """A sentence's dependencies, and the lines between them and the sentence before."""

    before: Lines = field(default_factory=list)
    dependencies: list[tuple[int, re.Match[str]]] = field(default_factory=list)
    has_tree: bool = False
    malformed: Lines = field(default_factory=list)
    """The lines among its dependencies that are none."""


class StanfordReader(Reader):
    suffixes = (".sd", ".stanford")

    @classmethod
    def recognises(cls, start: str) -> bool:
        if not holds_dependencies(start):
            return False
        try:  # a text that merely quotes dependencies has other lines before them
            _parsed(next(_blocks(start.rpartition("\n")[0] or start)), _is_report(start))
        except (DocumentError, StopIteration):
            return bool(DEPENDENCY.match(start.lstrip()))
        return True

    def read(self, source: Source) -> Cas:
        content = self.decode(source)
        is_report = _is_report(content)
        sentences = [_sentence(block, is_report) for block in _blocks(content)]
        scheme = scheme_of(edge.label for sentence in sentences for edge in sentence.edges)
        return dependency_document(self, source, sentences, scheme)


def _is_report(content: str) -> bool:
    """CoreNLP's text output has lines of many other kinds."""
    return bool(_CORENLP_START.match(content))


def _blocks(content: str) -> Iterator[_Block]:
    block = _Block()
    for number, line in numbered_lines(content):
        found, rest = _dependencies(line)
        block.dependencies += ((number, each) for each in found)
        if is_dependency := bool(found or _LIKE_A_DEPENDENCY.match(line)):
            block.malformed += [(number, rest)] if rest else []
            if not line.endswith("]"):
                continue
        if block.dependencies or block.malformed or (block.has_tree and line.startswith(_ROOTS)):
            yield block
            block = _Block()
        if line and not is_dependency and not line.startswith("# "):
            block.before.append((number, line))
            block.has_tree |= line.startswith(_ROOTS)
    if block.before or block.dependencies or block.malformed:
        yield block


def _dependencies(line: str) -> tuple[list[re.Match[str]], str]:
    """One to a line, or all on one line as Java prints a list. Also gives the rest of the line."""
    found, reached = [], int(line.startswith("["))
    while dependency := DEPENDENCY.match(line, reached):
        found.append(dependency)
        reached = next(_SEPARATORS.finditer(line, dependency.end())).end()
    return found, line[reached:]


def _sentence(block: _Block, is_report: bool) -> ParsedSentence:
    try:
        return _parsed(block, is_report)
    except DocumentError as error:
        return ParsedSentence(0, dict(enumerate(_salvaged(block, is_report), 1)), fault=error)


def _salvaged(block: _Block, is_report: bool) -> list[Word]:
    """The printed sentence, if most of the dependencies' words are in it. Otherwise those words."""
    texts = [*(found[0] for _, found in block.dependencies), *(text for _, text in block.malformed)]
    named = sorted({(int(n), unescaped(w)) for t in texts for w, n in _NUMBERED_WORD.findall(t)})
    with suppress(DocumentError):
        for words in _corenlp_words(block.before) if is_report else _printed_words(block.before):
            if 2 * sum(any(w.form == form for w in words) for _, form in named) > len(named):
                return words
    return [Word(form) for _, form in named]


def _parsed(block: _Block, is_report: bool) -> ParsedSentence:
    for line, text in block.malformed:
        raise _malformed(text, line)
    sentence = ParsedSentence((block.dependencies or block.before)[0][0])
    copied: dict[tuple[int, str], str] = {}
    under_copies: list[tuple[Edge, str]] = []
    for line, found in block.dependencies:
        label, head_form, head_number, head_copy, form, number, copy = found.groups()
        edge = Edge(int(head_number) or int(number), int(number), label)
        _add_word(sentence, edge.dependent, form, line)
        if int(head_number):
            _add_word(sentence, edge.head, head_form, line)
        if copy:
            copied[edge.dependent, copy] = label if edge.head == edge.dependent else "dep"
        else:
            sentence.edges.append(edge)
        if head_copy and label.startswith("prep"):
            under_copies.append((edge, head_copy))
    if given := _given_words(block.before, sentence, is_report):
        sentence.words = given
    else:
        joins = (e._replace(label=copied.get((e.head, mark), "dep")) for e, mark in under_copies)
        restore_words(sentence, joins)
    return sentence


def _add_word(sentence: ParsedSentence, number: int, written: str, line: int) -> None:
    known = sentence.words.setdefault(number, Word(unescaped(written)))
    if known.form != unescaped(written):
        raise DocumentError(
            f"word {number} is both '{known.form}' and '{written}'. "
            "Correct it, or put an empty line between sentences.",
            line,
        )


def _given_words(lines: Lines, sentence: ParsedSentence, is_report: bool) -> dict[int, Word]:
    """The whole sentence, if the lines before its dependencies spell it out."""
    readings = list(_corenlp_words(lines) if is_report else _printed_words(lines))
    spellings = {tuple(map(_spelling, words)) for words in readings}
    if len(spellings) == 1 and (sentence.words or readings[-1][0].tag):
        forms = dict(enumerate(spellings.pop(), 1))
        if all(forms.get(number) == _spelling(word) for number, word in sentence.words.items()):
            return dict(enumerate(readings[-1], 1))
    if lines and not is_report:
        raise _malformed(lines[0][1], lines[0][0])
    return {}


def _spelling(word: Word) -> str:
    return '"' if word.form in ("``", "''") else word.form


def _corenlp_words(lines: Lines) -> Iterator[list[Word]]:
    words = []
    for _, line in lines:
        for piece in line.split("[Text=")[1:]:
            form, *rest = piece.strip().removesuffix("]").split(" ")
            values = dict(pair.partition("=")[::2] for pair in rest)
            words.append(Word(unescaped(form), values.get("PartOfSpeech"), values.get("Lemma")))
    if words and all(word.form for word in words):
        yield words


def _printed_words(lines: Lines) -> Iterator[list[Word]]:
    """The parser's `words`, `wordsAndTags` and `penn` outputs, which it prints in this order."""
    for index, (number, line) in enumerate(lines):
        if line.startswith((*_ROOTS, "(S ", "( (", "((")):
            trees = read_trees("\n".join(text for _, text in lines[index:]), number)
            yield from (tree.words for tree in trees if tree.words)
            return
        tagged = [found for found in map(_TAGGED.fullmatch, line.split()) if found]
        if len(tagged) == len(line.split()):
            yield [Word(unescaped(found[1]), found[2]) for found in tagged]
        else:
            yield [Word(unescaped(form)) for form in line.split()]


def _malformed(text: str, line: int) -> DocumentError:
    return DocumentError(
        f"'{text[:40]}' is neither a dependency, such as nsubj(died-2, Kennedy-1), nor the words "
        "of the sentence after it. Correct it, or check that the file is complete.",
        line,
    )
