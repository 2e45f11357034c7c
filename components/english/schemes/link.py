"""Rewrites for Link Grammar, in which conjunctions, auxiliaries and prepositions are heads."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, loose, ud
from paxflow.components.english.schemes.common import WORDS
from paxflow.components.english.tags import verb_tag
from paxflow.components.english.wordlists import WORDS as ENGLISH

_SUBJECTS = ("s", "si", "sf", "sfi", "sx", "sxi")
_AFTER_PREPOSITION = ("j", "jg", "jt", "in", "on", "u")
_VERB_FORMS = {"i": "VB", "pp": "VBN", "p:v": "VBN", "p:g": "VBG", "m:v": "VBN", "m:g": "VBG"}
_BEFORE_NOUN = ("DT", "PRP$", "JJ", "NN", "CD")


def _type(node: Node) -> str:
    return node.label.partition(":")[0]


def _linked(node: Node, *types: str) -> Node | None:
    return next((c for c in node.children if _type(c) in types or c.label in types), None)


def _give_way(word: Node, heir: Node, demoted: Rel) -> None:
    heir.take_place_of(word, demoted, word.children)


def first_conjunct_heads(word: Node) -> None:
    """*ANNA and Ben*. What follows the conjunction stays with the last conjunct."""
    members = word.all(Rel.CONJUNCT)
    if not members or not members[0].label.endswith(":l"):
        return
    for child in list(word.children):
        if child.index > members[-1].index > word.index:
            child.attach(members[-1])
    _give_way(word, members[0], Rel.COORDINATOR if word.word[0].isalpha() else Rel.PUNCTUATION)


def second_object(word: Node) -> None:
    """*buys a car and a HOUSE*, which the dictionary reads as *buys a car and buys a house*."""
    first = word.head and word.head.first(Rel.OBJECT)
    if word.label == "vj:d" and first and (second := word.first(Rel.OBJECT)):
        _give_way(word, second, Rel.COORDINATOR)
        second.attach(first, Rel.CONJUNCT)


def verb_by_link(node: Node) -> None:
    """What has a subject or follows an auxiliary is a verb, whatever the tagger says."""
    form = _VERB_FORMS.get(node.label) or (_VERB_FORMS["i"] if _type(node) == "i" else None)
    if not node.is_verb and (form or _linked(node, *_SUBJECTS)):
        node.tag = form or verb_tag(node.word)


def opener(node: Node) -> None:
    """*YESTERDAY she sang*: an opener is linked to the subject, but belongs to the verb."""
    if _type(node) == "co" and node.head and node.head.head:
        node.attach(node.head.head)
        if not node.is_verb and not _linked(node, "c", "i"):
            node.relation = common.modifier_by_tag(node)


def auxiliary_gives_way(verb: Node) -> None:
    """*will SING*, *has SUNG*, *was SUNG*, *to SING*; not *made her sing* or *kept singing*."""
    word = verb.head
    if not word or not (_type(verb) in ("i", "pp") or verb.label in ("p:v", "p:g")):
        return
    if word.word == "to":
        _give_way(word, verb, Rel.MARKER)
        if verb.relation is Rel.PREPOSITIONAL:
            verb.relation = Rel.ADVERBIAL_CLAUSE
    elif _is_auxiliary(word, verb):
        _give_way(word, verb, Rel.AUXILIARY)


def _is_auxiliary(word: Node, verb: Node) -> bool:
    if _type(verb) == "i":
        return word.tag == "MD" or word.lemma == "do" or word.word in ENGLISH.modals
    return _type(verb) == "pp" or word.lemma == "be" or word.word in ("'s", "'re", "'m")


def possessor(marker: Node) -> None:
    """*ANNA's song*, *HER song*."""
    if owner := _linked(marker, "ys", "yp"):
        _give_way(marker, owner, Rel.POSSESSIVE_MARKER)
        if owner.relation is Rel.DETERMINER:
            owner.relation = Rel.POSSESSOR
    elif marker.relation is Rel.DETERMINER and marker.tag in ("PRP$", "WP$", "CD", "JJ"):
        marker.relation = Rel.POSSESSOR if "$" in marker.tag else common.modifier_by_tag(marker)


def superlative(node: Node) -> None:
    """*the BIGGEST house*, *the TWO houses*: such words are linked to the article."""
    article = node.head
    if _type(node) == "l" and article and article.relation is Rel.DETERMINER and article.head:
        node.attach(article.head)
    elif _type(node) == "dd" and article and article.head and _type(article) == "d":
        node.attach(article.head)


