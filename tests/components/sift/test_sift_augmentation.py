"""The five steps of Miller et al., section 6, on the paper's examples and on random trees."""

from itertools import pairwise
from random import Random

from paxflow.components.sift.augmentation import augment
from paxflow.components.sift.semantics import semantics_of
from paxflow.components.sift.trees import Kind, Label, Mention, Pointer, Relation, Tie, Tree
from tests.support.sift import mention, parsed

KINDS = [Kind("per"), Kind("per", True), Kind("org"), Kind("org", True)]


def augmented(tree, phrases, relations):
    """The augmented tree as text, once it is known to give the annotations back."""
    ((words, syntax),) = parsed(tree)
    mentions = [mention(words, *each) for each in phrases.items()]
    related = {Relation(type_, mentions[a], mentions[b]) for type_, a, b in relations}
    result = augment(syntax, mentions, related)
    assert semantics_of(result) == (set(mentions), related)
    return result.bracketed(words)


def one_line(text):
    return " ".join(text.split())


def test_nance_has_links_and_chains_of_pointers():
    tree = """(S (NP (NP (NNP Nance)) (, ,) (SBAR (WHNP (WP who)) (S (VP (VBZ is) (ADVP (RB also))
        (NP (NP (DT a) (VBN paid) (NN consultant)) (PP (TO to) (NP (NNP ABC) (NNP News)))))))
        (, ,)) (VP (VBD said)))"""
    phrases = {"Nance": "per", "a paid consultant to ABC News": "per-desc", "ABC News": "org"}
    assert augmented(tree, phrases, [("per-desc-of", 1, 0), ("emp-of", 1, 2)]) == one_line(
        """(S (per/NP (per-r/NP (per/NNP Nance)) (, ,)
        (per-desc-of/SBAR-lnk (per-desc-ptr/SBAR (WHNP (WP who)) (per-desc-ptr/S
        (per-desc-ptr/VP (VBZ is) (ADVP (RB also))
        (per-desc-r/NP (per-desc/NP (DT a) (VBN paid) (per-desc/NN consultant))
        (emp-of/PP-lnk (org-ptr/PP (TO to) (org-r/NP (org/NNP ABC) (org/NNP News)))))))))
        (, ,)) (VP (VBD said)))"""
    )


def test_goldstein_has_a_link_for_each_modifier():
    tree = """(NP (NP (NNP Donald) (NNP M.) (NNP Goldstein)) (, ,) (NP (NP (DT a) (NN historian))
        (PP (IN at) (NP (NP (DT the) (NNP University)) (PP (IN of) (NP (NNP Pittsburgh)))))))"""
    phrases = {
        "Donald M. Goldstein": "per",
        "a historian at the University of Pittsburgh": "per-desc",
        "the University of Pittsburgh": "org",
    }
    assert augmented(tree, phrases, [("per-desc-of", 1, 0), ("emp-of", 1, 2)]) == one_line(
        """(per/NP (per-r/NP (per/NNP Donald) (per/NNP M.) (per/NNP Goldstein)) (, ,)
        (per-desc-of/NP-lnk (per-desc-r/NP (per-desc/NP (DT a) (per-desc/NN historian))
        (emp-of/PP-lnk (org-ptr/PP (IN at) (org-r/NP (org/NP (org/DT the) (org/NNP University))
        (org/PP (org/IN of) (org/NP (org/NNP Pittsburgh)))))))))"""
    )


def test_lewis_gets_the_nodes_that_a_flat_phrase_lacks():
    tree = "(NP (NNP Lt.) (NNP Cmdr.) (NNP David) (NNP Edwin) (NNP Lewis))"
    phrases = {"David Edwin Lewis": "per", "Lt. Cmdr.": "per-desc"}
    assert augmented(tree, phrases, [("per-desc-of", 1, 0)]) == one_line(
        """(per/NP (per-desc-of/NP-lnk (per-desc-r/NP-ins (NNP Lt.) (per-desc/NNP Cmdr.)))
        (per-r/NP-ins (per/NNP David) (per/NNP Edwin) (per/NNP Lewis)))"""
    )


def test_schiavo_has_the_relation_on_the_clause():
    tree = """(S (NP (NNP Mary) (NNP Fackler) (NNP Schiavo)) (VP (VBZ is)
        (NP (NP (DT the) (NN inspector) (NN general)) (PP (IN of) (NP (DT the) (NNP DOT))))))"""
    phrases = {"Mary Fackler Schiavo": "per", "the inspector general of the DOT": "per-desc"}
    assert augmented(tree, phrases, [("coref", 0, 1)]) == one_line(
        """(coref/S (per-r/NP (per/NNP Mary) (per/NNP Fackler) (per/NNP Schiavo))
        (per-desc-ptr/VP (VBZ is)
        (per-desc-r/NP (per-desc/NP (DT the) (NN inspector) (per-desc/NN general))
        (PP (IN of) (NP (DT the) (NNP DOT))))))"""
    )


def test_a_mention_that_crosses_a_bracket_is_left_out_with_its_relations():
    ((words, tree),) = parsed("(S (NP (DT The) (NN man)) (VP (VBD saw) (NP (NNP Anna))))")
    crossing, anna = mention(words, "man saw", "org"), mention(words, "Anna", "per")
    result = augment(tree, [crossing, anna], [Relation("saw", crossing, anna)])
    assert semantics_of(result) == ({anna}, set())


def test_a_broken_chain_of_pointers_gives_no_relation():
    ((words, tree),) = parsed("(S (NP (NNP Anna)) (VP (VBD saw) (NP (NNP Acme))))")
    mentions = {mention(words, "Anna", "per"), mention(words, "Acme", "org")}
    result = augment(tree, mentions, [])
    tie = Tie("saw", Pointer(Kind("per")), Pointer(Kind("org")))
    result.label = result.label._replace(ties=(tie,))
    assert semantics_of(result) == (mentions, set())


def any_tree(random, start, stop):
    if stop - start == 1 and random.randint(0, 3):
        return Tree(Label("NN"), start, stop)
    inner = range(start + 1, stop)
    cuts = random.sample(inner, random.randint(1, len(inner))) if inner else ()
    children = [any_tree(random, *span) for span in pairwise([start, *sorted(cuts), stop])]
    category = random.choice(["NP", "VP", "PP"])
    return Tree.over(Label(category), children, random.randrange(len(children)))


def annotated_tree(random):
    """Any mentions that cross neither the tree nor each other, with any relations among them."""
    tree = Tree.over(Label("S"), [any_tree(random, 0, random.randint(1, 9))])
    spans = {
        (first.start, last.stop)
        for node in tree.nodes()
        for place, first in enumerate(node.children)
        for last in node.children[place:]
    }
    mentions = set()
    for span in random.choices(sorted(spans), k=random.randint(2, 7)):
        if not any(each.crosses(*span) for each in mentions):
            mentions.add(Mention(*span, random.choice(KINDS)))
    drawn = (
        Relation(random.choice(["of", "in"]), *random.choices(sorted(mentions), k=2))
        for _ in range(random.randint(0, 6))
    )
    return tree, mentions, {each for each in drawn if each.first != each.second}


def test_an_augmented_tree_gives_back_its_annotations_and_its_syntax():
    """Hypothesis would take many times as long to draw these trees as it takes to check them."""
    words = "abcdefghi"
    for seed in range(1000):
        tree, mentions, relations = annotated_tree(Random(seed))
        result = augment(tree, mentions, relations)
        assert semantics_of(result) == (mentions, relations), seed
        assert [each.bracketed(words) for each in result.syntax()] == [tree.bracketed(words)], seed
