"""Web pages: their main content, or all the text that a browser shows."""

import re

from cassis import Cas

from paxflow.pipeline.formats.html.main_content import main_content
from paxflow.pipeline.formats.html.visible import blocks_in, parse_html, text_of
from paxflow.pipeline.formats.reader import Reader, Source

_START = re.compile(r"(?>\s+|<\?xml.*?\?>|<!--.*?-->)*+<(!doctype\s+html|html)\b", re.I | re.S)


class HtmlReader(Reader):
    """Reads a page's text, with a blank line between blocks."""

    suffixes = (".html", ".htm", ".xhtml")

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        root = parse_html(self.decode(source))
        blocks = list(blocks_in(root))
        if self.options.html == "main":
            self.options.check_length(len(text_of(blocks)))  # before the slow part
            blocks = main_content(root, blocks)
        return self.new_document(source, text_of(blocks))
