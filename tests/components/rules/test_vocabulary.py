import re

import pytest

from paxflow.components.rules import ENGLISH

STEPS = """steps:
  - use: tokenizer
  - use: spacy
  - {use: gazetteer, with: {lists: a.csv}}
  - {use: rules, with: {grammar: g.xip}}
"""


@pytest.fixture
def check(cli, write):
    def run(grammar):
        write("a.csv", "term,dose\naspirin,low\n"), write("g.xip", grammar)
        done = cli("check", write("p.yaml", STEPS))
        assert done.status == 0
        return done

    return run


def test_mistyped_names_are_questioned_with_their_places(check):
    done = check(
        "use dependencies.\n"
        "| nuon#1, ?#2[lema:give], @Term#3[dos:low] |\n"
        "  if (DOBJJ(#2,#1) & #1_VREB) @Gift(what=#1[wrod])\n"
    )
    pattern = r"g.xip:(\d+:\d+): the (\w+) '(\w+)' is unknown.*Did you mean '(\w+)'"
    assert re.findall(pattern, done.err) == [
        ("2:3", "category", "nuon", "noun"),
        ("2:15", "attribute", "lema", "lemma"),
        ("2:35", "attribute", "dos", "dose"),
        ("3:7", "relation", "DOBJJ", "DOBJ"),
        ("3:24", "attribute", "VREB", "VERB"),
        ("3:45", "attribute", "wrod", "word"),
    ]


def test_a_parsers_label_needs_its_dependencies(check):
    assert "use dependencies" in check("if (NSUBJ(#1,#2)) @Doer(#2)").err


def test_whatever_is_defined_anywhere_passes(check):
    done = check(
        "use dependencies.\n"
        "lemma give : donor[giving].\n1> NP[full] = noun+.\n"
        "| NP#1[full], donor#2[giving], @Term#3 | if (NSUBJ[pass](#2,#1)) GIVER(#2,#1), #1[seen]\n"
        "| @Term#1 | if (GIVER(#2,#1[seen]) & #1[dose:low]) @Gift(#1)\n"
    )
    assert done.err == ""
    assert "output: Gift" in done.out
    assert "nothing reads it" not in done.out


def test_the_english_grammar_has_no_unknown_names(check):
    assert check(f'include "{ENGLISH}".').err == ""
