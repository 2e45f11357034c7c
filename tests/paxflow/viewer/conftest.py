import pytest
from playwright.sync_api import expect

import paxflow
from tests.support import chromium


@pytest.fixture(scope="package")
def browser():
    expect.set_options(timeout=60_000)
    with chromium() as browser:
        yield browser


@pytest.fixture
def page(browser):
    """Any error, and any request but for a local page, fails the test."""
    page, requests, errors = browser.new_page(viewport={"width": 1366, "height": 768}), [], []
    page.set_default_timeout(60_000)
    page.on("request", lambda request: requests.append(request))
    page.on("console", lambda message: errors.append(message.text))
    page.on("pageerror", errors.append)
    yield page
    others = [each.url for each in requests if not each.is_navigation_request()]
    page.close()
    assert (others, errors) == ([], [])
    assert all(each.url.startswith("file:") for each in requests)


@pytest.fixture
def show(page, write, tmp_path):
    """Opens a document's page."""

    def open_page(cas, **options):
        name = f"{len(list(tmp_path.iterdir()))}.html"
        page.goto(write(name, paxflow.export(cas, "html", **options)).as_uri())
        return page

    return open_page
