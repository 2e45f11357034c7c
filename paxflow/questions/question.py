"""Question analysis: the expected answer type, the focus noun, and the structure with its gap."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from cassis import Cas

from paxflow.pipeline.formats.escaping import UNPRINTABLE
from paxflow.pipeline.model.pipeline import Pipeline
from paxflow.questions import words
from paxflow.questions.reading import sentences_of
from paxflow.questions.sentence import Argument, Sentence, Structure
from paxflow.typesystem import names
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import layer_of

PARSING = "default"
"""The pipeline for questions, which need neither entities nor coreference."""

_IN_NOUN_PHRASE = ("NN", "JJ", "CD", "HYPH", "POS", "DT", "RBS", "PRP$", "``", "''")
_LIST_MARKER = re.compile(r"(?:[-*•–]|\(?\d{1,3}[.)]|\(?[a-z]\)|Q(?:uestion)? ?\d{0,3}[.:)]) ")
_QUOTED = re.compile(r"""["“']([^"“”]+)["”']""")
_AUXILIARIES = ("be", "do", "have", "can", "could", "will", "would", "should", "may", "must")


@dataclass(frozen=True, eq=False)
class Question:
    """A parsed question. Its properties are positions of tokens, unless they say otherwise."""

    sentence: Sentence

    @cached_property
    def wh(self) -> int | None:
        """The question word: *WHEN he died, WHO took over?* has the second."""
        lemmas = self.sentence.lemmas
        found = [n for n, lemma in enumerate(lemmas) if lemma in words.QUESTION_WORDS]
        if not found or self.is_polar:
            return None
        first = found[0]
        is_subordinate = lemmas[first] == "when" and self._lemma(first + 1) not in _AUXILIARIES
        if first <= 1 and not is_subordinate:
            return first
        rest = found[is_subordinate:] or found
        return next(
            (n for n in rest if lemmas[n] in ("what", "how") or lemmas[n - 1] == ","), rest[-1]
        )

    @cached_property
    def is_polar(self) -> bool:
        """*Did the ferry sink?*, but not *Can you tell me who built it?*"""
        lemmas = self.sentence.lemmas
        is_request = lemmas[1:2] == ["you"] or {"what", "or"} & set(lemmas)
        return lemmas[0] in _AUXILIARIES and not is_request

    @cached_property
    def opening(self) -> str:
        """The words that ask, such as *who* or *how many*."""
        if self.wh is None:
            return "whether" if self.is_polar else "none"
        word = self._lemma(self.wh)
        longer = f"{word} {self._lemma(self.wh + 1)}"
        return longer if longer in words.TYPE_OF_OPENING else word

    @cached_property
    def gap(self) -> range:
        """The phrase that the answer stands in for: *WHICH OLD FERRY sank?*"""
        if self.wh is None:
            return range(0)
        stop = self.wh + len(self.opening.split())
        if self.opening in ("what", "which", "whose", "how many", "how much"):
            noun = self._noun_from(stop) if self._tag(stop) != "DT" else None
            stop = stop if noun is None else noun + 1
        return range(self.wh, stop)

    @cached_property
    def focus(self) -> int | None:
        """*Which FERRY sank? What kind of FERRY sank? What is the CAPITAL of Peru?*"""
        after = self.gap.stop
        if len(self.gap) > len(self.opening.split()):
            noun: int | None = after - 1
        elif self.opening in ("what", "which", "who") and self._lemma(after) in ("be", "of"):
            noun = self._noun_from(after + 1)
        else:
            noun = self._noun_from(1) if self._lemma(0) == "name" else None
        if noun is None:
            return None
        if self._lemma(noun) in words.TRANSPARENT_NOUNS and self._lemma(noun + 1) == "of":
            return self._noun_from(noun + 2) or noun
        return noun

    @cached_property
    def focus_lemma(self) -> str:
        return "" if self.focus is None else self._lemma(self.focus)

    @cached_property
    def answer_type(self) -> str:
        """One of the types in `words.toml`."""
        by_focus = words.TYPE_OF_NOUN.get(self.focus_lemma, "thing")
        return words.TYPE_OF_OPENING.get(self.opening, by_focus)

    @cached_property
    def form(self) -> str:
        """The opening, and how the question goes on: *what+noun do*."""
        after = self._lemma(self.gap.stop)
        sequel = after if after in ("be", "do", "of") else self._tag(self.gap.stop)[:1]
        has_noun = len(self.gap) > len(self.opening.split())
        return f"{self.opening}{'+noun' * has_noun} {sequel if self.gap.start < 3 else 'in place'}"

    @cached_property
    def gap_head(self) -> int:
        return min(self.gap, key=lambda token: len(self.sentence.ancestors[token]), default=0)

    @cached_property
    def structure(self) -> Structure | None:
        """The one with the gap, or else the main clause. A stray *do* is the parser's mistake."""

        def rank(structure: Structure) -> tuple[bool, bool, int]:
            has_gap = any(argument.head in self.gap for argument in structure.arguments)
            depth = len(self.sentence.ancestors[structure.head])
            return structure.predicate == "do", not has_gap, depth

        clauses = (each for each in self.sentence.structures if each.kind == "clause")
        return min(clauses, key=rank, default=None)

    @cached_property
    def gap_argument(self) -> Argument | None:
        arguments = self.structure.arguments if self.structure else ()
        return next((each for each in arguments if each.head in self.gap), None)

    @cached_property
    def preposition(self) -> str:
        """That of the gap: *IN what year?*, *What is it made OF?*"""
        last = max(n for n, tag in enumerate(self.sentence.tags) if tag != "." or not n)
        for token in (self.gap.start - 1, last):
            if self._tag(token) in ("IN", "TO", "RP"):
                return self._lemma(token)
        return self.gap_argument.preposition if self.gap_argument else ""

    @cached_property
    def content(self) -> list[int]:
        """The words to look for, each lemma once."""
        lemmas = self.sentence.lemmas
        return [n for n, w in enumerate(lemmas) if words.is_content(w) and lemmas.index(w) == n]

    def _noun_from(self, start: int) -> int | None:
        """The last noun of the base noun phrase that starts there."""
        noun = None
        for token in range(start, len(self.sentence)):
            tag = self._tag(token)
            is_participle = noun is None and tag in ("VBG", "VBN") and token > self._after_wh
            if not (tag.startswith(_IN_NOUN_PHRASE) or is_participle) or (noun and tag == "DT"):
                break
            noun = token if tag.startswith("NN") else noun
        return noun

    @property
    def _after_wh(self) -> int:
        return (self.wh or 0) + 1

    def _lemma(self, token: int) -> str:
        return self.sentence.lemmas[token] if 0 <= token < len(self.sentence) else ""

    def _tag(self, token: int) -> str:
        return self.sentence.tags[token] if 0 <= token < len(self.sentence) else ""


def is_empty(text: str) -> bool:
    return not any(map(str.isalnum, text))


def _bare(text: str) -> str:
    """On one line, without the number, bullet or quotation marks that a list gives it."""
    line = " ".join(UNPRINTABLE.sub(" ", text).split())
    marker = _LIST_MARKER.match(line)
    bare = line[marker.end() :] if marker else line
    quoted = _QUOTED.fullmatch(bare)
    bare = quoted[1].strip() if quoted else bare
    return line if is_empty(bare) else bare


def parse_questions(texts: Iterable[str], pipeline: Pipeline) -> Iterator[Question]:
    """Each text, which must not be empty, is taken as one sentence."""

    def documents() -> Iterator[Cas]:
        for text in texts:
            cas = new_document(_bare(text), pipeline.typesystem)
            layer_of(cas, names.SENTENCE).add(0, len(cas.sofa_string))
            yield cas

    return (Question(next(sentences_of(cas))) for cas in pipeline.stream(documents()))
