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


def participle_by_tag(node: Node) -> None:
    """*are DONE*, *is ASKING*: the dictionary may have only an adjective or a noun for these."""
    after_be = node.head and node.head.lemma == "be" and node.head.index < node.index
    is_predicate = node.label == "p:a" or (_type(node) == "o" and not _linked(node, "d"))
    if after_be and is_predicate and node.tag in ("VBN", "VBG"):
        node.label, node.relation = "p:v" if node.tag == "VBN" else "p:g", Rel.OPEN_CLAUSE


def quantity_heads(noun: Node) -> None:
    """*a LOT of songs*, where the dictionary has a determiner."""
    quantity = noun.first(Rel.DETERMINER)
    if quantity and (preposition := _linked(quantity, "of")):
        quantity.take_place_of(noun, Rel.PREPOSITIONAL)
        preposition.attach(noun, Rel.PREPOSITION)


def verb_by_link(node: Node) -> None:
    """What has a subject or follows an auxiliary is a verb, whatever the tagger says."""
    form = _VERB_FORMS.get(node.label) or (_VERB_FORMS["i"] if _type(node) == "i" else None)
    if not node.is_verb and (form or _linked(node, *_SUBJECTS)):
        node.retag(form or verb_tag(node.word))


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
        word.lemma = "have" if _type(verb) == "pp" else word.lemma  # *he 'S been there*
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
    if _type(node) in ("l", "dd") and article and article.relation is Rel.DETERMINER:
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


def verbal_preposition(word: Node) -> None:
    """*fields, including STATISTICS*."""
    if word.word in WORDS.verbal_prepositions and not word.first(Rel.SUBJECT, Rel.AUXILIARY):
        common.function_word_gives_way(word, ("o",))


def completing_infinitive(node: Node) -> None:
    """*begins to SING*, *told her to SING*: a verb's entry may lack this use."""
    verb = node.head
    if not (verb and node.is_infinitive and node.relation is Rel.ADVERBIAL_CLAUSE):
        return
    if verb.first(Rel.OBJECT):
        completes = verb.lemma in WORDS.object_control_verbs and not node.is_set_off
    else:
        completes = node.start.neighbour(-1) is verb and verb.lemma not in WORDS.complete_verbs
    if completes and verb.index < node.index and not verb.first(Rel.OPEN_CLAUSE):
        node.relation = Rel.OPEN_CLAUSE


def bare_modifier(node: Node) -> None:
    """*went HOME*, *sang LAST NIGHT*: the link is that of a prepositional phrase."""
    if node.relation is Rel.PREPOSITIONAL and not node.first(Rel.PREPOSITION):
        node.relation = common.modifier_by_tag(node)


def clause_of_noun(node: Node) -> None:
    """*the wish to SING*, *Anna, SINGING*, *Anna, who SANG*."""
    if not node.is_verb or not node.head or not node.head.tag.startswith(("NN", "PRP", "CD")):
        return
    if node.is_infinitive and node.relation is Rel.RELATIVE:
        node.relation = Rel.NOUN_CLAUSE
    elif node.relation in (Rel.CLAUSE, Rel.OPEN_CLAUSE, Rel.APPOSITION):
        is_relative = node.start.word in ENGLISH.relative_words - {"that"}
        node.relation = Rel.RELATIVE if is_relative else Rel.NOUN_CLAUSE


def object_by_tag(node: Node) -> None:
    """*is doing WELL*, *was named GOOGOL*: the dictionary calls these objects."""
    verb = node.head
    if node.relation is not Rel.OBJECT or not verb:
        return
    if node.tag == "RB" and not node.first(Rel.DETERMINER):
        node.relation = Rel.ADVERB
    elif verb.lemma in ENGLISH.naming_verbs and _is_passive(verb):
        node.relation = Rel.COMPLEMENT


