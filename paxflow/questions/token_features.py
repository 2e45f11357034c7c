"""What the ranker of spans sees of each token: itself, and where the question's words are."""

from typing import Any

import numpy as np

from paxflow.questions.alignment import Alignment
from paxflow.questions.network import Rows, both, code, codes
from paxflow.questions.vectors import Floats, Integers, word_vectors

_MATCHED = 0.5
_VECTOR_DIMENSIONS = 16
_OFFSETS = np.array([-12, -6, -3, -2, -1, 0, 1, 2, 3, 4, 7, 13])
_NOWHERE = 99

Columns = dict[str, Any]


def token_rows(alignment: Alignment, roles: Columns) -> Rows:
    """`roles` are the numbers that `role_numbers` gave."""
    numbers = _matching(alignment) | _closeness(alignment) | _meaning(alignment) | roles
    categories = _description(alignment) | _counterparts(alignment) | _landmarks(alignment)
    return Rows.of(len(alignment.sentence), numbers, categories)


def context_rows(alignment: Alignment) -> Rows:
    """Links to a token itself, its neighbours, its head, and its best matching dependent."""
    found, tokens = alignment.found, np.arange(len(alignment.sentence))
    below = (alignment.weights @ alignment.strength) @ found.dominance
    is_child = (found.heads == tokens[:, None]) & (tokens != tokens[:, None])
    child = np.where(is_child.any(axis=1), (is_child * (1 + below)).argmax(axis=1), tokens)
    neighbours = np.maximum(tokens - 1, 0), np.minimum(tokens + 1, tokens[-1])
    return Rows.of(len(tokens), links=[tokens, *neighbours, found.heads, child])


def role_numbers(alignment: Alignment) -> Columns:
    """Whether a token heads the argument that fills the gap, in a structure like the question's."""
    gap, preposition = alignment.question.gap_argument, alignment.question.preposition
    names = ("predicate", "arguments", "roles", "gap", "gap whole", "gap roles", "preposition")
    table = np.zeros((len(alignment.sentence), len(names)), np.float32)
    for structure, predicate, arguments, roles in alignment.structures:
        for argument in structure.arguments if predicate or arguments else ():
            fills = bool(gap and gap.role == argument.role)
            has_preposition = bool(preposition) and preposition == argument.preposition
            row = (
                *(predicate, arguments, roles),
                *(fills * predicate, fills * predicate * arguments, fills * roles),
                has_preposition * max(predicate, arguments),
            )
            table[argument.head] = np.maximum(table[argument.head], row)
    numbers = {f"pas {name}": column for name, column in zip(names, table.T, strict=True)}
    return numbers | {"pas inside": (alignment.found.dominance * table[:, 3]).max(axis=1)}


def _matching(alignment: Alignment) -> Columns:
    asked, found, weights = alignment.asked, alignment.found, alignment.weights[:, None]
    in_bigram = (asked.bigrams[:, None] == found.bigrams).any(axis=0)
    best = alignment.strength.max(axis=0)
    repeats = np.maximum(alignment.strength.sum(axis=1, keepdims=True), 1)
    return {
        "lemma": alignment.same_lemma.any(axis=0),
        "lemma any": alignment.in_question,
        "lemma word": (asked.words[:, None] == found.words).any(axis=0),
        "lemma weight": (weights * alignment.strength).max(axis=0) * 3,
        "lemma once": (alignment.strength / repeats).max(axis=0),
        "lemma with next": np.append(in_bigram, 0),
        "lemma with last": np.append(0, in_bigram),
        "lemma preposition": found.lemmas == code(alignment.question.preposition),
        "lemma sentence": alignment.weights @ alignment.strength.max(axis=1),
        "coreference": alignment.same_referent.any(axis=0),
        "vector strength": best,
        "vector cosine": alignment.cosines.max(axis=0),
        "type": alignment.fits_type,
        "type rivals": min((alignment.fits_type * (1 - best)).sum(), 6) / 6,
        "focus": alignment.strength_of(alignment.question.focus),
        "focus like": alignment.like_focus * 2,
        "label": alignment.labelled,
        "rarity": found.rarities,
        "place": np.linspace(0, 1, len(best)),
    }


