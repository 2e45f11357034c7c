"""Comparing names."""

import re
import tomllib
import unicodedata
from importlib.resources import files

Words = tuple[str, ...]

_LISTS = tomllib.loads((files(__package__) / "names.toml").read_text(encoding="utf-8"))
_SYNONYMS = {
    tuple(other.split()): tuple(name.split())
    for name, others in _LISTS.pop("synonyms").items()
    for other in others
}
WORDS: dict[str, frozenset[str]] = {name: frozenset(text.split()) for name, text in _LISTS.items()}

_IGNORED = re.compile("[.'’\u00ad\u0300-\u036f]")
_WORD = re.compile(r"\w+[+#]*")


def words_of(name: str) -> Words:
    """Without what writers vary: case, accents, punctuation, *the*, and *&* for *and*."""
    plain = _IGNORED.sub("", unicodedata.normalize("NFKD", name)).casefold()
    words = _WORD.findall(plain.replace("&", " and ")) or [name]
    if words[0] == "st" and words[1:]:
        words[0] = "saint"
    found = tuple(words[1:] if words[0] == "the" and words[1:] else words)
    return _SYNONYMS.get(found, found)


def is_nationality(type_: str | None) -> bool:
    return (type_ or "").lower() in WORDS["nationality_types"]


def is_place(type_: str | None) -> bool:
    return (type_ or "").lower() in WORDS["place_types"]


def is_value(type_: str | None) -> bool:
    return (type_ or "").lower() in WORDS["value_types"]


def is_local(words: Words) -> bool:
    """*Mrs Smith* and *the University* are someone or something else in the next document."""
    if len(words) == 1:
        return words[0] in WORDS["generic_nouns"]
    return len(words) == 2 and words[0] in WORDS["honorifics"]


def genders_agree(one: str | None, other: str | None) -> bool:
    return not (one and other) or one == other


def is_acronym(name: str) -> bool:
    return name.isupper() and " " not in name


def without_legal_form(words: Words) -> Words:
    """*Acme Co. Ltd* and *Acme and Company* are *Acme*."""
    while words[1:] and (words[-1] in WORDS["legal_forms"] or words[-1] == "and"):
        words = words[:-1]
    return words


def surname(words: Words) -> str:
    return words[-2] if words[1:] and words[-1] in WORDS["generations"] else words[-1]


def abbreviates(short: Words, full: Words) -> bool:
    """*John Kennedy* and *J. F. Kennedy* do so for *John Fitzgerald Kennedy*."""
    if short == full or short[-1] != full[-1] or not _is_same_word(short[0], full[0]):
        return False
    if short[-1] in WORDS["generations"] and len(short) < 3:  # *John II* is not *John Paul II*
        return False
    middle = iter(full[1:-1])
    return all(any(_is_same_word(word, other) for other in middle) for word in short[1:-1])


def _is_same_word(word: str, full: str) -> bool:
    return word in (full, full[0])
