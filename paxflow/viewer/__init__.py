"""The HTML viewer: `view_data` turns a CAS into plain data, and `page` turns that into a page."""

from collections.abc import Iterable, Iterator

from cassis import Cas

from paxflow.pipeline.formats.index import IndexedWriter, IndexEntry
from paxflow.typesystem.names import short_name
from paxflow.viewer.data import view_data
from paxflow.viewer.template import index_page, page

__all__ = ["HtmlWriter", "page", "view_data"]


class HtmlWriter(IndexedWriter):
    """Writes a page for each document, and one that lists a run's pages."""

    suffix = ".html"

    def render(self, cas: Cas) -> Iterator[str]:
        yield page(view_data(cas, self.selection))

    def index(self, documents: Iterable[IndexEntry]) -> Iterator[str]:
        layers = " + ".join(map(short_name, self.selection.layers))
        return index_page(documents, "Structures" if layers == "Pas" else f"{layers} annotations")
