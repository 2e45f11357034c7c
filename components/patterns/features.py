"""What the classifier sees of a candidate."""

from collections.abc import Iterator, Mapping, Sequence

from paxflow.components.english.classes import is_person
from paxflow.components.english.graph import Node, Rel
from paxflow.components.patterns.candidates import Candidate

_MOST_WORDS_BETWEEN = 8
_SUFFIX = 3


def features_of(candidate: Candidate, classes: Mapping[str, Sequence[str]]) -> Iterator[str]:
    """`classes` has the semantic classes of common nouns, from the coarsest to the finest."""
    x, y, (part, whole), pattern, path = candidate
    order = "XY" if x is path.start else "YX"
    shape = order + "".join([f" {'<>'[s.is_down]}{s.label}" for s in path.steps])
    yield f"pattern={pattern}"
    yield f"shape={shape}"
    yield f"links={order} {len(path.steps)}"
    yield f"numbers={shape} {x.tag} {y.tag}"
    for step in path.steps:
        yield f"link={order} {'<>'[step.is_down]}{step.label}"
    for step, following in zip(path.steps, path.steps[1:], strict=False):
        yield f"via={step.node.lemma.lower()}"
        yield f"via={order} {step.node.lemma.lower()} {following.label}"
    kinds = []
    for role, node, term in (("X", x, part), ("Y", y, whole)):
        own = classes.get(term, ()) if not node.is_name else ()
        kinds.append(kind := _kind(node, own))
        yield f"{role}={term}"
        yield f"{role} {shape}={term}"
        yield f"{role} kind {shape}={kind}"
        yield f"{role} ends={term[-_SUFFIX:]}"
        yield f"{role} form={node.tag} {node.words(Rel.DETERMINER)}"
        yield from (f"{role} class={name}" for name in own)
    yield "kinds={} {}".format(*kinds)
    yield from _context(candidate)


def _kind(node: Node, classes: Sequence[str]) -> str:
    if node.is_name:
        return "name"
    return "person" if is_person(node) else classes[0] if classes else "unknown"


def _context(candidate: Candidate) -> Iterator[str]:
    """The words between the nouns make up for a wrong parse. *POURED water in a jug* is a move."""
    x, y = candidate.x, candidate.y
    order, (first, last) = ("XY", (x, y)) if x.index < y.index else ("YX", (y, x))
    between = x.sentence[first.index + 1 : last.index]
    yield f"distance={min(len(between), _MOST_WORDS_BETWEEN)}"
    if len(between) <= _MOST_WORDS_BETWEEN:
        yield from (f"between={order} {node.word}" for node in between if not node.is_noun)
    if len(candidate.path.steps) == 1 and (above := candidate.path.start.first_conjunct).head:
        yield f"above={order} {above.relation} {above.head.lemma.lower()}"
