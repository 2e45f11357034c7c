"""The linguistic layers that sentences are indexed by, and that questions are looked up in."""

import re
from hashlib import blake2b
from itertools import pairwise

from paxflow.questions.reading import fold
from paxflow.questions.sentence import Sentence
from paxflow.questions.words import is_content

_STEM_LETTERS = 5
_WORD = re.compile(r"\w+")


def term(layer: str, value: str) -> str:
    """A digest in hexadecimal digits, so that no user's word ever reaches the query syntax."""
    return blake2b(f"{layer} {value}".encode(errors="replace"), digest_size=6).hexdigest()


def stem(lemma: str) -> str:
    """What *design* shares with *designer*, and a mistagged plural with its singular."""
    return lemma.removesuffix("s")[:_STEM_LETTERS] if lemma.isalpha() else lemma


def words_in(text: str) -> list[str]:
    return _WORD.findall(fold(text))


def dependency_pairs(sentence: Sentence) -> set[str]:
    """Content words and their nearest content heads, in either order, so that passives match."""
    lemmas, pairs = sentence.lemmas, set()
    for token, *above in sentence.ancestors:
        head = next((each for each in above if is_content(lemmas[each])), None)
        if head is not None and is_content(lemmas[token]):
            pairs.add(" ".join(sorted((stem(lemmas[token]), stem(lemmas[head])))))
    return pairs


def neighbour_pairs(sentence: Sentence) -> set[str]:
    return set(map(" ".join, pairwise(map(stem, filter(is_content, sentence.lemmas)))))


def terms_of(sentence: Sentence) -> list[str]:
    lemmas = set(filter(is_content, sentence.lemmas))
    referred = (word for each in sentence.referents for word in words_in(each.text))
    layers = {
        "lemma": lemmas,
        "stem": set(map(stem, lemmas)),
        "referent": set(map(stem, filter(is_content, referred))),
        "entity": {entity.type for entity in sentence.entities},
        "dependency": dependency_pairs(sentence),
        "neighbours": neighbour_pairs(sentence),
    }
    return sorted(term(layer, value) for layer, values in layers.items() for value in values)
