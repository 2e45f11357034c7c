"""A program written against a release keeps working."""

import subprocess
import sys
from pathlib import Path

import pytest

from tests.compatibility.public_names import REQUIRES, public_names

NAMES = sorted(Path(__file__).parent.glob("releases/*/names.txt"))


@pytest.fixture(scope="module")
def current(pipeline):
    return public_names(pipeline)


def breaks(released, current):
    """The promises that are gone, and the new demands on what was there already."""
    old, new = ({tuple(line.split(": ", 1)) for line in lines} for lines in (released, current))
    owners = {owner for owner, _ in old}
    gone = [f"gone: {owner}: {fact}" for owner, fact in old - new if not fact.startswith(REQUIRES)]
    demands = [
        f"new: {owner}: {fact}"
        for owner, fact in new - old
        if owner in owners and fact.startswith(REQUIRES)
    ]
    return sorted(gone + demands)


@pytest.mark.parametrize("names", NAMES, ids=lambda path: path.parent.name)
def test_no_public_name_is_removed_or_changed(names, current):
    found = breaks(names.read_text(encoding="utf-8").splitlines(), current)
    assert not found, "\n".join(found)


def test_only_removals_changes_and_new_demands_are_breaks():
    released = ["f: x defaults to 1", "f: requires y", "g: exists"]
    assert not breaks(released, ["f: x defaults to 1", "g: exists", "h: requires z"])
    assert breaks(released, ["f: x defaults to 2", "f: requires z"]) == [
        "gone: f: x defaults to 1",
        "gone: g: exists",
        "new: f: requires z",
    ]


def test_a_users_program_still_runs(release, tmp_path):
    command = [sys.executable, release / "program.py"]
    done = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
