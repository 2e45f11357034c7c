"""From a page's wikitext to its paragraphs and its templates."""

import re
from collections.abc import Iterator
from functools import cached_property

import mwparserfromhell

from paxflow.pipeline.formats.mediawiki.language import Language
from paxflow.pipeline.formats.mediawiki.links import unlinked
from paxflow.pipeline.formats.mediawiki.markup import Renderer, Template
from paxflow.pipeline.formats.mediawiki.page import Page
from paxflow.pipeline.formats.mediawiki.tidying import MARK, blocks, tidy, without_unread_parts

_HEADING = re.compile(r"(=+)(.*)=")
# What is left of a template that is not closed, or of a table that templates open or close.
_DEBRIS = re.compile(r"^ *[|!].*|(?:\{\{|\{\|).*|\}\}|\[\[|\]\]", re.MULTILINE)


class Article:
    """A parsed page. Its text has a blank line between paragraphs, headings and list items."""

    def __init__(self, page: Page, language: Language) -> None:
        self._appendices = {heading.casefold() for heading in language.appendices}
        wikitext = re.sub(r"\r\n?", "\n", page.wikitext).replace(MARK, " ")
        # Quotes for bold and italics are often unpaired, and would make the parser give up a link.
        code = mwparserfromhell.parse(without_unread_parts(wikitext), skip_style_tags=True)
        renderer = Renderer(page, language)
        self.templates = renderer.templates
        self._pieces = []
        for node in code.nodes:
            known = len(self.templates)
            text = renderer.render_node(node)
            self._pieces.append(MARK * (len(self.templates) - known) + text)

    @cached_property
    def text(self) -> str:
        return "\n\n".join(paragraph for paragraph, _ in self._paragraphs if paragraph)

    def placed_templates(self) -> Iterator[tuple[int, Template]]:
        """Each template with the offset of the paragraph that it stands in or before."""
        templates, offset = iter(self.templates), 0
        for paragraph, count in self._paragraphs:
            for _ in range(count):
                yield min(offset, len(self.text)), next(templates)
            offset += len(paragraph) + 2 if paragraph else 0

    @cached_property
    def _paragraphs(self) -> list[tuple[str, int]]:
        """The text of each block, if it is read, and the number of its templates."""
        paragraphs, skipped_level = [], 0
        for block in blocks("".join(self._pieces)):
            text = unlinked(block.replace(MARK, ""))
            if heading := _HEADING.fullmatch(text):
                level, text = len(heading[1]), heading[2]
                if not skipped_level or level <= skipped_level:
                    skipped_level = level if text.casefold() in self._appendices else 0
            text = tidy(_DEBRIS.sub("", text).lstrip("* "))
            is_read = not skipped_level and any(map(str.isalnum, text))
            paragraphs.append((text if is_read else "", block.count(MARK)))
        return paragraphs
