"""MediaWiki dumps and wikitext. Each article is a document, with its templates as a layer."""

from collections.abc import Iterator
from dataclasses import replace
from typing import IO

from cassis import Cas

from paxflow.pipeline.formats.reader import ContainerReader, Member, Source, empty_file
from paxflow.pipeline.formats.xml_tree import root_tag
from paxflow.typesystem.layer import layer_of

TEMPLATE_ATTRIBUTE = "paxflow.type.TemplateAttribute"


class MediaWikiReader(ContainerReader):
    """Reads a dump, which is known by its root whatever its name, or one page of wikitext."""

    suffixes = (".wiki", ".wikitext", ".mediawiki")

    @classmethod
    def recognises(cls, start: str) -> bool:
        return root_tag(start) == "mediawiki"

    @classmethod
    def holds_many(cls, name: str, start: str) -> bool:
        # One stream out of a multistream dump has pages, but no root.
        return root_tag(start) in ("mediawiki", "page")

    def members(self, file: IO[bytes]) -> Iterator[Member]:
        from paxflow.pipeline.formats.mediawiki.dump import articles

        return articles(file, self.options)

    def read(self, source: Source) -> Cas:
        from paxflow.pipeline.formats.mediawiki import language, links, page, wikitext

        if not source.content:
            raise empty_file()
        languages = language.shipped_languages()
        found = page.read_page(source, self.options, languages.codes)
        self.options.check_length(len(found.wikitext))
        article = wikitext.Article(found, languages[found.language])
        metadata = (("title", found.title), *([("page_id", found.id)] if found.id else []))
        source = replace(source, metadata=metadata)
        cas = self.new_document(source, article.text, TEMPLATE_ATTRIBUTE)
        cas.document_language = found.language
        layer = layer_of(cas, TEMPLATE_ATTRIBUTE)
        for instance, (offset, template) in enumerate(article.placed_templates()):
            for attribute in template.attributes:
                layer.add(
                    *(offset, offset),
                    template=template.name,
                    instance=instance,
                    attribute=attribute.name,
                    value=links.unlinked(attribute.value),
                    links=links.targets(attribute.value),
                    wikitext=attribute.wikitext,
                )
        return cas
