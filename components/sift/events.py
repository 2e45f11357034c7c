"""The steps by which the model generates a tree, and what each step is conditioned on.

An event is a row of numbers with the fields below. A distribution predicts one field from some of
the others, and mixes the estimates of several such contexts (Miller et al., sections 7 and 8).
"""

from typing import NamedTuple

FIELDS = 12
(
    PARENT,
    HEAD,
    HEAD_TAG,
    HEAD_WORD,
    SIDE,
    PREVIOUS,
    DISTANCE,
    MODIFIER,
    TAG,
    WORD,
    KNOWN,
    FEATURES,
) = range(FIELDS)

NOTHING = 0
"""As a label: no previous modifier, no further one, or the top's parent. As a word: unknown."""
NO_SIDE, RIGHT, LEFT = range(3)
"""An event with no side generates a head constituent."""
OF_HEAD, OF_MODIFIER, OF_TAG, OF_WORD, OF_FEATURES = range(5)
"""The places of the distributions in a design."""


class Distribution(NamedTuple):
    """One conditional probability of the model, with its back-off contexts."""

    outcome: int
    contexts: tuple[tuple[int, ...], ...]
    """From the most general to the most specific."""
    floor: float = 0.0
    """The probability of an outcome before any was seen."""
    caution: float = 4.0
    """How many observations for each different outcome make a context worth half the mixture."""


PUBLISHED = (
    Distribution(HEAD, ((PARENT,),)),
    Distribution(
        MODIFIER,
        (
            (SIDE, PARENT),
            (SIDE, PARENT, HEAD),
            (SIDE, PARENT, HEAD, PREVIOUS),
            (SIDE, PARENT, HEAD, PREVIOUS, HEAD_WORD),
        ),
    ),
    Distribution(TAG, ((), (MODIFIER,), (MODIFIER, HEAD_TAG), (MODIFIER, HEAD_WORD))),
    Distribution(
        WORD,
        ((TAG,), (TAG, MODIFIER), (TAG, MODIFIER, HEAD_TAG), (TAG, MODIFIER, HEAD_WORD)),
        floor=1e-6,
    ),
    Distribution(
        FEATURES,
        (
            (KNOWN, TAG),
            (KNOWN, TAG, MODIFIER),
            (KNOWN, TAG, MODIFIER, HEAD_TAG),
            (KNOWN, TAG, MODIFIER, HEAD_WORD),
        ),
        floor=1e-3,
    ),
)

# Heads and modifiers also depend on the head's tag, modifiers on whether a verb lies between them
# and the head, and a modifier's tag and word on where it attaches.
IMPROVED = (
    Distribution(HEAD, ((PARENT,), (PARENT, HEAD_TAG), (PARENT, HEAD_TAG, HEAD_WORD))),
    Distribution(
        MODIFIER,
        (
            (SIDE, PARENT),
            (SIDE, PARENT, PREVIOUS),
            (SIDE, PARENT, PREVIOUS, HEAD, DISTANCE),
            (SIDE, PARENT, PREVIOUS, HEAD, DISTANCE, HEAD_TAG),
            (SIDE, PARENT, PREVIOUS, HEAD, DISTANCE, HEAD_TAG, HEAD_WORD),
        ),
    ),
    Distribution(
        TAG,
        (
            (),
            (MODIFIER,),
            (MODIFIER, SIDE, PARENT),
            (MODIFIER, SIDE, PARENT, HEAD_TAG),
            (MODIFIER, SIDE, PARENT, HEAD_TAG, HEAD_WORD),
        ),
    ),
    Distribution(
        WORD,
        (
            (TAG,),
            (TAG, MODIFIER),
            (TAG, MODIFIER, SIDE, PARENT, HEAD_TAG),
            (TAG, MODIFIER, SIDE, PARENT, HEAD_TAG, HEAD_WORD),
        ),
        floor=1e-4,
    ),
    Distribution(FEATURES, ((KNOWN, TAG),), floor=1e-2),
)
