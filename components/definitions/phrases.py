"""The words of a definition's term, gloss and hypernym, given their heads."""

import re
from collections.abc import Sequence
from itertools import accumulate, dropwhile, takewhile

from paxflow.components.english.classes import continues_name
from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.wordlists import WordLists

WORDS = WordLists(__package__)
ARTICLES = ("a", "an", "the")
QUOTES = frozenset(['"', "'", "``", "''", "`"])

DEFINING_VERBS = frozenset(
    {"be", "consider", *(phrase.split()[0] for phrase in WORDS.meaning_phrases)}
    | WORDS.meaning_verbs
    | WORDS.defining_verbs
    | WORDS.naming_verbs
    | WORDS.naming_as_verbs
    | WORDS.occurring_verbs
)

_HYPHENS = frozenset("-–")
_NOMINAL_TAGS = ("NN", "CD", "DT", "FW", "PRP", "SYM", "LS", "XX", "ADD")
_WORD_TAGS = ("NN", "JJ", "HYPH", "FW", "VBG")
_MODIFIERS = (Rel.ADJECTIVE, Rel.COMPOUND, Rel.NUMBER, Rel.POSSESSOR)
_RELATIONAL = re.compile(r"...(al|ic|ary|ory|ar|oid|ean|ian)$")
_LONGEST_QUOTED_TERM = 6


def is_relational(node: Node) -> bool:
    """*a CHEMICAL element*: an adjective that names a class, and has no degrees."""
    return bool(_RELATIONAL.search(node.word)) and node.word not in WORDS.plain_adjectives


def attached(head: Node, *prepositions: str) -> Node | None:
    """The first phrase after the head with one of the prepositions: *a kind of FIEND*."""
    for phrase in head.all(Rel.PREPOSITIONAL):
        if phrase.index > head.index and phrase.words(Rel.PREPOSITION) in prepositions:
            return phrase
    return None


def determiner(head: Node) -> str:
    """The first one, in lower case. It is empty where there is none."""
    for child in head.children:
        if child.index < head.index and (child.relation is Rel.DETERMINER or child.tag == "PRP$"):
            return child.word
    return ""


def bracket_depths(sentence: Sequence[Node]) -> list[int]:
    """How many pairs of brackets enclose each word. A bracket is inside its own pair."""
    changes, openings = [0] * (len(sentence) + 1), []
    for node in sentence:
        if node.word in ("(", "["):
            openings.append(node.index)
        elif node.word in (")", "]") and openings:
            changes[openings.pop()] += 1
            changes[node.index + 1] -= 1
    return list(accumulate(changes[:-1]))


def is_nominal(node: Node) -> bool:
    """Taggers take many a rare noun for an adjective or a verb, which its article gives away."""
    return node.tag.startswith(_NOMINAL_TAGS) or determiner(node) in ARTICLES


def mentioned(head: Node, verb: Node) -> Node:
    """*the term FEDERALISM*, *the concept of ENTROPY*. Any other head is itself the term."""
    if head.lemma.lower() not in WORDS.mention_nouns or determiner(head) != "the":
        return head
    if phrase := attached(head, "of"):
        return phrase if head.word in ("notion", "concept") else head
    following = head.sentence[head.index + 1 : verb.index if verb.index > head.index else None]
    words = list(dropwhile(lambda node: node.word in (*QUOTES, ","), following))
    if not words or words[0].tag in ("VBZ", "VBD", "VBN", "MD", "IN", "WDT", "-LRB-", "RB", "CC"):
        return head
    return [words[0], *takewhile(lambda node: node.tag.startswith(_WORD_TAGS), words[1:])][-1]


def term_words(head: Node) -> Sequence[Node]:
    """*The RANK OF A MATRIX*, *the term FEDERALISM*, *ROCK AND ROLL*; no article and no aliases."""
    if quoted := _quoted(head):
        return quoted
    first, last = _first_modifier(head), _last_of_name(head)
    if first is not head and first.word in WORDS.mention_nouns and first.word_at(-1) == "the":
        first = head.sentence[first.index + 1]
    for node in head.sentence[first.index : head.index]:
        if node.is_noun and node.word_at(1) == "or" and node.index + 2 < head.index:
            return head.sentence[first.index : node.index + 1]  # *an AXON or nerve fibre*
    while (phrase := attached(last, last.word_at(1))) and (
        last.word_at(1) == "of" or continues_name(phrase, last)
    ):
        last = _last_of_name(phrase)
    partner = head.first(Rel.CONJUNCT)
    if partner and head.word_at(1) in ("and", "&") and partner.word_at(1) in ("is", "was", "("):
        last = partner
    return _trimmed(head.sentence[first.index : max(last.index, head.index) + 1]) or [head]


def gloss_words(head: Node, trigger: Node, term: Node) -> Sequence[Node]:
    """The defining phrase. After the verb it runs to the end of the clause."""
    sentence = head.sentence
    first, last = head.start.index, head.subtree()[-1].index
    if head.index < trigger.index:
        auxiliaries = trigger.all(Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY, Rel.ADVERB)
        verbs = [node.index for node in (trigger, *auxiliaries) if node.index > head.index]
        last = min(verbs) - 1
    else:
        first = max(first, trigger.index + 1)
        tails = trigger.all(Rel.PREPOSITIONAL, Rel.ADVERBIAL_CLAUSE, Rel.OPEN_CLAUSE)
        last = max([last, *(tail.subtree()[-1].index for tail in tails if not tail.is_finite)])
        if term.index > head.index:
            last = max(head.index, min(last, term.start.index - 1))
    while first < head.index and sentence[first].relation is Rel.PREPOSITION:
        first += 1
    return _trimmed(sentence[first : last + 1]) or [head]


