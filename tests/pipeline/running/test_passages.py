"""Cutting long texts into passages."""

import pytest

from paxflow.pipeline.formats.reader import ReadOptions
from paxflow.pipeline.running.inputs.files import find_files
from paxflow.pipeline.running.inputs.items import Corpus
from paxflow.pipeline.running.inputs.passages import in_passages


@pytest.mark.parametrize("separator", ["\n\n", "\r\n", " "])
def test_a_text_beyond_the_limit_is_cut_between_sentences_and_loses_nothing(write, separator):
    text = f"The café has a door, and the door has\na handle.{separator}" * 12_000
    path = write("big.txt", text.encode("utf-16"))
    corpus = Corpus(find_files([str(path)]), ReadOptions(max_characters=100_000))
    items = list(in_passages(corpus))
    passages = [item.source.content for item in items]
    assert "".join(passages) == text
    assert all(each.startswith("The café") and len(each) <= 100_000 for each in passages)
    assert sum(item.weight for item in items) == corpus.size
    assert items[1].name == f"big.txt:{passages[0].count(chr(10)) + 1}"
