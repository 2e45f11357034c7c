"""What PDFium does not check: it reads what is left of a broken file, and unpacks any amount."""

import logging
import re
import zlib
from collections.abc import Iterator

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.reader import ReadOptions

logger = logging.getLogger(__name__)

_OBJECT = re.compile(rb"\d 0 obj\b")
_STREAM = re.compile(rb">>\s*stream\r?\n(?!\s*endstream)")
_DEFLATED = re.compile(rb"/Filter\s*\[?\s*/FlateDecode")
_IMAGE = re.compile(rb"/Subtype\s*/Image\b")
_CHUNK_SIZE = 1 << 14


def check_integrity(content: bytes, name: str, options: ReadOptions) -> None:
    end = content.rfind(b"%%EOF")
    if end < 0 or _OBJECT.search(content, end):
        raise DocumentError("the PDF is cut short. Copy or download it again.")
    unpacked, is_damaged = 0, False
    for start, stop in _deflated_streams(content):
        stream = zlib.decompressobj()
        try:
            for at in range(start, stop, _CHUNK_SIZE):
                unpacked += len(stream.decompress(content[at : min(at + _CHUNK_SIZE, stop)]))
                options.check_size(unpacked)
        except zlib.error:
            is_damaged = True
    if is_damaged and b"/Encrypt" not in content:
        logger.warning("%s is damaged in part, so text may be missing. Copy it again.", name)


def _deflated_streams(content: bytes) -> Iterator[tuple[int, int]]:
    """Their spans. Images are never unpacked, and do not count."""
    reached = 0
    while found := _STREAM.search(content, reached):
        dictionary = content[reached : found.start()].rpartition(b" obj")[2]
        stop = content.find(b"endstream", found.end())
        reached = stop if stop > 0 else len(content)
        if _DEFLATED.search(dictionary) and not _IMAGE.search(dictionary):
            yield found.end(), reached
