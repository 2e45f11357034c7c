import bz2
import csv
import gzip
import io
import sqlite3
from contextlib import closing

import pytest

from paxflow.infoboxes import loading
from paxflow.infoboxes.alignment import HEADER, align
from tests.support import rows
from tests.support.wikis import dump, infobox, page

LANGUAGES = ("--source", "en", "--target", "nl")
TOWNS = {"Cologne": "Keulen", "O'Fallon (town)": "O'Fallon, Missouri", "Ulm": "Ulm"}
LINKS = {"Cologne": "Keulen", "O'Fallon (town)": "O'Fallon, Missouri", "Germany": "Duitsland"}
ALIGNED = [("country", "land"), ("elevation_ft", "hoogte"), ("population", "inwoners")]


def tsv(*lines):
    return "".join("\t".join(map(str, line)) + "\n" for line in lines)


def cells(done):
    return list(csv.reader(io.StringIO(done.out), delimiter="\t"))[1:]


def pairs(done):
    return [(row[1], row[3]) for row in cells(done)]


@pytest.fixture
def dumps(write):
    english = [
        page(
            title,
            infobox("town", population=f"1{n},000", elevation_ft=1000, country="[[Germany]]"),
            n,
        )
        for n, title in enumerate([*TOWNS, "Bonn", "Jena", "Kiel"], 1)
    ]
    dutch = [
        page(
            title,
            infobox("stad", inwoners=f"1{n}.000", hoogte="305 m", land="[[Duitsland]]"),
            10 + n,
        )
        for n, title in enumerate(TOWNS.values(), 1)
    ]
    dutch += page("Bonn", infobox("stad", inwoners="99.000", land="{{DE}}")), page("Jena", "Stad.")
    return (
        write("en.xml.bz2", bz2.compress(dump(*english).encode())),
        write("nl.xml", dump(*dutch, language="nl")),
    )


@pytest.fixture
def links(write):
    return write("links.tsv", tsv(("english", "dutch"), *LINKS.items()))


@pytest.fixture
def complete(cli, write):
    """Takes English and Dutch infoboxes by page, and gives the findings for one aligned pair."""

    def run(english, dutch, pair, *options):
        lines = [
            (language, title, "T", *entry)
            for language, pages in (("en", english), ("nl", dutch))
            for title, entries in pages.items()
            for entry in entries
        ]
        table = write("t.tsv", tsv(loading.COLUMNS, *lines))
        aligned = write("a.tsv", tsv(HEADER, ("T", pair[0], "T", pair[1], 9)))
        return cli("infoboxes", "complete", table, "--alignment", aligned, *options)

    return run


def test_dumps_are_aligned_and_completed(cli, write, dumps, links):
    done = cli("infoboxes", "align", *dumps, *LANGUAGES, "--links", links)
    assert (done.status, done.out) == (
        0,
        tsv(HEADER, *(("Infobox town", en, "Infobox stad", nl, 3) for en, nl in ALIGNED)),
    )
    aligned = write("aligned.tsv", done.out)
    done = cli(
        "infoboxes", "complete", *dumps, "--alignment", aligned, "--links", links, "-f", "jsonl"
    )
    found = rows(done.out)
    assert [(r["finding"], r["page"], r["attribute"], r["value"]) for r in found[:6]] == [
        ("disagreement", "Bonn", "inwoners", "14.000"),
        ("missing-attribute", "Bonn", "hoogte", "305 m"),
        ("missing-infobox", "Jena", "inwoners", "15.000"),
        ("missing-infobox", "Jena", "hoogte", "305 m"),
        ("missing-infobox", "Jena", "land", "[[Duitsland]]"),
        ("missing-page", "Kiel", "inwoners", "16.000"),
    ]
    assert list(found[0].values())[5:] == [
        *("converted", "inwoners", "99.000"),
        *("Bonn", "Infobox town", "population", "14,000"),
    ]
    assert "From en to nl: " in done.err


@pytest.mark.parametrize(
    ("name", "content"),
    [
        ("bare.tsv", tsv(("Cologne", "Keulen"), ("O'Fallon_(town)", "O'Fallon, Missouri"))),
        ("turned.csv", "nl,en\nKeulen,Cologne\n\"O'Fallon, Missouri\",O'Fallon (town)\n"),
        (
            "enwiki-langlinks.sql.gz",
            gzip.compress(
                b"-- MySQL dump\nDROP TABLE IF EXISTS `pages`;\nINSERT INTO `langlinks` VALUES "
                b"(1,'de','K\xc3\xb6ln'),(1,'nl','Keulen'),(3,'en','Ulm'),(4,'nl','Cut\xc3'),"
                b"(2,'nl','O\\'Fallon, Missouri');\n"
            ),
        ),
        (
            "nlwiki-langlinks.sql",
            "INSERT INTO `langlinks` VALUES\n"
            "(11,'en','Cologne'),\n(12,'en','O\\'Fallon (town)');\n",
        ),
    ],
    ids=["no header", "other order", "the source's SQL", "the target's SQL"],
)
def test_each_form_of_links_pairs_the_pages(cli, write, dumps, name, content):
    done = cli("infoboxes", "align", *dumps, *LANGUAGES, "--links", write(name, content))
    assert pairs(done) == ALIGNED[1:]


def test_without_links_only_equal_titles_are_paired(cli, dumps):
    done = cli("infoboxes", "align", *dumps, *LANGUAGES)
    assert (done.status, pairs(done)) == (0, [])
    assert "Pairs of pages: 2." in done.err
    assert "lower --min-matches" in done.err


