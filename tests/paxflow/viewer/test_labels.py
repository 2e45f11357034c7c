"""The bars under the text: their labels, colours and flags."""

from itertools import combinations

from playwright.sync_api import expect

from tests.paxflow.viewer.pages import MARKUP, label, switch, with_terms

LABEL_BOXES = """bars => bars.map(bar => {
    const [{left, top}, label] = [bar.getBoundingClientRect(), getComputedStyle(bar, '::before')];
    const begin = left + parseFloat(label.left);
    return {top, left: begin, right: begin + parseFloat(label.width)};
})"""
TEXT_EDGES = """paragraph => {
    const range = new Range();
    const runs = [...paragraph.querySelectorAll('.run')].map(run => run.firstChild);
    return runs.flatMap(node => [...node.data].flatMap((character, at) => {
        range.setStart(node, at);
        range.setEnd(node, at + 1);
        return character === ' ' ? [] : [range.getBoundingClientRect().left];
    }));
}"""


def style(locator, name):
    return locator.evaluate("(element, name) => getComputedStyle(element)[name]", name)


def test_flagged_terms_look_different_from_affirmed_ones(show):
    terms = [("cough", "problem"), ("fever", "problem", "negated"), ("MI", "problem", "family")]
    page = show(with_terms("A cough, no fever. MI in son; pain", *terms, ("pain", "x", "severe")))
    flags = [each.get_attribute("data-flags") for each in page.locator(".bar").all()]
    assert flags == [None, "negated", "family", "severe"]
    lines = [style(bar, "borderTopStyle") for bar in page.locator(".bar").all()]
    assert lines == ["solid", "dotted", "dotted", "dotted"]
    expect(page.locator(".affirmed")).to_have_text(["cough"])
    expect(page.locator(".struck")).to_have_text(["fever"])
    expect(page.locator("#summary")).to_have_text("1 sentence · 4 Term annotations · 1 negated")


def test_a_type_of_entity_has_the_same_colour_on_every_page(show):
    def colours(*types):
        page = show(with_terms("a " * len(types), *(("a", each) for each in types)))
        return {each: style(label(page, each), "color") for each in types}

    first = colours("PERSON", "ORG", "GPE", "DATE", "enzyme", "constructor")
    second = colours("alloy", "enzyme", "DATE", "PERSON")
    assert len(set(first.values())) == len(first)
    assert all(first[each] == second[each] for each in first.keys() & second.keys())


def test_labels_are_whole_and_apart_and_leave_the_text_where_it_was(show):
    page = show(with_terms("I a " * 60, *[("I", "WORK_OF_ART", "negated"), ("a", "CARDINAL")] * 60))
    for width in (1366, 600):
        page.set_viewport_size({"width": width, "height": 768})
        page.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))")
        expect(label(page, "WORK_OF_ART")).to_have_count(60)
        frame = page.locator(".text").bounding_box()
        boxes = page.locator(".bar").evaluate_all(LABEL_BOXES)
        assert min(box["right"] - box["left"] for box in boxes) > 40
        assert max(box["right"] for box in boxes) <= frame["x"] + frame["width"]
        for a, b in combinations(boxes, 2):
            assert a["top"] != b["top"] or a["right"] < b["left"] or b["right"] < a["left"]
    labelled = page.locator(".text p").evaluate(TEXT_EDGES)
    switch(page, "Term").click()
    bare = page.locator(".text p").evaluate(TEXT_EDGES)
    assert max(abs(a - b) for a, b in zip(labelled, bare, strict=True)) < 2


def test_a_category_stays_text_in_the_label_and_the_filter(show):
    page = show(with_terms("a\nb", ("a", MARKUP)))
    page.get_by_label("Filter").select_option(MARKUP)
    expect(page.locator(".text:visible")).to_have_text(["a"])
    assert page.locator(".bar").get_attribute("data-label").startswith("</script>")
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)
