"""The index of a run's pages."""

import json

import pytest
from playwright.sync_api import expect

import paxflow
from paxflow.pipeline.formats.index import IndexEntry
from paxflow.pipeline.formats.selection import Selection
from paxflow.pipeline.running.locations import locate
from paxflow.typesystem.document import document_name
from paxflow.viewer import HtmlWriter
from tests.paxflow.viewer.pages import MARKUP
from tests.support import files_in


@pytest.fixture
def run(cli, write):
    config = write("tokens.yaml", "steps: [{use: tokenizer}]")
    return lambda *options, out="out": cli("run", "in", "-c", config, "-o", out, *options)


def names_in(folder):
    return sorted(path.name for path in folder.glob("*.html"))


def test_the_index_leads_to_each_page_and_names_the_failures(run, write, page, tmp_path):
    write("in/a #1 100%.txt", "Anna sleeps.")
    write("in/news/b.txt", "Ben sells a house.")
    write("in/c.jsonl", json.dumps({"id": MARKUP, "text": 7}))
    assert "index.html" in run("-f", "html", "--workers", 2).err
    page.goto((tmp_path / "out" / "index.html").as_uri())
    expect(page.locator("#summary")).to_have_text("3 documents · 1 failed")
    expect(page.locator("tr", has_text="b.txt").locator("td")).to_have_text(
        ["news/b.txt", "5", "5"]
    )
    page.get_by_role("button", name="Tokens").click()
    expect(page.get_by_role("link")).to_have_text(["news/b.txt", "a #1 100%.txt"])
    page.get_by_role("searchbox").fill("100%")
    page.get_by_role("link").click()
    expect(page.locator(".text")).to_have_text("Anna sleeps.")


def test_a_long_index_comes_in_parts_and_its_names_stay_text(page, write):
    entries = [IndexEntry(MARKUP, None, cause=f"{MARKUP}\ud800")]
    entries += [IndexEntry(f"{MARKUP}{n}", f"javascript:{n}.html") for n in range(600)]
    index = "".join(HtmlWriter(Selection(("<img src=x>$data",))).index(entries))
    page.goto(write("index.html", index).as_uri())
    expect(page.locator("td").first).to_have_text(f"{MARKUP}failed: {MARKUP}\ufffd")
    page.locator("#rest").click()
    expect(page.locator("a")).to_have_count(600)
    assert page.locator("a").last.evaluate("link => link.protocol") == "file:"
    assert (page.locator("script").count(), page.locator("img").count()) == (2, 0)


def test_a_resumed_run_has_the_index_of_an_unbroken_one(run, write, tmp_path):
    write("in/a.txt", "Anna sleeps.")
    run("-f", "html")
    write("in/index", "A document of that name.")
    run("-f", "html", "--resume")
    run("-f", "html", out="unbroken")
    assert files_in(tmp_path / "out") == files_in(tmp_path / "unbroken")
    assert names_in(tmp_path / "out") == ["a.txt.html", "index.html", "index~2.html"]
    assert "A document of that name." in (tmp_path / "out" / "index.html").read_text()
    run("-f", "xmi", "--overwrite")
    assert names_in(tmp_path / "out") == []


def test_a_user_s_index_is_never_replaced(run, write, tmp_path):
    write("in/a.txt", "Anna sleeps.")
    first = write("out/index.html", "<p>Mine.")
    assert "index~2.html" in run("-f", "html", "--overwrite").err
    second = write("out/index~2.html", "<p>Mine too.")
    assert "index~3.html" in run("-f", "html", "--resume").err
    assert (first.read_text(), second.read_text()) == ("<p>Mine.", "<p>Mine too.")


def test_the_index_is_not_read_back_as_a_document(run, write):
    write("in/a.txt", "Anna sleeps.")
    run("-f", "html", "-f", "xmi")
    assert list(map(document_name, paxflow.read("out"))) == ["a.txt"]
    write("out/index.html", "<p>Ben wrote this.")
    assert list(map(document_name, paxflow.read("out"))) == ["a.txt", "index.html"]


def test_a_folder_at_a_url_has_an_index_too(run, write, tmp_path):
    write("in/a.txt", "Anna sleeps.")
    url = f"memory://{tmp_path.name}"
    assert "index.html" in run("-f", "html", out=url).err
    assert "index.html" in run("-f", "html", "--resume", out=url).err
    assert names_in(locate(url)) == ["a.txt.html", "index.html"]
