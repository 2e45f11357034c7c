"""Measure the alignment and completion of infoboxes, and the memory that a dump takes.

Usage: python benchmarks/infoboxes.py DATA/infoboxes

The pairs found in cities.tsv are judged by infobox_pairs.tsv, which is model-labelled. A pair that
it lacks counts as wrong.
"""

import csv
import gzip
import random
import subprocess
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path
from xml.sax.saxutils import escape

from speed import Bench

LABELS = Path(__file__).with_name("infobox_pairs.tsv")
LANGUAGES = ("--source", "en", "--target", "nl")
PROSE = f"The town lies on a river.<ref>{'A history of the town. ' * 400}</ref>"

Row = dict[str, str]


def table(path: Path) -> list[Row]:
    with path.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def infoboxes(output: Path, *arguments: object) -> list[Row]:
    command = [sys.executable, "-m", "paxflow", "infoboxes", *map(str, arguments)]
    output.write_bytes(subprocess.run(command, check=True, capture_output=True).stdout)
    with output.open(encoding="utf-8") as file:
        return list(csv.DictReader(file, delimiter="\t"))


def alignment(folder: Path, scratch: Path) -> None:
    links = ("--links", folder / "language-links.tsv")
    found = infoboxes(scratch / "pairs.tsv", "align", folder / "cities.tsv", *LANGUAGES, *links)
    right = {(row["english"], row["dutch"]) for row in table(LABELS) if row["label"] == "right"}
    for least in (3, 5):
        frequent = (row for row in found if int(row["matches"]) >= least)
        pairs = {(row["source_attribute"], row["target_attribute"]) for row in frequent}
        precision = len(pairs & right) / len(pairs)
        print(f"{least} matches or more: {len(pairs)} pairs, precision {precision:.2f}")
        print(f"  wrong: {sorted(pairs - right)}")


def hidden_values(folder: Path, scratch: Path) -> None:
    """The alignment is made anew, without the hidden values."""
    from paxflow.infoboxes.normalising import ValueReader
    from paxflow.infoboxes.store import Slot
    from paxflow.pipeline.formats.mediawiki.language import shipped_languages

    rows = table(folder / "cities.tsv")
    dutch = [number for number, row in enumerate(rows) if row["language"] == "nl"]
    hidden = set(random.Random(0).sample(dutch, len(dutch) // 10))
    lines = [rows[0].keys(), *(row.values() for n, row in enumerate(rows) if n not in hidden)]
    (shown := scratch / "shown.tsv").write_text("\n".join(map("\t".join, lines)), encoding="utf-8")
    inputs, pairs = (shown, "--links", folder / "language-links.tsv"), scratch / "pairs.tsv"
    aligned = {row["target_attribute"] for row in infoboxes(pairs, "align", *inputs, *LANGUAGES)}
    found = infoboxes(scratch / "found.tsv", "complete", *inputs, "--alignment", pairs)
    proposals = {
        (r["page"], r["attribute"]): r for r in found if r["finding"].startswith("missing")
    }
    reader, counts = ValueReader(shipped_languages()["nl"]), defaultdict(Counter)
    for row in map(rows.__getitem__, sorted(hidden)):
        attribute = Slot.labelled(row["template"], row["attribute"]).attribute
        outcomes = {"hidden": True, "of an aligned attribute": attribute in aligned}
        value = reader.read(row["value"], attribute)
        if proposal := proposals.get((row["page"], attribute)):
            agrees = reader.read(proposal["value"], attribute).agrees_with(value)
            outcomes |= {"proposed": True, "agree": agrees}
        for group in ("all", "populations" if attribute == "Inwoners" else "others"):
            counts[group].update(name for name, holds in outcomes.items() if holds)
    for group, own in counts.items():
        print(f"{group}: " + ", ".join(f"{count} {name}" for name, count in own.items()))


def against_dbpedia(folder: Path, scratch: Path) -> None:
    """A pair is judged if both its attributes are mapped."""
    (links := scratch / "links.tsv").write_text("Berlin\tBerlijn\n")
    options = (*LANGUAGES, "--links", links, "--min-matches", 1)
    mapped = defaultdict(set)
    for row in table(folder / "dbpedia-mappings.tsv"):
        key = row["language"], row["template"].lower(), row["attribute"]
        mapped[key].add((row["class"], row["property"]))
    verdicts = defaultdict(list)
    for row in infoboxes(scratch / "pairs.tsv", "align", folder / "wikitext", *options):
        english = mapped["en", row["source_template"].lower(), row["source_attribute"]]
        dutch = mapped["nl", row["target_template"].lower(), row["target_attribute"]]
        verdict = "same" if english & dutch else "different" if english and dutch else "not mapped"
        verdicts[verdict].append(f"{row['source_attribute']} ~ {row['target_attribute']}")
    for verdict, pairs in verdicts.items():
        print(f"DBpedia's property, {verdict}: {len(pairs)} ({', '.join(pairs)})")


def dumps(folder: Path, scratch: Path, copies: int) -> list[Path]:
    """A sixth of the cities as articles, so many times over. Counterparts get the same title."""
    english = {row["dutch"]: row["english"] for row in table(folder / "language-links.tsv")}
    boxes = {"en": defaultdict(str), "nl": defaultdict(str)}
    for row in table(folder / "cities.tsv"):
        title = english[row["page"]] if row["language"] == "nl" else row["page"]
        boxes[row["language"]][title] += f"|{row['attribute']}={row['value']}\n".replace(
            " | ", "<br>"
        )
    paths = [scratch / f"{language}wiki-{copies}.xml.gz" for language in boxes]
    for path, pages in zip(paths, boxes.values(), strict=True):
        with gzip.open(path, "wt", 1, encoding="utf-8") as file:
            file.write("<mediawiki>\n")
            for title in sorted(boxes["en"])[::6]:
                text = escape(f"{{{{Infobox city\n{pages[title]}}}}}\n{PROSE}")
                for copy in range(copies):
                    file.write(f"<page><title>{escape(title)} {copy}</title><ns>0</ns>")
                    file.write(f"<revision><text>{text}</text></revision></page>\n")
            file.write("</mediawiki>\n")
    return paths


def memory(folder: Path, scratch: Path) -> None:
    bench, pairs = Bench(folder / "language-links.tsv", scratch, rounds=1), scratch / "pairs.tsv"
    infoboxes(pairs, "align", *dumps(folder, scratch, 1), *LANGUAGES)
    commands = {
        "run": ["run", "-c", "convert", "-f", "jsonl", "--layer", "Sentence"],
        "infoboxes align": ["infoboxes", "align", *LANGUAGES],
        "infoboxes complete": ["infoboxes", "complete", "--alignment", pairs],
    }
    inputs = {str(copies): dumps(folder, scratch, copies) for copies in (1, 10)}
    for name, command in commands.items():
        full = {
            k: ["-m", "paxflow", *command, *paths, "--workers", 1] for k, paths in inputs.items()
        }
        small, large = (cost.megabytes for cost in bench.measure(full).values())
        print(f"{name}: {small:.0f} MB, and {large / small:.2f} of that for ten times the pages")


if __name__ == "__main__":
    # Memory comes first: a child's peak is never less than its parent's size.
    for measurement in (memory, alignment, hidden_values, against_dbpedia):
        with tempfile.TemporaryDirectory() as temporary:
            measurement(Path(sys.argv[1]), Path(temporary))
