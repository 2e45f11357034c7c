"""The HTML viewer, in headless Chromium."""

import pytest
from playwright.sync_api import expect

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.document import call_document, new_document
from paxflow.typesystem.layer import Layer, select
from paxflow.typesystem.merge import standard_typesystem
from paxflow.viewer.passages import LONGEST_PASSAGE
from tests.paxflow.viewer.pages import MARKUP, TEXT, card, label, switch

TWO_LAYERS = """
steps:
  - use: tokenizer
  - use: spacy
  - {id: second, use: spacy, writes: {dependencies: OtherDependency}}
  - use: pax
  - {id: pax-2, use: pax, reads: {dependencies: OtherDependency}, writes: {pas: OtherPas}}
"""


def marked(page, role):
    return "".join(page.locator(f"mark.{role}").all_text_contents())


def shown_text(page):
    return "".join(page.locator(".text").all_text_contents())


def test_choosing_a_structure_marks_its_parts_and_draws_its_arcs(show, pipeline):
    page = show(pipeline(TEXT))
    card(page, "sell").click()
    parts = [marked(page, role) for role in ("subject", "predicate", "object", "cue", "scope")]
    assert parts == ["Ben", "did not sell", "the house", "not", "Ben didsell the house"]
    assert "nsubj(sell, Ben)" in page.locator("#arcs svg").get_attribute("aria-label")
    expect(page.locator("#arcs .arc")).to_have_count(7)


def test_a_discontinuous_phrase_is_marked_by_its_words(show, pipeline):
    page = show(pipeline("Has Anna bought a car?"))
    assert page.locator("mark.predicate").all_text_contents() == ["Has", "bought"]


def test_negation_is_shown_once_and_noted_as_in_the_table(show, pipeline):
    page = show(pipeline(f"{TEXT} The scan shows no fracture. Nobody came. Dan never sold it."))
    expect(page.locator(".negated .statement")).to_have_text(
        [
            "Ben NOT sell the house negated",
            "The scan show no fracture negated",
            "Nobody come negated",
            "Dan NEVER sell it negated",
        ]
    )
    expect(page.locator(".unreal .statement")).to_have_text(["Carl rent a boat wanted"])


def test_sentences_have_the_numbers_of_the_exports(show, pipeline):
    cas = pipeline(f"Contents\n\nHello!\n\n{TEXT}")
    cas.remove(select(cas, names.SENTENCE)[0])
    page = show(cas)
    rows = page.locator("[role=rowgroup] [role=row]")
    assert [row.get_attribute("data-number") for row in rows.all()] == [None, "0", "1", "2", "3"]
    expect(rows.nth(1).locator(".cards")).to_have_text("no structures")
    (sell,) = (each for each in paxflow.triples(cas) if each.negated)
    page.goto(f"{page.url}#{sell.sentence}")
    expect(page.locator("[aria-current]")).to_have_text(sell.sentence_text)
    expect(page.locator("#inspected")).to_have_text(f"Annotations in sentence {sell.sentence}")


def test_an_ensemble_starts_with_the_vote_and_counts_only_that(show, write):
    vote = "  - {use: vote, reads: {candidates: [OtherPas, Pas]}, writes: {pas: VotedPas}}"
    cas = paxflow.load(write("vote.yaml", f"{TWO_LAYERS}{vote}\noutput: VotedPas"))(TEXT)
    page = show(cas, layer="VotedPas")
    expect(page.get_by_role("columnheader")).to_have_text(["Text", "VotedPas (vote)"])
    expect(page.locator(".card:visible")).to_have_count(4)
    switch(page, "OtherPas", "Columns").click()
    expect(page.locator(".card:visible")).to_have_count(8)
    expect(page.locator("#summary")).to_have_text(
        "3 sentences · 4 structures in VotedPas · 1 negated"
    )


def test_the_details_take_a_quarter_of_the_window_and_scroll_their_arcs(show, pipeline):
    page = show(pipeline(f"Anna saw {'a friend of a colleague and ' * 8}Ben."))
    assert page.locator("#details").bounding_box()["height"] <= 768 / 4
    page.locator("#arcs").hover()
    last = page.locator("#arcs .token").last
    expect(last).not_to_be_in_viewport()
    page.mouse.wheel(9000, 0)
    expect(last).to_be_in_viewport()


def test_each_pas_layer_has_a_column_and_its_own_parse(show, write):
    page = show(paxflow.load(write("two.yaml", TWO_LAYERS))(TEXT))
    expect(page.get_by_role("columnheader")).to_have_text(["Text", "Pas", "OtherPas"])
    left, right = (each.bounding_box() for each in card(page, "buy").all())
    assert left["y"] == right["y"]
    assert left["x"] + left["width"] < right["x"]
    card(page, "rent a boat").nth(1).click()
    expect(page.locator("#parses")).to_have_text("Dependency")
    page.keyboard.press("ArrowRight")
    expect(page.locator("[data-layer=OtherPas] .unreal")).to_be_focused()
    expect(page.locator("#parses")).to_have_text("OtherDependency")


def test_min_confidence_applies_to_every_pas_layer(show, write):
    cas = paxflow.load(write("two.yaml", TWO_LAYERS))("Anna buys a car. Ben sells a house.")
    for layer in ("Pas", "OtherPas"):
        buy, sell = select(cas, layer)
        buy.confidence, sell.confidence = 0.2, 0.9
    page = show(cas, min_confidence=0.5)
    expect(page.locator(".card .predicate")).to_have_text(["sell", "sell"])
    expect(page.locator("#summary")).to_contain_text("1 below confidence 0.5 left out")
    expect(switch(page, "OtherPasArgument")).to_have_text("OtherPasArgument 2")


