"""A user's program, written against 0.1.0. It fails if an answer is wrong. Run it in any folder."""

import dataclasses
import json
from pathlib import Path

import cassis
import gatenlp
import pydantic
import spacy

import paxflow

TEXT = "Anna bought a car. NASA did not sell the house."
TOKEN = "de.tudarmstadt.ukp.dkpro.core.api.segmentation.type.Token"
PIPELINE = """
inputs: [Token, Sentence]
steps:
  - use: spacy
  - {id: loud, use: "program:Shouts", with: {min_length: 3}, writes: {shouts: Loud}}
  - {use: no-such-package, optional: true}
  - {use: "program:Census", reads: {layers: [Loud, Token]}}
  - {use: pax, writes: {pas: MyPas}}
"""
HOST_PIPELINE = """
inputs: [org.host.Word]
steps:
  - use: "program:Shouts"
    reads: {tokens: org.host.Word}
    writes: {shouts: org.host.Cry}
    features: {shouts: {length: size}}
"""


class Shouts(paxflow.Component):
    """Marks words written in capitals."""

    reads = {"tokens": paxflow.Port("Token")}
    writes = {"shouts": paxflow.Port("Shout", features={"length": int, "letters": list[str]})}

    min_length: int = 2
    """Shorter words are left alone."""

    def process(self, cas):
        shouts = self.layer(cas, "shouts")
        for token in self.layer(cas, "tokens"):
            word = token.get_covered_text()
            if word.isupper() and len(word) >= self.min_length:
                shouts.add(token.begin, token.end, length=len(word), letters=list(word))


class Census(paxflow.Component):
    """Counts the annotations of some layers in each sentence."""

    reads = {
        "sentences": paxflow.Port("Sentence"),
        "layers": paxflow.Port("Token", many=True),
        "entities": paxflow.Port("NamedEntity", optional=True),
    }
    writes = {"counts": paxflow.Port("Count", features={"total": int}, when="counts")}

    counts: bool = True
    installed: bool = True
    _count = pydantic.PrivateAttr()

    def check(self):
        if not self.installed:
            raise paxflow.NotInstalledError("the abacus is missing.")

    def load(self):
        self._count = len

    def provenance(self):
        return {"model": "abacus"}

    def process_batch(self, documents):
        for cas in documents:
            sentences = list(self.layer(cas, "sentences"))
            groups = [layer.split(sentences) for layer in self.layers(cas, "layers")]
            for sentence, *found in zip(sentences, *groups, strict=True):
                total = sum(map(self._count, found))
                self.layer(cas, "counts").add(sentence.begin, sentence.end, total=total)


class SubtitleReader(paxflow.Reader):
    suffixes = (".srt",)

    @classmethod
    def recognises(cls, start):
        return "-->" in start

    def read(self, source: paxflow.Source):
        lines = self.decode(source).splitlines()
        if not lines[0].isdigit():
            raise paxflow.DocumentError("a subtitle starts with its number.", 1)
        spoken = (line for line in lines if not line.isdigit() and "-->" not in line)
        return self.new_document(source, " ".join(filter(None, spoken)))


class VerbWriter(paxflow.Writer):
    suffix = ".verbs.txt"

    def header(self):
        return "verb\n"

    def render(self, cas):
        for triple in self.rows(cas):
            yield f"{triple.predicate.lemma}\n"


class LengthWriter(paxflow.Writer):
    suffix = ".length"
    per_document = True

    def render(self, cas):
        yield str(len(cas.sofa_string))


def raised(kind, function, *arguments, **options):
    try:
        function(*arguments, **options)
    except kind as error:
        return error
    raise AssertionError(f"{kind.__name__} was not raised")


def saved(name, text):
    Path(name).write_text(text, encoding="utf-8")
    return name


def extract(pipeline):
    bought, sold = paxflow.triples(pipeline(TEXT, language="en"), layer="Pas")
    assert isinstance(bought, paxflow.Triple)
    assert (bought.subject.head, bought.predicate.lemma) == ("Anna", "buy")
    assert (bought.object.text, bought.object.begin, bought.object.end) == ("a car", 12, 17)
    assert (bought.negated, sold.negated, sold.sentence) == (False, True, 1)
    assert dataclasses.asdict(sold)["subject"]["text"] == "NASA"
    texts = ["Ben sleeps.", TEXT]
    assert [cas.sofa_string for cas in pipeline.stream(iter(texts))] == texts


