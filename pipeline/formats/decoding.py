"""From the bytes of a file, however it was saved, to its text."""

import codecs
import logging
import re
from dataclasses import dataclass

from paxflow.pipeline.errors import DocumentError, option_names
from paxflow.pipeline.formats import code_pages
from paxflow.pipeline.formats.signatures import refuse_known_binary

logger = logging.getLogger(__name__)

SAMPLE_SIZE = 65_536

# UTF-32's little-endian mark begins with UTF-16's, so it comes first.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
    codecs.BOM_UTF8: "utf-8",
}
_BEYOND_ASCII = re.compile(rb"[\x80-\xff]+")
_CONTROL_BYTES = bytes((*range(0x09), *range(0x0E, 0x1B), *range(0x1C, 0x20)))


@dataclass(frozen=True)
class Decoder:
    """Decodes files as a user's options say, and names those options in its remedies."""

    encoding: str | None = None
    replace_bad_bytes: bool = False
    has_options: bool = True
    """False for word lists, grammars and the like, to which no option applies."""

    def decode(self, data: bytes, name: str) -> str:
        """The text, without its byte-order mark. A guess or a repair is logged as a warning."""
        codec = self.codec_for(data, name)
        try:
            text = data.decode(codec)
        except UnicodeError as error:
            before = data[: getattr(error, "start", 0)].decode(codec, "replace")
            self.report_bad_bytes(name, codec, before.count("\n") + 1)
            text = data.decode(codec, "replace")
        return text.removeprefix("\ufeff")

    def codec_for(self, data: bytes, name: str) -> str:
        """The encoding that the data marks, else the given one, else UTF-8, else a guess."""
        sample = data[:SAMPLE_SIZE]
        refuse_known_binary(data)
        if known := _marked(sample) or self.encoding or _unmarked_utf16(sample):
            return known
        if len(sample) - len(sample.translate(None, _CONTROL_BYTES)) > max(8, len(sample) // 20):
            raise DocumentError("this is binary data, not text. Extract its text first.")
        if (start := _first_non_utf8(data)) is None:
            return "utf-8"
        if declared := code_pages.declared(sample):
            return declared
        window = data[max(start - SAMPLE_SIZE, 0) : start + SAMPLE_SIZE]
        if _is_mostly_utf8(window):  # any code page would garble the rest of it
            return "utf-8"
        guess = code_pages.guess(window)
        option = f" or give {option_names.get().encoding}" if self.has_options else ""
        message = "%s is not UTF-8, so it was read as %s. If that is wrong, save it as UTF-8%s."
        logger.warning(message, name, guess, option)
        return guess

    def report_bad_bytes(self, name: str, codec: str, line: int) -> None:
        """Raises, unless they are to be replaced."""
        if self.replace_bad_bytes:
            message = "%s:%d: bytes that are not valid %s were read as U+FFFD."
            logger.warning(message, name, line, codec)
            return
        options = option_names.get()
        remedy = "Correct the bad bytes"
        if self.has_options and options.replace_bad_bytes:
            remedy += f", or give {options.replace_bad_bytes}"
        # In a file that is otherwise Unicode, any other encoding would garble the rest.
        if self.encoding == codec or (self.has_options and not codec.startswith("utf")):
            remedy = f"Name the right encoding with {options.encoding}. Or {remedy.lower()}"
        raise DocumentError(f"this is not valid {codec}. {remedy}.", line)


def decode(data: bytes, name: str) -> str:
    """The text of a file that is no document, such as a word list."""
    return Decoder(has_options=False).decode(data, name)


def preview(sample: bytes) -> str:
    """The start of a file, read well enough to tell its format."""
    return sample.decode(wide_encoding(sample) or "utf-8", "replace").removeprefix("\ufeff")


def wide_encoding(data: bytes) -> str | None:
    """UTF-16 or UTF-32, in which not even ASCII is itself."""
    codec = _marked(data) or _unmarked_utf16(data[:SAMPLE_SIZE])
    return None if codec == "utf-8" else codec


def is_utf8(data: bytes) -> bool:
    return _first_non_utf8(data) is None


def _marked(sample: bytes) -> str | None:
    return next((codec for mark, codec in _MARKS.items() if sample.startswith(mark)), None)


def _unmarked_utf16(sample: bytes) -> str | None:
    """English in UTF-16 has a zero in nearly every other byte."""
    even, odd = sample[::2].count(0), sample[1::2].count(0)
    if max(even, odd) * 4 <= len(sample) or min(even, odd) * 8 > len(sample):
        return None
    return "utf-16-be" if even > odd else "utf-16-le"


def _first_non_utf8(data: bytes) -> int | None:
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        return error.start
    return None


def _is_mostly_utf8(sample: bytes) -> bool:
    """Pieces of Chinese in a code page are valid UTF-8 by chance, so only whole runs count."""
    runs = [run.decode("utf-8", "replace") for run in _BEYOND_ASCII.findall(sample)]
    valid = sum(len(run) for run in runs if 5 * run.count("\ufffd") < len(run))
    return 2 * valid >= sum(map(len, runs))
