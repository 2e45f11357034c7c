"""One wiki page, from a dump of that page alone or from a file of wikitext."""

import logging
import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import PurePosixPath

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions, Source, wrong_format
from paxflow.pipeline.formats.xml_tree import parse_xml, root_tag

logger = logging.getLogger(__name__)

_DATABASE = re.compile(r"([a-z]{2,3})wiki(?![a-z])")
_FILE_AND_CATEGORY = ("-2", "6", "14")
_XML_LANG = "http://www.w3.org/XML/1998/namespace lang"


@dataclass(frozen=True)
class Page:
    """An article's latest wikitext, and what is known of its wiki."""

    title: str
    language: str
    wikitext: str
    id: str | None = None
    hidden_namespaces: tuple[str, ...] = ()
    """What this wiki calls files and categories, whose links are no part of the text."""


def read_page(source: Source, options: ReadOptions, languages: Collection[str]) -> Page:
    """A file's name may say that it is in one of the `languages`, and outranks its header."""
    path = PurePosixPath(source.container or source.name)
    try:
        content = source.content
        text = content if isinstance(content, str) else options.decoder.decode(content, str(path))
        if root_tag(text) == "mediawiki" or text.lstrip().startswith("<?xml"):
            return _from_dump(text, path, options, languages)
    except DocumentError as error:
        if not source.container:
            raise
        raise DocumentError(
            f"in this page, {error.message}"
        ) from None  # its line is not the file's
    title = re.sub(r"(?i)\.(?:media)?wiki(?:text)?(?:\.gz|\.bz2)?$", "", path.name)
    language = path.parent.name if path.parent.name in languages else options.language
    return Page(normal_title(title), language, text)


def _from_dump(
    text: str, path: PurePosixPath, options: ReadOptions, languages: Collection[str]
) -> Page:
    root = parse_xml(text)
    if root.tag != "mediawiki":
        raise wrong_format("MediaWiki dump", f"has the root <{root.tag}>")
    if len(pages := list(root.children("page"))) != 1:
        raise DocumentError(f"this is a dump of {len(pages)} pages. Give one at a time.")
    texts = [each.text for each in pages[0].children("revision", "text")]
    if not (texts and (title := pages[0].value("title"))):
        raise DocumentError("the title or the text is missing. Export it again.")
    language = root.attributes.get(_XML_LANG)
    if (named := _DATABASE.match(path.name)) and named[1] in languages:
        if language not in (None, named[1]):
            message = "%s was read as '%s', as its name says, although its header says '%s'."
            logger.warning(message, path.name, named[1], language)
        language = named[1]
    namespaces = root.children("siteinfo", "namespaces", "namespace")
    hidden = (each.text for each in namespaces if each.attributes.get("key") in _FILE_AND_CATEGORY)
    return Page(
        normal_title(title),
        language or options.language,
        texts[-1],
        pages[0].value("id"),
        (*hidden,),
    )


def normal_title(title: str) -> str:
    """As MediaWiki stores it: `las_Vegas#History` is `Las Vegas`."""
    title = " ".join(title.partition("#")[0].replace("_", " ").split())
    return unicodedata.normalize("NFC", title[:1].upper() + title[1:])
