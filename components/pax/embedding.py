"""What a word does to the clause that it embeds, by the frames in `embedding.toml`."""

from collections.abc import Set
from dataclasses import dataclass
from enum import StrEnum, auto

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.english.wordlists import entries, read_data
from paxflow.components.pax.lexicon import WORDS, is_ranked, with_particle
from paxflow.components.pax.structure import Status, Structure


class Effect(StrEnum):
    FOLLOWS = auto()  # denied if the embedding word is: *did not manage to*
    DENIES = auto()  # denied unless the embedding word is: *failed to*
    REPORTS = auto()  # keeps its own polarity: *did not say that*
    PRESUPPOSES = auto()  # holds whatever becomes of the embedding word: *regrets that*


@dataclass(frozen=True)
class Frame:
    status: Status
    effect: Effect
    transparent: bool = False
    """The embedded clause may be quoted without the embedding word."""


def _read_frames() -> dict[tuple[str, str], Frame]:
    return {
        (form, word): Frame(
            Status(row["status"]), Effect(row["effect"]), row.get("transparent", False)
        )
        for form, rows in read_data(__package__, "embedding.toml").items()
        for row in rows
        for word in entries(row["words"])
    }


_FRAMES = _read_frames()
_DENYING = Frame(Status.ASSERTED, Effect.DENIES)
_PURPOSE = Frame(Status.WANTED, Effect.REPORTS)
_COMPLEMENTS = (Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.COMPLEMENT)


def embedding_of(structure: Structure, negation_cues: Set[Node]) -> tuple[Frame, Node] | None:
    """The frame that a structure is embedded in, and the word that opens it."""
    verb = structure.head.first_conjunct
    if not (host := verb.head) or structure.kind != "clause":
        return _parenthesis(verb)
    if verb.relation is Rel.SUBJECT and verb.start.word in ("what", "whatever", "whoever"):
        return None  # *WHAT SHE SAID is untrue* grants that she said it
    if verb.relation is Rel.SUBJECT or (verb.relation in _COMPLEMENTS and host.lemma == "be"):
        host = _predicate_of(host, verb)
    form = "finite" if verb.is_finite or verb.words(Rel.MARKER) == "that" else "open"
    if structure.clause is None:
        form = "verbless"
    word = with_particle(host)
    if preposition := verb.words(Rel.PREPOSITION):
        frame = _FRAMES.get(("gerund", f"{word} {preposition}"))
        return (frame, host) if frame else None
    if verb.relation is Rel.ADVERBIAL_CLAUSE and not _is_missed_complement(verb, host):
        return _purpose(verb)
    if verb.relation not in (*_COMPLEMENTS, Rel.SUBJECT, Rel.ADVERBIAL_CLAUSE):
        is_content = verb.relation in (Rel.NOUN_CLAUSE, Rel.RELATIVE) and _is_content(verb, host)
        if not is_content:
            return None
    if verb.is_infinitive and (idiom := _idiom(verb, host, word)):
        return idiom
    frame = _FRAMES.get((form, f"{word} -ing")) if verb.tag == "VBG" else None
    frame = frame or _FRAMES.get((form, word)) or (_DENYING if host in negation_cues else None)
    return frame or _default(verb, host, form), host


def _idiom(infinitive: Node, host: Node, word: str) -> tuple[Frame, Node] | None:
    """*TOO tired to go*, *has YET to go*, *STOPPED TO rest*."""
    for adverb in (*host.all(Rel.ADVERB), *infinitive.all(Rel.ADVERB)):
        if adverb.index < infinitive.index and (
            frame := _FRAMES.get(("open", f"{adverb.word} to"))
        ):
            return frame, adverb
    frame = _FRAMES.get(("open", f"{word} to"))
    return (frame, host) if frame else None


def _default(verb: Node, host: Node, form: str) -> Frame:
    if form != "finite":
        return _FRAMES["open", "*" if verb.is_infinitive else "*gerund*"]
    if verb.tag == "VB" and not verb.is_finite and host.lemma in WORDS.urging_verbs:
        return _FRAMES["finite", "*subjunctive*"]
    word_class = "*adjective*" if host.is_adjective else "*noun*" if host.is_noun else "*"
    return _FRAMES["finite", word_class]


def _predicate_of(verb: Node, clause: Node) -> Node:
    """The word with the meaning in *it is POSSIBLE that* and *the PLAN is to*."""
    others = [n for n in verb.all(Rel.COMPLEMENT) + verb.all(Rel.SUBJECT) if n is not clause]
    return others[0] if others and verb.lemma == "be" else verb


def _is_missed_complement(verb: Node, host: Node) -> bool:
    """*persuaded him TO LEAVE* is often parsed as a purpose."""
    takes_one = f"{host.lemma} to" in WORDS.object_control_frames
    return verb.is_infinitive and (takes_one or with_particle(host) in WORDS.continuing_verbs)


def _is_content(verb: Node, noun: Node) -> bool:
    """*the claim THAT IT FELL*, *a plan TO LEAVE*; not *the first woman to fly*."""
    if verb.is_infinitive:
        return noun.lemma.lower() in WORDS.control_nouns or not is_ranked(noun)
    return verb.relation is Rel.NOUN_CLAUSE and verb.is_finite and bool(verb.first(Rel.MARKER))


def _purpose(verb: Node) -> tuple[Frame, Node] | None:
    """*left TO catch a train*, *saved SO that she could travel*."""
    markers = verb.all(Rel.MARKER)
    has_modal = any(auxiliary.tag == "MD" for auxiliary in verb.all(Rel.AUXILIARY))
    if has_modal and verb.words(Rel.MARKER) in ("so that", "in order that"):
        return _PURPOSE, markers[0]
    marker = next((node for node in markers if node.word == "to"), None)
    return (_PURPOSE, marker) if marker else None


def _parenthesis(verb: Node) -> tuple[Frame, Node] | None:
    """*The bank, he SAID, had lost money.*"""
    for aside in verb.all(Rel.PARATAXIS):
        if aside.lemma in ENGLISH.quoting_verbs and not aside.first(Rel.CLAUSE, Rel.OBJECT):
            return _FRAMES.get(("finite", aside.lemma), _FRAMES["finite", "*"]), aside
    return None
