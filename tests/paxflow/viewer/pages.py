"""Documents for the viewer's tests, and the parts of its page."""

from paxflow.typesystem import names
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import Layer
from paxflow.typesystem.merge import standard_typesystem

TEXT = "Anna buys a car. Ben did not sell the house. Carl wants to rent a boat."
MARKUP = "</script><!--<script>console.error(1)</script><img src=x>&amp;${data}"


def with_terms(text, *terms):
    """Each term is its words, its category and the flags that are true. A line is a sentence."""
    typesystem = standard_typesystem()
    term = typesystem.create_type("viewer.Term")
    typesystem.create_feature(term, "category", "uima.cas.String")
    for flag in ("negated", "family", "severe"):
        typesystem.create_feature(term, flag, "uima.cas.Boolean")
    cas, begin = new_document(text, typesystem), 0
    for line in text.split("\n"):
        Layer(cas, typesystem.get_type(names.SENTENCE)).add(begin, begin + len(line))
        begin += len(line) + 1
    end = 0
    for words, category, *flags in terms:
        end = text.index(words, end) + len(words)
        features = {"negated": False} | dict.fromkeys(flags, True)
        Layer(cas, term).add(end - len(words), end, category=category, **features)
    return cas


def card(page, words):
    return page.locator(".card", has_text=words)


def switch(page, layer, toolbar="Layers"):
    return page.get_by_role("toolbar", name=toolbar).get_by_role("button", name=layer)


def label(page, words):
    return page.locator(f".bar[data-label='{words}']")
