"""The examples in the documentation run, and its links lead somewhere."""

import os
import re
import shlex
import subprocess

import pytest

import paxflow
from tests.support import PAXFLOW, ROOT, blocks, texts

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


def test_the_readme_shows_real_output(cli, capfd):
    command, _, output = blocks("README.md", "console")[0].partition("\n")
    assert cli(*shlex.split(command)[2:]).out.strip() == output.strip()
    exec(blocks("README.md", "python")[0], {})
    assert capfd.readouterr().out == "scan show fracture True\n"


def test_the_python_example(monkeypatch):
    monkeypatch.chdir(ROOT)
    exec(blocks("docs/python.md", "python")[0], variables := {})
    assert "Chlorophyll" in variables["xmi"]
    exec(blocks("docs/python.md", "python")[1], {})


def test_every_public_name_is_documented():
    page = (ROOT / "docs" / "python.md").read_text(encoding="utf-8")
    assert [name for name in paxflow.__all__ if f"`{name}" not in page] == []


def test_the_pipeline_example(cli, write):
    assert cli("check", write("p.yaml", blocks("docs/pipelines.md", "yaml")[0])).status == 0


def test_the_component_example(cli, write):
    write("shouts.py", blocks("docs/extending.md", "python")[0])
    write("shouts.yaml", blocks("docs/extending.md", "yaml")[0])
    done = cli(*shlex.split(blocks("docs/extending.md", "sh")[0])[1:])
    assert done.out.splitlines()[1:] == ['text,Shout,7,10,NOT,0,"OH, do NOT go.",3,']


def test_the_reader_and_writer_example(write, tmp_path):
    page = "docs/extending.md"
    write("my_package.py", "\n".join(blocks(page, "python")))
    write("mine-1.dist-info/METADATA", "Name: mine\nVersion: 1\n")
    entry_points = blocks(page, "toml")[0].replace("project.entry-points.", "").replace('"', "")
    write("mine-1.dist-info/entry_points.txt", entry_points)
    subtitles = write("a.srt", "1\n00:01 --> 00:02\nAnna bought\n\n2\n00:03 --> 00:04\na car.\n")
    command = [*PAXFLOW, "run", subtitles, "-f", "verbs"]
    environment = os.environ | {"PYTHONPATH": str(tmp_path)}
    assert subprocess.check_output(command, env=environment) == b"buy\n"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    broken = []
    prose = re.sub(r"(?s)```.*?```|`[^`]*`", "", page.read_text(encoding="utf-8"))
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", prose):
        path = page.parent / target if target else page
        if not path.exists() or (anchor and anchor not in anchors(path)):
            broken.append(f"{target}#{anchor}")
    assert broken == []


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w -]", "", heading).lower().replace(" ", "-") for heading in headings}


def test_the_chunk_rules_find_what_the_page_says(write):
    grammar = write("g.xip", blocks("docs/rules.md", "xip")[1])
    steps = ["tokenizer", "spacy", paxflow.component("rules", grammar=grammar)]
    cas = paxflow.load(steps)("The old king lives in Rome.")
    assert texts(cas, "Chunk") == ["The old king", "in Rome", "Rome"]


def test_the_rule_examples_are_valid(cli, write):
    write("g.xip", "\n".join(blocks("docs/rules.md", "xip")))
    steps = "steps: [{use: tokenizer}, {use: rules, with: {grammar: g.xip}}]"
    assert cli("check", write("p.yaml", steps)).status == 0
