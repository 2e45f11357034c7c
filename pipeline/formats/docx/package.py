"""The zip archive that holds an office document's parts."""

import io
import posixpath
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from lxml import etree

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions

_DAMAGE = (
    *(zipfile.BadZipFile, zlib.error, EOFError, KeyError, NotImplementedError, RuntimeError),
    *(OSError, UnicodeError, etree.XMLSyntaxError),
)


class Package:
    """Finds parts by their relationships, and streams their XML within the limit on size."""

    def __init__(self, content: bytes, options: ReadOptions) -> None:
        with _reporting_damage():
            self._archive = zipfile.ZipFile(io.BytesIO(content))
        members = self._archive.infolist()
        # zipfile never unpacks more than a member declares, so a false size gains nothing.
        options.check_size(sum(member.file_size for member in members))
        self._members = {each.filename.replace("\\", "/").lower(): each for each in members}

    def related(self, part: str, kind: str) -> str | None:
        """The part that another one refers to as its `kind`. The package itself is ''."""
        folder, name = posixpath.split(part)
        if (listing := posixpath.join(folder, "_rels", f"{name}.rels")) not in self._members:
            return None
        for each in self.elements(listing, "Relationship"):
            if each.get("Type", "").endswith(f"/{kind}"):
                path = posixpath.join("/", folder, each.get("Target", ""))
                return posixpath.normpath(path).lstrip("/").lower()
        return None

    def elements(self, part: str, *tags: str) -> Iterator[Any]:
        """Each of those elements as it ends, with its ancestors. It is emptied afterwards."""
        with _reporting_damage(), self._archive.open(self._members[part]) as stream:
            anywhere = [f"{{*}}{tag}" for tag in tags]
            events = etree.iterparse(stream, tag=anywhere, resolve_entities=False, huge_tree=True)
            for count, (_, element) in enumerate(events):
                if not count and element.getroottree().docinfo.doctype:
                    raise DocumentError("its XML has a DOCTYPE, which Word forbids. Save it again.")
                yield element
                element.clear()
                if (last := element.getprevious()) is not None and last.tag == element.tag:
                    element.getparent().remove(last)


@contextmanager
def _reporting_damage() -> Iterator[None]:
    try:
        yield
    except _DAMAGE:
        raise DocumentError("the Word file is cut short or damaged. Copy it again.") from None
