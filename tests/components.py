"""Small components for pipelines in tests, named there as `tests.components:Class`."""

import paxflow


class Shouts(paxflow.Component):
    """Marks words written in capitals."""

    reads = {"tokens": paxflow.Port("Token")}
    writes = {"shouts": paxflow.Port("Shout", features={"length": int})}
    min_length: int = 2

    def process(self, cas):
        shouts = self.layer(cas, "shouts")
        for token in self.layer(cas, "tokens"):
            word = token.get_covered_text()
            if word.isupper() and len(word) >= self.min_length:
                shouts.add(token.begin, token.end, length=len(word))


class NeverLoads(paxflow.Component):
    def load(self):
        raise AssertionError("a model was loaded")


class Fussy(paxflow.Component):
    """Fails on any document with the word BOOM."""

    def process(self, cas):
        if "BOOM" in cas.sofa_string:
            raise RuntimeError("it went boom")
