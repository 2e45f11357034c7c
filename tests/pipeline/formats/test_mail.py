"""Mail and mailboxes."""

import gzip

import pytest

import paxflow
from paxflow.typesystem.document import document_name
from paxflow.typesystem.metadata import metadata_of
from tests.support.documents import mail, mbox, paragraphs

BODY = "Anna moved to Zürich."


@pytest.mark.parametrize("cte", ["quoted-printable", "base64", "8bit"])
@pytest.mark.parametrize("charset", ["utf-8", "iso-8859-1", "utf-7"])
def test_the_body_comes_once_and_decoded(write, cte, charset):
    message = mail(BODY, "Grüße", cte=cte, charset=charset)
    message.add_alternative(f"<p>{BODY}</p>", subtype="html")
    message.add_attachment("Ben left.", filename="b.txt")
    (cas,) = paxflow.read(write("no-suffix", bytes(message)))
    assert cas.sofa_string == f"Grüße\n\n{BODY}"
    sender, date = "Zoë Berg <zoe@example.org>", "2024-10-01T12:34:56-05:00"
    assert metadata_of(cas) == {"from": sender, "date": date}


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.parametrize("line_end", ["\r\n", "\r"])
def test_an_editor_may_have_saved_it(write, encoding, line_end):
    text = bytes(mail(BODY, cte="8bit")).decode().replace("\n", line_end)
    assert paragraphs(write("a.eml", text.encode(encoding))) == ["News", BODY]


@pytest.mark.parametrize(
    "message",
    [
        mail(f"<style>p {{}}</style><p>{BODY}", subtype="html"),
        mail("Anna moved \nto Zürich.", params={"format": "flowed"}, cte="base64"),
        mail(f"{BODY}\n-----BEGIN PGP SIGNATURE-----\n\niQEz\n-----END PGP SIGNATURE-----\n"),
    ],
    ids=["html", "flowed", "signed"],
)
def test_only_the_prose_is_read(write, message):
    assert paragraphs(write("a.eml", bytes(message))) == ["News", BODY]


@pytest.mark.parametrize("charset", ["utf-16", "us-ascii", "iso-8859-1", "unknown-8bit"])
def test_a_wrong_charset_garbles_nothing(write, charset):
    content = f"Subject: Grüße\nContent-Type: text/plain; charset={charset}\n\n{BODY}"
    assert paragraphs(write("a.eml", content)) == ["Grüße", BODY]


def test_a_memo_is_no_mail(write):
    memo = "From: Anna\nSubject: Cars\n\nBen left."
    assert paragraphs(write("a.txt", memo)) == memo.split("\n\n")


def test_headers_can_be_kept(write, caplog):
    path = write("a.eml", bytes(mail(BODY)))
    (cas,) = paxflow.read(path, keep_fields=["subject", "From", "Dat"])
    assert list(metadata_of(cas)) == ["date", "subject", "From"]
    assert "no header 'Dat' to keep. Did you mean 'Date'?" in caplog.text


@pytest.mark.parametrize("name", ["Inbox", "a.mbox.gz"])
def test_each_message_of_a_mailbox_is_a_document(write, name):
    content = mbox(mail(">From Rome he went home.\nFrom there on."), mail(BODY, "More"))
    path = write(name, gzip.compress(content) if name.endswith(".gz") else content)
    assert [(document_name(cas), cas.sofa_string) for cas in paxflow.read(path)] == [
        (f"{name}:1", "News\n\nFrom Rome he went home.\nFrom there on."),
        (f"{name}:12", f"More\n\n{BODY}"),
    ]


def multipart():
    message = mail(BODY)
    message.add_alternative(f"<p>{BODY}</p>", subtype="html")
    return bytes(message)


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        (multipart()[:-60], "cut short"),
        (bytes(mail(BODY, cte="base64"))[:-4], "cut short"),
        (b"From: zoe@example.org\nSubj", "cut short in its headers"),
        (bytes(mail(BODY))[:70], "cut short in its headers"),
        (bytes(mail("-----BEGIN PGP MESSAGE-----\n")), "encrypted"),
        (b"Content-Type: application/pkcs7-mime\n\nMIAG", "encrypted"),
        (b"\xd0\xcf\x11\xe0" + "__substg1".encode("utf-16-le"), "Outlook message"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_an_unreadable_file_says_why(write, content, cause):
    with pytest.raises(paxflow.DocumentError, match=cause):
        paragraphs(write("a.eml", content))


def test_real_files(data):
    digest = paragraphs(data / "documents/mail/mime-multipart-digest.eml")
    assert digest[-2:] == ["Third Message", "This is the third message in the digest."]
