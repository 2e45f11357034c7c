"""What the ranker of sentences sees: the index's layers, and a closer look at each sentence."""

from collections.abc import Sequence

import numpy as np

from paxflow.questions.alignment import Alignment
from paxflow.questions.network import Rows, code
from paxflow.questions.retrieval import Hits

_WORD_CLASSES = {"name": "NNP", "number": "CD", "verb": "VB", "noun": "NN", "adjective": "JJ"}
_WINDOW = 6
_COMPARED = (
    "vector",
    "lemma window",
    "lemma bigrams",
    "dependency near",
    "pas whole",
    "vector mean",
)


def sentence_rows(hits: Hits, alignments: Sequence[Alignment]) -> Rows:
    question = alignments[0].question
    measures = list(map(_measures, alignments))
    numbers = {name: np.array([each[name] for each in measures]) for name in measures[0]}
    best = np.array([each.strength.max(axis=1) for each in alignments])
    tags = [question.sentence.tags[word].replace("NNS", "NN") for word in hits.words]
    for name, tag in _WORD_CLASSES.items():
        is_in = np.array([each == tag or (each.startswith(tag) and tag != "NN") for each in tags])
        numbers[f"lemma {name} found"] = best @ (hits.weights * is_in)
        numbers[f"lemma {name} missing"] = (1 - best) @ (hits.weights * is_in)
        numbers[f"paragraph {name} missing"] = ((1 - hits.in_paragraph) * (1 - best)) @ is_in / 2
    numbers["vector"] = best @ hits.weights
    numbers["vector count"] = best.mean(axis=1)
    numbers["vector rivals"] = (best / (0.5 + best.sum(axis=0))).sum(axis=1) / 2
    numbers["paragraph vector"] = np.maximum(best, hits.in_paragraph) @ hits.weights
    numbers |= {f"{name} behind": numbers[name].max() - numbers[name] for name in _COMPARED}
    return Rows.of(len(alignments), hits.layers | numbers, {"type": code(question.answer_type)})


def _measures(alignment: Alignment) -> dict[str, float]:
    question, asked, found = alignment.question, alignment.asked, alignment.found
    weights, strength, is_new = alignment.weights, alignment.strength, 1 - alignment.in_question
    places = np.arange(len(alignment.sentence))
    window = np.abs(places[:, None] - places) <= _WINDOW
    nearby = weights @ np.minimum(strength**2 @ window, 1)
    in_tree = weights @ np.minimum(strength**2 @ (found.distances <= 2), 1)
    bigrams = (asked.bigrams[:, None] == found.bigrams).any(axis=1)
    meaning = found.is_content @ found.vectors, weights @ asked.vectors[alignment.words]
    structures, structure = alignment.structures, question.structure
    same = [each for each in structures if each.predicate > 0.5]
    denials = [any(s.negated for s in each.sentence.structures) for each in (asked, found)]
    return {
        "length": np.log(len(places)) / 4,
        "lemma new": (is_new * found.is_content).sum() / (1 + found.is_content.sum()),
        "lemma any": (asked.lemmas[:, None] == found.lemmas).any(axis=1).mean(),
        "lemma word": weights @ (asked.words[alignment.words, None] == found.words).any(axis=1),
        "lemma window": nearby.max(),
        "lemma bigrams": bigrams.sum() / len(asked.lemmas),
        "lemma trigrams": (bigrams[1:] & bigrams[:-1]).sum() / len(asked.lemmas),
        "vector cosine": weights @ alignment.cosines.max(axis=1),
        "vector mean": meaning[0] @ meaning[1] / (np.prod(np.linalg.norm(meaning, axis=1)) + 1e-6),
        "type new": (alignment.fits_type * is_new).max(),
        "type near": (alignment.fits_type * is_new * nearby).max(),
        "type name": (is_new * (found.tags == code("NNP"))).max(),
        "type number": (is_new * (found.tags == code("CD"))).max(),
        "focus": alignment.strength_of(question.focus).max(),
        "focus asked": question.focus is not None,
        "focus like": (alignment.like_focus * is_new).max(),
        "label": alignment.labelled.max(),
        "dependency near": in_tree.max(),
        "pas verb": alignment.strength_of(structure.head if structure else None).max(),
        "pas verb asked": bool(structure and structure.head in alignment.words),
        "pas predicate": max((each.predicate for each in structures), default=0),
        "pas roles": max((each.roles for each in structures), default=0),
        "pas whole": max((each.predicate * each.arguments for each in same), default=0),
        "pas whole roles": max((each.predicate * each.roles for each in same), default=0),
        "pas both negated": all(denials),
        "pas question negated": denials[0] and not denials[1],
    }
