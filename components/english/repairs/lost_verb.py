"""Finding the main verb of a sentence that was parsed as one long noun phrase.

Taggers often take a verb for a noun or a participle: *The dam LEAKS*, *Curie, a physicist,
DISCOVERED radium*. A rule proposes the verb, and the tree is cut in two at that word.
"""

from collections.abc import Sequence

from paxflow.components.english.classes import VERBS
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS

_PREMODIFIERS = (Rel.DETERMINER, Rel.POSSESSOR, Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER)
_OBJECT_OPENERS = ("DT", "PRP", "PRP$")
_NOMINAL_TAGS = ("NN", "PRP", "CD", "$")


def recover_main_verb(sentence: Sequence[Node]) -> None:
    roots = [node for node in sentence if not node.head]
    if len(roots) != 1 or sentence[-1].word not in (".", "?", "!"):
        return
    root = roots[0]
    if sentence[-1].word == "?":
        _recover_in_question(sentence, root)
    elif root.is_noun and not any(node.word in (":", ";") for node in sentence):
        if imperative(sentence[0], root):
            return
        for rule in (after_relative_clause, present_tense, past_tense):
            for node in sentence[1:-1]:
                if tag := rule(node, root):
                    make_main_verb(node, tag, root)
                    return


def imperative(first: Node, root: Node) -> bool:
    """*START amoxicillin.*"""
    if first.word not in WORDS.imperative_verbs or first.word_at(1) in ("of", "-", "."):
        return False
    if first is root or first.relation not in _PREMODIFIERS or first.children:
        return False
    first.take_place_of(root, Rel.OBJECT)
    first.lemma, first.repaired = first.word, True
    first.retag("VB")
    return True


def present_tense(node: Node, root: Node) -> str | None:
    """*The dam LEAKS*, *Seedlings grown in the dark FAIL to thrive*: it agrees with a subject."""
    is_lost = node.tag in ("VBZ", "VBP") and not node.first(Rel.SUBJECT) and not _is_auxiliary(node)
    is_disguised = node.tag in ("NN", "NNS", "JJ") and verb_stem(node) and node.word[-2:] != "ed"
    if not (is_lost or is_disguised) or not _can_end_subject(node):
        return None
    subject = _subject(node, root)
    is_plural = subject.is_plural or "and" in (subject.words(Rel.COORDINATOR), subject.word_at(1))
    is_plural |= bool(subject.first(Rel.CONJUNCT))
    is_singular_verb = node.word != (verb_stem(node) or node.lemma)
    if is_plural == is_singular_verb or node.word_at(1) in ("of", "-", "("):
        return None
    if is_disguised and not _reads_as_clause(node, is_plural):
        return None
    return "VBZ" if is_singular_verb else "VBP"


def past_tense(node: Node, root: Node) -> str | None:
    """*Curie, a physicist, DISCOVERED radium*: one noun ends before it, and another begins."""
    is_past = node.tag in ("VBN", "VBD") or (node.word.endswith("ed") and verb_stem(node))
    if not is_past or node.first(Rel.SUBJECT) or not _can_end_subject(node):
        return None
    modifies_next = node.relation is Rel.ADJECTIVE and node.head and node.head.index > node.index
    return "VBD" if modifies_next and node.sentence[0].tag != "VBG" else None


def after_relative_clause(node: Node, root: Node) -> str | None:
    """*The firm that makes the chips EMPLOYS us*: its subject is the object of the verb before."""
    relative, subject = node.head, node.first(Rel.SUBJECT)
    if not relative or relative.relation is not Rel.RELATIVE or node.relation is not Rel.CLAUSE:
        return None
    if not subject or node.first(Rel.MARKER) or relative.lemma in WORDS.quoting_verbs:
        return None
    subject.attach(relative, Rel.OBJECT)
    return node.tag


def verb_stem(node: Node) -> str | None:
    """The verb that a word could be: *LIVES* is *live* as well as *life*."""
    endings = ("ed", "d") if node.word.endswith("ed") else ("s",)
    stems = (node.word, *(node.word.removesuffix(ending) for ending in endings), node.lemma)
    return next((stem for stem in stems if stem in VERBS or stem.removeprefix("re") in VERBS), None)


def _is_auxiliary(node: Node) -> bool:
    return node.relation in (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)


def _can_end_subject(verb: Node) -> bool:
    """Whether the word before is a noun, the end of a relative clause or of an apposition."""
    before = verb.sentence[verb.index - 1]
    if before.word == ",":
        return any(
            n.relation in (Rel.APPOSITION, Rel.RELATIVE) for n in verb.sentence[: verb.index]
        )
    if before.is_verb:
        return before.relation is Rel.RELATIVE and before.is_finite
    if before.is_adjective:  # *in the dark FAIL to*, *The firm DESIGNS and builds*
        has_infinitive = verb.word_at(1) == "to" and before.index > 1
        return before.word_at(-1) == "the" and bool(has_infinitive or _second_verb(verb))
    return before.is_noun


def _second_verb(verb: Node) -> Node | None:
    """*scans and COPIES documents*: it has the same form, and an object."""
    second, following = verb.neighbour(2), verb.neighbour(3)
    if verb.word_at(1) not in ("and", "or") or not second or not following:
        return None
    is_verbal = second.is_verb or verb_stem(second)
    agrees = second.word.endswith("s") == verb.word.endswith("s")
    return second if is_verbal and agrees and not following.is_punctuation else None


