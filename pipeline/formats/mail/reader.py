"""Mail. Each message is a document: its subject and its body, with headers as metadata."""

import logging
import re
from collections.abc import Iterator
from dataclasses import replace
from typing import IO

from cassis import Cas

from paxflow.pipeline.errors import DocumentError, closest
from paxflow.pipeline.formats.decoding import wide_encoding
from paxflow.pipeline.formats.mail import mbox
from paxflow.pipeline.formats.reader import ContainerReader, Member, Source
from paxflow.pipeline.formats.signatures import refuse_known_binary

logger = logging.getLogger(__name__)

_ALWAYS_KEPT = ("from", "date")
_HEADERS = re.compile(r"(?:[!-9;-~]++:.*+\n?(?:[ \t].*+\n?)*+)++")
_HEADERS_ALONE = re.compile(rf"{_HEADERS.pattern}[\w-]*")
_SENDER = re.compile(r"^From:", re.IGNORECASE | re.MULTILINE)
# A memo has From and Subject too, but none of these.
_TRANSPORT = re.compile(
    r"^(?:Message-ID|MIME-Version|Received|Return-Path|Content-Type):", re.IGNORECASE | re.MULTILINE
)


class MailReader(ContainerReader):
    """Reads `.eml` files and mbox mailboxes. Attachments are left out."""

    suffixes = (".eml", ".mbox", ".mbx")

    @classmethod
    def recognises(cls, start: str) -> bool:
        if separator := mbox.SEPARATOR.match(start):
            return bool(_HEADERS.match(start, separator.end() + 1))
        headers = _HEADERS.match(start)
        return bool(headers and _SENDER.search(headers[0]) and _TRANSPORT.search(headers[0]))

    @classmethod
    def holds_many(cls, name: str, start: str) -> bool:
        # Some programs leave the separator at the top of a single message.
        is_single = name.lower().endswith(".eml") and len(mbox.SEPARATOR.findall(start)) < 2
        return bool(mbox.SEPARATOR.match(start.lstrip())) and not is_single

    def members(self, file: IO[bytes]) -> Iterator[Member]:
        return mbox.messages(file, self.options)

    def read(self, source: Source) -> Cas:
        from paxflow.pipeline.formats.mail.message import Mail

        mail = Mail(self._message(source), source.name, self.options)
        asked = self.options.keep_fields
        always = (name for name in _ALWAYS_KEPT if name not in map(str.lower, asked))
        headers = {name: mail.header(name) for name in (*always, *asked)}
        for name in (name for name in asked if headers[name] is None):
            guess = closest(name, mail.header_names(), cutoff=0.8)
            remedy = f" Did you mean '{guess}'?" if guess else ""
            logger.warning("some mail has no header '%s' to keep.%s", name, remedy)
        metadata = tuple((name, value) for name, value in headers.items() if value is not None)
        return self.new_document(replace(source, metadata=metadata), mail.text())

    def _message(self, source: Source) -> bytes:
        """The bytes as they were sent, whatever an editor did to the file."""
        content = source.content
        if isinstance(content, bytes):
            refuse_known_binary(content)
        if isinstance(content, str) or wide_encoding(content):
            content = self.decode(source).encode(errors="surrogateescape")
        content = content.removeprefix(b"\xef\xbb\xbf").lstrip()
        if b"\n" not in content:
            content = content.replace(b"\r", b"\n")
        text = content.decode("latin-1")
        if mbox.SEPARATOR.match(text) and mbox.SEPARATOR.search(text, 1):
            raise DocumentError("this is a mailbox of several messages. Give one at a time.")
        if _HEADERS_ALONE.fullmatch(text) and not text.endswith("\n"):
            raise DocumentError("the mail is cut short in its headers. Copy or export it again.")
        return content
