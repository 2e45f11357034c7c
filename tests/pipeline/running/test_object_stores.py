"""Inputs and results on S3, through s3fs and moto's server on loopback."""

import logging
import os

import pytest
import s3fs
from moto.server import ThreadedMotoServer

from paxflow.pipeline.running.inputs.files import find_files
from paxflow.pipeline.running.locations import locate
from paxflow.pipeline.running.outputs.store import Store


@pytest.fixture(scope="module")
def endpoint():
    server = ThreadedMotoServer("127.0.0.1", port=0, verbose=False)
    server.start()
    yield f"http://127.0.0.1:{server.get_host_and_port()[1]}"
    server.stop()


@pytest.fixture(autouse=True)
def s3(endpoint, monkeypatch):
    """A store with the empty bucket `data`. No other address or credential can be found."""
    for name in list(os.environ):
        if name.startswith(("AWS_", "FSSPEC_")) or name.lower().endswith("_proxy"):
            monkeypatch.delenv(name)
    for name in ("AWS_CONFIG_FILE", "AWS_SHARED_CREDENTIALS_FILE", "BOTO_CONFIG"):
        monkeypatch.setenv(name, os.devnull)
    for name in ("AWS_ACCESS_KEY_ID", "AWS_SECRET_ACCESS_KEY"):
        monkeypatch.setenv(name, "testing")
    monkeypatch.setenv("AWS_ENDPOINT_URL", endpoint)
    monkeypatch.setenv("AWS_EC2_METADATA_DISABLED", "true")
    s3fs.S3FileSystem.clear_instance_cache()
    store = s3fs.S3FileSystem(
        endpoint_url=endpoint, use_listings_cache=False, skip_instance_cache=True
    )
    store.mkdir("data")
    yield store
    store.rm("data", recursive=True)
    s3fs.S3FileSystem.clear_instance_cache()


@pytest.fixture
def run(cli):
    def convert(*arguments):
        s3fs.S3FileSystem.clear_instance_cache()  # as in a new process
        return cli("run", "-c", "convert", *arguments)

    return convert


def test_a_name_is_never_a_pattern(run, s3):
    for name in ("report [1].txt", "report 1.txt"):
        s3.pipe_file(f"data/in [a]/{name}", name.encode())
    s3.pipe_file("data/out a/.paxflow/lock", b"another run")
    arguments = ("s3://data/in [a]", "-o", "s3://data/out [a]")
    assert run(*arguments).status == 0
    assert b"report [1].txt" in s3.cat_file("data/out [a]/report [1].txt.xmi")
    s3.rm_file("data/in [a]/report [1].txt")
    assert run(*arguments, "--resume").status == 0
    left = s3.find("data")
    assert [name for name in left if name.endswith(".xmi")] == ["data/out [a]/report 1.txt.xmi"]
    assert [name for name in left if name.endswith("lock")] == ["data/out a/.paxflow/lock"]


def test_an_input_is_a_pattern_only_if_it_was_typed_as_one(s3, write, tmp_path, monkeypatch):
    for name in ("a[1].txt", "a1.txt"):
        s3.pipe_file(f"data/{name}", b"Hi.")
    assert [file.name for file in find_files(["s3://data/a[1].txt"])] == ["a[1].txt"]
    assert [file.name for file in find_files(["s3://data/a[12].txt"])] == ["a1.txt"]
    write("home[1]/mine.txt", "Hi.")
    write("home1/theirs.txt", "Hi.")
    monkeypatch.setenv("HOME", str(tmp_path / "home[1]"))
    assert [file.name for file in find_files(["~/*.txt"])] == ["mine.txt"]


def test_a_mistyped_bucket_is_not_created(run, s3):
    done = run("--text", "Hi.", "-o", "s3://dtaa/out")
    assert (done.status, "there is no bucket 'dtaa'" in done.err) == (2, True)
    assert s3.ls("") == ["data"]


@pytest.mark.parametrize("arguments", [["s3://data/in"], ["--text", "Hi.", "-o", "s3://data/out"]])
def test_missing_credentials_are_explained(run, monkeypatch, arguments):
    monkeypatch.delenv("AWS_ACCESS_KEY_ID")
    monkeypatch.delenv("AWS_SECRET_ACCESS_KEY")
    done = run(*arguments)
    assert (done.status, "Check the store's credentials" in done.err) == (2, True)


def test_somebody_elses_object_is_not_overwritten(run, s3):
    s3.pipe_file("data/out/text.xmi", b"theirs")
    assert run("--text", "Hi.", "-o", "s3://data/out").status == 1
    assert s3.cat_file("data/out/text.xmi") == b"theirs"


def test_an_interrupted_upload_leaves_nothing(s3):
    def pieces():
        yield b"half"
        raise KeyboardInterrupt

    store = Store(locate("s3://data/out"))
    with pytest.raises(KeyboardInterrupt):
        store.put(store.folder / "pas.jsonl", pieces())
    assert s3.find("data") == []


def test_a_document_costs_one_request(run, write, caplog):
    def requests(documents):
        for number in range(documents):
            write(f"in/{number}.txt", "Hi.")
        caplog.clear()
        with caplog.at_level(logging.DEBUG, "s3fs"):
            assert run("in", "-o", f"s3://data/out-{documents}").status == 0
        return sum(message.startswith("CALL: ") for message in caplog.messages)

    one, eleven = requests(1), requests(11)
    assert eleven - one == 10
    assert one < 80  # the lock, the journal and the checks of the folder
