"""The statement that a cue negates, read off the clause graph."""

from collections.abc import Iterator, Sequence
from itertools import takewhile

from paxflow.components.english.cues import Cue, Kind
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WORDS as ENGLISH
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)

Reach = tuple[list[Node], Node | None]

_SUBJECTLESS = (Rel.CONJUNCT, Rel.OPEN_CLAUSE, Rel.ADVERBIAL_CLAUSE)
_INSIDE_PHRASE = (Rel.DETERMINER, Rel.NUMBER, Rel.POSSESSOR, Rel.COMPOUND, Rel.CORRELATIVE)


def is_number_sign(cue: Cue) -> bool:
    """*No. 5*."""
    word = cue.nodes[0]
    return word.word == "no" and word.word_at(1) == "." and word.word_at(2).isdigit()


def reach(cue: Cue, fallback: Sequence[Node]) -> Reach:
    """The scope and the event. The fallback serves where the parse finds no statement."""
    word = min(cue.nodes, key=lambda node: sum(1 for _ in node.ancestors()))
    if _is_answer(word):
        return [], None
    found = next(filter(None, (rule(cue, word) for rule in _RULES)), None)
    if not found or not (word.head or word.children):
        return unparsed_reach(fallback)
    scope, event = found
    if not any(node.is_verb and node.first(Rel.SUBJECT) for node in word.sentence):
        scope = list({*scope, *fallback})  # a fragment, whose parse is a guess
    outside = () if cue.kind is Kind.AFFIXAL else cue.nodes
    return [node for node in scope if node not in outside and not node.is_punctuation], event


def stretch_of(cue: Cue, absent: Sequence[Node]) -> list[Node]:
    """A scope by word order: from what is absent to the cue, and on to the next break."""
    if cue.kind is Kind.AFFIXAL:
        return list(cue.nodes)
    sentence = cue.nodes[0].sentence
    places = [node.index for node in (*cue.nodes, *absent) if node.sentence is sentence]
    words = sentence[min(places) : max(places) + 1]
    if cue.kind is not Kind.TRAILING:
        rest = sentence[max(places) + 1 :]
        words += takewhile(lambda node: node.word not in WORDS.clause_breaks, rest)
    elsewhere = [node for node in absent if node.sentence is not sentence]
    return [n for n in (*words, *elsewhere) if n not in cue.nodes and any(map(str.isalnum, n.word))]


def unparsed_reach(words: Sequence[Node]) -> Reach:
    return list(words), next((node for node in words if node.is_verb or node.is_noun), None)


def _is_answer(word: Node) -> bool:
    """*NO, thank you* negates nothing in its own sentence."""
    opens = not word.word_at(-1).isalnum() and word.word_at(-1) not in (":", "-")
    return word.word == "no" and opens and word.word_at(1) in (",", ".", "!", ";", "?")


def affixed_modifier(cue: Cue, word: Node) -> Reach | None:
    """*[an UNhappy man]*, *[UNusually cold]*."""
    if cue.kind is not Kind.AFFIXAL:
        return None
    first = word.first_conjunct
    if first.relation is Rel.ADJECTIVE and (noun := first.head):
        fellows = [n for n in noun.all(Rel.ADJECTIVE) + first.conjuncts if n is not word]
        others = {n for fellow in fellows for n in fellow.subtree()} - {word}
        opening = [n for n in _phrase(noun) if n.index <= noun.index and n not in others]
        return None if noun.index < word.index else (opening, word)  # *something UNnatural*
    if word.is_verb or first.relation is Rel.COMPLEMENT:
        return None
    if first.relation is Rel.ADVERB and first.head:
        is_predicate = first.head.is_verb or first.head.relation is Rel.COMPLEMENT
        return None if is_predicate else (_phrase(first.head), first.head)
    return _phrase(word), word


def negative_preposition(cue: Cue, word: Node) -> Reach | None:
    """*left WITHOUT [paying the bill]*."""
    if word.relation in (Rel.PREPOSITION, Rel.MARKER) and word.head:
        return [n for n in _phrase(word.head, whole=True) if n.index > word.index], word.head
    return None


def negative_noun(cue: Cue, word: Node) -> Reach | None:
    """*the ABSENCE [of any motive]*."""
    if cue.kind is Kind.LEXICAL and word.is_noun:
        phrases = word.all(Rel.PREPOSITIONAL, Rel.POSSESSOR, Rel.NOUN_CLAUSE)
        return [n for phrase in phrases for n in phrase.subtree()], next(iter(phrases), None)
    return None


def second_of_a_pair(cue: Cue, word: Node) -> Reach | None:
    """*[She bought] a bike, NOT [a car]*; *NOT [far] from here*."""
    host = word.head
    if word.word != "not" or not host or host.is_verb:
        return None
    if host.relation in (Rel.SUBJECT, Rel.COMPLEMENT, Rel.OBJECT, Rel.DETERMINER, Rel.ROOT):
        return None
    scope = [node for node in _phrase(host, with_preposition=True) if node.index > word.index]
    first = host.first_conjunct
    if first.head and first.head.is_verb and (first is not host or host.words(Rel.PREPOSITION)):
        scope += (n for n in _clause(first.head, word) if n.index < first.start.index)
    return scope, host


