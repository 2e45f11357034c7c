import pytest

from tests.support import ROOT


def test_everything_that_is_listed_can_be_copied(cli, tmp_path):
    names = [line.split()[0] for line in cli("copy").out.splitlines()]
    assert {path.stem for path in (ROOT / "configs").glob("*.yaml")} < set(names)
    assert {"english/cues.toml", "rules/english/english.xip"} < set(names)
    for number, name in enumerate(names):
        assert cli("copy", name, number).status == 0
        assert list((tmp_path / str(number)).iterdir())


def test_everything_that_is_listed_has_a_whole_sentence(cli):
    assert [line for line in cli("copy").out.splitlines() if not line.endswith(".")] == []


def test_copies_work_in_place_of_the_shipped_files(cli, tmp_path):
    for arguments in (["rules", "mine.yaml"], ["cues.toml"], ["english"]):
        assert cli("copy", *arguments).status == 0
    assert (tmp_path / "cues.toml").read_text() == (
        ROOT / "components/english/cues.toml"
    ).read_text()
    settings = ["--set", "rules.grammar=english/english.xip", "--set", "negation.cues=cues.toml"]
    done = cli("check", "mine.yaml", *settings)
    assert (done.status, done.err) == (0, "")


def test_an_edited_copy_is_never_overwritten(cli, write):
    mine = write("default.yaml", "mine")
    done = cli("copy", "default")
    assert (done.status, "is there already" in done.err, mine.read_text()) == (2, True, "mine")


@pytest.mark.parametrize(
    ("name", "message"),
    [("ques.toml", "Did you mean 'cues.toml'?"), ("words.toml", "pax/words.toml")],
)
def test_an_unknown_or_ambiguous_name(cli, name, message):
    done = cli("copy", name)
    assert (done.status, message in done.err) == (2, True)
