"""Pipeline files: what they can say, and the errors for what they cannot."""

import codecs

import pandas
import pytest

import paxflow
from tests.support import structures, texts

FRONT = "steps:\n  - use: tokenizer\n  - use: spacy\n"


@pytest.mark.parametrize(
    ("yaml", "line", "message"),
    [
        ("steps:\n  - use: tokeniser\n", 2, "Did you mean 'tokenizer'?"),
        (FRONT + "    with: {modle: x}\n", 4, "no parameter 'modle'. Did you mean 'model'?"),
        (FRONT + "    with:\n      batch_size: many\n", 5, "'batch_size' cannot be 'many'"),
        (FRONT + "    with: {model: en_core_web_xxl}\n", 3, "spacy download en_core_web_xxl"),
        (FRONT + "    writes: {dependency: X}\n", 4, "Did you mean 'dependencies'?"),
        (FRONT + "    writes: {dependencies: my-layer}\n", 4, "not a UIMA type name"),
        (FRONT + "    writes: {dependencies: Sentence}\n", 4, "cannot stand in for Dependency"),
        (FRONT + "    writes: {entities: Names}\n", 4, "Set its parameter 'entities'"),
        (FRONT + "    reads: {tokens: Tokn}\n", 4, "Did you mean 'Token'?"),
        (FRONT + "    reads: {tokens: ROOT}\n", 4, "is ambiguous"),
        (FRONT + "    option: true\n", 4, "Did you mean 'optional'?"),
        (FRONT + "  - use: spacy\n", 4, "two steps are called 'spacy'"),
        ("steps:\n  - use: tokenizer\n  - use: pax\n", 3, "no earlier step writes that layer"),
        ("steps:\n  - tokenizer\n", 2, "Write `- use: tokenizer`"),
        ("steps:\n  - use: no_such_module:Thing\n", 2, "needs the module 'no_such_module'"),
        ("steps:\n  - use: os:system\n", 2, "is not a component"),
        ("step:\n  - use: tokenizer\n", 1, "Did you mean 'steps'?"),
        ("steps:\n\t- use: tokenizer\n", 2, "tab"),
        ("steps: [\n", 2, "not valid YAML"),
        ("", 1, "this is no pipeline"),
    ],
)
def test_error_names_file_line_and_remedy(cli, write, yaml, line, message):
    write("p.yaml", yaml)
    done = cli("run", "-c", "p.yaml", "--text", "Hello.")
    assert (done.status, done.out) == (2, "")
    assert any(f"p.yaml:{line}: " in each and message in each for each in done.err.splitlines())
    assert "Traceback" not in done.err


def test_all_faults_are_reported_before_any_model_loads(write):
    path = write(
        "p.yaml",
        "steps:\n  - use: tests.support.components:NeverLoads\n"
        "  - use: tokenizer\n    with: {x: 1}\n"
        "  - use: spacy\n    writes: {tags: T}\n",
    )
    with pytest.raises(paxflow.ConfigError) as raised:
        paxflow.load(path)
    assert [problem.line for problem in raised.value.problems] == [4, 6]


def test_remedies_for_a_missing_parameter_and_a_missing_suffix(cli, write):
    assert "Give --set gazetteer.lists=VALUE" in cli("check", "clinical").err
    write("deals.yaml", FRONT)
    assert "Did you mean 'deals.yaml'?" in cli("check", "deals").err


def test_a_table_is_not_taken_for_its_column_names(pipeline):
    with pytest.raises(TypeError, match="zip"):
        next(pipeline.stream(pandas.DataFrame({"text": ["Anna left."]})))


def test_yaml_cannot_run_code(write, tmp_path):
    marker = tmp_path / "made"
    path = write("p.yaml", f"steps: !!python/object/apply:os.mkdir ['{marker}']\n")
    with pytest.raises(paxflow.ConfigError, match="is not allowed"):
        paxflow.load(path)
    assert not marker.exists()


def test_aliases_cannot_blow_up(write):
    levels = [f"k{n}: &k{n} [{', '.join([f'*k{n - 1}'] * 9)}]" for n in range(1, 12)]
    with pytest.raises(paxflow.ConfigError, match="repeats too much"):
        paxflow.load(write("p.yaml", "\n".join(["k0: &k0 [x]", *levels])))


