"""The HTML viewer: `view_data` turns a CAS into plain data, and `page` turns that into a page."""

from collections.abc import Iterator

from cassis import Cas

from paxflow.pipeline.formats.writer import Writer
from paxflow.viewer.data import view_data
from paxflow.viewer.template import page

__all__ = ["HtmlWriter", "page", "view_data"]


class HtmlWriter(Writer):
    suffix = ".html"
    per_document = True

    def render(self, cas: Cas) -> Iterator[str]:
        yield page(view_data(cas, self.selection))
