"""A Word document's body and then its notes, with a blank line between paragraphs."""

import logging
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.docx.paragraphs import NOTE_KINDS, Story, name_of, value
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.pipeline.formats.signatures import refuse_known_binary

if TYPE_CHECKING:
    from paxflow.pipeline.formats.docx.package import Package

logger = logging.getLogger(__name__)

_ZIP = "PK\x03\x04"


class DocxReader(Reader):
    """Reads `.docx`. Headers, footers, comments and tracked deletions are left out."""

    suffixes = (".docx", ".docm", ".dotx")

    @classmethod
    def recognises(cls, start: str) -> bool:
        return start.startswith(_ZIP) and "word/document" in start

    def read(self, source: Source) -> Cas:
        from paxflow.pipeline.formats.docx.package import Package

        content = self.binary(source, "Word file", _ZIP.encode())
        package = Package(content, self.options)
        main = package.related("", "officeDocument")
        if not main or main.startswith(("xl/", "ppt/")):
            if b"word/document" not in content:
                refuse_known_binary(content)
            raise DocumentError("this zip archive is no Word file itself. Unpack it first.")
        paragraphs, length = [], 0
        for paragraph in _paragraphs(package, main):
            self.options.check_length(length := length + len(paragraph))
            paragraphs.append(paragraph)
        if package.related(main, "aFChunk"):
            message = "%s embeds another file, which was not read. Save it again in Word."
            logger.warning(message, source.name)
        return self.new_document(source, "\n\n".join(paragraphs))


def _paragraphs(package: "Package", main: str) -> Iterator[str]:
    body = Story()
    yield from body.paragraphs(package.elements(main, "p"))
    for kind in NOTE_KINDS:
        if part := package.related(main, f"{kind}s"):
            elements = package.elements(part, "p")
            yield from Story().paragraphs(p for p in elements if _note_of(p) in body.notes)


def _note_of(paragraph: Any) -> tuple[str, str | None] | None:
    notes = (each for each in paragraph.iterancestors() if name_of(each) in NOTE_KINDS)
    return next(((name_of(note), value(note, "id")) for note in notes), None)
