"""CoNLL-U: the tokens, tags, lemmas and dependencies. It has no place for other layers."""

from collections.abc import Callable, Iterator, Sequence
from itertools import groupby, pairwise

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.conllu.comments import (
    ConlluStream,
    document_comments,
    sentence_comment,
)
from paxflow.pipeline.formats.conllu.layers import ConlluLayers, layers_of
from paxflow.pipeline.formats.conllu.spaces import escape_spaces
from paxflow.pipeline.formats.escaping import one_line
from paxflow.pipeline.formats.writer import Writer
from paxflow.typesystem import names
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import Annotation, elements, group, select
from paxflow.typesystem.tokens import aligned, form_of


class ConlluWriter(Writer):
    suffix = ".conllu"
    per_document = True
    can_be_joined = True

    def render(self, cas: Cas) -> Iterator[str]:
        text, layers = cas.sofa_string or "", layers_of(cas)
        sentences, tokens = layers.sentences, layers.tokens
        by_sentence = group(tokens, sentences)
        is_untokenized = not tokens and any(map(str.isalnum, text))
        if is_untokenized or sum(map(len, by_sentence)) < len(tokens):
            raise DocumentError("CoNLL-U needs tokens in sentences. Add a `tokenizer` step.")
        document = _Document(cas, layers)
        kept = aligned(sentences, select(cas, names.CONLLU_SENTENCE))
        with_words = (each for each in zip(by_sentence, kept, strict=True) if each[0])
        for number, (words, original) in enumerate(with_words, 1):
            yield "\n".join(document.lines(number, words, original)) + "\n\n"

    def joiner(self) -> Callable[[str, bytes], bytes]:
        return ConlluStream()


class _Document:
    """The columns of each token, by the token's `id`."""

    def __init__(self, cas: Cas, layers: ConlluLayers) -> None:
        self.text, self.name, self.schemes = cas.sofa_string, document_name(cas), layers.schemes
        tokens = layers.tokens
        ids = list(map(id, tokens))
        self.tags = dict(zip(ids, aligned(tokens, layers.tags), strict=True))
        self.lemmas = dict(zip(ids, aligned(tokens, layers.lemmas), strict=True))
        self.kept = {id(word.token): word for word in select(cas, names.CONLLU_WORD)}
        self.arcs: dict[int, list[Annotation]] = {}
        for arc in layers.arcs:
            self.arcs.setdefault(id(arc.Dependent), []).append(arc)
        begins = sorted({token.begin for token in tokens})
        self.first_begin = begins[0] if begins else 0
        self.next_begin = dict(pairwise(begins))

    def lines(self, number: int, words: list[Annotation], original: Annotation) -> Iterator[str]:
        ids = {id(word): position for position, word in enumerate(words, 1)}
        if original:
            yield from elements(original.comments)
            rows = [line.split("\t") for line in elements(original.otherLines)]
            misc = {key: self.kept[key].misc for key in ids if key in self.kept}
        else:
            yield from document_comments(self.name, self.schemes) if number == 1 else ()
            yield sentence_comment(self.name, number)
            yield f"# text = {one_line(self.text[words[0].begin : words[-1].end])}"
            rows, misc = self._surface(words, ids)
        rows += (self._row(word, ids, misc.get(id(word))) for word in words)
        yield from ("\t".join(row) for row in sorted(rows, key=lambda row: _place(row[0])))

    def _surface(
        self, words: list[Annotation], ids: dict[int, int]
    ) -> tuple[list[list[str]], dict[int, str]]:
        """The rows of words that share their offsets, and the MISC column of the others."""
        rows, misc = [], {}
        for (begin, end), members in groupby(words, key=lambda word: (word.begin, word.end)):
            first, *rest = members
            if rest:
                range_ = f"{ids[id(first)]}-{ids[id(rest[-1])]}"
                rows.append([range_, _cell(self.text[begin:end]), *"_______", self._spaces(first)])
            else:
                misc[id(first)] = self._spaces(first)
        return rows, misc

    def _spaces(self, token: Annotation) -> str:
        following = self.next_begin.get(token.begin)
        written, after = self.text[token.begin : token.end], self.text[token.end : following]
        spaces = {
            "SpaceAfter": "" if after else "No",
            "SpacesAfter": "" if after == " " and following else after,
            "SpacesBefore": self.text[: token.begin] if token.begin == self.first_begin else "",
            "SpacesInToken": "" if _cell(written) == written else written,
        }
        return (
            "|".join(f"{k}={escape_spaces(value)}" for k, value in spaces.items() if value) or "_"
        )

    def _row(self, word: Annotation, ids: dict[int, int], misc: str | None) -> list[str]:
        tag, lemma, kept = (each.get(id(word)) for each in (self.tags, self.lemmas, self.kept))
        coarse, fine = (getattr(tag, "coarseValue", None), tag.PosValue) if tag else (None, None)
        arcs = self.arcs.get(id(word), [])
        basic = _edges([arc for arc in arcs if not _is_enhanced(arc)], ids)
        enhanced = _edges(list(filter(_is_enhanced, arcs)), ids)
        if kept and kept.emptyHeads:
            enhanced += (edge.partition(":")[::2] for edge in kept.emptyHeads.split("|"))
        enhanced.sort(key=lambda edge: _place(edge[0]))
        cells = (
            *(str(ids[id(word)]), form_of(word, self.text), lemma and lemma.value),
            *(coarse, None if _is_copy(fine, coarse) else fine, word.get("morph.value")),
            *(basic[0] if basic else (None, None)),
            "|".join(map(":".join, enhanced)),
        )
        return [*map(_cell, cells), misc or "_"]


def _is_enhanced(arc: Annotation) -> bool:
    return getattr(arc, "flavor", None) == "enhanced"


def _is_copy(fine: str | None, coarse: str | None) -> bool:
    """A word with only a universal tag has that as its PosValue. SYM is a Penn tag too."""
    return fine == coarse != "SYM"


def _edges(arcs: Sequence[Annotation], ids: dict[int, int]) -> list[tuple[str, str]]:
    return [
        ("0" if arc.Governor is arc.Dependent else str(head), arc.DependencyType or "dep")
        for arc in arcs
        if (head := ids.get(id(arc.Governor)))
    ]


def _place(id_: str) -> tuple[int, int]:
    """`2-3` comes before `2`, and `2.1` after it."""
    word, _, node = id_.partition("-")[0].partition(".")
    numbers = [int(part) if part.isdecimal() else 0 for part in (word, node)]
    return numbers[0], -1 if "-" in id_ else numbers[1]


def _cell(value: str | None) -> str:
    return one_line(value or "") or "_"
