"""The search box and the filter."""

from playwright.sync_api import expect

from tests.paxflow.viewer.pages import MARKUP, TEXT, card, with_terms

MATCHES = "[...CSS.highlights.get('match')].map(String)"


def rows_for(page, query):
    page.get_by_role("searchbox").fill(query)
    return [row.strip() for row in page.locator(".text:visible").all_text_contents()]


def test_a_search_keeps_the_rows_that_have_all_its_words(show, pipeline):
    page = show(pipeline(f"{TEXT} Zoë bought the\r\nhouse (again)."))
    zoe = "Zoë bought the\r\nhouse (again)."
    assert rows_for(page, "HOUSE zoe") == [zoe]
    assert set(page.evaluate(MATCHES)) >= {"Zoë", "house"}
    expect(page.locator("#summary")).to_have_text("1 of 4 sentences")
    assert rows_for(page, "buy") == ["Anna buys a car.", zoe], "a lemma is found too"
    assert rows_for(page, '"bought the house" (') == [zoe]
    assert rows_for(page, '"house the"') == rows_for(page, ".*") == rows_for(page, MARKUP) == []
    expect(page.locator("#nothing")).to_be_visible()
    assert len(rows_for(page, "")) == 4
    assert page.evaluate(MATCHES) == []


def test_the_filter_keeps_structures_and_the_keys_skip_the_rest(show, pipeline):
    page = show(pipeline(f"{TEXT} Dan came, but Eve did not stay."))
    page.get_by_label("Filter").select_option("negated")
    expect(page.locator(".card:visible .predicate")).to_have_text(["NOT sell", "NOT stay"])
    expect(page.locator("#details")).to_be_hidden()
    for key in ("/", "Enter", "ArrowDown"):
        page.keyboard.press(key)
    expect(card(page, "stay")).to_be_focused()
    expect(page.get_by_role("searchbox")).to_have_value("")


def test_a_filter_and_the_words_apply_to_the_same_term(show):
    terms = [("fever", "sign"), ("cough", "sign", "negated"), ("fever", "sign", "negated")]
    page = show(with_terms("Has fever, no cough.\nNo fever.", *terms))
    page.get_by_label("Filter").select_option("negated")
    assert rows_for(page, "fever") == ["No fever."]
    page.get_by_label("Filter").select_option("affirmed")
    assert rows_for(page, "fever") == ["Has fever, no cough."]


def test_a_search_reaches_rows_that_were_never_drawn(show):
    page = show(with_terms("All is well.\n" * 300 + "No fever.", ("fever", "sign", "negated")))
    assert rows_for(page, "sign") == ["No fever."]
    expect(page.locator(".bar")).to_be_in_viewport()
