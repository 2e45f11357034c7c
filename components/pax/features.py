"""What the confidence model knows about a structure: its rule, its parse and its phrases.

No feature names a content word, so that the model does not learn a subject matter.
"""

from bisect import bisect_left
from collections.abc import Iterator, Mapping
from functools import cache, lru_cache
from itertools import compress
from math import prod
from operator import attrgetter, countOf, methodcaller

from paxflow.components.english.graph import Node, Rel, is_verb, position, relation_of, word_of
from paxflow.components.pax.doubts import path
from paxflow.components.pax.lexicon import is_relative_word
from paxflow.components.pax.phrases import whole_phrase
from paxflow.components.pax.structure import Filler, Role, Structure

_WORD_COUNTS = (3, 6, 9, 13, 18, 25)
_WORDS_BEYOND = [f"words>{count}" for count in _WORD_COUNTS]
_ARC_LEVELS = (0.5, 0.7, 0.85, 0.95, 0.99)
_JOINT_LEVELS = (0.2, 0.35, 0.5, 0.7, 0.85, 0.95)
_EXPECTED_ERRORS = (0.1, 0.3, 0.6, 1, 2)
_STOPS = frozenset(",;:")
_LABEL = attrgetter("label")
_SUBJECT = methodcaller("first", Rel.SUBJECT)


def features(structure: Structure) -> list[str]:
    found = [f"rule={structure.rule}", f"status={structure.status}"]
    found += _of_sentence(structure.head.sentence[0])
    for describe in (_of_position, _of_predicate, _of_arguments, _of_lists):
        found += describe(structure)
    found += _of_slot("subject", structure.subject, structure.head)
    found += _of_slot("object", structure.object, structure.head)
    if structure.arc_probabilities:
        found += _of_arcs(structure)
    return list(dict.fromkeys(found))


def _of_arcs(structure: Structure) -> Iterator[str]:
    """How unsure the parser is of the arcs that the structure rests on."""
    head, fillers, probabilities = structure.head, structure.fillers, structure.arc_probabilities
    groups = {
        "predicate": [head, head.first_conjunct],
        "subject": path(structure.subject, head),
        "object": path(structure.object, head),
        "others": [filler.head for filler in structure.arguments],
        "words": [node for filler in fillers for node in whole_phrase(filler, structure)],
        "sentence": head.sentence,
    }
    groups["core"] = [*groups["subject"], *groups["object"]]
    for name, nodes in groups.items():
        sure = (probabilities[n.index] for n in nodes if not n.is_punctuation)
        least = min(sure, default=1.0)
        yield from (f"arc:{name}<{level}" for level in _ARC_LEVELS if least < level)
    errors = sum(1 - probabilities[node.index] for node in groups["words"])
    yield from (f"arc:errors>{count}" for count in _EXPECTED_ERRORS if errors > count)
    frame = {*groups["core"], *groups["others"], *groups["predicate"]}
    joint = prod(probabilities[index] for index in sorted(map(position, frame)))
    yield from (f"arc:joint<{level}" for level in _JOINT_LEVELS if joint < level)


@lru_cache(maxsize=1)
def _of_sentence(first: Node) -> list[str]:
    sentence = first.sentence
    verbs = list(filter(is_verb, sentence))
    traits = {
        "unedited": first.text[:1].islower() or sentence[-1].word[-1:].isalnum(),
        "parser-unsure": "dep" in map(_LABEL, sentence),
        "verbless-root": all(verb.head for verb in verbs),
    }
    sizes = f"length={_bucket(len(sentence) // 4)}", f"verbs={_bucket(len(verbs))}"
    return [*sizes, *_holding(traits)]


def _of_position(structure: Structure) -> Iterator[str]:
    """Where the predicate stands in the sentence and in the tree."""
    head = structure.head
    first, size, above = head.first_conjunct, len(head.subtree()), list(head.ancestors())
    yield f"position={_bucket(head.index // 2)}"
    yield f"depth={_bucket(len(above))}"
    yield f"span={_bucket(size // 3)}"
    yield f"share={4 * size // len(head.sentence)}"
    yield f"link={first.relation}/{'set-off' if first.is_set_off else 'close'}"
    for node in above if first is head else above[1:]:
        yield f"under={node.relation}"
    if structure.governor:
        yield f"governed={first.relation}/{structure.status}"


