"""What several test modules share."""

import atexit
import csv
import json
import re
import shutil
import subprocess
import sys
from contextlib import contextmanager
from functools import cache
from pathlib import Path

import paxflow
from paxflow.typesystem import names
from paxflow.typesystem.document import new_document
from paxflow.typesystem.layer import Layer, select

ROOT = Path(__file__).parents[2]
CASES = ROOT / "tests" / "cases"
UIMA_JAR = Path("/usr/share/java/uimaj-core.jar")
# These programs work for seconds, which is too short for the optimising compiler to pay.
JAVA = ["java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"]
PAXFLOW = [sys.executable, "-m", "paxflow"]


def table(name):
    """The rows of a tab-separated file of cases. Lines that begin with # are comments."""
    lines = (CASES / name).read_text(encoding="utf-8").splitlines()
    rows = (line for line in lines if not line.startswith("#"))
    return list(csv.DictReader(rows, delimiter="\t", quoting=csv.QUOTE_NONE, restval=""))


def texts(cas, layer):
    return [annotation.get_covered_text() for annotation in select(cas, layer)]


def files_in(folder):
    files = (path for path in folder.rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def rows(jsonl):
    return [json.loads(line) for line in jsonl.split("\n") if line]


def structures(cas, layer="Pas"):
    """Each structure as `subject/predicate/object[/not]`, with `-` for an empty slot."""
    return [
        "/".join(
            [
                triple.subject.head if triple.subject else "-",
                triple.predicate.lemma,
                triple.object.head if triple.object else "-",
                *(["not"] if triple.negated else []),
            ]
        )
        for triple in paxflow.triples(cas, layer)
    ]


def _matches(pattern, structure):
    wanted, found = pattern.split("/"), structure.split("/")
    if len(wanted) != len(found):
        return False
    return all(part in ("*", given) for part, given in zip(wanted, found, strict=True))


def assert_case(cas, case):
    """A case lists the structures that must, and must not, be found. `*` is any value."""
    found = structures(cas)
    for pattern in filter(None, case["expected"].split(";")):
        assert any(_matches(pattern, each) for each in found), f"{pattern} is not in {found}"
    for pattern in filter(None, case["forbidden"].split(";")):
        assert not any(_matches(pattern, each) for each in found), f"{pattern} is in {found}"


def with_tree(tree, typesystem):
    """A parsed document from words written as `word[=lemma]/TAG/head/label`."""
    words = [word.rsplit("/", 3) for word in tree.split()]
    forms = [form.partition("=")[0] for form, *_ in words]
    cas = new_document(" ".join(forms), typesystem)
    sentences, tokens, tags, lemmas, arcs = (
        Layer(cas, typesystem.get_type(name))
        for name in (names.SENTENCE, names.TOKEN, names.POS, names.LEMMA, names.DEPENDENCY)
    )
    sentences.add(0, len(cas.sofa_string))
    added, begin = [], 0
    for form in forms:
        added.append(tokens.add(begin, begin + len(form)))
        begin += len(form) + 1
    for token, (form, tag, head, label) in zip(added, words, strict=True):
        span = token.begin, token.end
        tags.add(*span, PosValue=tag)
        lemmas.add(*span, value=form.rpartition("=")[2])
        governor = added[int(head) - 1] if int(head) else token
        arcs.add(*span, Governor=governor, Dependent=token, DependencyType=label)
    return cas


def blocks(page, language):
    """A documentation page's examples in one language."""
    return re.findall(rf"```{language}\n(.*?)```", (ROOT / page).read_text(encoding="utf-8"), re.S)


def _skip(reason):
    import pytest  # late, because every spawned worker imports this package for its components

    pytest.skip(reason)


@contextmanager
def chromium():
    from playwright.sync_api import sync_playwright

    if not (path := shutil.which("chromium") or shutil.which("chromium-browser")):
        _skip("needs chromium on the PATH")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


def require_java():
    if not (shutil.which("javac") and UIMA_JAR.exists()):
        _skip("needs a JDK and the system package libuima-core-java")


def load_in_java(typesystem, *documents):
    """What Apache UIMA sees in XMI files after a strict load: (type, covered text) pairs."""
    require_java()
    loader = _loader()
    paths = (Path(path).resolve() for path in (typesystem, *documents))
    print(*paths, sep="\t", file=loader.stdin, flush=True)
    seen = []
    for line in loader.stdout:
        label, text = line.split("\t")
        text = bytes.fromhex(text).decode()
        if label == "#failed":
            raise ValueError(text)
        if label == "#done":
            return seen
        seen.append((label, text))
    raise RuntimeError("the JVM has ended")


@cache
def _loader():
    """One JVM answers all the tests, as starting it takes far longer than a load."""
    command = [*JAVA, "-cp", UIMA_JAR, ROOT / "tests" / "java" / "StrictLoad.java"]
    process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True)
    atexit.register(process.kill)
    return process
