"""An argument's referent and type of entity, on its card."""

from playwright.sync_api import expect

from tests.paxflow.viewer.pages import card
from tests.support.graphs import annotated


def test_a_card_shows_the_referent_and_a_search_finds_it(show, pipeline):
    marked = "We met [Ada <b>Berg]/PERSON1.\n\n[She]1 sold a car.\n\nBen sang."
    page = show(annotated(pipeline, marked))
    expect(card(page, "sell").locator(".subject")).to_have_text("She Ada <b>Berg PERSON")
    expect(card(page, "sell").locator(".object")).to_have_text("a car")
    page.locator("#search").fill("berg car")
    expect(page.locator(".card:visible")).to_have_count(1)
    expect(card(page, "sell")).to_be_visible()
