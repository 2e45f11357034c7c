"""What users stored with a release opens whole."""

import json

import cassis
import pytest

import paxflow
from tests.support import files_in, rows, structures, texts
from tests.support.contents import contents


def assert_includes(new, old):
    """Later releases may add fields, at any depth."""
    if isinstance(old, dict):
        for key, value in old.items():
            assert_includes(new[key], value)
    elif isinstance(old, list):
        for pair in zip(new, old, strict=True):
            assert_includes(*pair)
    else:
        assert new == old


def stored_rows(path):
    return rows(path.read_text(encoding="utf-8"))


@pytest.fixture
def resume(cli, release):
    folders = (release / "sources/corpus", "-o", release / "stored/run")
    return lambda *more: cli("run", *folders, "-f", "xmi", "-f", "jsonl", "--resume", *more)


def edit_record(release, edit):
    path = release / "stored/run/.paxflow/run.json"
    record = json.loads(path.read_text())
    edit(record["pipeline"])
    path.write_text(json.dumps(record))


@pytest.mark.parametrize("suffix", ["xmi", "json"])
def test_a_cas_keeps_every_annotation(release, suffix):
    folder = release / "stored/formats"
    (cas,) = paxflow.read(folder / f"deal.txt.{suffix}")
    types = cassis.load_typesystem(folder / "TypeSystem.xml")
    assert contents(cas) == contents(cassis.load_cas_from_xmi(folder / "deal.txt.xmi", types))
    assert_includes(rows(paxflow.export(cas, "jsonl")), stored_rows(folder / "pas.jsonl"))


@pytest.mark.parametrize("suffix", ["xmi", "json", "gate.xml", "bdocjs", "conllu", "alpino.xml"])
def test_a_document_can_be_processed_again(release, pipeline, suffix):
    (cas,) = paxflow.read(release / f"stored/formats/deal.txt.{suffix}")
    assert texts(cas, "Token")[:3] == ["Zoë", "🙂", "opened"]
    assert len(texts(cas, "Dependency")) == 10
    assert structures(pipeline.process(cas)).count("Acme/acquire/Globex") == 1


def test_a_run_folder_is_a_corpus(cli, release):
    done = cli("run", release / "stored/run", "-c", "convert", "--layer", "Pas", "-f", "jsonl")
    assert done.status == 0, done.err
    assert_includes(rows(done.out), stored_rows(release / "stored/run/pas.jsonl"))


def test_a_run_folder_is_queried_with_its_store(cli, release):
    for _ in ("with the release's store", "with the refreshed one"):
        done = cli("query", release / "stored/run", "--predicate", "buy", "-f", "jsonl")
        assert (done.status, "warning" in done.err) == (0, False), done.err
        assert_includes(rows(done.out), stored_rows(release / "stored/hits.jsonl"))


def test_a_run_is_resumed_and_its_results_are_kept(release, resume):
    folder = release / "stored/run"
    before = {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in folder.rglob("*.xmi")}
    old_rows = (folder / "pas.jsonl").read_bytes()
    (release / "sources/corpus/zoo.txt").write_text("Dora fed the lion.")
    done = resume()
    assert done.status == 0, done.err
    assert {path: (path.read_bytes(), path.stat().st_mtime_ns) for path in before} == before
    assert (folder / "pas.jsonl").read_bytes().startswith(old_rows)
    assert stored_rows(folder / "pas.jsonl")[-1]["predicate"]["lemma"] == "feed"
    assert len(list(paxflow.read(folder))) == len(before) + 1


def test_what_a_run_did_not_record_counts_as_its_default(release, resume):
    def predate(description):
        description["paxflow version"] = "0.0.1"
        for step in description["steps"]:
            step["version"] = "0.0.1"
        pax = description["steps"][-1]
        del description["options"]["min_confidence"]
        del pax["parameters"]["noun_phrases"], pax["ports"]["negations"]

    edit_record(release, predate)
    before = files_in(release / "stored/run")
    for change in (("--min-confidence", 0.5), ("--set", "pax.noun_phrases=false")):
        assert "the pipeline has changed" in resume(*change).err
    assert files_in(release / "stored/run") == before
    done = resume()
    assert (done.status, "from paxflow 0.0.1" in done.err) == (0, True), done.err


def test_a_grammar_still_applies(release):
    cas = paxflow.load(release / "sources/deals.yaml")("Acme acquired Globex. Acme sued Globex.")
    (deal,) = cas.select("paxflow.layer.Deal")
    assert (deal.buyer, deal.bought) == ("Acme", "Globex")


def test_a_sift_model_still_parses(release):
    pipeline = paxflow.load("sift", {"sift.model": release / "stored/model.sift"})
    cas = pipeline("Anna Berg works for Acme.")
    assert texts(cas, "NamedEntity") == ["Anna Berg", "Acme"]
    assert "employee_of" in paxflow.export(cas, "templates")


def test_vote_weights_still_decide(release):
    settings = {"vote.weights": release / "stored/weights.json"}
    cas = paxflow.load(release / "sources/voters.yaml", settings)("Anna bought a car.")
    assert structures(cas) == ["Anna/buy/car"]
    assert paxflow.triples(cas)[0].confidence > 0.5
