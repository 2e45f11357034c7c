"""Between a document's layers and the sentences that the rules work on."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cache
from typing import Any

from paxflow.components.english.spelling import plain
from paxflow.components.rules.grammar import Grammar
from paxflow.components.rules.results import Bound
from paxflow.components.rules.sentence import Atoms, Node, Sentence, most_specific
from paxflow.typesystem.layer import Annotation, Layer
from paxflow.typesystem.tokens import Arcs, aligned, forms_of


@dataclass
class SentenceInput:
    """What a document has in one sentence."""

    text: str
    tokens: list[Annotation]
    tags: list[Annotation]
    lemmas: list[Annotation]
    arcs: list[Annotation]
    annotations: Mapping[str, list[Annotation]]

    def covered(self, first: int, last: int) -> tuple[int, int]:
        return self.tokens[first].begin, self.tokens[last].end


def read_sentence(material: SentenceInput, grammar: Grammar) -> Sentence:
    tokens, words = material.tokens, []
    tags, lemmas = aligned(tokens, material.tags), aligned(tokens, material.lemmas)
    forms = map(plain, forms_of(tokens, material.text))
    for number, (word, tag, lemma) in enumerate(zip(forms, tags, lemmas, strict=True)):
        fine, coarse = (tag.PosValue or "", tag.coarseValue or "") if tag else ("", "")
        atoms = grammar.atoms_of(word, (lemma and lemma.value) or word, fine, coarse)
        words.append(Node(word, atoms, number, number, number))
    spans = {
        name: list(_spans(annotations, tokens, words))
        for name, annotations in material.annotations.items()
    }
    sentence = Sentence(words, grammar.tested, spans)
    numbers = {id(token): number for number, token in enumerate(tokens) if material.arcs}
    for arc in material.arcs:
        governor, dependent = numbers.get(id(arc.Governor)), numbers.get(id(arc.Dependent))
        if governor is not None and dependent is not None and governor != dependent:
            name, *subtypes = str(arc.DependencyType).lower().split(":")
            sentence.link(name, frozenset(subtypes), governor, dependent)
    return sentence


def _spans(
    annotations: Sequence[Annotation], tokens: Sequence[Annotation], words: Sequence[Node]
) -> Iterator[Node]:
    """An annotation has the features of its last word, and those of its own that are simple."""
    for each in annotations:
        inside = [n for n, t in enumerate(tokens) if t.begin < each.end and each.begin < t.end]
        values = ((f.name.lower(), getattr(each, f.name)) for f in each.type.all_features)
        own = (
            atom
            for name, value in values
            if isinstance(value, str | int | float) and value is not False
            for atom in (name, f"{name}:{value}".lower())
        )
        if inside:
            atoms = words[inside[-1]].atoms.union(own)
            yield Node(each.type.short_name, atoms, inside[0], inside[-1], inside[-1])


def write_chunks(layer: Layer, sentence: Sentence, material: SentenceInput) -> None:
    for chunk in sentence.chunks:
        layer.add(*material.covered(chunk.first, chunk.last), chunkValue=chunk.name)


def write_dependencies(arcs: Arcs, sentence: Sentence, material: SentenceInput) -> None:
    """Each word's oldest dependency that closes no cycle is basic, and any others are enhanced."""
    tokens = material.tokens
    heads: dict[int, int] = {}
    for link in sentence.links:
        top = link.governor
        while link.dependent not in heads and top in heads:
            top = heads[top]
        is_basic = link.dependent not in heads and top != link.dependent
        if is_basic:
            heads[link.dependent] = link.governor
        flavor = "basic" if is_basic else "enhanced"
        label = _label(link.name, link.atoms)
        arcs.add(tokens[link.governor], tokens[link.dependent], label, flavor)
    for number, token in enumerate(tokens):
        if number not in heads:
            arcs.add(token, token, "ROOT")


@cache
def _label(name: str, atoms: Atoms) -> str:
    return ":".join([name.upper(), *most_specific(atoms)])


def write_annotations(
    layers: Mapping[str, Layer], sentence: Sentence, material: SentenceInput
) -> None:
    """Two matches that say the same give one annotation."""
    seen = set()
    for found in sentence.found:
        span = material.covered(found.first, found.last)
        features = {name: _value(value, material) for name, value in found.features.items()}
        key = found.type, span, *((k, getattr(v, "xmiID", v)) for k, v in features.items())
        if key not in seen:
            seen.add(key)
            layers[found.type].add(*span, **features)


def _value(given: object, material: SentenceInput) -> Any:
    if not isinstance(given, Bound):
        return given
    if given.value.is_reference:
        return material.tokens[given.node.head]
    if given.value.feature:
        return " ".join(sorted(given.node.values(given.value.feature))) or None
    return material.text[slice(*material.covered(given.node.first, given.node.last))]