def test_a_layer_can_be_switched_and_inspected(show, pipeline):
    page = show(pipeline(TEXT))
    switch(page, "POS").click()
    label(page, "VBZ").first.click()
    expect(page.locator("#inspector details[open]")).to_contain_text("PosValueVBZ")
    assert page.evaluate("find('Ben did not sell')"), "bars must not break the browser's search"
    switch(page, "POS").click()
    expect(label(page, "VBZ")).to_have_count(0)


def test_the_keyboard_reaches_layers_structures_and_features(show, pipeline):
    page = show(pipeline(TEXT))

    def after(*keys):
        for key in keys:
            page.keyboard.press(key)
        return page.locator(":focus-visible")

    expect(after(*["Tab"] * 5, "ArrowRight", "ArrowRight", "Space")).to_contain_text("Dependency")
    expect(label(page, "nsubj")).to_have_count(3)
    expect(after("Tab", "ArrowDown")).to_have_attribute("aria-current", "true")
    assert marked(page, "subject") == "Ben"
    expect(after("Enter", "Tab", "Enter")).to_have_text("Ben")
    expect(page.locator("#inspector details[open]")).to_contain_text("rolesubject")
    expect(after("Escape")).to_contain_text("NOT sell")
    expect(after("ArrowLeft", "End")).to_have_text("Carl wants to rent a boat.")
    after("Escape")
    expect(page.locator("#details")).to_be_hidden()


def test_emoji_and_crlf_keep_marks_exact(show, pipeline):
    text = "👩‍👩‍👧 🎉\r\n\r\nIt rained 🌧.\r\n\r\nThe old\r\nqueen signed the treaty."
    page = show(pipeline(text))
    card(page, "sign").click()
    assert [marked(page, "subject"), marked(page, "object")] == ["The old\r\nqueen", "the treaty"]
    assert shown_text(page) == text
    expect(page.locator("#inspector")).to_contain_text(f"span{text.index('signed')}–")


def test_nothing_in_a_document_acts(show):
    typesystem = standard_typesystem()
    note = typesystem.create_type("viewer.Note")
    typesystem.create_feature(note, "value", "uima.cas.String")
    awkward, harmless = f"{MARKUP}\0\x1b\u202e\ud800", f"{MARKUP}␀␛\ufffd\ufffd"
    cas = new_document(f"{awkward} end", typesystem)
    Layer(cas, note).add(len(awkward) + 1, len(awkward) + 4, value=awkward)
    call_document(cas, f"</title>{awkward}")
    page = show(cas)
    page.locator(".bar").click()
    assert shown_text(page) == f"{harmless} end"
    assert page.locator(".barred").text_content() == "end"
    assert page.locator("#inspector .value").first.text_content() == harmless
    assert page.title() == f"</title>{MARKUP}\\x00\\x1b\\u202e\\ud800 · paxflow"
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)


def test_gate_types_and_features_show_under_their_own_names(show, write):
    document = """{"text": "Anna sings.", "offset_type": "p", "annotation_sets": {"<i>": {
        "annotations": [{"id": 0, "type": "</script><b>", "start": 0, "end": 4,
                         "features": {"<u>": "<img src=x>"}}]}}}"""
    page = show(next(paxflow.read(write("a.bdocjs", document))))
    expect(switch(page, "GATE")).to_have_text("</script><b> GATE: <i> 1")
    page.locator(".bar").click()
    expect(page.locator("#inspector details[open]")).to_contain_text("<u><img src=x>")


@pytest.mark.parametrize("text", ["", " \r\n"])
def test_an_empty_document_says_so(show, pipeline, text):
    expect(show(pipeline(text)).locator("main")).to_contain_text("This document has no text.")


def test_bare_text_is_shown_whole_in_bounded_rows(show):
    text = "First line\nSecond line\n" + "word " * LONGEST_PASSAGE + "x" * 2 * LONGEST_PASSAGE
    page = show(new_document(text, standard_typesystem()))
    rows = page.locator(".text").all_text_contents()
    assert rows[:2] == ["First line\n", "Second line\n"]
    assert ("".join(rows), max(map(len, rows))) == (text, LONGEST_PASSAGE)
    expect(page.locator("#summary")).to_have_text("no sentences · no PAS layer")


def test_far_rows_are_drawn_when_they_are_reached(show, pipeline):
    page = show(pipeline("Anna buys a car. " * 200 + "Ben sells a house."))
    expect(card(page, "sell")).to_have_count(0)
    page.locator(".card").first.press("End")
    expect(card(page, "sell")).to_be_in_viewport()
    assert marked(page, "object") == "a house"


def test_a_narrow_window_needs_no_sideways_scrolling(show, pipeline):
    page = show(pipeline(TEXT))
    page.set_viewport_size({"width": 340, "height": 700})
    for part in ("html", "main"):
        assert page.locator(part).evaluate("part => part.scrollWidth <= part.clientWidth")


@pytest.mark.parametrize(
    "file", ["dkpro/english.xmi", "gate/testdocument1.xml", "inception/foodista.json"]
)
def test_other_tools_documents_show_all_their_layers(show, data, file):
    cas = next(paxflow.read(data / "interop" / file))
    page = show(cas)
    for each in page.locator("#layers [aria-pressed=false]").element_handles():
        each.click()
    page.locator(".bar").first.click()
    expect(page.locator("#inspector details[open]").first).to_contain_text("span")
    assert shown_text(page) == cas.sofa_string
