"""Whether a hyphen at the end of a line divides a word, or belongs to a compound."""

from paxflow.components.english.spelling import plain
from paxflow.components.tokenizer.lines import WORDS
from paxflow.pipeline.formats.hyphenation import spells_one_word

_SOFT_HYPHEN = "\u00ad"


def is_divided_word(first: str, hyphen: str, second: str) -> bool:
    """*manu-factured* and *Barce-lona* are. *well-known* and *Franco-German* are not."""
    if hyphen == _SOFT_HYPHEN or first.lower() in WORDS.prefixes:
        return True
    return spells_one_word(plain(first), plain(second))
