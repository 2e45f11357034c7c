"""PDF: reading order, paragraphs, margins and pages."""

import pytest

import paxflow
from paxflow.typesystem.pages import Pages
from tests.support.documents import PICTURE, at, paragraphs, pdf

LEFT = [
    "The harbour board met on Monday",
    "and approved a plan that Anna",
    "Berg had written for the city of",
]
RIGHT = ["Leeds last year. Nobody voted", "against it, and work began in", "the following spring."]
STORY = " ".join(LEFT + RIGHT)
TITLE = "A title that runs across both of the columns"


@pytest.fixture
def read(write):
    return lambda *pages, **options: paragraphs(write("a.pdf", pdf(*pages)), **options)


@pytest.mark.parametrize(
    "columns",
    [
        at(60, 250, *LEFT) + at(265, 250, *RIGHT),
        at(265, 250, *RIGHT) + at(60, 250, *LEFT),
        "".join(at(60, 250 + 12 * n, LEFT[n]) + at(265, 250 + 12 * n, RIGHT[n]) for n in range(3)),
    ],
    ids=["in order", "right first", "row by row"],
)
def test_columns_are_read_by_where_they_stand(read, columns):
    assert read(columns + at(60, 220, TITLE, size=14)) == [TITLE, STORY]


def test_a_short_heading_may_span_the_columns(read):
    def section(y):
        return at(60, y, "Part", size=14) + at(60, y + 24, *LEFT) + at(265, y + 24, *RIGHT)

    assert read(section(250) + section(325)) == ["Part", STORY] * 2


def test_a_sentence_is_carried_across_pages_and_past_their_margins(write):
    def margins(number):
        head = at(60, 60, f"Harbour Review {number + 40}") + at(290, 790, f"- {number} -")
        return head + at(30, 600, "arXiv:0000.00000 [cs.CL]", size=18, angle=90)

    note = at(60, 700, "1 The minutes were lost.", size=8)
    watermark = at(150, 500, "DRAFT", size=60, angle=45)
    first, second = at(60, 640, *LEFT) + note + watermark, at(60, 100, *RIGHT)
    (cas,) = paxflow.read(write("a.pdf", pdf(margins(1) + first, margins(2) + second)))
    text = cas.sofa_string
    assert text == f"{STORY}\n\n1 The minutes were lost."
    pages = [Pages(cas).number_at(text.index(word)) for word in ("city", "Leeds", "minutes")]
    assert pages == [1, 2, 1]


def test_sentences_that_differ_only_in_a_number_are_no_running_head(read):
    sentences = [f"Anna bought {number} cars." for number in (1, 2, 3)]
    assert read(*(at(60, 50, each) for each in sentences)) == sentences


def test_headings_that_count_the_pages_are_no_running_head(read):
    pages = (
        at(60, 80, f"Chapter {number}", size=12) + at(60, 300, *LEFT, *RIGHT) for number in (1, 2)
    )
    assert read(*pages) == ["Chapter 1", STORY, "Chapter 2", STORY]


def test_a_caption_waits_for_the_end_of_the_paragraph(read):
    caption = "Figure 1: The harbour at dawn."
    first = at(60, 300, *LEFT, RIGHT[0]) + at(60, 500, caption)
    assert read(first, at(60, 300, *RIGHT[1:])) == [STORY, caption]


def test_line_numbers_are_left_out(read):
    assert read(at(30, 300, *"123456") + at(60, 300, *LEFT, *RIGHT)) == [STORY]


@pytest.mark.parametrize(
    ("end", "start", "joined"),
    [
        ("manu-", "factured", "manufactured"),
        ("well-", "known", "well-known"),
        ("Franco-", "German", "Franco-German"),
        ("25-year-", "old", "25-year-old"),
        ("pre-", "and post-war", "pre- and post-war"),
        ("co-op or co-", "op", "co-op or co-op"),
    ],
)
def test_words_are_rejoined_at_line_ends(read, end, start, joined):
    page = at(60, 300, f"They had all seen the {end}", f"{start} cars.")
    assert read(page) == [f"They had all seen the {joined} cars."]


def test_headings_items_and_cells_stand_alone(read):
    page = at(60, 288, "The meeting of the harbour board", bold=True) + at(60, 300, *LEFT, *RIGHT)
    page += at(60, 372, "• Wooden boats", "• Electric cars")
    page += at(60, 420, "Anna", "Ben") + at(160, 420, "Sold the", "farm")
    heading, items = "The meeting of the harbour board", ["• Wooden boats", "• Electric cars"]
    assert read(page) == [heading, STORY, *items, "Anna", "Sold the farm", "Ben"]


def test_glyphs_that_are_drawn_apart_make_one_word(read):
    drop_cap = at(60, 312, "T", size=30) + at(78, 300, "he ship left Z")
    umlaut = at(162, 300, "¨") + at(162, 300, "urich.")
    note = at(198, 296, "12", size=7) + at(209, 300, "It sank.")
    assert read(drop_cap + umlaut + note) == ["The ship left Zürich.¹² It sank."]


def test_a_page_that_is_turned_is_read(read):
    lines = (at(200 + 12 * n, 700, line, angle=90) for n, line in enumerate(LEFT + RIGHT))
    assert read("".join(lines)) == [STORY]


def test_a_damaged_page_is_announced(write, caplog):
    before, mark, after = pdf(at(60, 300, "Anna left."), at(60, 300, *LEFT)).rpartition(
        b">>\nstream\n"
    )
    assert paragraphs(write("a.pdf", before + mark + bytes(8) + after[8:])) == ["Anna left."]
    assert "a.pdf is damaged in part" in caplog.text


def test_a_scanned_page_among_others_is_announced(read, caplog):
    assert read(at(60, 300, "Anna left."), PICTURE) == ["Anna left."]
    assert "1 page(s) with no text layer, the first page 2" in caplog.text


@pytest.mark.parametrize(
    ("content", "options", "cause"),
    [
        (pdf(PICTURE + at(290, 790, "1")), {}, "needs OCR"),
        (pdf(at(60, 300, *LEFT))[:-30], {}, "cut short"),
        (b"%PDF-1.4\nnothing\n%%EOF", {}, "damaged"),
        (pdf(" " * 1_100_000), {"max_megabytes": 1}, "larger than the limit of 1 MB"),
        (pdf(at(60, 300, *LEFT)), {"max_characters": 50}, "limit of 50 characters"),
        (b"", {}, "empty"),
        (b"\x89PNG\r\n", {}, "an image"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_says_why(write, content, options, cause):
    with pytest.raises(paxflow.DocumentError, match=cause):
        paragraphs(write("a.pdf", content), **options)


def test_real_files(data):
    folder = data / "documents/pdf"
    with pytest.raises(paxflow.DocumentError, match="encrypted"):
        paragraphs(folder / "libreoffice-writer-password.pdf")
    with pytest.raises(paxflow.DocumentError, match="OCR"):
        paragraphs(folder / "grayscale-image.pdf")
    assert paragraphs(folder / "2305.03393v1-pg9.pdf")[0].startswith("order to compute")
    columns = paragraphs(folder / "multicolumn.pdf")
    assert any("Nam feugiat lacus vel est." in each for each in columns)
