"""From phrases to a tree of words, by the tables in `schemes/penn.toml`."""

from collections.abc import Sequence
from functools import lru_cache

from paxflow.components.english.graph import Node
from paxflow.components.english.phrases import Phrase
from paxflow.components.english.wordlists import read_data
from paxflow.typesystem.head_rules import find_head, find_relation, matches

_TABLES = read_data(f"{__package__}.schemes", "penn.toml")
_COORDINATORS = ("CC", "CONJP")
_ASIDES = frozenset(("-PRN", "-POSS", "-VOC"))
_ADVERBS = ("ADVP", "RB")
# Conjuncts count as alike if their categories begin with the same one of these.
_KINDS = {"NN": "noun", "NML": "noun", "NX": "noun", "PRP": "noun", "VB": "verb", "JJ": "ADJP"}


def link_words(phrases: Sequence[Phrase]) -> None:
    """Hang each word from its head, with a label such as `object:NP`: relation and category."""
    for phrase in reversed(phrases):
        children = _with_conjuncts_joined(phrase)
        place = _head_place(phrase.category, children)
        head = children[place]
        for number, child in enumerate(children):
            if number != place:
                _hang(child, head, _relation(phrase, child, number < place))
        phrase.head = head.head
        if children[-1].category == "POS" and len(children) > 1:
            phrase.functions |= {"-POSS"}
        if phrase.category == "PRN":
            phrase.category, phrase.functions = head.category, head.functions | {"-PRN"}


def _hang(child: Phrase, head: Phrase, relation: str) -> None:
    word: Node | None = child.head
    if word:
        word.label = f"{relation}:{child.category}{''.join(sorted(child.functions))}"
        word.attach(head.head)


def _head_place(category: str, children: Sequence[Phrase]) -> int:
    places = [number for number, child in enumerate(children) if _has_content(child)]
    head = find_head(
        _TABLES["heads"], category, places, lambda n: (children[n].category, children[n].functions)
    )
    if head is not None:
        return head
    wordy = (number for number, child in enumerate(children) if _is_wordy(child))
    return places[0] if places else next(wordy, 0)


def _is_wordy(phrase: Phrase) -> bool:
    return bool(phrase.head and any(map(str.isalnum, phrase.head.word)))


def _has_content(phrase: Phrase) -> bool:
    """Whether it can be a head or a conjunct."""
    relation = _look_up("", phrase.category, phrase.functions, "before")
    is_minor = relation in ("punctuation", "coordinator") or phrase.category in ("EDITED", "INTJ")
    return not is_minor and _ASIDES.isdisjoint(phrase.functions)


def _relation(phrase: Phrase, child: Phrase, is_before: bool) -> str:
    side = "before" if is_before else "after"
    return _look_up(phrase.category, child.category, child.functions, side)


@lru_cache(maxsize=20_000)
def _look_up(phrase: str, category: str, functions: frozenset[str], side: str) -> str:
    relation = find_relation(_TABLES["relations"], phrase, (category, functions), side)
    by_child = _TABLES[relation] if relation.startswith("by_") else {relation: "*"}
    return next((name for name, pattern in by_child.items() if matches(pattern, category)), "other")


def _with_conjuncts_joined(phrase: Phrase) -> list[Phrase]:
    """The children, with the first conjunct standing for each coordination among them."""
    runs: list[list[Phrase]] = [[]]
    for child in phrase.children:
        if child.category in _COORDINATORS and any(map(_has_content, runs[-1])):
            runs.append([])
        runs[-1].append(child)
    joined = runs[0]
    for run in runs[1:]:
        if any(map(_has_content, run)):
            _join(phrase, joined, run)
        else:
            joined += run
    return joined


def _join(phrase: Phrase, left: list[Phrase], right: list[Phrase]) -> None:
    """Join what a coordinator stands between, leaving in `left` what belongs to neither side."""
    first, last = _nearest_conjuncts(phrase, left, right)
    for child in right[:last]:
        _hang(child, right[last], _relation(phrase, child, is_before=True))
    conjuncts = [right[last]]
    while True:
        for child in left[first + 1 :]:
            _hang(child, left[first], _relation(phrase, child, is_before=False))
        del left[first + 1 :]
        # *pumps, valves and filters*
        is_listed = first >= 2 and left[first - 1].category in (",", ":")
        if not is_listed or _kind(left[first - 2]) != _kind(left[first]):
            break
        conjuncts.append(left.pop())
        first -= 2
    for conjunct in conjuncts:
        _hang(conjunct, left[first], "conjunct")
    left += right[last + 1 :]


def _nearest_conjuncts(phrase: Phrase, left: list[Phrase], right: list[Phrase]) -> tuple[int, int]:
    """The neighbours if they are alike, as in *RED and BLUE cars*; else each side's head."""
    before = next(n for n in reversed(range(len(left))) if _has_content(left[n]))
    after = [number for number, child in enumerate(right) if _has_content(child)]
    if left[before].category not in _ADVERBS:
        after = [number for number in after if right[number].category not in _ADVERBS] or after
    if _kind(left[before]) == _kind(right[after[0]]) or phrase.category == "UCP":
        return before, after[0]
    last = _head_place(phrase.category, right)
    alike = (n for n in reversed(range(len(left))) if _kind(left[n]) == _kind(right[last]))
    first = next(alike, None)
    return (before, after[0]) if first is None else (first, last)


def _kind(phrase: Phrase) -> str:
    kinds = (kind for prefix, kind in _KINDS.items() if phrase.category.startswith(prefix))
    return next(kinds, phrase.category)
