"""The algorithm for MiniPar: section 4.3 of the paper.

The predicate is MiniPar's `i` node. The reader puts that in its empty clause node's place, so
here it is known as the head of an `s`.
"""

from collections.abc import Iterator, Sequence

from paxflow.components.english.graph import Node
from paxflow.components.triplets.triplet import Element, Triplet
from paxflow.typesystem.layer import Annotation


def triplets(words: Sequence[Node], dependencies: Sequence[Annotation]) -> Iterator[Triplet]:
    _build_tree(words, dependencies)
    for subject in words:
        if subject.label == "s" and (verb := subject.head):
            own = list(_down_to_objects(verb))
            objects = [_element(word, word.head) for word in own if _is_object(word)]
            prepositions = [each.preposition for each in objects]
            attributes = [w for w in own if not _is_object(w) and w not in prepositions]
            if objects:
                yield Triplet(_element(subject), Element(verb, attributes=attributes), objects)


def _build_tree(words: Sequence[Node], dependencies: Sequence[Annotation]) -> None:
    """With MiniPar's own heads and labels, which the clause graph would rewrite."""
    by_token = {id(word.token): word for word in words}
    for arc in dependencies:
        head, word = by_token.get(id(arc.Governor)), by_token.get(id(arc.Dependent))
        if head and word and arc.flavor != "enhanced" and not word.dominates(head):
            word.label = arc.DependencyType or ""
            word.attach(head)


def _is_object(word: Node) -> bool:
    return word.label.startswith("pcomp")


def _down_to_objects(word: Node) -> Iterator[Node]:
    """The predicate's subtree as far as its objects, without its subject and other clauses."""
    for child in word.children:
        is_clause = any(each.label == "s" for each in child.children)
        if child.label not in ("s", "punc") and not is_clause:
            yield child
            yield from () if _is_object(child) else _down_to_objects(child)


def _element(word: Node, preposition: Node | None = None) -> Element:
    return Element(word, attributes=word.subtree(), preposition=preposition)
