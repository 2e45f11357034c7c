"""The main content of web pages."""

import pytest

import paxflow
from tests.support.documents import paragraphs

STORY = [
    f"On day {day} the harbour board met again, and it heard that the new sea wall had held "
    f"through storm number {day} without any damage to the boats behind it."
    for day in range(1, 5)
]
PROSE = "".join(f"<p>{each}</p>" for each in STORY)
LINKS = "".join(f'<li><a href="/{each}">{each}</a>' for each in ("Home", "Sport", "Day", "Jobs"))
MENU = (
    '<nav><a href="#">Create an account</a></nav><main><h1>Cars</h1><p>Anna bought the car.</main>'
    "<aside>Readers also liked this story.</aside><footer>We use cookies.</footer>"
)


@pytest.mark.parametrize(
    ("page", "expected"),
    [
        (MENU, ["Cars", "Anna bought the car."]),
        ('<div>Anna left.</div><div class="cookie-bar">We use cookies.</div>', ["Anna left."]),
        (f"<h1>Wall</h1>{PROSE}<table><td>1<td>2</table>", ["Wall", *STORY, "1", "2"]),
        (f"<nav><ul>{LINKS}</ul></nav>", ["Home", "Sport", "Day", "Jobs"]),
        (
            f'<ul>{LINKS}</ul><div class="post">{PROSE}<p hidden>{STORY[0]}</div>'
            '<div id="comments"><p>I never liked that wall, and I never will like it.</div>',
            STORY,
        ),
        (f'<nav>{LINKS}</nav><div class="sidebar">{PROSE * 2}</div>', STORY * 2),
    ],
    ids=["landmarks", "notice", "plain", "only links", "unmarked menu", "misnamed wrapper"],
)
def test_the_main_content_is_read(write, page, expected):
    assert paragraphs(write("a.html", page)) == expected


def test_all_visible_text_can_be_had(write):
    path = write("a.html", MENU)
    assert paragraphs(path, html="all")[::4] == ["Create an account", "We use cookies."]
    with pytest.raises(paxflow.ConfigError, match="Choose from: all, main"):
        paragraphs(path, html="whole")


def test_a_real_page(data):
    text = " ".join(paragraphs(data / "documents/web/ars-1.html.gz"))
    expected = (data / "documents/web-expected/ars-1.txt").read_text(encoding="utf-8")
    assert "A flaw in the wildly popular online game" in text
    assert len(text) == pytest.approx(len(expected), rel=0.05)
