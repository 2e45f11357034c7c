import pytest

import paxflow
from paxflow.typesystem.layer import select
from paxflow.typesystem.records import features_of

FEVER = {"term": "fever", "code": "0780", "category": "problem"}


@pytest.fixture
def find(write):
    def terms(name, content, text="A fever.", **parameters):
        gazetteer = paxflow.component("gazetteer", lists=write(name, content), **parameters)
        found = select(paxflow.load(["tokenizer", gazetteer])(text), "Term")
        return [{f: t.get(f) for f in features_of(t.type) if t.get(f)} for t in found]

    return terms


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("a.csv", "term,code,category\nfever,0780,problem\n"),
        ("a.csv", "fever,0780,problem\ncough,R05,problem\n"),
        ("a.csv", "fever,problem,0780\n"),
        ("a.csv", "fever; 0780; problem\n"),
        ("a.CSV", 'Our terms,,\r\n,,\r\n Code ,"Term",CATEGORY,\r\n0780,"fever",problem,\r\n'),
        ("a.csv", "sep=;\nName;Code;Category\n# a comment, with a comma\nfever;0780;problem\n"),
        ("a.csv", "symptom,code,category\rfever,0780,problem\rFever,0780,problem\r"),
        ("a.tsv", 'term\tcode\tcategory\n5" cut\t1\tx\n"fever"\t0780\tproblem\n'.encode("utf-16")),
        ("a.tsv", "fever\tproblem\t0780\n"),
        ("a.tsv", 'term\tcode\tcategory\n"fever\n"\t0780\tproblem\n'),
        ("a.tsv", 'term\tcode\tcategory\n"open\t1\tx\nfever\t0780\tproblem\n'),
    ],
)
def test_a_table_however_it_was_saved(find, name, content):
    assert find(name, content) == [FEVER]


def test_further_columns_become_features(find):
    content = "term,ICD-10 code,type,class,,2nd\nfever,R50,sign,a,b,c\n"
    named = {"ICD_10_code": "R50", "term_type": "sign", "term_class": "a", "term_2nd": "c"}
    expected = {"term": "fever", "category": "ills", "column5": "b", **named}
    assert find("ills.csv", content) == [expected]


def test_columns_can_be_named(find):
    found = find("a.tsv", "0780\tfever\tproblem\n", columns=["code", "term", "category"])
    assert found == [FEVER]


def test_a_term_with_two_codes_is_found_with_each(find):
    assert [t["code"] for t in find("a.csv", "fever,R50\nfever,780\n")] == ["R50", "780"]


@pytest.mark.parametrize("category", ["name", "code", "term", "category"])
def test_a_first_row_whose_category_sounds_like_a_heading_is_a_term(find, category):
    assert find("a.tsv", f"fever\t{category}\n") == [{"term": "fever", "category": category}]


@pytest.mark.parametrize(
    ("name", "content"),
    [("a.txt", "pain, chest\n"), ("a.csv", '"pain, chest"\n'), ("a.csv", "term\npain, chest\n")],
)
def test_a_comma_may_be_part_of_a_term(find, name, content):
    assert find(name, content, "A pain, chest.") == [{"term": "pain, chest", "category": "a"}]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("term,code\nfever,1\npain, chest,2\n", r"a.csv:3: more cells than there are columns"),
        ('term,code\n"fever,1\ncough,2\n', r"a.csv:2: a quoted cell is not closed"),
        ("term,code,Code\nfever,1,2\n", "two columns are called 'code'"),
    ],
)
def test_a_malformed_table(find, content, message):
    with pytest.raises(paxflow.ConfigError, match=message):
        find("a.csv", content)


def test_a_list_with_no_terms_is_pointed_out(find, caplog):
    assert find("a.csv", "term,code\n") == []
    assert "a.csv: this list has no terms" in caplog.text
