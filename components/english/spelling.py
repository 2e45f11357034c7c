"""One spelling for words that differ only in typography."""

import re
import unicodedata
from functools import lru_cache

INVISIBLE = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"

# Where a word was divided at the end of a line, perhaps in a quoted e-mail.
LINE_END_HYPHEN = re.compile(r"[-\u00ad\u2010][ \t]*(?:\r\n|[\r\n])(?:\s*\f\s*)?[ \t>]*")

# What a terminal takes for a colour, a link or a cursor move.
TERMINAL_CODE = re.compile(r"\x1b(?:\[[0-?]*[@-~]|\][^\x07\x1b\n]*(?:\x07|\x1b\\)|[()][A-Z0-9])")

_PLAIN = str.maketrans(
    dict.fromkeys(INVISIBLE)
    | dict.fromkeys("‘’‚‛ʼ´", "'")
    | dict.fromkeys("“”„‟«»", '"')
    | dict.fromkeys("‐‑", "-")
    | dict.fromkeys(range(0xD800, 0xE000), "\ufffd")
)
_TREEBANK_ESCAPES = {"-LRB-": "(", "-RRB-": ")", "-LSB-": "[", "-RSB-": "]", "``": '"', "''": '"'}


@lru_cache(maxsize=15_000)
def plain(word: str) -> str:
    """The word with straight quotes, no ligatures, composed accents, undivided, all visible."""
    word = LINE_END_HYPHEN.sub("", TERMINAL_CODE.sub("", word)) or word
    if word.isascii():
        return _TREEBANK_ESCAPES.get(word, word)
    return unicodedata.normalize("NFKC", word.translate(_PLAIN)).strip() or word
