"""Where a run of characters lacks a space, in the ways that spaCy's rules overlook."""

import re

from paxflow.components.tokenizer import vocabulary
from paxflow.components.tokenizer.lines import WORDS

_ADDRESS = re.compile(r"://|www\.|\w@\w|\\")
_STOP = re.compile(r"""(\w*)[%)\]"']*[.!?]+[)\]"']*(?=([A-Za-z]+)(?![\w(@/]|\.\w))""")
# A space is missing at the end of each match.
_OTHERS = re.compile(
    r"""
      ^\(?(?:\d{1,2}[.)]|[a-z]\))(?=[A-Za-z]{2}|[AI]$)  # 1.Take  b)Rest
    | ^[-+•‣◦▪·](?=[A-Za-z]{3}|[A-Z])                   # -Cough  +cough
    | ^\([-+](?=\)) | (?<=\([-+])\)(?=\w)               # (-)edema
    | ^[A-Za-z]{3,}(?=\++[,.;]?$) | ^[A-Za-z]{5,}(?=-[,.;]?$)  # edema++  fever-
    | [A-Za-z]{2}(?=;[A-Za-z]{2}) | (?<=[A-Za-z]{2});(?=[A-Za-z]{2})  # fever;cough
    | [a-z]{3}(?=\([A-Za-z]{3})                         # rash(mild)
    """,
    re.VERBOSE,
)


def missing_spaces(run: str) -> list[int]:
    """The offsets, in order."""
    if _ADDRESS.search(run):
        return []
    stops = (found.end() for found in _STOP.finditer(run) if _is_stop(found[1], found[2], run))
    return sorted({*stops, *(found.end() for found in _OTHERS.finditer(run))})


def _is_stop(word: str, following: str, run: str) -> bool:
    """*in 2019.The owner*, *an ECG.Doctors*. But *M.Sc*, *ASP.Net*, *table.name*."""
    if following.lower() in WORDS.name_endings or not (word or run[0].isalnum()):
        return False
    if following.islower():
        is_word = len(word) > 2 and vocabulary.is_known(word)
        return is_word and following in WORDS.pronouns_and_articles
    if following.isupper():
        return word.isdigit() or (len(word) > 1 and following in ("A", "I"))
    is_degree = len(word) == 1 and len(following) < 5 and not word.isdigit()
    return following.istitle() and (not is_degree or following.lower() in WORDS.sentence_openers)