def _reads_as_clause(verb: Node, is_plural: bool) -> bool:
    """*Blood test results* is a heading; an article, a plural or an object makes a sentence."""
    first, following = verb.sentence[0], verb.sentence[verb.index + 1]
    if first.word == "no":
        return False
    if following.tag in _OBJECT_OPENERS:
        return True
    if following.is_punctuation and following.word != ",":
        return verb.sentence[verb.index - 1].is_plural or _subject_start(verb).word == "the"
    return is_plural or first.is_name or _subject_start(verb).tag in ("DT", "PRP$")


def _subject_start(verb: Node) -> Node:
    """The first word after any opening phrase."""
    words = verb.sentence[: verb.index - 1]
    commas = [node for node in words if node.word == ","]
    return verb.sentence[commas[-1].index + 1 if commas and words[0].tag in ("IN", "VBG") else 0]


def _subject(verb: Node, root: Node) -> Node:
    if root.index < verb.index:
        return root
    is_second = verb.word_at(-2) == "and" and verb.index > 2
    return verb.sentence[verb.index - (3 if is_second else 1)].first_conjunct


def _recover_in_question(sentence: Sequence[Node], root: Node) -> None:
    """*Can the robot CLIMB stairs?*, *Whom did the firm HIRE?*: the auxiliary needs a verb."""
    verbs = [node for node in sentence if node.is_verb and node.relation not in _PREMODIFIERS]
    if len(verbs) != 1 or not (verbs[0].tag == "MD" or verbs[0].lemma == "do"):
        return
    auxiliary = verbs[0]
    rest = sentence[auxiliary.index + 2 : -1]
    verb = next((n for n in rest if n.word in VERBS and _follows_noun(n)), None)
    if not verb or (auxiliary.index and not sentence[0].tag.startswith("W")):
        return
    if auxiliary is root:
        verb.take_place_of(auxiliary, Rel.AUXILIARY, auxiliary.children)
        root = verb
    sentence[verb.index - 1].retag(sentence[verb.index - 1].tag.replace("JJ", "NN"))
    for fronted in root.children:
        if fronted.index < auxiliary.index and fronted.relation is Rel.SUBJECT:
            fronted.relation = Rel.OBJECT
    make_main_verb(verb, "VB", root)


def _follows_noun(node: Node) -> bool:
    before = node.sentence[node.index - 1]
    return before.tag.startswith(_NOMINAL_TAGS) or (
        before.is_adjective and before.word_at(-1) == "the"
    )


def make_main_verb(verb: Node, tag: str, root: Node) -> None:
    """Cut every arc that crosses the verb, and hang the loose phrases from it."""
    sentence = verb.sentence
    before = [n for n in sentence[: verb.index] if not n.head or n.head.index >= verb.index]
    after = [n for n in sentence[verb.index + 1 :] if not n.head or n.head.index <= verb.index]
    host = next(
        (n for n in (verb, *verb.ancestors()) if n.head and n.head.index < verb.index), None
    )
    place = (host.head, host.relation) if host and root.index < verb.index else None
    verb.attach(None, Rel.ROOT)
    verb.lemma, verb.repaired = verb_stem(verb) or verb.lemma, True
    verb.retag(tag)
    for node in (*before, *after):
        node.attach(verb)
    noun = _gather([node for node in before if node.relation in (*_PREMODIFIERS, Rel.PREPOSITION)])
    if noun and place:
        noun.attach(*place)
    elif noun and not verb.first(Rel.SUBJECT):
        noun.relation = Rel.SUBJECT
    if root.index < verb.index:
        root.relation = Rel.SUBJECT
    if second := _second_verb(verb):
        verb, after = second, _join(second, verb)
    _assign_objects(verb, after)


def _join(second: Node, verb: Node) -> list[Node]:
    """Make it a conjunct of the verb, and return the phrases that follow it."""
    rest = verb.sentence[second.index + 1 :]
    after = [node for node in rest if not node.head or node.head.index <= second.index]
    second.attach(verb, Rel.CONJUNCT)
    second.lemma = verb_stem(second) or second.lemma
    second.retag(verb.tag)
    verb.sentence[verb.index + 1].attach(second, Rel.COORDINATOR)
    for node in after:
        node.attach(second)
    return after


def _gather(loose: list[Node]) -> Node | None:
    """Make one phrase of modifiers that have lost their noun. The last of them is its head."""
    if not loose or loose[-1].relation in (Rel.PREPOSITION, Rel.DETERMINER):
        return None
    *modifiers, noun = loose
    if modifiers and noun.start.word_at(-1) == "and":
        noun.attach(modifiers[-1], Rel.CONJUNCT)
        for coordinator in modifiers[-1].all(Rel.COORDINATOR):
            coordinator.attach(noun)
        *modifiers, noun = modifiers
    for modifier in modifiers:
        modifier.attach(noun)
    return noun


def _assign_objects(verb: Node, phrases: list[Node]) -> None:
    for node in phrases:
        if node.is_infinitive:
            node.relation = Rel.OPEN_CLAUSE
        elif node.tag.startswith(_NOMINAL_TAGS) and node.start.index == verb.index + 1:
            node.relation = Rel.PREPOSITIONAL if node.first(Rel.PREPOSITION) else Rel.OBJECT
        elif node.relation is Rel.ROOT:
            node.relation = Rel.OTHER