def _closeness(alignment: Alignment) -> Columns:
    """How much of the question is near a token, in the text and in the tree."""
    found, question, weights = alignment.found, alignment.question, alignment.weights
    words, tokens = np.array(alignment.words), np.arange(len(alignment.sentence))
    matched = np.flatnonzero(alignment.strength.max(axis=0) > 0.2)
    strength = alignment.strength[:, matched, None]
    ahead, distances = tokens - matched[:, None], found.distances[matched]

    def reach(kernel: Any) -> Floats:
        """By word and token: the best match of the word, as the kernel weighs its place."""
        return np.asarray((strength * kernel).max(axis=1, initial=0))

    left, right = (reach((side > 0) * 0.8 ** np.abs(side)) for side in (ahead, -ahead))
    to_gap = alignment.asked.distances[question.gap_head, words][:, None, None]
    precedes = words < question.gap.start
    is_other = distances > 0
    return {
        "lemma left": weights @ left * 3,
        "lemma right": weights @ right * 3,
        "lemma all left": weights @ reach(ahead > 0),
        "lemma all right": weights @ reach(ahead < 0),
        "lemma left as asked": (weights * precedes) @ left * 3,
        "lemma right as asked": (weights * ~precedes) @ right * 3,
        "dependency near": weights @ reach(is_other * 0.7**distances) * 3,
        "dependency as asked": weights @ reach(is_other * 0.5 ** np.abs(distances - to_gap)) * 2,
        "dependency as near": (weights / (1 + to_gap.ravel()))
        @ reach(is_other * (distances <= to_gap + 1))
        * 3,
        "dependency below": weights @ reach(is_other * found.dominance[matched]),
        "dependency above": weights @ reach(is_other * found.dominance.T[matched]) * 2,
    }


def _meaning(alignment: Alignment) -> Columns:
    vectors = word_vectors()
    own = alignment.found.vectors[:, :_VECTOR_DIMENSIONS].T * 2
    focus = vectors.matrix[vectors.row(alignment.question.focus_lemma), :_VECTOR_DIMENSIONS] * 2
    return {
        **{f"vector {n}": column for n, column in enumerate(own)},
        **{f"focus {n}": value for n, value in enumerate(focus)},
    }


def _description(alignment: Alignment) -> Columns:
    found, question = alignment.found, alignment.question
    type_, gap = code(question.answer_type), question.gap_argument
    return {
        "tag": found.tags,
        "class": found.classes,
        "word": found.lemmas,
        "shape": found.shapes,
        "form": code(question.form),
        "type": type_,
        "type entity": found.entities,
        "type and entity": both(type_, found.entities),
        "type and class": both(type_, found.classes),
        "focus lemma": code(question.focus_lemma),
        "dependency label": found.labels,
        "dependency labels": both(int(alignment.asked.labels[question.gap_head]), found.labels),
        "pas gap": code(f"{gap.role if gap else ''} {bool(question.preposition)}"),
    }


def _counterparts(alignment: Alignment) -> Columns:
    """What the matched word does in the question, and the path to the nearest matched token."""
    asked, found, question = alignment.asked, alignment.found, alignment.question
    words = np.array(alignment.words)[alignment.strength.argmax(axis=0)]
    is_matched = alignment.strength.max(axis=0) > _MATCHED
    nearest = np.where(is_matched & (found.distances > 0), found.distances, _NOWHERE).argmin(axis=1)
    paths = codes(
        [found.path(n, m) if is_matched[m] else "" for n, m in enumerate(nearest.tolist())]
    )
    to_gap = {word: code(asked.path(question.gap_head, word)) for word in alignment.words}
    asked_paths = np.array([to_gap[word] for word in words.tolist()])
    from_gap = np.digitize(words - (question.gap.stop - 1), _OFFSETS)
    from_end = np.minimum(len(asked.lemmas) - words, 4)
    return {
        "lemma from gap": is_matched * (1 + from_gap),
        "lemma from end": is_matched * from_end,
        "dependency asked label": is_matched * asked.labels[words],
        "dependency asked path": is_matched * asked_paths,
        "dependency path": paths,
        "dependency paths": both(paths, asked_paths[nearest]),
        "dependency same path": paths == asked_paths[nearest],
    }


def _landmarks(alignment: Alignment) -> Columns:
    """Where a token is from the words that say most about the gap."""
    question, words = alignment.question, alignment.words
    landmarks = {
        "focus": question.focus,
        "pas predicate": question.structure.head if question.structure else None,
        "lemma last": words[-1],
        "lemma before gap": max((n for n in words if n < question.gap.start), default=None),
        "lemma after gap": next((n for n in words if n >= question.gap.stop), None),
    }
    columns: Columns = {}
    for name, word in landmarks.items():
        offsets, distances = _from_landmark(alignment, alignment.strength_of(word))
        columns |= {f"{name} offset": offsets, f"dependency to {name}": distances}
    return columns


def _from_landmark(alignment: Alignment, strength: Floats) -> tuple[Integers | int, Integers | int]:
    if strength.max() < _MATCHED / 2:
        return _NOWHERE, _NOWHERE
    matches, tokens = np.flatnonzero(strength == strength.max()), np.arange(len(strength))
    nearest = matches[np.abs(tokens[:, None] - matches).argmin(axis=1)]
    distances = np.minimum(alignment.found.distances[matches].min(axis=0), 5)
    return np.digitize(tokens - nearest, _OFFSETS), distances.astype(np.int64)
