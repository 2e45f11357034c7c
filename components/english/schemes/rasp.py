"""Rewrites for RASP, in which prepositions and conjunctions are heads, and tags are CLAWS's."""

from paxflow.components.english.graph import Node, Rel
from paxflow.components.english.schemes import common, loose, spacy, ud
from paxflow.components.english.tags import PENN_TAGS
from paxflow.components.english.wordlists import WORDS, entries, read_data

_FROM_CLAWS = {
    claws: penn
    for penn, listed in read_data(__package__, "claws.toml").items()
    for claws in entries(listed)
}
_COMPLEMENTS = ("dobj", "xcomp", "ccomp", "pcomp", "iobj")


def claws_tag(node: Node) -> None:
    """*fields* is NNL2, and so NNS. Both sets have MD and $, which only the word tells apart."""
    is_penn = {"MD": node.word in WORDS.modals or node.lemma in WORDS.modals, "$": node.word == "$"}
    if not is_penn.get(node.tag, node.tag in PENN_TAGS):
        beginnings = (node.tag[:length] for length in range(5, 0, -1))
        node.retag(next(filter(None, map(_FROM_CLAWS.get, beginnings)), node.tag))


def first_conjunct_heads(node: Node) -> None:
    """*ANNA and Ben*, where *and* is the head."""
    conjuncts = [child for child in node.children if child.label == "conj"]
    if conjuncts and conjuncts[0].index < node.index:
        demoted = Rel.COORDINATOR if any(map(str.isalnum, node.word)) else Rel.PUNCTUATION
        conjuncts[0].take_place_of(node, demoted, node.children)


def modifier(node: Node) -> None:
    """*RED car*, *HER car*, *ran FAST*, *car IN Paris*."""
    if node.relation is Rel.OTHER and node.label.startswith(("ncmod", "mod")):
        node.relation = common.modifier_by_tag(node)
    elif node.relation is Rel.DETERMINER and node.tag in ("PRP$", "WP$"):
        node.relation = Rel.POSSESSOR


def text_adjunct(node: Node) -> None:
    """*Anna, A SINGER*, *it rained, she SAID*: what punctuation sets off."""
    if node.head and node.label.partition(":")[0] == "ta":
        if node.is_verb:
            node.relation = Rel.PARATAXIS if node.head.is_verb else Rel.NOUN_CLAUSE
        else:
            node.relation = Rel.APPOSITION if node.is_noun else common.modifier_by_tag(node)


def function_word_gives_way(node: Node) -> None:
    """*in PARIS*, *because it RAINED*."""
    common.function_word_gives_way(node, _COMPLEMENTS)


def introducer(node: Node) -> None:
    """*TO sing*, *THAT she sings*: the word is only the relation's subtype."""
    kind, _, word = node.label.partition(":")
    is_relative = kind == "cmod" and node.head and not node.head.is_verb
    if word and kind in ("xcomp", "ccomp", "xmod", "cmod") and not is_relative:
        loose.attach_named(node, word, Rel.MARKER)
    elif word and kind in ("iobj", "ncmod", "arg_mod") and not node.first(Rel.PREPOSITION):
        loose.attach_named(node, word, Rel.PREPOSITION)  # as RASP's first release has them
        node.relation = Rel.PREPOSITIONAL if node.first(Rel.PREPOSITION) else node.relation


def clause_of_noun(node: Node) -> None:
    """*the song that she SANG*, *the song SUNG there*, *the wish to SING*."""
    if node.head and node.head.tag.startswith(("NN", "PRP", "DT", "CD")):
        if node.relation is Rel.ADVERBIAL_CLAUSE and node.label.startswith("cmod"):
            node.relation = Rel.RELATIVE
        elif node.relation in (Rel.ADVERBIAL_CLAUSE, Rel.CLAUSE, Rel.OPEN_CLAUSE):
            node.relation = Rel.NOUN_CLAUSE


REWRITES = (
    claws_tag,
    first_conjunct_heads,
    modifier,
    text_adjunct,
    spacy.infinitive_marker,
    function_word_gives_way,
    introducer,
    common.stranded_preposition,
    ud.verbless_complement,
    clause_of_noun,
    common.infinitive_with_gap,
    common.passive_auxiliary,
    common.expletive,
    common.two_objects,
    common.linked_noun,
    common.passive_without_auxiliary,
    common.finite_base_form,
    loose.possessive_marker,
    loose.relative_pronoun,
    loose.punctuation,
)
