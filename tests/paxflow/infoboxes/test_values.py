from functools import cache

import pytest
from hypothesis import given
from hypothesis import strategies as st

from paxflow.infoboxes.conventions import Usage
from paxflow.infoboxes.localising import ValueWriter
from paxflow.infoboxes.normalising import ValueReader
from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.formats.mediawiki.language import Languages, shipped_languages
from tests.support import blocks

TITLES = {"Germany": "Duitsland", "Mercury (planet)": "Mercurius (planeet)", "Labour": "Arbeid"}


@cache
def reader(code):
    return ValueReader(shipped_languages()[code], TITLES.get if code == "en" else {}.get)


def written(english, others=(), source="", target="", code="nl"):
    language, usage = shipped_languages()[code], Usage()
    for other in others:
        usage.count(reader(code).read(other, target), language.decimal_mark)
    return ValueWriter(language, reader(code), target, usage).write(
        reader("en").read(english, source)
    )


@pytest.mark.parametrize(
    ("english", "dutch"),
    [
        ("23,400", "23 400"),
        ("1,234.5", "1.234,5"),
        ("04", "4"),
        ("891.7", "891.75"),
        ("$1.5 million", "$ 1.500.000"),
        ("2 billion", "2 miljard"),
        ("54m (177ft)", "54 m"),
        ("177 ft", "54 meter"),
        ("5 ft 11 in", "1,80 m"),
        ("32.06sqmi (83.04km2)", "83 km²"),
        ("8,800/km2", "8800 inw./km2"),
        ("34", "34 m"),
        ("February 2, 1978", "[[2 februari]] [[1978]]"),
        ("March6, 1834", "6 mrt. 1834"),
        ("1978-02-01", "1-2-1978"),
        ("1934", "25 augustus 1934"),
        ("1775-1783", "1775–1783"),
        ("[[Germany|German]]", "[[Duitsland]]"),
        ("Germany", "Duitsland"),
        ("Sao Paulo (PT)", "São Paulo"),
        ("Kant | Plato", "Plato, Hume"),
        ("https://www.lcc.mw/", "lcc.mw"),
        ("MSK (UTC+03:00)", "+3"),
        ("00FA (ONS)E06000010 (GSS)", "E06000010"),
    ],
)
def test_values_that_agree(english, dutch):
    assert reader("en").read(english).agrees_with(reader("nl").read(dutch))


@pytest.mark.parametrize(
    ("english", "dutch"),
    [
        ("1.234", "1.234"),
        ("5345", "5369"),
        ("1", "1,4"),
        ("-8 m", "8 m"),
        ("54 ft", "54 m"),
        ("54 km", "54 km²"),
        ("2 February 1978", "1978-1-2"),
        ("UTC+3", "UTC−3"),
        ("43%", "43% Afrikaans 33% Sotho"),
        ("Unknown", "unknown"),
        ("?", "?"),
    ],
)
def test_values_that_do_not(english, dutch):
    assert not reader("en").read(english).agrees_with(reader("nl").read(dutch))


@pytest.mark.parametrize(
    ("english", "dutch", "alike"),
    [
        ("Catalonia", "Catalonië", True),
        ("Acapulco", "Acapulco de Juárez", True),
        ("Hull City Council", "city", False),
        ("E06000010", "E06000011", False),
        ("lcc.gov.zm", "lcc.gov.mw", False),
    ],
)
def test_names_that_are_alike(english, dutch, alike):
    assert reader("en").read(english).resembles(reader("nl").read(dutch)) == alike


@pytest.mark.parametrize(
    ("english", "options", "dutch"),
    [
        ("1,234,567.8 (2020)", {}, "1.234.567,8"),
        ("US$2.616 billion", {}, "US$2,616 miljard"),
        ("September 2, 1554; 469 years ago", {}, "2 september 1554"),
        ("5sqmi (12km2)", {}, "12 km²"),
        ("1,000 ft", {}, "305 m"),
        ("5 ft 11 in", {"others": ["1,75 m"]}, "1,80 m"),
        ("112", {"source": "elevation_ft", "others": ["5 m"]}, "34 m"),
        ("34", {"source": "elevation_m", "others": ["5"]}, "34"),
        ("250 ha", {"target": "km2", "others": ["891.75"]}, "2.50"),
        ("3769495", {"others": ["12.000"]}, "3.769.495"),
        ("37100", {"others": ["20100"]}, "37100"),
        ("1949 in Leeds", {}, "1949 in Leeds"),
        ("0211", {}, "0211"),
        ("+53 322", {}, "+53 322"),
        ("+(962)3", {}, "+(962)3"),
        ("North: 41,490,000 km2", {}, "North: 41.490.000 km²"),
        ("[[Bonn]], [[Germany|German Empire]]", {}, "Bonn, [[Duitsland]]"),
        (
            "[[Mercury (planet)|Mercury]] | [[Labour|LAB]]",
            {},
            "[[Mercurius (planeet)|Mercurius]] | [[Arbeid|LAB]]",
        ),
        ("Krishna district", {"source": "District"}, "Krishna"),
        ("Department of Tolima", {"source": "Department"}, "Tolima"),
        ("Town hall (1,200 m), 2014.jpg", {}, "Town hall (1,200 m), 2014.jpg"),
        ("1,234.5 | 3 March 2001", {"code": "de"}, "1.234,5 | 3. März 2001"),
        ("1,234.5 | 3 August 2001", {"code": "fr"}, "1 234,5 | 3 août 2001"),
    ],
)
def test_values_are_written_as_the_target_writes_them(english, options, dutch):
    assert written(english, **options) == dutch


MARKS = [" ", " ", " | ", ",", ".", "-", "(", ")", "[[", "]]", "$"]
WORDS = ["1", "0", "9" * 18, "²", "é", "ft", "in", "km2", "trillion", "May"]


@given(st.lists(st.sampled_from(MARKS + WORDS), max_size=9).map("".join))
def test_any_value_that_has_parts_can_be_written(english):
    has_parts = bool(reader("en").read(english).parts)
    assert bool(written(english, others=["1,5 mm"])) == has_parts


def test_a_users_file_extends_a_language(write):
    own = write("nl.toml", 'dates = ["{year}/{month}/{day}"]\n[unit_spellings]\nm = ["el"]')
    dutch = Languages([own])["nl"]
    assert dutch.write_date(1970, 4, 29) == "1970/4/29"
    for value in ("3 el", "3 meter"):
        assert ValueReader(dutch).read(value).kind == "m"
    assert ValueReader(dutch).read("29 april 1970").kind == "date"


def test_the_documented_language_file(write):
    swedish = ValueReader(
        Languages([write("sv.toml", blocks("docs/infoboxes.md", "toml")[0])])["sv"]
    )
    assert swedish.read("1 200,5 meter").agrees_with(reader("en").read("1,200.5 m"))
    assert swedish.read("3 maj 2001").agrees_with(reader("en").read("May 3, 2001"))


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("decimal = ','", "`decimal`: Extra inputs"),
        ("months = ['a']", "twelve names"),
        ("dates = ['{dag} {year}']", "needs {year}, and may have"),
        ("[metric]\nell = 'm'", "'ell' is not among the `units`"),
        ("decimal_mark", "not valid TOML"),
    ],
)
def test_a_faulty_language_file(write, content, message):
    with pytest.raises(ConfigError) as raised:
        Languages([write("sv.toml", content)])
    assert "sv.toml: " in str(raised.value)
    assert message in str(raised.value)
