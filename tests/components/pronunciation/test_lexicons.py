"""Lexicons, however they were saved."""

import pytest

from paxflow.components.pronunciation.lexicon import read_lexicon
from paxflow.pipeline.errors import ConfigError

PLAIN = "café\tk a f eː\njam\td͡ʒ æ m\n"


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.replace("\n", "\r\n").encode("utf-16"),
        "\ufeff# Food\n\ncafe\u0301 \t k  a f eː\t12\n\t\njam\td͡ʒ æ m\t3",
        "My words;\nIPA;Word\nk a f eː;café\nd͡ʒ æ m;jam\n",
        '"café","k a f eː"\n"jam","d͡ʒ æ m"\n',
        ";;; as in CMUdict\ncafé  k a f eː\njam(2)  d͡ʒ æ m\n",
        "café\t/ka.feː/\njam\t[d͡ʒæm]\n",
    ],
)
def test_every_form_gives_the_same_entries(write, content):
    assert read_lexicon(write("a.tsv", content)) == [("café", "k a f eː"), ("jam", "d͡ʒ æ m")]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (f"{PLAIN}tea\n", ":3: this is no entry"),
        (f"{PLAIN}tea\tt [i]\n", ":3: a phoneme has a square bracket"),
        ("word\tphonemes\n", "it has no entries"),
    ],
)
def test_faults(write, content, message):
    with pytest.raises(ConfigError, match=message):
        read_lexicon(write("a.tsv", content))
