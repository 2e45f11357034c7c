"""The `openie` and `triples` exports. The cases are model-labelled."""

import pytest

from paxflow.pipeline.formats.phrases.openie import OpenIeWriter, tuples
from paxflow.pipeline.formats.phrases.triples import TriplesWriter, binary_triples
from paxflow.pipeline.formats.writer import Selection
from tests.support import with_tree
from tests.support.probabilities import with_rated_tree

BOTH = pytest.mark.parametrize("export", [tuples, binary_triples])


@pytest.fixture
def lines(pipeline):
    def export_lines(export, sentence, **selection):
        return [str(line) for line in export(pipeline(sentence), Selection(**selection))]

    return export_lines


@BOTH
@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        ("He served as Prime Minister.", ["He | served as | Prime Minister"]),
        ("The treaty was signed by the queen.", ["The treaty | was signed by | the queen"]),
        ("The pilot failed to land the plane.", ["The pilot | failed to land | the plane"]),
        ("Mary asked Tom to close the window.", ["Mary | asked Tom to close | the window"]),
        ("She took part in the race.", ["She | took part in | the race"]),
        ("She stood in front of the house.", ["She | stood in front of | the house"]),
        ("He likes the plan, doesn't he?", ["He | likes | the plan"]),
        ("Did the storm damage the roof?", []),
        (
            "The firm lays gas and water pipes.",
            ["The firm | lays | gas pipes", "The firm | lays | water pipes"],
        ),
        (
            "His hobbies include stamp and coin collecting.",
            ["His hobbies | include | stamp collecting", "His hobbies | include | coin collecting"],
        ),
        (
            "Citizens for Clean Water in Ohio sued the state.",
            ["Citizens for Clean Water in Ohio | sued | the state"],
        ),
        ("He wrote for Voice of America.", ["He | wrote for | Voice of America"]),
        (
            "The name is not derived from the river, but from the family.",
            [
                "The name | is not derived from | the river",
                "The name | is derived from | the family",
            ],
        ),
        (
            "She denies fever, chills or shortness of breath.",
            ["She | denies | fever", "She | denies | chills", "She | denies | shortness of breath"],
        ),
        (
            "CT showed no mass or infarct.",
            ["CT | showed | no mass", "CT | showed | no infarct"],
        ),
        (
            "Neither the ferry company nor the port authority opposed the plan.",
            ["Neither the ferry company nor the port authority | opposed | the plan"],
        ),
        ("She likes neither tea nor coffee.", ["She | likes | neither tea nor coffee"]),
        (
            "She did not buy a car but a bike.",
            ["She | did not buy | a car", "She | did buy | a bike"],
        ),
        (
            "If the pores close, photosynthesis slows.",
            ["photosynthesis | slows | If the pores close"],
        ),
        (
            "She wrote ten novels, three of which won prizes.",
            ["She | wrote | ten novels", "ten novels, three of which | won | prizes"],
        ),
        (
            "Its founder, Jane Doe, sold the firm.",
            ["Its founder | be | Jane Doe", "Its founder | sold | the firm"],
        ),
    ],
)
def test_both_exports(lines, export, sentence, expected):
    assert lines(export, sentence) == expected


@BOTH
@pytest.mark.parametrize(
    ("sentence", "line"),
    [
        ("Ada is a poet who lives in Rome.", "Ada | lives in | Rome"),
        ("Mo and Lin are nurses who work in Leeds.", "Mo | work in | Leeds"),
        ("Mo and Lin are nurses who work in Leeds.", "Lin | work in | Leeds"),
        (
            "Ada was the first woman to cross the sea.",
            "Ada | was the first woman to cross | the sea",
        ),
        (
            "We met the man who lives in Rome.",
            "We | met | the man who lives in Rome",
        ),
        ("People who smoke risk cancer.", "People who smoke | risk | cancer"),
        ("The house they live in is small.", "they | live in | The house"),
        ("He did not resign, which surprised us.", "He did not resign | surprised | us"),
        ("The author whose book won a prize smiled.", "The author whose book | won | a prize"),
    ],
)
def test_relative_clause(lines, export, sentence, line):
    assert line in lines(export, sentence)


@BOTH
@pytest.mark.parametrize(
    ("sentence", "verb"),
    [
        ("The firm denied reports that it bribed officials.", "bribed"),
        ("I don't think he stole the car.", "stole"),
        ("She wishes she had sold the house.", "had sold"),
        ("They did not find a drug that cures it.", "cures"),
        ("No company that sells tobacco may sponsor the race.", "sells"),
        ("He died before he could finish the book.", "could finish"),
        ("Had he sold the farm, he would have left town.", "Had sold"),
    ],
)
def test_unreal_event_is_no_plain_fact(lines, export, sentence, verb):
    assert not [line for line in lines(export, sentence) if f"| {verb} |" in line]


