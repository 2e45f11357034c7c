"""CoNLL-U. The file is one document, whose text is rebuilt from its tokens."""

import re

from cassis import Cas

from paxflow.pipeline.formats.conllu.comments import schemes_in
from paxflow.pipeline.formats.conllu.sentences import Sentence, Token, Word, sentences_in
from paxflow.pipeline.formats.conllu.spaces import attributes_in
from paxflow.pipeline.formats.faults import report_faults
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, layer_of
from paxflow.typesystem.provenance import record_schemes
from paxflow.typesystem.tokens import Arcs, annotate_token

_START = re.compile(
    r"(?:\s*#.*[\r\n])*+\s*(?:1(?:-\d+)?|0\.1)"
    r"(?:(?:\t[^\t\r\n]*){9}|(?=.* _)(?: +\S+){5} +(?:\d+|_)(?: +\S+){3} *)(?:[\r\n]|$)"
)
_TEXT = re.compile(r"#\s*text\s*=\s?(.*)")
_NEW_PARAGRAPH = re.compile(r"#\s*new(par|doc)\b")
_TYPES = (names.CONLLU_SENTENCE, names.CONLLU_WORD, names.SURFACE_FORM)


class ConlluReader(Reader):
    suffixes = (".conllu",)

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        sentences = list(sentences_in(self.decode(source)))
        report_faults(source.name, [sentence.fault for sentence in sentences])
        sentences = [sentence for sentence in sentences if sentence.tokens]
        cas = self.new_document(source, _lay_out(sentences), *_TYPES)
        for sentence in sentences:
            _annotate(cas, sentence)
        comments = (line for sentence in sentences for line in sentence.comments)
        record_schemes(layer_of(cas, names.DEPENDENCY), schemes_in(comments))
        return cas


def _lay_out(sentences: list[Sentence]) -> str:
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


def _gaps(sentence: Sentence) -> list[str]:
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


def _place_words(token: Token) -> None:
    """Words that spell their token get their own parts of it. Others share the whole."""
    begin, end = token.span
    forms = [word.columns[1] for word in token.words]
    spelled = "".join(forms) == token.form and end - begin == len(token.form)
    for word, form in zip(token.words, forms, strict=True):
        word.span = (begin, begin + len(form)) if spelled else token.span
        begin += len(form)


def _annotate(cas: Cas, sentence: Sentence) -> None:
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
        id_, *_, label, _, misc = word.columns
        edges, tokens["0"] = word.enhanced, tokens[id_]  # the root governs itself
        if word.head is not None:
            arcs.add(tokens[word.head], tokens[id_], label)
        for head, relation in edges:
            if "." not in head:
                arcs.add(tokens[head], tokens[id_], relation, "enhanced")
        on_empty_nodes = "|".join(":".join(edge) for edge in edges if "." in edge[0])
        if misc != "_" or on_empty_nodes:
            rests.add(*word.span, token=tokens[id_], misc=misc, emptyHeads=on_empty_nodes or None)


def _token(cas: Cas, word: Word, order: int) -> Annotation:
    form = word.columns[1]
    lemma, coarse, tag, features = (None if each == "_" else each for each in word.columns[2:6])
    token = layer_of(cas, names.TOKEN).add(*word.span, order=order)
    annotate_token(cas, token, tag or coarse, coarse, lemma)
    if form != token.get_covered_text():
        token.form = layer_of(cas, names.TOKEN_FORM).add(*word.span, value=form)
    if features:
        token.morph = layer_of(cas, names.MORPHOLOGY).add(*word.span, value=features)
    return token
