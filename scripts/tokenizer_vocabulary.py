"""Rebuilds the tokenizer's vocabulary. Usage: python tokenizer_vocabulary.py DATA"""

import gzip
import re
import sys
import textwrap
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

OUTPUT = Path(__file__).parents[1] / "components" / "tokenizer" / "vocabulary.toml"
HEADER = """\
# Written by scripts/tokenizer_vocabulary.py, from word counts in English Wikipedia (CC BY-SA 3.0)
# and in the training parts of UD English EWT (CC BY-SA 4.0) and GUM (CC BY, CC BY-SA).
"""
TREEBANKS = ("ud-ewt/train.conllu", "treebank/gum*/train/*.conllu")
FINITE_TAGS = ("VB", "VBD", "VBP", "VBZ", "MD")
LEAST_COUNT = 12


def wikipedia_words(data: Path) -> tuple[set[str], set[str]]:
    """The words seen in lower case and with no stop, and those of them that names often have."""
    counts: Counter[str] = Counter()
    for path in sorted(data.glob("text/encyclopedia/0*.txt.gz")):
        text = gzip.decompress(path.read_bytes()).decode()
        counts.update(re.findall(r"(?<=[A-Za-z,] )[A-Za-z][a-z]+(?=[ ,])", text))
    words = {word for word, count in counts.items() if word.islower() and count >= LEAST_COUNT}
    return words, {word for word in words if counts[word.title()] > counts[word] / 3}


def treebank_words(data: Path) -> tuple[set[str], set[str]]:
    """The everyday words, and the forms that are finite verbs a third of the time or more."""
    counts: Counter[str] = Counter()
    finite: Counter[str] = Counter()
    for path in (path for pattern in TREEBANKS for path in data.glob(pattern)):
        rows = re.findall(r"^\d+\t([a-z]+)\t.*?\t.*?\t(.*?)\t", path.read_text("utf-8"), re.M)
        counts.update(word for word, _ in rows)
        finite.update(word for word, tag in rows if tag in FINITE_TAGS)
    verbs = {word for word in finite if 3 * finite[word] >= counts[word]}
    verbs |= {form for verb in verbs for form in (f"{verb}s", f"{verb}es") if form not in counts}
    return {word for word, count in counts.items() if count >= 5 and word[1:]}, verbs


def listing(name: str, comment: str, words: Iterable[str]) -> str:
    lines = textwrap.fill(" ".join(sorted(words)), 100)
    return f"\n# {comment}\n{name} = '''\n{lines}\n'''\n"  # a literal string loads faster


def main(data: Path) -> None:
    (words, name_parts), (everyday, verbs) = wikipedia_words(data), treebank_words(data)
    words |= everyday
    verbs = {verb for verb in verbs & words if not verb.endswith("ed") or verb.endswith("eed")}
    lists = (
        listing("finite_verbs", "Often a finite verb. Regular past forms are left out.", verbs),
        listing("name_parts", "Common words that are often part of a name.", name_parts),
        listing("common_words", "The other common words.", words - name_parts),
    )
    OUTPUT.write_text(HEADER + "".join(lists), encoding="utf-8")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
