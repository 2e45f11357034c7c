"""Rules that segment a word into graphemes, convert those to phonemes, and correct the result."""

from typing import NamedTuple

BOUNDARY, ANY, UNCONVERTED = "#", ".", "?"


def bracketed(phonemes: str) -> str:
    """The symbol for what one grapheme sounds like: `[k s]`, or `[]` if it is silent."""
    return f"[{phonemes}]"


class Term(NamedTuple):
    """One place in a context. It matches a grapheme by its letters or by its phonemes."""

    text: str
    """As a rule file has it."""
    symbols: frozenset[str]
    is_negated: bool = False
    quantifier: str = ""

    @classmethod
    def of(cls, symbol: str, quantifier: str = "") -> "Term":
        is_any = symbol == ANY
        return cls(
            symbol + quantifier, frozenset([BOUNDARY if is_any else symbol]), is_any, quantifier
        )


class Context(NamedTuple):
    """What must stand before and after a rule's target, both in reading order."""

    left: tuple[Term, ...] = ()
    right: tuple[Term, ...] = ()

    def __str__(self) -> str:
        texts = [*(term.text for term in self.left), "_", *(term.text for term in self.right)]
        return f" / {' '.join(texts)}" if self.left or self.right else ""


class Graphemes(NamedTuple):
    """Groups of letters that are taken as one grapheme in a context."""

    spellings: tuple[str, ...]
    context: Context = Context()

    def __str__(self) -> str:
        return f"graphemes: {' '.join(self.spellings)}{self.context}"


class Rule(NamedTuple):
    """Replaces a grapheme's phonemes in a context.

    A conversion rule replaces `UNCONVERTED`, so only one such rule ever applies to a grapheme.
    """

    grapheme: str | None
    old: str
    new: str
    context: Context = Context()
    comment: str = ""

    @property
    def is_conversion(self) -> bool:
        return self.old == UNCONVERTED

    def __str__(self) -> str:
        target = filter(None, [self.grapheme, None if self.is_conversion else self.old])
        rule = f"{' '.join(target)} -> {self.new}{self.context}"
        return f"{rule:<48}  // {self.comment}" if self.comment else rule