def _is_passive(verb: Node) -> bool:
    is_bare = verb.tag == "VBN" and not verb.first(Rel.AUXILIARY, Rel.SUBJECT)
    return is_bare or bool(verb.first(Rel.PASSIVE_AUXILIARY))


def stray_phrase(node: Node) -> None:
    """*sold pumps, valves, AND FILTERS*: the dictionary may take the end for a new sentence."""
    if node.relation not in (Rel.PARATAXIS, Rel.CONJUNCT) or not _is_nominal(node):
        return
    if not node.head or not node.head.is_verb:
        return
    before = reversed(node.sentence[node.head.index : node.start.index])
    if noun := next((each for each in before if each.head and _is_nominal(each)), None):
        is_list = node.first(Rel.COORDINATOR, Rel.CONJUNCT)
        if not node.dominates(noun):
            node.attach(noun, Rel.CONJUNCT if is_list else Rel.APPOSITION)


def _is_nominal(node: Node) -> bool:
    return node.tag.startswith(("NN", "CD")) or node.tag == "PRP"


def place_name(node: Node) -> None:
    """*the edge of Murray, UTAH*: a bare name after a name and a comma belongs to that one."""
    before = node.start.neighbour(-2)
    is_bare = node.is_name and not node.first(Rel.DETERMINER, Rel.POSSESSOR)
    if node.relation is Rel.APPOSITION and is_bare and before and before.is_name:
        node.attach(node.head if node.dominates(before) else before)


def unlinked_argument(node: Node) -> None:
    """A noun that the parser left out fills the empty slot of the verb beside it."""
    if node.head or not _is_nominal(node) or node.label not in ("", "root"):
        return
    before, after = node.start.neighbour(-1), node.subtree()[-1].neighbour(1)
    if after and after.relation in (Rel.AUXILIARY, Rel.PASSIVE_AUXILIARY, Rel.ADVERB):
        after = after.head
    if after and after.is_verb and not after.first(Rel.SUBJECT) and not node.dominates(after):
        node.attach(after, Rel.SUBJECT)
    elif before and before.is_verb and not before.first(Rel.OBJECT) and not node.dominates(before):
        node.attach(before, Rel.OBJECT)


def null_link(node: Node) -> None:
    """A word that the parser left out goes with the next, if it can: *NOT sing*, *THE song*."""
    following = node.neighbour(1)
    if node.label or not loose.is_loose(node) or node.head or not following:
        return
    if node.word in ("not", "n't", "never"):
        if verb := next((each for each in node.sentence[node.index :] if each.is_verb), None):
            node.attach(verb, Rel.ADVERB)
    elif node.tag == "IN":
        phrases = (each for each in (following, *following.ancestors()) if each.start is following)
        if noun := next((each for each in phrases if each.relation is Rel.OBJECT), None):
            node.attach(noun, Rel.PREPOSITION)
            noun.relation = Rel.PREPOSITIONAL
    elif node.tag.startswith(_BEFORE_NOUN) and following.tag.startswith(_BEFORE_NOUN[2:]):
        while following.head and following.relation in (Rel.COMPOUND, Rel.ADJECTIVE, Rel.NUMBER):
            following = following.head
        node.attach(following)
        node.relation = common.modifier_by_tag(node)


REWRITES = (
    first_conjunct_heads,
    second_object,
    participle_by_tag,
    quantity_heads,
    verb_by_link,
    opener,
    auxiliary_gives_way,
    possessor,
    superlative,
    relative_pronoun,
    question_word,
    conjunction_gives_way,
    preposition_gives_way,
    verbal_preposition,
    completing_infinitive,
    bare_modifier,
    common.stranded_preposition,
    clause_of_noun,
    ud.verbless_complement,
    common.infinitive_with_gap,
    common.passive_auxiliary,
    object_by_tag,
    stray_phrase,
    place_name,
    null_link,
    unlinked_argument,
    common.expletive,
    common.two_objects,
    common.linked_noun,
    common.open_clause,
    loose.punctuation,
)
