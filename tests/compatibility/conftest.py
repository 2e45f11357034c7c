import shutil
from pathlib import Path

import pytest

RELEASES = sorted(path.parent for path in Path(__file__).parent.glob("releases/*/program.py"))
"""Those with a program and all the first kinds of stored file. Others hold what they added."""


@pytest.fixture(params=RELEASES, ids=lambda path: path.name)
def release(request, tmp_path):
    """A copy of a release's folder, which a test may change."""
    return shutil.copytree(request.param, tmp_path / "release")
