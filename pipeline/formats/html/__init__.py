"""Web pages: their main content, or all the text that a browser shows."""

import re

from cassis import Cas

from paxflow.pipeline.formats.html.main_content import main_text
from paxflow.pipeline.formats.html.visible import visible_text
from paxflow.pipeline.formats.reader import Reader, Source

_START = re.compile(r"(?>\s+|<\?xml.*?\?>|<!--.*?-->)*+<(!doctype\s+html|html)\b", re.I | re.S)


class HtmlReader(Reader):
    """Reads a page's text, with a blank line between blocks."""

    suffixes = (".html", ".htm", ".xhtml")

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start))

    def read(self, source: Source) -> Cas:
        html = self.decode(source)
        text = visible_text(html)
        if self.options.html == "main":
            self.options.check_length(len(text))  # before the slow part
            text = main_text(html)
        return self.new_document(source, text)
