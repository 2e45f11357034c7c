"""A Penn tag for every word, guessed where the input has only a coarse tag or none."""

from paxflow.components.english.graph import Node
from paxflow.components.english.wordlists import WORDS, entries, read_data

_TABLES = read_data(__package__, "tags.toml")
PENN_TAGS = entries(_TABLES["penn"])
_BY_WORD, _LEMMAS, _BY_PHRASE = (
    {entry: str(key) for key, listed in _TABLES[name].items() for entry in entries(listed)}
    for name in ("function_words", "lemmas", "phrases")
)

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
        return verb_tag(word)
    return _FROM_UNIVERSAL.get(tag, tag)


def function_word_tag(word: str) -> str | None:
    """The tag of a word that needs no context, or of punctuation."""
    if any(map(str.isalnum, word)) or word in _BY_WORD:
        return _BY_WORD.get(word)
    return "," if word == "," else "."


def guessed_lemma(word: str) -> str:
    """With no lemmas to be had, the rules must still know the auxiliaries."""
    return _LEMMAS.get(word, word)


def penn_tag_from_phrase(node: Node, category: str, is_first: bool) -> str:
    """The tag of a word that stands directly in a phrase of this category."""
    if tag := function_word_tag(node.word):
        return "IN" if tag == "TO" and category == "PP" else tag
    tag = _BY_PHRASE.get(category, "NN")
    if tag == "VB":
        return verb_tag(node.word) if is_first or not node.word.endswith("ly") else "RB"
    return tag


def penn_tag_from_syntax(node: Node) -> str:
    if not node.label and not node.children:
        return function_word_tag(node.word) or "FW"
    labels = {child.label for child in node.children}
    heads_clause = "cop" not in labels and not labels.isdisjoint(_LABELS_UNDER_VERB)
    if heads_clause or node.label in _VERB_LABELS:
        return verb_tag(node.word)
    return {"amod": "JJ", "case": "IN", "prep": "IN", "punct": "."}.get(node.label, "NN")


def verb_tag(word: str) -> str:
    if word in WORDS.modals:
        return "MD"
    return "VBG" if word.endswith("ing") else "VBD"
