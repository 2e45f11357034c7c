"""A run that 0.1.0 began or finished has CSV rows of 38 columns."""

import csv
import io
import json

import pytest

COLUMNS = 38


def table(path):
    return list(csv.reader(io.StringIO(path.read_bytes().decode(), newline="")))


def encoded(rows):
    csv.writer(buffer := io.StringIO()).writerows(row[:COLUMNS] for row in rows)
    return buffer.getvalue().encode()


@pytest.mark.parametrize("is_finished", [True, False])
def test_its_rows_are_kept_and_gain_the_later_columns(cli, release, write, tmp_path, is_finished):
    source = release / "stored/run/news/deal.txt.xmi"
    command = ("run", source, "-c", "convert", "-f", "csv", "-o", "out")
    cli(*command)
    header, *rows = table(tmp_path / "out/pas.csv")
    rows[0][header.index("sentence_text")] = 'Only the old run has ",\r\n" here.'
    journal = tmp_path / "out/.paxflow/journal.jsonl"
    entry = json.dumps(json.loads(journal.read_text()) | {"rows": {".csv": len(encoded(rows))}})
    if is_finished:
        journal.write_text(f"{entry}\n")
        write("out/pas.csv", encoded([header, *rows]))
    else:
        journal.unlink(), (tmp_path / "out/pas.csv").unlink()
        write("out/.paxflow/parts/000000000", f"{entry}\n".encode() + encoded(rows))
    assert cli(*command, "--resume").status == 0
    padded = [row[:COLUMNS] + [""] * (len(header) - COLUMNS) for row in rows]
    assert table(tmp_path / "out/pas.csv") == [header, *padded]
