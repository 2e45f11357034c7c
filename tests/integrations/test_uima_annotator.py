"""Our annotator in a real Java UIMA aggregate, between a Java tokenizer and a Java consumer."""

import os
import re
import shutil
import socket
import subprocess
from string import Template

import cassis
import pytest

from paxflow.pipeline.formats.xml_tree import parse_xml
from paxflow.typesystem import names
from tests.support import JAVA, ROOT, UIMA_JAR, blocks, ctakes, require_java
from tests.support.serving import descriptor_of, serving

PAGE, TOKEN = "docs/integrations.md", "0123456789abcdef"
TEXTS = {
    "emoji": "😀 Wow.\r\n\r\nAnna did not visit New York.\r\nBen sold the car 🚗.",
    "controls": "Page 1.\x0c\x00 Ben sold the house.",
    "long": "Ben sold the house. " * 20,
}
UNTOUCHED = ["same text true", "same note true", "0 structures in Carl rents a boat."]
OTHER_VIEW = """<sofaMappings><sofaMapping>
  <componentKey>paxflow</componentKey><aggregateSofaName>other</aggregateSofaName>
</sofaMapping></sofaMappings>"""


def aggregate(folder, types, token, sentence):
    """Around the `paxflow.xml` in a folder."""
    types.create_feature(types.create_type("org.host.Note"), "value", names.STRING)
    (folder / "host-types.xml").write_text(descriptor_of(types))
    template = Template((ROOT / "tests" / "java" / "aggregate.xml").read_text())
    xml = template.substitute(token=token, sentence=sentence, paxflow=blocks(PAGE, "xml")[0])
    (folder / "aggregate.xml").write_text(xml)
    return folder / "aggregate.xml"


def dkpro_aggregate(folder):
    types = cassis.TypeSystem()
    for name in (names.TOKEN, names.SENTENCE):
        types.create_type(name)
    return aggregate(folder, types, names.TOKEN, names.SENTENCE)


def variant(folder, name, pattern, replacement, file="paxflow.xml"):
    """The aggregate in a folder, with a change to one of its descriptors."""
    (copy := folder / name).mkdir()
    for descriptor in folder.glob("*.xml"):
        shutil.copy(descriptor, copy)
    changed, count = re.subn(pattern, replacement, (folder / file).read_text(), flags=re.S)
    assert count == 1
    (copy / file).write_text(changed)
    return copy / "aggregate.xml"


def run_host(folder, jar, *arguments):
    """The lines that the host prints for each text."""
    for name, text in TEXTS.items():
        (folder / name).write_bytes(text.encode())
    class_path = os.pathsep.join(map(str, (UIMA_JAR, jar, jar.parent)))
    command = [*JAVA, "-cp", class_path, "Host", *arguments]
    environment = os.environ | {"PAXFLOW_TOKEN": TOKEN}
    printed = subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")
    return [part.splitlines()[1:] for part in printed.split("# ")[1:]]


@pytest.fixture(scope="module")
def built(tmp_path_factory):
    """A service, and a folder in which the recipe was followed."""
    require_java()
    folder = tmp_path_factory.mktemp("uima")
    (folder / "integrations").symlink_to(ROOT / "integrations")
    with serving(folder, "--token", TOKEN, "--max-characters", 200) as service:
        service.run_recipe(blocks(PAGE, "sh")[0], folder)
        source = ROOT / "tests" / "java" / "Host.java"
        subprocess.run(["javac", "-cp", UIMA_JAR, "-d", folder, source], check=True)
        yield folder


@pytest.fixture(scope="module")
def printed(built):
    """One JVM runs all the cases."""
    right = dkpro_aggregate(built)
    token = "<nameValuePair><name>token</name><value><string>wrong</string></value></nameValuePair>"
    negation = r"<typeDescription>\s*<name>paxflow.type.Negation<.*?</typeDescription>"
    last_line = "(?<=\n)(?=</analysisEngineDescription>)"
    with socket.socket() as unused:
        unused.bind(("127.0.0.1", 0))  # ours, and not listening
        absent = f"127.0.0.1:{unused.getsockname()[1]}"
        cases = {
            "emoji": [right, "emoji"],
            "long": ["long"],
            "controls": ["controls"],
            "token": [variant(built, "token", "(?=</configurationParameterS)", token), "emoji"],
            "absent": [variant(built, "absent", r"127\.0\.0\.1:\d+", absent), "emoji"],
            "view": [variant(built, "view", last_line, OTHER_VIEW, "aggregate.xml"), "emoji"],
            "outdated": [variant(built, "outdated", negation, ""), "emoji"],
        }
        arguments = [each for case in cases.values() for each in case]
        return dict(
            zip(cases, run_host(built, built / "paxflow-uima.jar", *arguments), strict=True)
        )


def test_the_consumer_reads_structures_after_an_emoji_and_a_crlf(printed):
    found = ["Anna|visit|New York|true|Token", "Ben|sold|car|false|Token"]
    assert printed["emoji"] == found + UNTOUCHED


def test_characters_that_xml_cannot_hold_survive(printed):
    structure, *rest = printed["controls"]
    assert (structure.endswith("Ben|sold|house|false|Token"), rest) == (True, UNTOUCHED)


def test_the_view_that_the_aggregate_maps_is_the_one_annotated(printed):
    assert printed["view"] == [*UNTOUCHED[:2], "1 structures in Carl rents a boat."]


@pytest.mark.parametrize(
    ("case", "message"),
    [
        ("long", "the text is longer than the limit of 200 characters"),
        ("token", "the token is missing or wrong"),
        ("absent", "Check that `paxflow serve` runs there"),
        ("outdated", "Write the descriptor again"),
    ],
)
def test_an_error_reaches_java_with_its_message_and_the_cas_is_kept(printed, case, message):
    failure, *rest = printed[case]
    assert failure.startswith("failed paxflow: ")
    assert (message in failure, rest) == (True, UNTOUCHED), failure


def test_a_host_with_types_of_its_own(built, cli, write, tmp_path):
    config = write("p.yaml", blocks(PAGE, "yaml")[0])
    with serving(tmp_path, "-c", config) as service:
        command = ["descriptor", "-c", config, "--url", service.url, "-o", tmp_path / "paxflow.xml"]
        assert cli(*command).status == 0
        host = aggregate(tmp_path, ctakes.typesystem(), ctakes.TOKEN, ctakes.SENTENCE)
        (lines,) = run_host(tmp_path, built / "paxflow-uima.jar", host, "emoji")
    assert lines[0] == "Anna|visit|New York|true|BaseToken"


def test_the_descriptors_capabilities_come_from_the_ports(cli, write):
    steps = "[{use: spacy, with: {parse: false}}, {use: tests.support.components:Shouts}]"
    done = cli("descriptor", "-c", write("p.yaml", f"inputs: [Token, Sentence]\nsteps: {steps}"))
    (metadata,) = parse_xml(done.out).children("analysisEngineMetaData")
    inputs, outputs = (
        [each.text for each in metadata.children("capabilities", "capability", side, "type")]
        for side in ("inputs", "outputs")
    )
    assert inputs == [names.TOKEN, names.SENTENCE]
    assert outputs == [names.POS, names.LEMMA, "paxflow.layer.Shout", names.STEP]
    types = metadata.children("typeSystemDescription", "types", "typeDescription")
    assert {each.value("name") for each in types} >= {*inputs, *outputs}
    assert cli("descriptor", "--url", "localhost").status == 2