def export_and_read(pipeline):
    cas = pipeline(TEXT)
    rows = paxflow.export(cas, "jsonl", layer="Pas", min_confidence=0.01, modifiers=True)
    assert [json.loads(row)["predicate"]["lemma"] for row in rows.splitlines()] == ["buy", "sell"]
    assert paxflow.export(cas, "triples").split("\t")[1:3] == ["Anna", "bought"]
    assert paxflow.export(cas, "openie").split("\t")[2:4] == ["bought", "Anna"]
    xmi = paxflow.export(cas, "xmi")
    assert len(cassis.load_cas_from_xmi(xmi, pipeline.typesystem).select("paxflow.type.Pas")) == 2
    (stored,) = paxflow.read(saved("a.xmi", xmi))
    assert [each.predicate.lemma for each in paxflow.triples(stored)] == ["buy", "sell"]
    (note,) = paxflow.read(
        saved("notes.data", "key,note\nn1,Ben sleeps.\n"),
        format="csv",
        encoding="utf-8",
        language="en",
        typesystem=None,
        text_field="note",
        id_field="key",
        max_characters=99,
        max_megabytes=1,
    )
    assert [each.document for each in paxflow.triples(pipeline.process(note))] == ["n1"]


def use_own_components():
    tokenizer = paxflow.component("tokenizer", existing="replace")
    cas = tokenizer(cassis.Cas(sofa_string=TEXT))
    pipeline = paxflow.load(Path(saved("mine.yaml", PIPELINE)), {"loud.min_length": 4})
    assert isinstance(pipeline, paxflow.Pipeline)
    assert pipeline.process(cas) is cas
    assert [each.letters.elements for each in cas.select("paxflow.layer.Loud")] == [list("NASA")]
    assert [each.total for each in cas.select("paxflow.layer.Count")] == [5, 8]
    assert "abacus" in [step.model for step in cas.select("paxflow.type.Step")]
    assert len(paxflow.triples(cas, "MyPas")) == 2
    tokens = paxflow.Layer(cas, cas.typesystem.get_type(TOKEN))
    assert (len(tokens), tokens.type.name, tokens.cas is cas) == (12, TOKEN, True)
    raised(paxflow.NotInstalledError, Census(installed=False), cas)


def use_host_types():
    bound = Shouts(min_length=2).bind(
        reads={"tokens": "org.host.Word"},
        writes={"shouts": "org.host.Cry"},
        features={"shouts": {"length": "size"}},
    )
    for annotate in (bound, paxflow.load(saved("host.yaml", HOST_PIPELINE)).process):
        types = cassis.TypeSystem()
        word = types.create_type("org.host.Word")
        types.create_feature(types.create_type("org.host.Cry"), "size", "uima.cas.Integer")
        cas = cassis.Cas(types, sofa_string="GO on")
        cas.add_all([word(begin=0, end=2), word(begin=3, end=5)])
        assert [cry.size for cry in annotate(cas).select("org.host.Cry")] == [2]


def use_own_formats(pipeline):
    """The entry points `srt`, `verbs` and `length` name the classes above."""
    (cas,) = paxflow.read(saved("film.srt", "1\n00:01 --> 00:02\nAnna bought a car.\n"))
    assert paxflow.export(pipeline(cas), "verbs") == "verb\nbuy\n"
    assert paxflow.export(cas, "length") == "18"
    error = raised(paxflow.DocumentError, list, paxflow.read(saved("bad.srt", "Hello\n")))
    assert (error.message, error.line) == ("a subtitle starts with its number.", 1)


def embed():
    document = paxflow.gate_annotator("default", {}, output_set="Mine")(gatenlp.Document(TEXT))
    assert len(document.annset("Mine").with_type("Pas")) == 2
    nlp = spacy.blank("en")
    nlp.add_pipe("paxflow", config={"layer": "Pas"})
    parse = {"heads": [1, 1], "deps": ["nsubj", "ROOT"], "tags": ["NNP", "VBZ"]}
    doc = nlp(spacy.tokens.Doc(nlp.vocab, ["Ben", "sleeps"], lemmas=["Ben", "sleep"], **parse))
    assert [each.subject.head for each in doc._.triples] == ["Ben"]


def main():
    pipeline = paxflow.load("default", settings={"spacy.entities": False})
    extract(pipeline)
    export_and_read(pipeline)
    use_own_components()
    use_host_types()
    use_own_formats(pipeline)
    embed()
    assert len(raised(paxflow.ConfigError, paxflow.load, "no-such-pipeline").problems) == 1


if __name__ == "__main__":
    main()