@pytest.mark.parametrize(
    "content",
    [
        codecs.BOM_UTF8 + b"steps:\r\n  - use: tokenizer\r\n",
        "steps:\n  - use: tokenizer\n".encode("utf-16"),
        "# caf\xe9\nsteps:\n  - use: tokenizer\n".encode("cp1252"),
        "steps:\n\xa0\xa0-\xa0use:\xa0tokenizer\n",
    ],
)
def test_file_may_be_saved_in_any_usual_way(write, content):
    assert texts(paxflow.load(write("p.yaml", content))("Hi there"), "Token") == ["Hi", "there"]


def test_two_parsers_share_a_document(write):
    yaml = FRONT + (
        "  - {id: second, use: spacy, writes: {dependencies: OtherDependency}}\n"
        "  - {id: pax-1, use: pax}\n"
        "  - {id: pax-2, use: pax, reads: {dependencies: OtherDependency},"
        " writes: {pas: OtherPas}}\n"
    )
    cas = paxflow.load(write("p.yaml", yaml))("Anna wants to buy a car.")
    assert len(cas.select("Dependency")) == len(cas.select("OtherDependency")) == 7
    assert structures(cas, "OtherPas") == structures(cas) == ["Anna/want/buy", "Anna/buy/car"]
    assert paxflow.triples(cas, "OtherPas")[0].source == ("second",)
    other = cas.typesystem.get_type("paxflow.layer.OtherPas")
    assert other.supertype.name == "uima.tcas.Annotation"
    assert other.get_feature("governor").rangeType is other
    assert other.get_feature("subject").rangeType.name == "paxflow.layer.OtherPasArgument"


def test_optional_step_is_skipped_with_those_that_only_it_feeds(cli, write):
    write(
        "p.yaml",
        FRONT + "  - {id: big, use: spacy, optional: true, with: {model: en_core_web_xxl},"
        " writes: {dependencies: Big}}\n"
        "  - {id: pax-big, use: pax, reads: {dependencies: Big}, writes: {pas: BigPas}}\n"
        "  - use: pax\n",
    )
    done = cli("run", "-c", "p.yaml", "--text", "Anna buys a car.")
    assert done.status == 0
    assert "buy" in done.out
    (warning,) = done.err.splitlines()
    assert "'big' is skipped" in warning
    assert "pax-big" in warning


def test_optional_does_not_excuse_a_typing_error(write):
    with pytest.raises(paxflow.ConfigError, match="Did you mean 'tokenizer'"):
        paxflow.load(write("p.yaml", "steps:\n  - {use: tokeniser, optional: true}\n"))


def test_settings_override_parameters():
    cas = paxflow.load("default", {"spacy.entities": True})("Anna lives in Paris.")
    assert "Paris" in texts(cas, "NamedEntity")


@pytest.mark.parametrize(
    ("setting", "message"),
    [
        ("spcy.entities=true", "Did you mean 'spacy'?"),
        ("spacy.entites=true", "Did you mean 'entities'?"),
        ("spacy.entities=perhaps", "cannot be 'perhaps'"),
        ("spacy.entities", "has no value"),
    ],
)
def test_wrong_setting(cli, setting, message):
    done = cli("check", "--set", setting)
    assert done.status == 2
    assert message in done.err


def test_inputs_are_checked_for_each_document(write, pipeline):
    path = write("p.yaml", "inputs: [Token]\nsteps:\n  - use: tests.support.components:Shouts\n")
    shouts = paxflow.load(path)
    assert texts(shouts(pipeline("Say NO now.")), "Shout") == ["NO"]
    with pytest.raises(paxflow.DocumentError, match="no Token layer"):
        shouts("Say NO now.")


def test_check_shows_steps_and_points_out_an_unread_layer(cli, write):
    write(
        "p.yaml",
        FRONT + "    writes: {lemmas: Lemmas}\n  - use: tests.support.components:NeverLoads\n",
    )
    done = cli("check", "p.yaml")
    assert done.status == 0
    first_step = " ".join(done.out.splitlines()[1].split())
    assert first_step == "tokenizer tokenizer - Aside, Token, Sentence"
    assert "paxflow.layer.Lemmas is created, and nothing reads it" in done.out
