"""Markdown: the text that its rendered page shows."""

import re

from cassis import Cas

from paxflow.pipeline.formats.reader import MOST_LEVELS, Reader, Source
from paxflow.pipeline.formats.readers.html import visible_text

_FRONT_MATTER = re.compile(r"---[ \t]*\r?\n[\w-]+:.*?\n(?:---|\.\.\.)[ \t]*\r?\n", re.DOTALL)


class MarkdownReader(Reader):
    suffixes = (".md", ".markdown")

    def read(self, source: Source) -> Cas:
        from markdown_it import MarkdownIt

        markdown = self.decode(source)
        self.options.check_length(len(markdown))
        if front := _FRONT_MATTER.match(markdown):
            markdown = markdown[front.end() :]
        renderer = MarkdownIt("commonmark", {"maxNesting": MOST_LEVELS + 1})
        html = renderer.enable(["table", "strikethrough"]).render(markdown)
        return self.new_document(source, visible_text(html))
