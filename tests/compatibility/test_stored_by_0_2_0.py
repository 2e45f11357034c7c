"""The kinds of file that release 0.2.0 added open whole, and give what they gave."""

import csv
import io
import shutil
from pathlib import Path

import networkx
import pytest
import rdflib

import paxflow
from paxflow.typesystem.coreference import chains_of
from tests.compatibility.test_stored_files import assert_includes, stored_rows
from tests.support import rows, structures, texts

RELEASE = Path(__file__).parent / "releases" / "0.2.0"
STORED = RELEASE / "stored"


@pytest.fixture
def run(cli, monkeypatch, tmp_path):
    """Runs a command where `record.sh` did, in a copy, and gives its output."""
    monkeypatch.chdir(shutil.copytree(RELEASE, tmp_path / "release") / "sources")

    def succeed(command, *more):
        done = cli(*command.split(), *more)
        assert done.status == 0, done.err
        assert "damaged" not in done.err
        return done.out

    return succeed


def table(text):
    return list(csv.reader(io.StringIO(text, newline="")))


@pytest.mark.parametrize(("folder", "layer"), [("run", "Pas"), ("notes", "Term")])
def test_rows_keep_their_fields_and_columns(folder, layer):
    documents = list(paxflow.read(STORED / folder))
    exported = "".join(paxflow.export(cas, "jsonl", layer=layer) for cas in documents)
    assert_includes(rows(exported), stored_rows(STORED / folder / "pas.jsonl"))
    *columns, kept_field = table((STORED / folder / "pas.csv").read_text(encoding="utf-8"))[0]
    frame = paxflow.dataframe(documents, layer=layer)
    assert list(frame)[: len(columns)] == columns
    assert kept_field in frame


def test_a_graph_keeps_its_vocabulary(run):
    run("run ../stored/run -c convert -f turtle -f graphml -o out")
    old, new = (rdflib.Graph().parse(each / "pas.ttl") for each in (STORED / "run", Path("out")))
    assert set(old.predicates()) <= set(new.predicates())
    facts = {each for each in old if not any(isinstance(part, rdflib.BNode) for part in each)}
    assert set() < facts <= set(new)
    old, new = (
        networkx.read_graphml(each / "pas.graphml", force_multigraph=True)
        for each in (STORED / "run", Path("out"))
    )
    assert_includes(dict(new.nodes), dict(old.nodes))
    assert_includes(dict(new.edges), dict(old.edges))


def test_a_run_is_resumed_and_its_graph_keeps_the_old_documents(run):
    Path("corpus/more.txt").write_text("Pierre Curie lived in Paris.")
    before = Path("../stored/run/pas.csv").read_text(encoding="utf-8")
    formats = "-f xmi -f jsonl -f csv -f turtle -f graphml"
    run(f"run corpus -c questions --keep-field shelf -o ../stored/run {formats} --resume")
    after = Path("../stored/run/pas.csv").read_text(encoding="utf-8")
    old, new = (list(csv.DictReader(io.StringIO(each))) for each in (before, after))
    assert_includes(new[: len(old)], old)
    assert {"Marie_Curie", "Pierre_Curie"} <= set(
        networkx.read_graphml("../stored/run/pas.graphml")
    )


def test_a_run_folder_is_queried_and_asked(run):
    hits = run("query ../stored/run --predicate discover -f jsonl")
    assert_includes(rows(hits), stored_rows(STORED / "hits.jsonl"))
    (old,) = stored_rows(STORED / "answers.jsonl")
    (new,) = rows(run("ask ../stored/run -f jsonl", old["question"]))
    best = new["answers"][0]
    assert_includes(best, old["answers"][0] | {"score": best["score"]})  # a new model may differ


def test_tables_of_terms_cues_and_headings_still_apply(run):
    tables = "gazetteer.lists=terms.csv", "context.cues=cues.csv", "sections.headings=headings.csv"
    command = "run notes.csv -c clinical --keep-field patient -f jsonl"
    found = run(command, *(f"--set={each}" for each in tables))
    assert_includes(rows(found), stored_rows(STORED / "notes/pas.jsonl"))


def test_an_alignment_and_its_database_still_complete(run):
    command = "infoboxes complete infoboxes.tsv --alignment ../stored/alignment.tsv -f jsonl"
    found = run(command, "--database", "../stored/tuples.db")
    assert_includes(rows(found), stored_rows(STORED / "findings.jsonl"))


def test_kept_counts_still_train(run):
    command = "train patterns causes.txt --seeds seeds.csv --roles cause,effect -o again.json"
    assert "misalignment" in run(command, "--counts", "../stored/counts.db")


def test_a_pattern_model_still_matches():
    step = paxflow.component("patterns", model=STORED / "causes.json")
    cas = step(paxflow.load()("Rust causes leaks."))
    assert texts(cas, "CauseEffect") == ["Rust causes leaks"]


def test_a_ranker_still_has_its_corpus_habit(pipeline):
    step = paxflow.component("coreference", model=STORED / "ranker.json")
    (chain,) = chains_of(step(pipeline("David Stone hired Eric Wood. He worked hard.")))
    assert [link.get_covered_text() for link in chain] == ["Eric Wood", "He"]


def test_a_model_of_definitions_still_decides(pipeline):
    step = paxflow.component("definitions", model=STORED / "definitions.json")
    cas = step(pipeline("The brake is a major component. The hose was a disappointment."))
    assert texts(cas, "paxflow.type.Definition") == ["The brake is a major component."]


def test_a_pronunciation_model_still_converts():
    cas = paxflow.load("pronunciation", {"pronunciation.model": STORED / "words.rules"})("pot")
    assert [each.phonemes for each in cas.select("paxflow.type.Pronunciation")] == ["p ɔ t"]


def test_a_parser_still_parses():
    pipeline = paxflow.load("accurate", {"biaffine.model": STORED / "parser.onnx"})
    assert "cats/chase/dogs" in structures(pipeline("Old cats chase dogs."))