def relative_pronoun(word: Node) -> None:
    """*the song THAT she sang*, *Anna, WHO sang*, *the town IN WHICH she sang*."""
    if not word.head or word.is_verb:
        return
    opens = word.word in ENGLISH.relative_words and _type(word) in ("r", "mx", "m")
    clause = _linked(word, "rs", "c", "r") if opens or word.label == "m:j" else None
    if not clause:
        return
    clause.take_place_of(word, Rel.OTHER)
    clause.relation = Rel.RELATIVE
    if word.word in ("where", "when", "why"):
        word.relation = Rel.ADVERB
    elif not opens:
        word.relation = Rel.PREPOSITIONAL
    else:
        common.fill_gap(word, clause)


def question_word(word: Node) -> None:
    """*WHAT did she sing?*, *asked WHAT she sang*."""
    is_asked = not word.head or _type(word) in ("qi", "w")
    if is_asked and not word.is_verb and (clause := _linked(word, "r", "b", "q")):
        clause.take_place_of(word, Rel.ADVERB)
        if word.tag != "WRB":
            common.fill_gap(word, clause)


def conjunction_gives_way(word: Node) -> None:
    """*because she SANG*, *that she SANG*, *and she SANG*."""
    if word.is_verb or word.is_noun or word.is_adjective:
        return
    if not (clause := _linked(word, "c", "w", "q", "cv", "wv")):
        return
    if word.word in WORDS.coordinators:
        _give_way(word, clause, Rel.COORDINATOR)
        clause.relation = Rel.CONJUNCT if clause.head else Rel.ROOT
    elif word.word[0].isalpha():
        _give_way(word, clause, Rel.ADVERB if word.tag == "WRB" else Rel.MARKER)
        if clause.relation in (Rel.PREPOSITIONAL, Rel.ADVERB):
            clause.relation = Rel.ADVERBIAL_CLAUSE
    else:
        _give_way(word, clause, Rel.PUNCTUATION)


def preposition_gives_way(word: Node) -> None:
    """*in PARIS*, *in front of the HOUSE*, *after SINGING*, *bigger than PARIS*."""
    is_preposition = word.tag in ("IN", "TO")
    inner = _linked(word, *_AFTER_PREPOSITION, *(("m:g", "m:v", "m:p", "o") * is_preposition))
    if not inner or (word.is_noun and _type(inner) == "u"):
        return
    for part in word.subtree():
        if part.index < word.index and part.label == "id":
            part.attach(word, Rel.PREPOSITION)
    _give_way(word, inner, Rel.PREPOSITION)
    if inner.relation not in (Rel.ROOT, Rel.CONJUNCT):
        inner.relation = Rel.PREPOSITIONAL


def bare_modifier(node: Node) -> None:
    """*went HOME*, *sang LAST NIGHT*: the link is that of a prepositional phrase."""
    if node.relation is Rel.PREPOSITIONAL and not node.first(Rel.PREPOSITION):
        node.relation = common.modifier_by_tag(node)


def clause_of_noun(node: Node) -> None:
    """*the wish to SING*, *Anna, SINGING*, *Anna, who SANG*."""
    if not node.is_verb or not node.head or not node.head.tag.startswith(("NN", "PRP", "CD")):
        return
    if node.relation in (Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.APPOSITION):
        is_relative = node.start.word in ENGLISH.relative_words - {"that"}
        node.relation = Rel.RELATIVE if is_relative else Rel.NOUN_CLAUSE


def null_link(node: Node) -> None:
    """A word that the parser left out goes with the next, if it can: *NOT sing*, *THE song*."""
    following = node.neighbour(1)
    if node.label or not loose.is_loose(node) or node.head or not following:
        return
    if node.word in ("not", "n't", "never"):
        if verb := next((each for each in node.sentence[node.index :] if each.is_verb), None):
            node.attach(verb, Rel.ADVERB)
    elif node.tag.startswith(_BEFORE_NOUN) and following.tag.startswith(_BEFORE_NOUN[2:]):
        while following.head and following.relation in (Rel.COMPOUND, Rel.ADJECTIVE, Rel.NUMBER):
            following = following.head
        node.attach(following)
        node.relation = common.modifier_by_tag(node)


REWRITES = (
    first_conjunct_heads,
    second_object,
    verb_by_link,
    opener,
    auxiliary_gives_way,
    possessor,
    superlative,
    relative_pronoun,
    question_word,
    conjunction_gives_way,
    preposition_gives_way,
    bare_modifier,
    common.stranded_preposition,
    clause_of_noun,
    ud.verbless_complement,
    common.infinitive_with_gap,
    common.passive_auxiliary,
    common.expletive,
    common.two_objects,
    common.linked_noun,
    common.open_clause,
    null_link,
    loose.punctuation,
)
