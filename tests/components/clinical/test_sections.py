import pytest

import paxflow
from paxflow.typesystem.layer import select


def sections(text, **parameters):
    cas = paxflow.load([{"use": "sections", "with": parameters}])(text)
    return [(each.category, each.get_covered_text()) for each in select(cas, "Section")]


@pytest.mark.parametrize(
    "heading",
    ["FAMILY HISTORY:", "Family Hx -", "fhx:", "## Family history\n", "**F/H:**", "3. FH:\r\n"],
)
def test_spellings_of_a_heading(heading):
    ((category, text),) = sections(f"Seen today.\n{heading} gout\n")
    assert (category, text[-4:]) == ("family_history", "gout")


@pytest.mark.parametrize(
    "text",
    ["We took a family history: none.", "Family history is negative.", "A\nvitamin A: low", ""],
)
def test_no_heading(text):
    assert sections(text) == []


def test_headings_in_one_line():
    assert sections("PMH: gout FH: stroke. Plan: rest") == [
        ("past_history", "PMH: gout"),
        ("family_history", "FH: stroke."),
        ("plan", "Plan: rest"),
    ]


@pytest.mark.parametrize(
    ("inside", "after"),
    [
        ("FH:\n\ngout", "\n\nShe has a cough."),
        ("FH:\n- gout\n\n- stroke", "\nTRAVEL: Peru, then a cough"),
        ("FH:\nMOTHER: gout\nDIABETES: yes", "\nSkin check:\nrash"),
        ("EXAM:\nHEENT: normal\n\nLungs clear.", "\n\nWOUND CARE:\ndry"),
    ],
)
def test_where_a_section_ends(inside, after):
    assert [text for _, text in sections(inside + after)] == [inside]


def test_own_headings(write):
    rows = "heading,category,flag\nAntecedents,past_history,\nPMH,past_history,none\n"
    pipeline = paxflow.load([{"use": "sections", "with": {"headings": write("own.csv", rows)}}])
    cas = pipeline("Antecedents: gout\nPMH: asthma\nFH: stroke")
    flags = [(each.heading, each.flag) for each in select(pipeline(cas), "Section")]
    assert flags == [("Antecedents", "historical"), ("PMH", None), ("FH", "family")]


@pytest.mark.parametrize(
    ("row", "message"), [("Old,past,older", "'older' is no flag"), ("Old,,", "needs a heading and")]
)
def test_faulty_headings(write, row, message):
    with pytest.raises(paxflow.ConfigError, match=f"own.csv:2: .*{message}"):
        sections("", headings=write("own.csv", f"heading,category,flag\n{row}"))