def hypernym_of(gloss: Node) -> Node | None:
    """*a kind of FIEND*, *any of several VIRUSES*, *a term for a small BOAT*."""
    head = gloss
    while inner := _seen_through(head):
        head = inner
    is_class = head.is_noun or (determiner(head) in ARTICLES and head.tag != "CD")
    return head if is_class and head.word not in WORDS.empty_nouns else None


def _seen_through(head: Node) -> Node | None:
    lemma = head.lemma.lower()
    if lemma in WORDS.transparent_nouns or head.tag in ("CD", "DT", "JJS"):
        return attached(head, "of", "among")
    if not WORDS.rank_nouns.isdisjoint((lemma, head.word)):
        members = attached(head, "of")
        return members if members and not determiner(members) else None
    if lemma in WORDS.mention_nouns - {"concept", "notion"}:
        named = attached(head, "for") or (attached(head, "of") if lemma == "name" else None)
        return named or _what_it_names(head)
    return None


def _what_it_names(word: Node) -> Node | None:
    """*a term used to describe a small BOAT*, *the name given to a small BOAT*."""
    clause = word.first(Rel.NOUN_CLAUSE, Rel.RELATIVE)
    while clause and clause.lemma in WORDS.meaning_verbs | WORDS.applying_verbs:
        named = clause.first(Rel.OBJECT) or attached(clause, "to", "for")
        if named and named.index > clause.index and not named.is_verb:
            return named
        clause = clause.first(Rel.OPEN_CLAUSE, Rel.ADVERBIAL_CLAUSE)
    return None


def hypernym_words(head: Node) -> Sequence[Node]:
    """*a hypothetical ELEMENTARY PARTICLE*: the head, its compounds and one classifying word."""
    first = head
    while (before := first.neighbour(-1)) and head.dominates(before):
        if before.is_adjective and before.head is head and is_relational(before):
            first = before
            break
        if not (before.is_noun and before.relation is Rel.COMPOUND):
            break
        first = before
    if first.word_at(-1) == "-":  # half of a hyphenated word
        first = head
    return head.sentence[first.index : (_completion(head) or head).index + 1]


def _completion(head: Node) -> Node | None:
    """*a set of RULES*, *a member of the Jewish PEOPLE*: the head alone would name no class."""
    phrase = attached(head, "of") if head.word_at(1) == "of" else None
    if not phrase or not phrase.is_noun or head.lemma not in WORDS.incomplete_nouns:
        return None
    return phrase if head.lemma == "member" or not determiner(phrase) else None


def _quoted(head: Node) -> Sequence[Node]:
    """The words between the quotation marks around the head, if they are few."""
    sentence = head.sentence
    marks = [node.index for node in sentence if node.word in QUOTES and node.tag != "POS"]
    for opening, closing in zip(marks[::2], marks[1::2], strict=False):
        if opening < head.index < closing <= opening + _LONGEST_QUOTED_TERM + 1:
            return _trimmed(sentence[opening + 1 : closing])
    return []


def _first_modifier(head: Node) -> Node:
    """The modifiers reach back to an article, a comma or a bracket."""
    starts = [child.start.index for child in head.all(*_MODIFIERS) if child.index < head.index]
    first = head
    while first.index > min(starts, default=head.index):
        before = head.sentence[first.index - 1]
        if before.word in (",", ")", ":", ";") or (before.word in ARTICLES and not before.is_noun):
            break
        first = before
    return first


def _last_of_name(head: Node) -> Node:
    """*Henry VIII*, *Zermelo-FRAENKEL*, and *potassium HYDROXIDE* if it is misparsed."""
    last = head
    while after := last.neighbour(1):
        is_glued = after.token.begin == last.token.end and not _HYPHENS.isdisjoint(
            (last.word, after.word)
        )
        is_noun = after.is_noun and (after.lemma not in DEFINING_VERBS or after.tag == "NN")
        is_number = after.tag == "CD" and after.head is head
        if not (is_glued or is_number or is_noun):
            break
        last = after
    return last


def _trimmed(words: Sequence[Node]) -> Sequence[Node]:
    """Without punctuation at either end, except a bracket or quotation mark that has a partner."""
    real = [node for node in words if any(map(str.isalnum, node.word))]
    if not real:
        return []
    sentence, first, last = real[0].sentence, real[0].index, real[-1].index
    starts = [first, first - 1] if real[0].word_at(-1) == '"' else [first]
    closing = takewhile(lambda node: node.word in (")", '"', ".", ","), sentence[last + 1 :])
    ends = [last, *(node.index for node in closing)]
    spans = (sentence[start : end + 1] for end in ends for start in starts)
    return next(filter(_is_balanced, spans), sentence[first : last + 1])


def _is_balanced(words: Sequence[Node]) -> bool:
    texts = [node.word for node in words]
    return texts.count("(") <= texts.count(")") and texts.count('"') % 2 == 0
