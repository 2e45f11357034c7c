"""Yes-no questions, whose answer is the clause that asserts or denies what they ask."""

from paxflow.questions.alignment import Alignment

_COVERED = 0.7


def verdict(alignment: Alignment) -> tuple[int, int] | None:
    """The sentence without its full stop, if it has most of the question's words.

    A shorter span could lose the word that denies the event: *failed to*, *nobody*, *it is false*.
    """
    sentence = alignment.sentence
    if alignment.weights @ alignment.strength.max(axis=1) < _COVERED or sentence.text.endswith("?"):
        return None
    return 0, len(sentence) - (len(sentence) > 1 and sentence.tags[-1] == ".")