def _of_predicate(structure: Structure) -> Iterator[str]:
    head, clause = structure.head, structure.clause
    if not clause:
        yield f"implied={structure.rule}/{head.tag[:3]}"
        return
    yield f"attached={head.first_conjunct.relation}"
    yield f"marker={head.first_conjunct.words(Rel.MARKER, Rel.PREPOSITION)}"
    yield f"form={'finite' if head.is_finite else head.tag}"
    yield f"frame={structure.rule}/{structure.object.role if structure.object else 'none'}"
    roles = [filler.role for filler in clause.fillers]
    objects = roles.count(Role.OBJECT) + roles.count(Role.COMPLEMENT)
    clauses = roles.count(Role.CLAUSE)
    yield from _holding(
        {
            "passive": clause.passive,
            "copula": head.lemma == "be",
            "has-auxiliary": clause.auxiliaries,
            "later-conjunct": head.relation is Rel.CONJUNCT,
            "repaired": head.repaired or any(child.repaired for child in head.children),
            "two-subjects": len(head.all(Rel.SUBJECT)) > 1,
            "two-objects": objects > 1,
            "object-and-clause": clauses and objects + clauses > 1,
            "unattached-word": head.first(Rel.OTHER),
        }
    )


def _of_arguments(structure: Structure) -> Iterator[str]:
    """How much the structure says: a very short one is often a fragment, a long one a run-on."""
    fillers, verb = structure.fillers, structure.head.index
    words = following = 0
    for filler in fillers:
        words += len(whole_phrase(filler, structure))
        following += filler.head.index > verb
    yield from _WORDS_BEYOND[: bisect_left(_WORD_COUNTS, words)]
    yield f"slots={min(len(fillers), 5)}"
    yield f"following={min(following, 4)}"
    for other in structure.arguments:
        follows = other.head.index > verb
        yield f"other={other.role}/{'after' if follows else 'before'}"
        if follows and other.head.is_set_off:
            yield "other-set-off"


def _of_lists(structure: Structure) -> Iterator[str]:
    """The coordinations that it takes one member of."""
    members = [each for each in structure.fillers if each.alone and each.head.is_coordinated]
    yield f"lists={min(len(members), 2)}"
    for member in members:
        conjuncts = member.head.conjuncts
        is_core = member is structure.subject or member is structure.object
        yield f"list={member.role}/{min(conjuncts.index(member.head), 2)}"
        yield f"list-length={min(len(conjuncts), 4)}"
        yield from _holding(
            {
                f"later-member={'core' if is_core else 'other'}": member.head is not conjuncts[0],
                "list-without-and": not conjuncts[-1].first(Rel.COORDINATOR),
                "list-unlike": len({(c.is_name, c.is_verb, c.is_adjective) for c in conjuncts}) > 1,
            }
        )


@lru_cache(maxsize=16)  # the structures of a coordination share most of their fillers
def _of_slot(slot: str, filler: Filler | None, predicate: Node) -> list[str]:
    if not filler:
        return [f"{slot}:none"]
    head = filler.head
    return [
        f"{slot}:role={filler.role}",
        f"{slot}:preposition={filler.preposition_text}",
        f"{slot}:tag={'VB' if head.is_verb else head.tag[:3].rstrip('S')}",
        f"{slot}:distance={_bucket(abs(head.index - predicate.index))}",
        f"{slot}:size={_bucket(len(head.subtree()) // 2)}",
        *map(f"{slot}:".__add__, _holding(_traits(head, predicate))),
    ]


def _traits(head: Node, predicate: Node) -> dict[str, object]:
    """Of an argument's phrase, and of what lies between it and its predicate."""
    follows, is_antecedent = head.index > predicate.index, head.dominates(predicate)
    first, last = (predicate, head) if follows else (head, predicate)
    between, words = head.sentence[first.index + 1 : last.index], head.subtree()
    relations = list(map(relation_of, head.children))
    conjuncts = relations.count(Rel.CONJUNCT)
    return {
        "follows": follows,
        "across-comma": not _STOPS.isdisjoint(map(word_of, between)),
        "across-verb": any(map(_SUBJECT, filter(is_verb, between))),
        "holds-clause": not is_antecedent and sum(map(is_verb, words)) > head.is_verb,
        "holds-comma": "," in map(word_of, words[1:-1]),
        "holds-list": countOf(map(relation_of, words), Rel.CONJUNCT) > conjuncts,
        "holds-phrase": Rel.PREPOSITIONAL in relations,
        "conjunct": head.relation is Rel.CONJUNCT,
        "first-conjunct": conjuncts,
        "indefinite": head.words(Rel.DETERMINER) in ("a", "an"),
        "bare": head.is_noun and not head.is_name and not head.children,
        "nested-antecedent": is_antecedent and head.head and head.head.is_noun,
        "unresolved": is_relative_word(head),
        "it": head.word in ("it", "this"),
    }


def _holding(traits: Mapping[str, object]) -> Iterator[str]:
    return compress(traits, traits.values())


@cache
def _bucket(number: int) -> int:
    """0, 1, 2-3, 4-7, and so on."""
    return min(number.bit_length(), 5)
