"""A PDF's running text, in reading order and with its pages."""

import logging
import re

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.pdf.integrity import check_integrity
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem.pages import PAGE, add_pages

logger = logging.getLogger(__name__)

_HEADER = re.compile(r"\s*%PDF-\d")
_UNNAMED_GLYPH = re.compile("[\x00-\x08\x0e-\x1f\x7f-\x9f\ue000-\uf8ff\ufffd]")
_OCR = "needs OCR first, for example with OCRmyPDF"


class PdfReader(Reader):
    """Reads the text layer of a PDF."""

    suffixes = (".pdf",)

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_HEADER.match(start))

    def read(self, source: Source) -> Cas:
        from paxflow.pipeline.formats.pdf import columns, margins, paragraphs, pdfium
        from paxflow.pipeline.formats.pdf.text import text_of

        content = self.binary(source, "PDF", b"%PDF-")
        check_integrity(content, source.name, self.options)
        pages = pdfium.read_pages(content, self.options)
        bodies = margins.without_margins(pages)
        scans = [
            p.number for p, body in zip(pages, bodies, strict=True) if p.is_picture and not body
        ]
        if not any(bodies) and (scans or not any(page.lines for page in pages)):
            raise DocumentError(f"the PDF has no text layer. It may be a scan, which {_OCR}.")
        if scans:
            message = "%s has %d page(s) with no text layer, the first page %d. A scan %s."
            logger.warning(message, source.name, len(scans), scans[0], _OCR)
        bodies = bodies if any(bodies) else [page.lines for page in pages]
        in_order = [column for body in bodies for column in columns.columns_of(body)]
        text, spans = text_of(paragraphs.paragraphs_of(in_order))
        if 3 * len(_UNNAMED_GLYPH.findall(text)) > len(text):
            raise DocumentError(f"the PDF's fonts do not say which letters they draw. It {_OCR}.")
        cas = self.new_document(source, _UNNAMED_GLYPH.sub("\ufffd", text), PAGE)
        add_pages(cas, spans)
        return cas
