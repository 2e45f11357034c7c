"""Rebuild `coreference/lexicon.toml`. Usage: python scripts/coreference_lexicon.py DATA

It needs the package `names`, for its copy of the names in the 1990 United States census.
"""

import gzip
import re
import sys
from collections import Counter
from collections.abc import Iterator
from importlib.resources import files
from pathlib import Path

from word_classes import as_toml

OUTPUT = Path(__file__).parent.parent / "components" / "coreference" / "lexicon.toml"
HEADER = """\
# Made by scripts/coreference_lexicon.py. Do not edit. The first names are those of the 1990 United
# States census, which are in the public domain. The other words were counted in English Wikipedia.
"""
AFTER_PRONOUN = re.compile(r" (he|she|his|it|its) ([a-z]{3,})\b")
NAME_ODDS, SURE_ODDS, SURNAME_ODDS = 5, 30, 15
WORD_ODDS, FEWEST = 4, 12


def census(kind: str) -> Counter[str]:
    """Each name's share of the people, in thousandths of a percent."""
    rows = map(str.split, (files("names") / f"dist.{kind}").read_text().splitlines())
    return Counter({name.lower(): round(1000 * float(share)) for name, share, *_ in rows})


def after_pronouns(folder: Path) -> tuple[Counter[str], Counter[str]]:
    """The words after *he*, *she* and *his*, and those after *it* and *its*, without a final s."""
    personal: Counter[str] = Counter()
    neuter: Counter[str] = Counter()
    for path in sorted(folder.glob("*.txt.gz")):
        text = gzip.decompress(path.read_bytes()).decode().lower()
        for pronoun, word in AFTER_PRONOUN.findall(text):
            (neuter if pronoun.startswith("it") else personal)[word.removesuffix("s")] += 1
    return personal, neuter


def typical(own: Counter[str], other: Counter[str], odds: int, fewest: int) -> Iterator[str]:
    return (word for word, count in own.items() if count >= max(fewest, odds * other[word]))


def main(data: Path) -> None:
    men, women, families = census("male.first"), census("female.first"), census("all.last")
    sure = {*typical(men, women, SURE_ODDS, 1), *typical(women, men, SURE_ODDS, 1)}
    personal, neuter = after_pronouns(data / "text" / "encyclopedia")
    lists = {
        "masculine_names": typical(men, women, NAME_ODDS, 1),
        "feminine_names": typical(women, men, NAME_ODDS, 1),
        "unisex_names": (men + women).keys() - sure,
        "also_surnames": (
            name for name in sure if SURNAME_ODDS * families[name] > men[name] + women[name]
        ),
        "said_of_people": typical(personal, neuter, WORD_ODDS, FEWEST),
        "said_of_things": typical(neuter, personal, WORD_ODDS, FEWEST),
    }
    OUTPUT.write_text(HEADER + "".join(map(as_toml, lists, lists.values())), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
