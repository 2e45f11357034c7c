"""How likely a structure is to be right: a logistic model over its rule and its parse.

`make confidence` fits the weights in `confidence.json`.
"""

import json
import math
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cache
from importlib.resources import files

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import is_relative_word
from paxflow.components.pax.structure import Filler, Role, Structure

MODEL_FILE = "confidence.json"


@dataclass(frozen=True)
class ConfidenceModel:
    bias: float
    weights: Mapping[str, float]

    def __call__(self, structure: Structure) -> float:
        return self.probability(features(structure))

    def probability(self, present: Iterable[str]) -> float:
        odds = self.bias + sum(self.weights.get(feature, 0.0) for feature in present)
        return round(1 / (1 + math.exp(-odds)), 3)


@cache
def shipped_model() -> ConfidenceModel:
    data = json.loads((files(__package__) / MODEL_FILE).read_text(encoding="utf-8"))
    return ConfidenceModel(data["bias"], data["weights"])


def features(structure: Structure) -> list[str]:
    found = [f"rule={structure.rule}", f"status={structure.status}"]
    found += _of_sentence(structure.head.sentence)
    found += _of_predicate(structure)
    for slot, filler in (("subject", structure.subject), ("object", structure.object)):
        described = _of_filler(filler, structure.head) if filler else ["none"]
        found += (f"{slot}:{feature}" for feature in described)
    return found


def _of_sentence(sentence: list[Node]) -> Iterator[str]:
    yield f"length={_bucket(len(sentence) // 4)}"
    if sentence[0].text[0].islower() or sentence[-1].word[-1].isalnum():
        yield "unedited"
    if any(node.label == "dep" for node in sentence):
        yield "parser-unsure"


def _of_predicate(structure: Structure) -> Iterator[str]:
    head, clause = structure.head, structure.clause
    yield f"depth={_bucket(sum(1 for _ in head.ancestors()))}"
    if not clause:
        yield f"implied={structure.rule}/{head.tag[:3]}/{head.is_set_off}"
        return
    yield f"attached={head.first_conjunct.relation}"
    yield f"form={'finite' if head.is_finite else head.tag}"
    yield f"arguments={min(len(structure.arguments), 3)}"
    roles = [filler.role for filler in clause.fillers]
    traits = {
        "passive": clause.passive,
        "copula": head.lemma == "be",
        "has-auxiliary": bool(clause.auxiliaries),
        "later-conjunct": head.relation is Rel.CONJUNCT,
        "repaired": head.repaired or any(child.repaired for child in head.children),
        "two-subjects": len(head.all(Rel.SUBJECT)) > 1,
        "two-objects": sum(role in (Role.OBJECT, Role.COMPLEMENT) for role in roles) > 1,
        "object-and-clause": Role.CLAUSE in roles
        and (Role.OBJECT in roles or roles.count(Role.CLAUSE) > 1),
        "unattached-word": any(child.relation is Rel.OTHER for child in head.children),
        "circumstance": Role.CIRCUMSTANCE in roles,
        "bare-subject": len(structure.fillers) == 1,
    }
    yield from (trait for trait, holds in traits.items() if holds)


def _of_filler(filler: Filler, predicate: Node) -> Iterator[str]:
    head = filler.head
    low, high = sorted((head.index, predicate.index))
    between = head.sentence[low + 1 : high]
    yield f"role={filler.role}"
    yield f"tag={'VB' if head.is_verb else head.tag[:3].rstrip('S')}"
    yield f"distance={_bucket(high - low)}"
    yield f"size={_bucket(len(head.subtree()) // 2)}"
    traits = {
        "follows": head.index > predicate.index,
        "across-comma": any(node.word in (",", ";", ":") for node in between),
        "across-verb": any(node.is_verb and node.first(Rel.SUBJECT) for node in between),
        "conjunct": head.relation is Rel.CONJUNCT,
        "first-conjunct": bool(head.first(Rel.CONJUNCT)),
        "unresolved": is_relative_word(head),
        "it": head.word in ("it", "this"),
    }
    yield from (trait for trait, holds in traits.items() if holds)


def _bucket(number: int) -> int:
    """0, 1, 2-3, 4-7, and so on."""
    return min(number.bit_length(), 5)
