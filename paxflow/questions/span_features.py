"""What the ranker of spans sees of a sentence: its tokens, their context, and the candidates."""

import numpy as np
from numpy.typing import ArrayLike

from paxflow.questions.alignment import Alignment
from paxflow.questions.network import Rows, both, code
from paxflow.questions.token_features import context_rows, role_numbers, token_rows
from paxflow.questions.vectors import Floats

_LENGTHS = np.array([2, 3, 4, 5, 7, 10, 15, 22])
_CONTEXT_LAYERS = 2


def span_levels(alignment: Alignment, probability: float) -> list[Rows]:
    """`probability` is the sentence's, among those that were retrieved."""
    roles = role_numbers(alignment)
    context = [context_rows(alignment)] * _CONTEXT_LAYERS
    return [token_rows(alignment, roles), *context, _span_rows(alignment, probability, roles)]


def _span_rows(alignment: Alignment, probability: float, roles: dict[str, Floats]) -> Rows:
    sentence, found, question = alignment.sentence, alignment.found, alignment.question
    starts, stops, heads = found.spans
    lasts, lengths, tokens = stops - 1, stops - starts, np.arange(len(sentence))
    before, after = np.maximum(starts - 1, 0), np.minimum(stops, tokens[-1])
    inside = ((starts[:, None] <= tokens) & (tokens < stops[:, None])).astype(np.float32)
    is_article = found.tags == code("DT")
    outer = starts - (is_article[before] & (starts > 0))

    def count(values: ArrayLike) -> Floats:
        return np.asarray(inside @ np.asarray(values, np.float32))

    def is_among(spans: list[tuple[int, int]]) -> Floats:
        table = np.zeros((len(tokens) + 1,) * 2, np.float32)
        for span in spans:
            table[span] = 1
        return np.asarray(np.maximum(table[starts, stops], table[outer, stops]))

    entities = [(each.start, each.stop) for each in sentence.entities]
    continues = np.zeros(len(tokens) + 1, np.float32)
    for start, stop in entities:
        continues[start + 1 : stop] = 1
    is_entity, content = is_among(entities), np.maximum(count(found.is_content), 1)
    matches = alignment.strength**2
    within = np.minimum(inside @ matches.T, 1)
    outside = np.minimum((1 - inside) @ matches.T, 1)
    left_out = ((1 - inside) * found.dominance.T[heads]) @ found.is_content
    numbers = {
        "sentence": probability,
        "sentence log": np.log(probability + 1e-4) / 4,
        "length": np.log(lengths) / 2,
        "lemma inside": within @ alignment.weights * 2,
        "lemma outside": outside @ alignment.weights,
        "lemma share": count(alignment.in_question * found.is_content) / content,
        "lemma nothing new": count((1 - alignment.in_question) * found.is_content) == 0,
        "rarity": count(found.rarities * found.is_content) / content,
        "capitals": count(found.shapes == code("capital")) / lengths,
        "commas": np.minimum(count(found.tags == code(",")), 3) / 2,
        "conjunction": count(found.tags == code("CC")) > 0,
        "verb": count([tag.startswith("VB") for tag in sentence.tags]) > 0,
        "preposition": np.minimum(count(found.tags == code("IN")), 3) / 2,
        "number": count(found.tags == code("CD")) > 0,
        "type entity": is_entity,
        "type fits": is_entity * alignment.fits_type[heads],
        "type share": count(alignment.fits_type) / lengths,
        "type cut": np.maximum(continues[outer], continues[stops]),
        "focus inside": np.minimum(count(alignment.strength_of(question.focus)), 1),
        "focus like": (inside * alignment.like_focus * (1 - alignment.in_question)).max(axis=1) * 2,
        "label": count(alignment.labelled) / lengths,
        "dependency whole": left_out == 0,
        "dependency left out": np.log1p(left_out) / 2,
        "dependency roots": (inside * (1 - inside[:, found.heads])).sum(1) > 1,
        "pas argument": is_among([a[3:] for each in sentence.structures for a in each.arguments]),
        "pas gap": roles["pas gap"][heads],
        "pas gap whole": roles["pas gap whole"][heads],
    }
    type_, form, length = (
        code(question.answer_type),
        code(question.form),
        np.digitize(lengths, _LENGTHS),
    )
    preceding = np.where(outer > 0, found.classes[np.maximum(outer - 1, 0)], 0)
    categories = {
        "length": length,
        "form and length": both(form, length),
        "form and head": both(form, found.tags[heads]),
        "type and length": both(type_, length),
        "type and first": both(type_, found.classes[starts]),
        "type and preceding": both(type_, preceding),
        "type and entity": both(type_, is_entity.astype(np.int64) * found.entities[heads]),
        "edges": both(found.tags[starts], found.tags[lasts]),
        "surroundings": both(preceding, found.classes[after]),
        "prepositions": both(code(question.preposition), preceding),
    }
    return Rows.of(len(starts), numbers, categories, [starts, lasts, heads, before, after])
