"""Find count nouns, nouns for people, and verbs in raw text, for `english/classes.toml`.

Usage: python scripts/word_classes.py DATA
"""

import gzip
import re
import sys
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path
from textwrap import fill

OUTPUT = Path(__file__).parent.parent / "components" / "english" / "classes.toml"
HEADER = "# Made by scripts/word_classes.py from word counts in English Wikipedia. Do not edit.\n"

# The word in each context is counted.
CONTEXTS = {
    "any": r" ([a-z]{3,})\b",
    "indefinite": r" an? ([a-z]{3,})(?=[.,;]| (?:of|in|is|was|and|or|to|that|with|for) )",
    "bare": r" (?:of|in|with|for|from) ([a-z]{3,})(?=[.;]| (?:of|in|is|was|to|that|with|for) )",
    "who": r" ([a-z]{3,}),? who ",
    "which": r" ([a-z]{3,}),? which ",
    "verbal": r" (?:to|can|may|will|would|not) ([a-z]{3,}) (?:the|a|an|its|their|his|it|them) ",
}
Counts = dict[str, Counter[str]]


def count(folder: Path) -> Counts:
    counts: Counts = {name: Counter() for name in CONTEXTS}
    for path in sorted(folder.glob("*.txt.gz")):
        text = gzip.decompress(path.read_bytes()).decode()
        for name, pattern in CONTEXTS.items():
            counts[name].update(re.findall(pattern, text))
    return counts


def with_s(word: str) -> str:
    if word.endswith("y") and word[-2] not in "aeiou":
        return f"{word[:-1]}ies"
    return f"{word}es" if word.endswith(("s", "x", "ch", "sh")) else f"{word}s"


def count_nouns(counts: Counts) -> Iterator[str]:
    """They have a plural, and follow *a* far more often than they stand bare."""
    for word, indefinite in counts["indefinite"].items():
        has_plural = counts["any"][with_s(word)] >= max(20, counts["any"][word] / 5)
        if has_plural and indefinite >= 5 and indefinite >= 4 * counts["bare"][word]:
            yield word


def person_nouns(counts: Counts) -> Iterator[str]:
    """*who* follows them far more often than *which*, and not by mere chance."""
    for word in counts["any"]:
        who, which, total = (
            counts[name][word] + counts[name][with_s(word)] for name in ("who", "which", "any")
        )
        if counts["any"][with_s(word)] >= 5 and who >= max(3, 3 * which, total / 150):
            yield word


def verbs(counts: Counts) -> Iterator[str]:
    """They stand between *to* or a modal and an object, and have a form in *-s*."""
    for word, verbal in counts["verbal"].items():
        if verbal >= max(4, counts["any"][word] / 150) and counts["any"][with_s(word)] >= 10:
            yield word


def as_toml(name: str, words: Iterable[str]) -> str:
    return f'\n{name} = """\n{fill(" ".join(sorted(words)), 100)}\n"""\n'


def main(data: Path) -> None:
    counts = count(data / "text" / "encyclopedia")
    lists = (as_toml(find.__name__, find(counts)) for find in (count_nouns, person_nouns, verbs))
    OUTPUT.write_text(HEADER + "".join(lists), encoding="utf-8")


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
