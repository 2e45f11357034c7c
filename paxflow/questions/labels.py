"""Names, and what appositions and copulas call them: *the ferry Estonia*, *Berg is an engineer*."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby, permutations

from paxflow.questions.sentence import Argument, Sentence, Structure
from paxflow.questions.terms import words_in
from paxflow.questions.vectors import word_vectors
from paxflow.questions.words import KEY_NOISE, LINKING_VERBS

_RARE = 0.97
_SIDES = ("subject", "object", "complement")


def key_of(text: str) -> str:
    """What *the president of Acme Ltd* shares with *Acme's president*."""
    return " ".join(sorted(set(words_in(text)) - KEY_NOISE))


def is_fact(structure: Structure) -> bool:
    return not structure.negated and structure.status in ("asserted", "reported")


def name_around(sentence: Sentence, token: int) -> tuple[int, int] | None:
    """The entity there, or else the run of proper nouns."""
    if not _is_proper(sentence, token) and not sentence.words[token][:1].isupper():
        return None
    if entity := sentence.entity_at(token):
        return entity.start, entity.stop
    return next(((start, stop) for start, stop in _runs(sentence) if start <= token < stop), None)


@lru_cache(maxsize=2000)
def names_in(sentence: Sentence) -> list[tuple[int, int, str]]:
    """The start, stop and key of each name, and of each pronoun that stands for one."""
    spans = {name_around(sentence, stop - 1) or (start, stop) for start, stop in _runs(sentence)}
    names = [
        (start, stop, key_of(sentence.span_text(start, stop))) for start, stop in sorted(spans)
    ]
    pronouns = (each for each in sentence.referents if sentence.tags[each.head] == "PRP")
    return names + [(each.head, each.head + 1, key_of(each.text)) for each in pronouns]


def equations(sentence: Sentence) -> Iterator[tuple[Argument, Argument]]:
    """Pairs of phrases that are said to be the same thing, in both orders."""
    for structure in filter(is_fact, sentence.structures):
        if structure.predicate in LINKING_VERBS and structure.kind != "modifier":
            sides = [a for a in structure.arguments if _is_side(sentence, structure, a)]
            yield from permutations(sides[-2:], 2)
    yield from permutations(_lost_apposition(sentence), 2)


def descriptions(sentence: Sentence) -> Iterator[tuple[int, Argument]]:
    """The heads of names and pronouns, each with a phrase that says what kind of thing it is."""
    for named, description in equations(sentence):
        is_title = description.stop == (name_around(sentence, named.head) or (-1,))[0]
        is_common = sentence.tags[description.head] in ("NN", "NNS")
        is_name = _is_proper(sentence, description.head)
        if is_title or (is_common and not is_name and sentence.tags[description.start] != "PRP$"):
            yield named.head, description
    for start, stop in _runs(sentence):
        if (
            start
            and sentence.tags[start - 1] == "NN"
            and _are_linked(sentence, start - 1, stop - 1)
        ):
            first = start - 1
            while first and sentence.tags[first - 1] in ("JJ", "NN"):
                first -= 1
            yield stop - 1, Argument("complement", "", start - 1, first, start)


def _lost_apposition(sentence: Sentence) -> list[Argument]:
    """*Skarvik, the capital of Norland, is old*, where the parser took the name for an adverb."""
    start, stop = next(_runs(sentence), (-1, -1))
    if start or sentence.lemmas[stop : stop + 2] not in ([",", "the"], [",", "a"], [",", "an"]):
        return []
    noun = sentence.heads[stop + 1]
    end = sentence.subtrees[noun][1]
    if sentence.labels[noun] not in ("nsubj", "nsubjpass") or sentence.lemmas[end - 1] != ",":
        return []
    return [
        Argument("subject", "", stop - 1, 0, stop),
        Argument("complement", "", noun, stop + 1, end - 1),
    ]


def _is_side(sentence: Sentence, structure: Structure, argument: Argument) -> bool:
    if argument.preposition:
        return argument.preposition == "as"
    if argument.role == "adjunct":  # a subject that long brackets have cut off from its verb
        return argument.start == 0 and sentence.tags[argument.head] == "NNP"
    return argument.role in _SIDES and (argument.role != "object" or structure.predicate != "serve")


def _are_linked(sentence: Sentence, noun: int, name: int) -> bool:
    is_apposition = sentence.heads[name] == noun and sentence.labels[name] == "appos"
    are_twins = all(each[noun] == each[name] for each in (sentence.heads, sentence.labels))
    return is_apposition or are_twins or sentence.heads[noun] == name


def _is_proper(sentence: Sentence, token: int) -> bool:
    """Taggers often miss a name that opens a sentence, where a capital says little."""
    word, tag = sentence.words[token], sentence.tags[token]
    if tag.startswith("NNP") or not word.istitle():
        return tag.startswith("NNP")
    is_rare = word_vectors().rarity(sentence.lemmas[token]) > _RARE
    return tag in ("NN", "RB", "UH", "FW") and (token > 0 or is_rare)


def _runs(sentence: Sentence) -> Iterator[tuple[int, int]]:
    for is_name, run in groupby(range(len(sentence)), lambda token: _is_proper(sentence, token)):
        if is_name:
            tokens = list(run)
            yield tokens[0], tokens[-1] + 1
