"""A folder of every kind of document, in one command."""

from tests.support import rows
from tests.support.documents import at, docx, mail, mbox, para, pdf


def test_each_kind_is_read_and_each_bad_file_fails_alone(cli, write):
    report = pdf(at(60, 700, "On the first day of spring"), at(60, 100, "the board bought a car."))
    letter, notice = docx(para("Ben sold a boat.")), mail("Carl moved to Zürich.", cte="base64")
    files = {
        "a.pdf": report,
        "b.docx": letter,
        "c.eml": bytes(notice),
        "d.mbox": mbox(mail("x" * 1_100_000, cte="7bit"), mail("Dora left.")),
        "e.html": "<nav>We use cookies.</nav><p>Emma won.",
        "f.pdf": report[:400],
        "g.docx": letter[:400],
        "~$b.docx": b"\x03Ben\0",
    }
    for name, content in files.items():
        write(f"in/{name}", content)
    done = cli("run", "in", "-f", "jsonl", "--max-megabytes", 1, "--workers", 1)
    found = {row["document"].partition(":")[0]: row for row in rows(done.out)}
    subjects = [row["subject"]["head"] for row in found.values()]
    assert (done.status, subjects) == (1, ["board", "Ben", "Carl", "Dora", "Emma"])
    assert found["a.pdf"]["page"] == 2
    assert found["c.eml"]["metadata"]["from"] == "Zoë Berg <zoe@example.org>"
    for cause in ("d.mbox:1: the file, unpacked", "f.pdf: the PDF is cut", "g.docx: the Word file"):
        assert cause in done.err