def test_openie_is_n_ary_and_triples_are_binary(lines):
    sentence = "In 1990, she gave a book to the pupil."
    assert lines(tuples, sentence) == ["she | gave | a book | to the pupil | In 1990"]
    assert lines(binary_triples, sentence) == [
        "she | gave | a book",
        "she | gave a book to | the pupil",
        "she | gave a book In | 1990",
    ]


@pytest.mark.parametrize(
    ("sentence", "expected"),
    [
        (
            "In 1900 the town depended on fishing.",
            ["depended on | fishing", "depended on fishing In | 1900"],
        ),
        ("She died in Paris in 1900.", ["died in | Paris", "died in | 1900"]),
        ("They attributed the fall to demand.", ["attributed the fall to | demand"]),
    ],
)
def test_a_triple_keeps_the_phrase_that_its_verb_needs(lines, sentence, expected):
    assert [line.partition(" | ")[2] for line in lines(binary_triples, sentence)] == expected


@pytest.mark.parametrize(
    ("sentence", "line"),
    [
        ("The town was hit by a storm in May.", "The town | was hit by a storm in | May"),
        ("The site was dug from 1976 to 1978.", "The site | was dug from 1976 to | 1978"),
        ("Sales grew quickly after the war.", "Sales | grew quickly after | the war"),
        ("Tom joined the band after Lee left.", "Tom | joined the band after | Lee left"),
        ("She said that the bank failed.", "She | said | that the bank failed"),
        ("It is believed that Rome fell.", "that Rome fell | is | believed"),
        ("She wrote a book on law and order.", "She | wrote a book on | law and order"),
        ("Peru exports metals, including tin.", "metals | including | tin"),
        ("They met the two groups, Cree and Innu.", "the two groups | be | Cree and Innu"),
    ],
)
def test_triple(lines, sentence, line):
    assert line in lines(binary_triples, sentence)


@pytest.mark.parametrize(
    ("sentence", "line"),
    [
        ("Police found a painting stolen by the gang.", "a painting | be stolen by | the gang"),
        ("The man driving the truck waved.", "The man | be driving | the truck"),
        ("They sing hymns.", "They | sing | hymns"),
    ],
)
def test_openie_puts_be_before_a_bare_participle(lines, sentence, line):
    assert line in lines(tuples, sentence)


def test_be_goes_before_the_first_verb_of_a_chain(pipeline):
    tree = "Firms/NNS/0/root forced=force/VBN/1/acl to/TO/4/mark cut/VB/2/xcomp jobs/NNS/4/obj"
    cas = pipeline(with_tree(tree, pipeline.typesystem))
    assert list(map(str, tuples(cas, Selection()))) == ["Firms | be forced to cut | jobs"]


def test_a_doubtful_phrase_has_no_triple_but_stays_in_openie(pipeline):
    tree = "Anna/NNP/2/nsubj sells=sell/VBZ/0/root cars/NNS/2/obj in/IN/5/case Rome/NNP/2/obl"
    cas = pipeline(with_rated_tree(tree, {"obl": 0.3, "nsubj": 0.3}, pipeline.typesystem))
    assert list(map(str, binary_triples(cas, Selection()))) == ["Anna | sells | cars"]
    assert list(map(str, tuples(cas, Selection()))) == ["Anna | sells | cars | in Rome"]


def test_a_denied_triple_keeps_the_object_of_its_preposition(lines):
    found = lines(binary_triples, "He did not go to Paris on Monday.")
    assert "He | did not go on | Monday" not in found
    assert "He | did not go to Paris on | Monday" in found


@BOTH
def test_no_line_for_a_bare_question_word(lines, export):
    assert lines(export, "We believe what people say.") == ["We | believe | what people say"]


def test_conjuncts_share_a_complement(lines):
    assert lines(tuples, "She oversaw the design and construction of the bridge.") == [
        "She | oversaw | the design of the bridge",
        "She | oversaw | the construction of the bridge",
    ]


@BOTH
def test_modifiers_only_on_request(lines, export):
    sentence = "Chlorophyll absorbs red and blue light."
    clause = "Chlorophyll | absorbs | red and blue light"
    assert lines(export, sentence) == [clause]
    modifiers = ["light | be | red", "light | be | blue"]
    assert lines(export, sentence, modifiers=True) == [clause, *modifiers]


def test_columns(pipeline):
    cas = pipeline("Anna buys\na car.")
    (pas,) = cas.select("Pas")
    sentence, confidence = "Anna buys a car.", f"{pas.confidence:.3f}"
    (openie,), (triple,) = (w(Selection()).render(cas) for w in (OpenIeWriter, TriplesWriter))
    assert openie == f"{sentence}\t{confidence}\tbuys\tAnna\ta car\n"
    assert triple == f"{sentence}\tAnna\tbuys\ta car\t{confidence}\n"