def test_only_mutual_best_pairs_that_are_frequent_are_kept():
    matches = {("a", "x"): 9, ("a", "y"): 6, ("b", "y"): 5, ("c", "z"): 4}
    assert align(matches | {("d", "v"): 7, ("d", "w"): 7}, 5) == {("a", "x"): 9}


def test_ambiguous_values_are_no_evidence(cli, write):
    lines = [("en", "name", "Up"), ("en", "title", "Up"), ("nl", "titel", "Up")]
    lines += [("en", "Total", "1,500"), ("nl", "Inwoners (2001)", "1.500")]
    table = write(
        "t.tsv", tsv(loading.COLUMNS, *((code, "P", "T", *rest) for code, *rest in lines))
    )
    assert pairs(cli("infoboxes", "align", table, *LANGUAGES, "--min-matches", 1)) == [
        ("Total", "Inwoners")
    ]


def test_other_templates_count_only_on_request(cli, write):
    inputs = [
        write(f"{code}/Up.wiki", "{{Film|year=2009}}{{Film|year=1}}") for code in ("en", "nl")
    ]
    command = ("infoboxes", "align", *inputs, *LANGUAGES, "--min-matches", 1)
    assert "no infoboxes in 'en'" in cli(*command).err
    assert pairs(cli(*command, "--all-templates")) == [("year", "year")]


def test_a_value_of_another_kind_is_not_proposed(complete):
    english = {n: [("Total", "30 km2"), ("Total", f"{n},000")] for n in range(1, 6)}
    dutch = {n: [("Inwoners (2001)", f"{n}.000")] for n in range(1, 5)} | {5: [("Naam", "x")]}
    (row,) = cells(complete(english, dutch, ("Total", "Inwoners")))
    assert row[:5] == ["missing-attribute", "5", "T", "Inwoners", "5.000"]


def test_translations_are_learned_and_near_misses_told_apart(complete):
    english = {title: [("Land", "Basque Country")] for title in "ABC"} | {
        "D": [("Land", "Campania")]
    }
    dutch = {"A": [("Regio", "Baskenland")], "B": [("Regio", "Baskenland")], "C": [("Naam", "C")]}
    found = cells(complete(english, dutch | {"D": [("Regio", "Campanië")]}, ("Land", "Regio")))
    assert [(row[0], row[4], row[5]) for row in found] == [
        ("missing-attribute", "Baskenland", "learned"),
        ("similar-value", "Campania", "copied"),
    ]


def test_irregular_names_are_reported_and_not_doubled(complete):
    english = {title: [("Founded", 1900 + n)] for n, title in enumerate("ABCDE")}
    labels = ["Gesticht", "Opgericht", "Opgericht", "gesticht", "Stadsrechten"]
    dutch = {title: [(labels[n], 1900 + n)] for n, title in enumerate("ABCDE")}
    found = cells(complete(english, dutch, ("Founded", "Gesticht")))
    assert [(row[0], row[1], row[3], row[6]) for row in found] == [
        ("irregular-name", title, "Gesticht", label)
        for title, label in zip("BCD", labels[1:], strict=False)
    ]


def test_values_stay_text(complete):
    english = {"A": [("Motto", "=1+1\x1b[2J")]}
    done = complete(english, {"B": [("Leus", "x")]}, ("Motto", "Leus"), "-f", "csv")
    assert ",'=1+1\\x1b[2J," in done.out


def test_bad_pages_and_rows_fail_alone(cli, write, dumps, links):
    broken = write("more.xml", dump(page("Bad", "x").replace(">x<", "><<")))
    table = write("t.tsv", tsv(loading.COLUMNS, ("en", "", "T", "a", "b")))
    done = cli("infoboxes", "align", broken, table, *dumps, *LANGUAGES, "--links", links)
    assert (done.status, pairs(done)) == (1, ALIGNED)
    assert "Bad: in this page, this is not well-formed" in done.err
    assert "t.tsv:2: the page is missing" in done.err


def test_a_database_is_reused_until_an_input_changes(cli, dumps, links, tmp_path):
    command = ("infoboxes", "align", *dumps, *LANGUAGES, "--links", links, "--database", "t.db")
    cli(*command)
    with closing(sqlite3.connect(tmp_path / "t.db")) as database, database:
        database.execute("DELETE FROM tuples WHERE attribute = 'land'")
    assert pairs(cli(*command)) == ALIGNED[1:]
    dumps[1].write_bytes(dumps[1].read_bytes() + b"\n")
    assert pairs(cli(*command)) == ALIGNED


def test_a_foreign_database_is_left_alone(cli, dumps, tmp_path):
    with closing(sqlite3.connect(tmp_path / "t.db")) as database:
        database.execute("CREATE TABLE pages (mine)")
    before = (tmp_path / "t.db").read_bytes()
    done = cli("infoboxes", "align", *dumps, *LANGUAGES, "--database", "t.db")
    assert (done.status, (tmp_path / "t.db").read_bytes()) == (2, before)


@pytest.mark.parametrize(
    ("option", "content", "message"),
    [
        ((), "page\tvalue\n", "neither a MediaWiki dump nor a table with the columns language,"),
        (("--links",), "Cologne\n", "these are no language links"),
        (("--links",), "INSERT INTO `langlinks` VALUES (1,'nl','Keulen'),(2,", "ends inside"),
        (("--links",), "INSERT INTO `langlinks` VALUES (77,'nl','X');", "of no 'en' page"),
    ],
)
def test_wrong_files_are_named(cli, write, dumps, option, content, message):
    done = cli("infoboxes", "align", *dumps, *LANGUAGES, *option, write("wrong.txt", content))
    assert done.status == 2
    assert "wrong.txt" in done.err
    assert message in done.err
