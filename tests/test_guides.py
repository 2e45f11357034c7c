import pytest

from tests.support.guides import follow


@pytest.mark.parametrize("name", ["dataframe", "glossary", "hosts", "terms-and-rules"])
def test_a_guide_shows_its_real_output(name, cli):
    assert follow(f"docs/guides/{name}.md", cli) > 5
