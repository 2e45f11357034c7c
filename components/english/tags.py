"""A Penn tag for every word, guessed where the input has only a coarse tag or none."""

from paxflow.components.english.graph import Node
from paxflow.components.english.wordlists import WORDS

_FROM_UNIVERSAL = {
    "ADJ": "JJ",
    "ADP": "IN",
    "ADV": "RB",
    "CCONJ": "CC",
    "CONJ": "CC",
    "DET": "DT",
    "INTJ": "UH",
    "NOUN": "NN",
    "NUM": "CD",
    "PART": "RB",
    "PRON": "PRP",
    "PROPN": "NNP",
    "PUNCT": ".",
    "SCONJ": "IN",
    "SYM": "SYM",
    "X": "FW",
}
_VERBAL = ("AUX", "VERB")
_VERB_LABELS = ("aux", "auxpass", "cop", "xcomp")
_LABELS_UNDER_VERB = ("aux", "dobj", "obj", "nsubj", "nsubjpass", "nsubj:pass")


def penn_tag(word: str, fine: str | None, coarse: str | None) -> str:
    tag = fine if fine and fine != "_" else coarse or ""
    if tag in _VERBAL:
        return _verb_tag(word)
    return _FROM_UNIVERSAL.get(tag, tag)


def penn_tag_from_syntax(node: Node) -> str:
    labels = {child.label for child in node.children}
    heads_clause = "cop" not in labels and not labels.isdisjoint(_LABELS_UNDER_VERB)
    if heads_clause or node.label in _VERB_LABELS:
        return _verb_tag(node.word)
    return {"amod": "JJ", "case": "IN", "prep": "IN", "punct": "."}.get(node.label, "NN")


def _verb_tag(word: str) -> str:
    if word in WORDS.modals:
        return "MD"
    return "VBG" if word.endswith("ing") else "VBD"
