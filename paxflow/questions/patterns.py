"""The patterns that fill answer tables. Each finds pairs of a key and a value in a sentence."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from typing import Literal, NamedTuple, Self

from pydantic import BaseModel, ConfigDict, model_validator

from paxflow.questions.labels import descriptions, equations, is_fact, name_around
from paxflow.questions.sentence import Argument, Sentence, Structure


class Phrase(NamedTuple):
    """A span with its head, or the name elsewhere in the document that it stands for."""

    text: str
    begin: int
    head: str
    """The head's lemma."""
    type: str
    """The entity type, if any."""


Pairs = Iterator[tuple[Phrase, Phrase]]


class Pattern(BaseModel):
    """One way of stating a table's facts. It has one of `verbs`, `nouns`, `text` and `layer`."""

    model_config = ConfigDict(extra="forbid", frozen=True)

    example: str = ""
    verbs: tuple[str, ...] = ()
    key: tuple[str, ...] = ()
    value: tuple[str, ...] = ()
    nouns: tuple[str, ...] = ()
    keep_noun: bool = False
    text: re.Pattern[str] | None = None
    initials: bool = False
    layer: Literal["labels", "definitions"] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if sum(map(bool, (self.verbs, self.nouns, self.text, self.layer))) != 1:
            raise ValueError("a pattern needs exactly one of verbs, nouns, text and layer")
        if self.verbs and not (self.key and self.value):
            raise ValueError("a pattern with verbs needs the roles of its key and its value")
        if self.text and not {"key", "value"} <= set(self.text.groupindex):
            raise ValueError("a text pattern needs the groups (?P<key>...) and (?P<value>...)")
        return self

    def pairs(self, sentence: Sentence) -> Pairs:
        if self.verbs:
            return self._by_verb(sentence)
        if self.nouns:
            return self._by_noun(sentence)
        if self.text:
            return self._by_text(sentence, self.text)
        return _labels(sentence) if self.layer == "labels" else _definitions(sentence)

    def _by_verb(self, sentence: Sentence) -> Pairs:
        """*Acme was founded by Berg.*"""
        for structure in sentence.structures:
            if structure.predicate in self.verbs and is_fact(structure):
                for key in _fillers(structure, self.key):
                    for value in _fillers(structure, self.value):
                        yield _entity(sentence, key), _entity(sentence, value)

    def _by_noun(self, sentence: Sentence) -> Pairs:
        """*Lima, the capital of Peru, is large.*"""
        for value, description in equations(sentence):
            noun = description.head
            if sentence.lemmas[noun] in self.nouns and _name(sentence, value.head):
                for owner in _owners(sentence, noun):
                    office = f"{_modified(sentence, noun)} {owner.text}"
                    key = owner._replace(text=office, type="") if self.keep_noun else owner
                    yield key, _entity(sentence, value)

    def _by_text(self, sentence: Sentence, pattern: re.Pattern[str]) -> Pairs:
        """*Ada Berg (1879–1955) was an engineer.*"""
        for match in pattern.finditer(sentence.text):
            (begin, end), key = match.span("value"), match["key"]
            if self.initials and key:
                begin = _spelling_start(key, sentence.text, begin, end)
            if key and 0 <= begin < end:
                yield _at(sentence, *match.span("key")), _at(sentence, begin, end)


def _labels(sentence: Sentence) -> Pairs:
    for head, description in descriptions(sentence):
        if name := _name(sentence, head):
            yield name, _phrase(sentence, description.start, description.stop, description.head)


def _definitions(sentence: Sentence) -> Pairs:
    for term_start, term_stop, start, stop in sentence.definitions:
        term = _phrase(sentence, term_start, term_stop, term_stop - 1)
        yield term, _phrase(sentence, start, stop, start)
        singular = " ".join(sentence.lemmas[term_start:term_stop])
        yield term._replace(text=singular), _phrase(sentence, start, stop, start)


def _fillers(structure: Structure, slots: tuple[str, ...]) -> list[Argument]:
    """A slot is a role or a preposition."""
    return [each for each in structure.arguments if each.role in slots or each.preposition in slots]


def _phrase(sentence: Sentence, start: int, stop: int, head: int) -> Phrase:
    entity, begin = sentence.entity_at(head), sentence.begin + sentence.begins[start]
    text = sentence.span_text(start, stop)
    return Phrase(text, begin, sentence.lemmas[head], entity.type if entity else "")


def _at(sentence: Sentence, begin: int, end: int) -> Phrase:
    start, stop = bisect_right(sentence.ends, begin), bisect_left(sentence.begins, end)
    around = _phrase(sentence, min(start, stop - 1), stop, stop - 1)
    return around._replace(text=sentence.text[begin:end], begin=sentence.begin + begin)


def _name(sentence: Sentence, head: int) -> Phrase | None:
    """The fullest name of what a token refers to."""
    referent = sentence.referent_at(head)
    if referent and (referent.type or referent.text.istitle()):
        return Phrase(referent.text, referent.begin, sentence.lemmas[head], referent.type)
    span = name_around(sentence, head)
    return _phrase(sentence, *span, head) if span else None


def _entity(sentence: Sentence, argument: Argument) -> Phrase:
    """An argument's name, or else its entity, or else all of it."""
    if name := _name(sentence, argument.head):
        return name
    start, stop, _ = sentence.entity_at(argument.head) or (argument.start, argument.stop, "")
    return _phrase(sentence, start, stop, argument.head)


def _owners(sentence: Sentence, noun: int) -> Iterator[Phrase]:
    """*the capital of PERU*, *ITS capital*, *ACME founder Ada Berg*"""
    for child in sentence.children[noun]:
        is_of = sentence.lemmas[child] == "of"
        for token in sentence.children[child][:1] if is_of else [child]:
            is_owner = is_of or sentence.labels[token] in ("poss", "nmod:poss", "nmod")
            if is_owner or (sentence.labels[token] == "compound" and sentence.entity_at(token)):
                start, stop = sentence.subtrees[token]
                yield _entity(sentence, Argument("", "", token, start, stop))


def _modified(sentence: Sentence, noun: int) -> str:
    """A *vice president* and a *former president* are not the president."""
    modifiers = (n for n in sentence.children[noun] if sentence.labels[n] in ("amod", "compound"))
    return " ".join(sentence.words[token] for token in (*modifiers, noun))


def _spelling_start(short: str, text: str, begin: int, end: int) -> int:
    """Where the words start that spell an abbreviation and end at `end`, or else -1.

    As in Schwartz and Hearst (2003), its letters come in order, and the first starts a word. But
    words that have all the letters as their initials are tried first.
    """
    letters = [re.escape(letter) for letter in short if letter.isalnum()]
    for joint in (r".*?\b", ".*?"):
        spelling = re.compile(joint.join(letters), re.IGNORECASE | re.DOTALL)
        starts = [word.start() for word in re.compile(r"\b\w").finditer(text, begin, end)]
        for start in reversed(starts[-2 * len(letters) - 1 :]):
            if end - start > len(short) + 1 and spelling.match(text, start, end):
                return start
    return -1
