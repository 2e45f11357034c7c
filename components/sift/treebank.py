"""From a treebank's brackets to trees with heads."""

from collections import defaultdict
from collections.abc import Sequence

from paxflow.components.english.wordlists import read_data
from paxflow.components.sift.trees import Label, Parsed, Tree
from paxflow.pipeline.formats.parses import brackets
from paxflow.typesystem.head_rules import find_head, matches

FRAGMENT = "FRAG"
_TABLES = read_data(__package__, "treebank.toml")


def from_brackets(source: brackets.Tree, refined: bool) -> Parsed:
    """A refined tree keeps some function tags, and marks the phrases that behave differently."""
    words = [word.form for word in source.words]
    inside: dict[int, list[Tree]] = defaultdict(list)
    for place, (word, parent) in enumerate(zip(source.words, source.parents, strict=True)):
        tag = usual_tag(word.form, word.tag or "X")
        inside[id(parent)].append(Tree(Label(tag), place, place + 1))
    for bracket in reversed(source.brackets):
        children = sorted(inside[id(bracket)], key=lambda child: child.start)
        category, functions = bracket.parts()
        if children and category not in _TABLES["wrappers"]:
            category = _TABLES["synonyms"].get(category, category)
            label = _refined(category, functions, children) if refined else category
            children = [_phrase(Label(label), children)]
        inside[id(bracket.parent)] += children
    tops = sorted(inside[id(None)], key=lambda top: top.start)
    is_whole = len(tops) == 1 and tops[0].children
    return Parsed(words, tops[0] if is_whole else _phrase(Label(FRAGMENT), tops))


def usual_tag(word: str, tag: str) -> str:
    if word.lower() == "to":
        return "TO"
    return str(_TABLES["synonyms"].get(tag, tag if tag[0] == "-" else tag.partition("-")[0]))


def head_place(category: str, children: Sequence[Tree]) -> int:
    categories = list(map(_category, children))
    places = range(len(children))
    head = find_head(_TABLES["heads"], category, places, lambda n: (categories[n], frozenset()))
    others = (n for n in places if not matches(_TABLES["never_heads"], categories[n]))
    return next(others, 0) if head is None else head


def _phrase(label: Label, children: list[Tree]) -> Tree:
    if len(children) == 1 and children[0].children and children[0].label.penn[0] == label.penn[0]:
        return children[0]  # only a trace made these two phrases
    return Tree.over(label, children, head_place(label.penn[0], children))


def _category(node: Tree) -> str:
    return node.label.penn[0] if node.children else node.label.category


def _refined(category: str, functions: Sequence[str], children: Sequence[Tree]) -> str:
    kept = [f"-{each}" for each in _TABLES["functions"].get(category, ()) if each in functions]
    return "".join([category, *kept[:1], _mark(category, children)])


def _mark(category: str, children: Sequence[Tree]) -> str:
    inside = list(map(_category, children))
    if category == "NP" and inside[-1] == "POS":
        return "^possessive"
    if category == "NP" and not any(
        each == "NP" and not child.label.category.endswith("^possessive")
        for each, child in zip(inside, children, strict=True)
    ):
        return "^base"
    if category == "S" and "VP" in inside:
        return "" if any(child.label.penn[1] == "SBJ" for child in children) else "^subjectless"
    return ""
