"""Markdown: the text that its rendered page shows."""

import re
from html import escape
from typing import Any

from cassis import Cas

from paxflow.pipeline.formats.html.visible import visible_text
from paxflow.pipeline.formats.reader import MOST_LEVELS, Reader, Source

_FRONT_MATTER = re.compile(r"---[ \t]*\r?\n[\w-]+:.*?\n(?:---|\.\.\.)[ \t]*\r?\n", re.DOTALL)
_FORMATTING = re.compile(
    r"<!--|</?(a|abbr|b|br|code|del|div|em|font|i|img|ins|kbd|li|mark|ol|p|s|small|span|strong|sub"
    r"|sup|u|ul)[\s/>]",
    re.IGNORECASE,
)


class MarkdownReader(Reader):
    suffixes = (".md", ".markdown")

    def read(self, source: Source) -> Cas:
        from markdown_it import MarkdownIt

        markdown = self.decode(source)
        self.options.check_length(len(markdown))
        if front := _FRONT_MATTER.match(markdown):
            markdown = markdown[front.end() :]
        renderer = MarkdownIt("commonmark", {"maxNesting": MOST_LEVELS + 1})
        renderer.add_render_rule("html_inline", _inline_html)
        html = renderer.enable(["table", "strikethrough"]).render(markdown)
        return self.new_document(source, visible_text(html))


def _inline_html(renderer: Any, tokens: Any, index: int, *_: Any) -> str:
    """In prose, `<file>` or `<script>` is a word, and as a tag would hide what follows."""
    tag = str(tokens[index].content)
    return tag if _FORMATTING.match(tag) else escape(tag)
