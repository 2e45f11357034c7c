"""CoNLL-U. The file is one document, whose text is rebuilt from its tokens."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.conllu.spaces import attributes_in
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.tokens import Arcs, annotate_token

_START = re.compile(r"(?:\s*#.*[\r\n])*+\s*(?:1(?:-\d+)?|0\.1)(?:\t[^\t\r\n]*){9}(?:[\r\n]|$)")
_ID = re.compile(r"(\d{1,9})(?:-(\d{1,9})|(\.\d+))?")
_LINE_END = re.compile(r"\r\n|[\r\n]")
_TEXT = re.compile(r"#\s*text\s*=\s?(.*)")
_NEW_PARAGRAPH = re.compile(r"#\s*new(par|doc)\b")
_TYPES = (names.CONLLU_SENTENCE, names.CONLLU_WORD, names.SURFACE_FORM)

Span = tuple[int, int]


@dataclass
class _Word:
    line: int
    columns: list[str]
    span: Span = (0, 0)


@dataclass
class _Token:
    """What stands in the text: one word, or several as in *don't*."""

    form: str
    misc: str
    size: int
    words: list[_Word] = field(default_factory=list)
    span: Span = (0, 0)


@dataclass
class _Sentence:
    comments: list[str] = field(default_factory=list)
    other_lines: list[str] = field(default_factory=list)
    tokens: list[_Token] = field(default_factory=list)
    words: list[_Word] = field(default_factory=list)

    def add(self, line: str, number: int) -> None:
        columns = line.rstrip(" \t").split("\t")
        if len(columns) != 10 or not (id_ := _ID.fullmatch(columns[0])):
            cause = f"it has {len(columns)} columns" if len(columns) != 10 else "its ID is wrong"
            raise DocumentError(f"{cause}. A word needs ten, separated by tabs.", number)
        first, last, is_empty_node = id_.groups()
        if last or is_empty_node:
            self.other_lines.append("\t".join(columns))
        if is_empty_node:
            return
        if int(first) != len(self.words) + 1:
            remedy = "Number the words from 1, and put an empty line between sentences."
            raise DocumentError(f"word {len(self.words) + 1} should come here. {remedy}", number)
        if last or not self.tokens or len(self.tokens[-1].words) >= self.tokens[-1].size:
            self.tokens.append(_Token(columns[1], columns[9], int(last or first) - int(first) + 1))
        if not last:
            self.words.append(word := _Word(number, columns))
            self.tokens[-1].words.append(word)


class ConlluReader(Reader):
    suffixes = (".conllu",)

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        sentences = list(_sentences(self.decode(source)))
        cas = self.new_document(source, _lay_out(sentences), *_TYPES)
        for sentence in sentences:
            _annotate(cas, sentence)
        return cas


def _sentences(content: str) -> Iterator[_Sentence]:
    sentence = _Sentence()
    for number, line in enumerate([*_LINE_END.split(content), ""], 1):
        if line.startswith("#"):
            sentence.comments.append(line)
        elif line.strip():
            sentence.add(line, number)
        elif sentence.tokens:
            if any(len(token.words) != token.size for token in sentence.tokens):
                raise DocumentError("a multi-word token lacks some words. Add them.", number - 1)
            yield sentence
            sentence = _Sentence()


def _lay_out(sentences: list[_Sentence]) -> str:
    """The text. Each token and word learns its span in it."""
    pieces: list[str] = []
    reached, usual_gap = 0, ""
    for sentence in sentences:
        if usual_gap and any(map(_NEW_PARAGRAPH.match, sentence.comments)):
            usual_gap = "\n\n"
        for token, gap in zip(sentence.tokens, _gaps(sentence), strict=True):
            spaces = attributes_in(token.misc)
            before = usual_gap + spaces.get("SpacesBefore", "")
            written = spaces.get("SpacesInToken", token.form)
            after = spaces.get("SpacesAfter", "")
            begin = reached + len(before)
            token.span = begin, begin + len(written)
            _place_words(token)
            pieces += (before, written, after)
            reached = token.span[1] + len(after)
            usual_gap = "" if after or spaces.get("SpaceAfter") == "No" else gap
    return "".join(pieces)


def _gaps(sentence: _Sentence) -> list[str]:
    """What follows each token where MISC is silent: what `# text` shows, or else a space."""
    text = next((found[1] for found in map(_TEXT.match, sentence.comments) if found), "").strip()
    gaps, reached = [], 0
    for token in sentence.tokens:
        if not text.startswith(token.form, reached):
            return [" "] * len(sentence.tokens)
        reached += len(token.form)
        gaps.append(" " if text[reached : reached + 1].isspace() else "")
        while text[reached : reached + 1].isspace():
            reached += 1
    return [*gaps[:-1], " "]


def _place_words(token: _Token) -> None:
    """Words that spell their token get their own parts of it. Others share the whole."""
    begin, end = token.span
    forms = [word.columns[1] for word in token.words]
    spelled = "".join(forms) == token.form and end - begin == len(token.form)
    for word, form in zip(token.words, forms, strict=True):
        word.span = (begin, begin + len(form)) if spelled else token.span
        begin += len(form)


def _annotate(cas: Cas, sentence: _Sentence) -> None:
    span = sentence.tokens[0].span[0], sentence.tokens[-1].span[1]
    layer_of(cas, names.SENTENCE).add(*span)
    layer_of(cas, names.CONLLU_SENTENCE).add(
        *span, comments=sentence.comments, otherLines=sentence.other_lines
    )
    tokens = {}
    for surface in sentence.tokens:
        if surface.size > 1:
            layer_of(cas, names.SURFACE_FORM).add(*surface.span, value=surface.form)
        for order, word in enumerate(surface.words):
            is_shared = surface.size > 1 and word.span == surface.span
            tokens[word.columns[0]] = _token(cas, word, order if is_shared else 0)
    arcs, rests = Arcs(layer_of(cas, names.DEPENDENCY)), layer_of(cas, names.CONLLU_WORD)
    for word in sentence.words:
        id_, *_, head, label, enhanced, misc = word.columns
        edges = [edge.partition(":")[::2] for edge in enhanced.split("|") if edge != "_"]
        if head != "_":
            arcs.add(_governor(tokens, head, word), tokens[id_], label)
        for governor, relation in edges:
            if "." not in governor:
                arcs.add(_governor(tokens, governor, word), tokens[id_], relation, "enhanced")
        on_empty_nodes = "|".join(":".join(edge) for edge in edges if "." in edge[0])
        if misc != "_" or on_empty_nodes:
            rests.add(*word.span, token=tokens[id_], misc=misc, emptyHeads=on_empty_nodes or None)


def _token(cas: Cas, word: _Word, order: int) -> Annotation:
    form = word.columns[1]
    lemma, coarse, tag, features = (None if each == "_" else each for each in word.columns[2:6])
    token = layer_of(cas, names.TOKEN).add(*word.span, order=order)
    annotate_token(cas, token, tag or coarse, coarse, lemma)
    if form != token.get_covered_text():
        token.form = layer_of(cas, names.TOKEN_FORM).add(*word.span, value=form)
    if features:
        token.morph = layer_of(cas, names.MORPHOLOGY).add(*word.span, value=features)
    return token


def _governor(tokens: dict[str, Annotation], head: str, word: _Word) -> Annotation:
    if head != "0" and head not in tokens:
        remedy = "Correct it, or check that the file is complete."
        raise DocumentError(f"its head {head} is no word of the sentence. {remedy}", word.line)
    return tokens[word.columns[0] if head == "0" else head]
