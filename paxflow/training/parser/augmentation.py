"""Rewriting treebank sentences the way that people and other tokenizers write them."""

from collections.abc import Callable, Collection
from random import Random

from paxflow.training.parser.treebank import Tree

_JOINERS = ("-", "–", "/")
_FINAL_STOPS = (".", "!", "?")
_LEFT_OUT_OF_HEADLINES = {("det", "a"), ("det", "the"), ("cop", "be"), ("aux:pass", "be")}
_LOWER_IN_TITLES = ("ADP", "CCONJ", "DET", "PART")


def unsplit_hyphens(tree: Tree) -> Tree:
    """*an OPEN-AIR thriller* in three tokens, not five."""
    last = len(tree)
    while last > 2:
        first = last
        while first > 2 and _is_joiner(tree, first - 1):
            first -= 2
        if first < last:
            tree = _joined(tree, first, last)
        last = first - 1
    return tree


def no_final_stop(tree: Tree) -> Tree:
    """*She left*"""
    return _without(tree, {len(tree)}) if tree[-1].form in _FINAL_STOPS else tree


def headline(tree: Tree) -> Tree:
    """*Mayor arrested after protest*"""
    kinds = enumerate(((word.relation, word.lemma) for word in tree), 1)
    tree = no_final_stop(_without(tree, {n for n, kind in kinds if kind in _LEFT_OUT_OF_HEADLINES}))
    return [tree[0]._replace(form=_capitalised(tree[0].form)), *tree[1:]]


def title_case(tree: Tree) -> Tree:
    """*The Mayor Resigns after a Protest*"""
    return [
        word if word.upos in _LOWER_IN_TITLES else word._replace(form=_capitalised(word.form))
        for word in no_final_stop(tree)
    ]


def title_case_headline(tree: Tree) -> Tree:
    """*Mayor Arrested After Protest*"""
    return [
        word if word.upos == "PART" else word._replace(form=_capitalised(word.form))
        for word in headline(tree)
    ]


def capitals(tree: Tree) -> Tree:
    """*SHE LEFT PARIS.*"""
    return [word._replace(form=word.form.upper()) for word in tree]


def lower_case(tree: Tree) -> Tree:
    """*she left paris.*"""
    return [word._replace(form=word.form.lower()) for word in tree]


# At most one rewrite of each group applies to a sentence, with the probability given.
_GROUPS: tuple[dict[Callable[[Tree], Tree], float], ...] = (
    {unsplit_hyphens: 0.35},
    {no_final_stop: 0.08},
    {
        headline: 0.015,
        title_case: 0.01,
        title_case_headline: 0.015,
        capitals: 0.025,
        lower_case: 0.04,
    },
)


def augmented(tree: Tree, random: Random) -> Tree:
    for group in _GROUPS:
        [rewrite] = random.choices([*group, None], [*group.values(), 1 - sum(group.values())])
        tree = rewrite(tree) if rewrite else tree
    return tree


def _capitalised(form: str) -> str:
    return form[:1].upper() + form[1:]


def _is_joiner(tree: Tree, number: int) -> bool:
    before, word = tree[number - 2 : number]
    return word.form in _JOINERS and not before.space_after and not word.space_after


def _joined(tree: Tree, first: int, last: int) -> Tree:
    """The words from `first` to `last` as one, if one of them heads the others."""
    span = range(first, last + 1)
    heads = [number for number in span if tree[number - 1].head not in span]
    if len(heads) != 1:
        return tree
    [head] = heads
    start = "".join(word.form for word in tree[first - 1 : last - 1])
    end = tree[last - 1]
    lemma = start.lower() + end.lemma if head == last and end.lemma and start.islower() else None
    whole = tree[head - 1]._replace(form=start + end.form, lemma=lemma, space_after=end.space_after)
    tree = [word._replace(head=head) if word.head in span else word for word in tree]
    tree[head - 1] = whole
    return _without(tree, set(span) - {head})


def _without(tree: Tree, numbers: Collection[int]) -> Tree:
    """Leaves words out, unless they are the root or have dependents."""
    if any(word.head in numbers for word in tree) or len(numbers) == len(tree):
        return tree
    kept = [number for number in range(len(tree) + 1) if number not in numbers]
    renumbered = {old: new for new, old in enumerate(kept)}
    return [tree[n - 1]._replace(head=renumbered[tree[n - 1].head]) for n in kept[1:]]
