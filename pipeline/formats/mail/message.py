"""One MIME message: its headers and the text of its body, decoded."""

import logging
import re
from collections.abc import Iterator
from contextlib import suppress
from email import errors, message_from_bytes, policy
from email.message import Message
from email.utils import parsedate_to_datetime

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.code_pages import web_codec
from paxflow.pipeline.formats.decoding import is_utf8
from paxflow.pipeline.formats.html.visible import visible_text
from paxflow.pipeline.formats.reader import ReadOptions

logger = logging.getLogger(__name__)

_CUT_SHORT = (
    *(errors.CloseBoundaryNotFoundDefect, errors.StartBoundaryNotFoundDefect),
    *(errors.InvalidBase64LengthDefect, errors.InvalidBase64PaddingDefect),
)
_ENCRYPTED = ("multipart/encrypted", "application/pkcs7-mime", "application/x-pkcs7-mime")
_ARMOUR = re.compile(
    r"^-----BEGIN PGP SIGNED MESSAGE-----\n(?:Hash:.*\n)*"
    r"|^-----BEGIN PGP [A-Z ]+-----\n(?:[^-\n].*\n|\n)*+-----END PGP [A-Z ]+-----$"
    r"|^begin [0-7]{3} \S.*\n(?:[ -`]*\n)++end$",  # uuencoded
    re.MULTILINE,
)
_FLOWED_BREAK = re.compile(r"(?<!^--) \n(?:>+ ?)?(?=.)", re.MULTILINE)


class Mail:
    """A parsed message. `name` is what warnings call it."""

    def __init__(self, content: bytes, name: str, options: ReadOptions) -> None:
        self._message = message_from_bytes(content)
        self._name, self._options = name, options

    def header_names(self) -> list[str]:
        return self._message.keys()

    def header(self, name: str) -> str | None:
        """Several of one name are joined. A date is given in ISO 8601."""
        value = self._header(self._message, name)
        if value and name.lower() == "date":
            with suppress(ValueError, OverflowError):
                return parsedate_to_datetime(value).isoformat()
        return value

    def text(self) -> str:
        """The subject and the body, with a blank line between them."""
        return "\n\n".join(self._with_subject(self._message))

    def _header(self, message: Message, name: str) -> str | None:
        values = []
        for key, raw in message.raw_items():
            if key.lower() == name.lower():
                unfolded = " ".join(raw.split()).encode("ascii", "surrogateescape")
                written = self._decode(unfolded, next(filter(None, message.get_charsets()), None))
                # As plain text, since the parsers of addresses fail on much real mail.
                values.append(str(policy.default.header_factory("Subject", written)).strip())
        return ", ".join(values) if values else None

    def _with_subject(self, message: Message) -> Iterator[str]:
        yield from filter(None, [self._header(message, "Subject"), *self._texts(message)])

    def _texts(self, part: Message) -> Iterator[str]:
        kind = part.get_content_type()
        _check_is_whole(part)
        if kind in _ENCRYPTED:
            raise DocumentError("the mail is encrypted or sealed. Save a decrypted copy.")
        is_attached = part is not self._message and part.get_content_disposition() == "attachment"
        if not is_attached and part.is_multipart():
            yield from self._texts_inside(part)
        elif not is_attached and kind in ("text/plain", "text/html"):
            yield from filter(None, [self._body(part)])
        elif not kind.startswith("image/") and not kind.endswith("-signature"):
            logger.warning("attachments of mail are not read. Save them as files of their own.")

    def _texts_inside(self, container: Message) -> Iterator[str]:
        parts = [each for each in container.get_payload() if isinstance(each, Message)]
        if container.get_content_type() == "multipart/alternative":
            parts.sort(key=lambda each: each.get_content_type() != "text/plain")
            yield from next(filter(None, (list(self._texts(each)) for each in parts)), [])
        elif container.get_content_type() == "message/rfc822":  # forwarded, or in a digest
            yield from (text for each in parts for text in self._with_subject(each))
        elif container.get_content_maintype() == "multipart":
            yield from (text for each in parts for text in self._texts(each))

    def _body(self, part: Message) -> str:
        # The library undoes no transfer encoding whose name has spaces after it.
        if encoding := part.get("Content-Transfer-Encoding"):
            part.replace_header("Content-Transfer-Encoding", str(encoding).strip())
        payload = part.get_payload(decode=True)
        _check_is_whole(part)
        data = payload if isinstance(payload, bytes) else b""
        text = self._decode(data, part.get_content_charset()).replace("\r\n", "\n")
        if part.get_content_subtype() == "html":
            return visible_text(text)
        if str(part.get_param("format")).lower() == "flowed":
            text = _FLOWED_BREAK.sub(
                "" if str(part.get_param("delsp")).lower() == "yes" else " ", text
            )
        if text.lstrip().startswith("-----BEGIN PGP MESSAGE"):
            raise DocumentError("the mail is encrypted. Save a decrypted copy.")
        return _ARMOUR.sub("", text).strip()

    def _decode(self, data: bytes, charset: str | None) -> str:
        """Mail often declares the wrong charset, so the bytes have the last word."""
        if is_utf8(data) and not _only_looks_like_utf8(data, charset or ""):
            return data.decode().removeprefix("\ufeff")
        with suppress(LookupError, ValueError):
            return data.decode(web_codec(charset or "utf-8")).removeprefix("\ufeff")
        return self._options.decoder.decode(data, self._name)


def _only_looks_like_utf8(data: bytes, charset: str) -> bool:
    """These charsets write any character in ASCII's bytes."""
    return charset.startswith(("iso-2022", "utf-7", "hz")) or b"\0" in data


def _check_is_whole(part: Message) -> None:
    if any(isinstance(defect, _CUT_SHORT) for defect in part.defects):
        raise DocumentError("the mail is cut short or damaged. Copy or export it again.")
