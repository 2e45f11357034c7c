import pytest

import paxflow


@pytest.fixture(scope="package")
def parse():
    return paxflow.load(["tokenizer", {"use": "spacy", "with": {"entities": True}}])


@pytest.fixture(scope="package")
def resolve():
    return paxflow.component("coreference")
