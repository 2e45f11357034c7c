"""The word lists of `words.toml`."""

from paxflow.components.english.wordlists import read_data

_LISTS = read_data(__package__, "words.toml")

STOP = frozenset(_LISTS["stop"].split())
QUESTION_WORDS = frozenset(_LISTS["question_words"].split())
TRANSPARENT_NOUNS = frozenset(_LISTS["transparent_nouns"].split())
KEY_NOISE = frozenset(_LISTS["key_noise"].split())
LIGHT_VERBS = frozenset(_LISTS["light_verbs"].split())
LINKING_VERBS = frozenset(_LISTS["linking_verbs"].split())
OPPOSITES = frozenset(frozenset(pair.split("/")) for pair in _LISTS["opposites"].split())

ENTITIES_OF_TYPE: dict[str, frozenset[str]] = {
    name: frozenset(row.get("entities", "").split()) for name, row in _LISTS["types"].items()
}
TYPE_OF_OPENING: dict[str, str] = {
    opening: name for name, row in _LISTS["types"].items() for opening in row.get("openings", ())
}
TYPE_OF_NOUN: dict[str, str] = {
    noun: name for name, row in _LISTS["types"].items() for noun in row.get("nouns", "").split()
}


def is_content(lemma: str) -> bool:
    return lemma not in STOP and any(map(str.isalnum, lemma))
