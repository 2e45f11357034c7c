"""A newcomer's slips get a word on what to do instead."""

import pytest

import paxflow
from tests.support.queries import NEWS, save


def test_a_new_folder_that_is_named_like_a_file(cli, tmp_path):
    def run(output, *options):
        return cli("run", "-c", "convert", "--text", "Hello.", "-o", output, *options).err

    assert "t.xlsx will be a folder" in run("t.xlsx")
    assert (tmp_path / "t.xlsx").is_dir()
    assert "will be a folder" not in run("t.xlsx", "--overwrite") + run("u.xml/") + run("v1.2")


def test_the_columns_on_offer_are_not_those_of_a_padded_title(write):
    with pytest.raises(paxflow.DocumentError, match=r"Choose from: id, note, ward\."):
        list(paxflow.read(write("a.csv", "Export of 3 May;;\nid;note;ward\n1;Anna ran.;B\n")))


@pytest.mark.parametrize("call", [paxflow.triples, lambda text: paxflow.export(text, "xmi")])
def test_a_text_in_the_place_of_a_document(call):
    with pytest.raises(TypeError, match=r"Give it pipeline\(text\)"):
        call("Anna ran.")


def test_a_form_that_no_predicate_has(cli, pipeline, tmp_path):
    done = cli("query", save(tmp_path / "news", pipeline, NEWS), "--predicate", "buying")
    assert (done.out, "by its lemma" in done.err) == ("", True)