def negated_clause(cue: Cue, word: Node) -> Reach | None:
    """*[She did] NOT [buy it]*, *[The scan shows] NO [fracture]*, *[He was] UN[able to go]*."""
    node, event = word, word
    if word.relation in (*_INSIDE_PHRASE, Rel.ADVERB, Rel.COORDINATOR, Rel.AUXILIARY) and word.head:
        node = event = word.head
    while not node.is_verb and node.head:
        if node.relation is Rel.PREPOSITIONAL and node.words(Rel.PREPOSITION) == "with":
            return _phrase(node, whole=True), event
        if node.relation in (Rel.APPOSITION, Rel.PARATAXIS, Rel.ADVERBIAL_CLAUSE):
            return _phrase(node, whole=True), event
        node = node.head
    if not node.is_verb:
        return None
    if cue.kind is Kind.LEXICAL:
        event = word.first(Rel.OPEN_CLAUSE, Rel.CLAUSE, Rel.OBJECT, Rel.PREPOSITIONAL) or word
    elif event.lemma == "be":
        event = event.first(Rel.COMPLEMENT) or event
    return [*_clause(node, word), *_unbroken_rest(node, word)], event


def _unbroken_rest(verb: Node, cue: Node) -> Iterator[Node]:
    """The words up to the next break, since parsers often end a clause too early."""
    if any(n.relation is Rel.SUBJECT or n.index > verb.index for n in (verb, *verb.ancestors())):
        return
    for node in cue.sentence[max(verb.index, cue.index) + 1 :]:
        if node.word in WORDS.clause_breaks:
            return
        yield node


def _phrase(head: Node, whole: bool = False, with_preposition: bool = False) -> list[Node]:
    """The phrase without its asides. Its other conjuncts count only if it is wanted whole."""
    left_out = {Rel.COORDINATOR}
    if not whole:
        left_out.add(Rel.CONJUNCT)
    if not with_preposition:
        left_out.add(Rel.PREPOSITION)
    parts = (c for c in head.children if c.relation not in left_out and not _is_aside(c))
    return [head, *(node for part in parts for node in part.subtree())]


def _clause(verb: Node, cue: Node) -> Iterator[Node]:
    yield verb
    if verb.relation is Rel.CONJUNCT and not verb.is_finite and not verb.first(Rel.SUBJECT):
        yield from verb.first_conjunct.all(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY)
    for child in verb.children:
        if child.dominates(cue) or _belongs(child, verb):
            yield from _up_to_new_statement(child, cue)
    yield from _understood_subject(verb)
    if verb.relation is Rel.CONJUNCT and not verb.first(Rel.SUBJECT):
        # *said, but never proved, THAT IT FELL*
        for shared in verb.first_conjunct.all(Rel.CLAUSE, Rel.OBJECT):
            yield from shared.subtree() if shared.index > verb.index else ()


def _belongs(child: Node, verb: Node) -> bool:
    """Whether a verb's dependent is part of what the clause states, and not a remark on it."""
    if child.relation is Rel.CONJUNCT:
        return child.words(Rel.COORDINATOR) == "or" and not child.first(Rel.SUBJECT)
    if child.relation is Rel.MARKER:
        return child.word == "to"
    if child.relation is Rel.ADVERB:
        return child.word not in WORDS.sentence_adverbs
    if child.relation in (Rel.ADVERBIAL_CLAUSE, Rel.CLAUSE):
        if child.index < verb.index and child.start.word in WORDS.question_words:
            return True  # *HOW IT HAPPENED I do not know*
        is_linked = child.words(Rel.MARKER) not in WORDS.loose_conjunctions
        return child.index > verb.index and is_linked and not child.is_set_off
    if child.relation in (Rel.ADVERBIAL_NOUN, Rel.PREPOSITIONAL):
        is_parenthesis = child.is_set_off or child.start.index == 0
        is_parenthesis &= not child.subtree()[-1].word_at(1).isalnum()
        is_address = child.relation is Rel.ADVERBIAL_NOUN and child.lemma not in ENGLISH.time_nouns
        return not (is_parenthesis and (is_address or child.start.word_at(1) in WORDS.remark_nouns))
    return child.relation not in (Rel.COORDINATOR, Rel.PARATAXIS, Rel.OTHER, Rel.PREPOSITION)


def _up_to_new_statement(node: Node, cue: Node) -> Iterator[Node]:
    pending = [node]
    while pending:
        yield (node := pending.pop())
        pending += (c for c in node.children if not _is_aside(c) or c.dominates(cue))


def _is_aside(node: Node) -> bool:
    """A clause behind a comma says something of its own."""
    if node.relation is Rel.APPOSITION and node.is_set_off:  # *not so, WATSON*
        return node.is_name or node.word in WORDS.forms_of_address
    if node.relation is Rel.CONJUNCT:
        return node.is_set_off and bool(node.first(Rel.SUBJECT)) and not node.first(Rel.MARKER)
    return node.relation in (Rel.PARATAXIS, Rel.ADVERBIAL_CLAUSE) and node.is_set_off


def _understood_subject(verb: Node) -> Iterator[Node]:
    """*[He] came and [did] NOT [stay]*, *[a letter] NOT [sent]*."""
    first = verb.first_conjunct
    has_link = first.first(Rel.MARKER) or first.start.word in ENGLISH.relative_words
    if first.relation in (Rel.RELATIVE, Rel.NOUN_CLAUSE) and (noun := first.head) and not has_link:
        yield from (n for n in _phrase(noun) if n.index <= noun.index and not first.is_set_off)
    owner = verb
    while not owner.first(Rel.SUBJECT) and owner.relation in _SUBJECTLESS and owner.head:
        owner = owner.head
    if owner is not verb:
        yield from (node for subject in owner.all(Rel.SUBJECT) for node in subject.subtree())


_RULES = (affixed_modifier, negative_preposition, negative_noun, second_of_a_pair, negated_clause)
