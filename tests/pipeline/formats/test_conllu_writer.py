"""CoNLL-U of several documents, and of a host's own types."""

import re

import paxflow
from paxflow.typesystem.document import call_document
from tests.support import ctakes, structures, with_tree

WORD = "1\tHello\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
ON_HOST_TOKENS = {"tokens": ctakes.TOKEN, "sentences": ctakes.SENTENCE}


def ids(conllu, kind):
    return re.findall(rf"(?m)^# {kind} = (.*)", conllu)


def columns(conllu):
    """Each word's form, lemma, tag, head and label."""
    rows = (line.split("\t") for line in conllu.splitlines() if line[:1].isdigit())
    return ["/".join(row[n] for n in (1, 2, 4, 6, 7)) for row in rows]


def test_ids_name_the_document(pipeline):
    call_document(cas := pipeline("Anna left. Ben came."), "news/a b.txt")
    written = paxflow.export(cas, "conllu")
    assert ids(written, "newdoc id") == ["news/a b.txt"]
    assert ids(written, "sent_id") == ["news%2Fa%20b.txt-1", "news%2Fa%20b.txt-2"]


def test_files_that_have_ids_of_their_own_are_kept_apart_in_a_stream(cli, write):
    contents = {"a": "# newdoc id = d\n", "b": "", "c": "# newdoc id = d\n"}
    files = [write(f"{k}.conllu", f"{v}# sent_id = 1\n{WORD}") for k, v in contents.items()]
    stream = cli("run", *files, "-c", "convert", "-f", "conllu").out
    assert stream.startswith(files[0].read_text())
    assert ids(stream, "newdoc id") == ["d", "b.conllu", "d~3"]
    assert ids(stream, "sent_id") == ["1", "1~2", "1~3"]


def test_a_treebank_after_our_export_keeps_its_own_scheme(pipeline, write):
    tree = "Ben/NNP/4/nsubj is=be/VBZ/4/cop in/IN/4/case Rome/NNP/0/root"
    documents = pipeline("Anna buys a car."), with_tree(tree, pipeline.typesystem)
    (cas,) = paxflow.read(
        write("a.conllu", "".join(paxflow.export(d, "conllu") for d in documents))
    )
    assert structures(pipeline(cas)) == ["Anna/buy/car", "Ben/be/Rome"]


def test_a_hosts_own_tokens_and_parse():
    written = paxflow.export(ctakes.document(), "conllu")
    assert ids(written, "text") == ["The scan showed no fracture.", "Aspirin relieved the pain."]
    assert columns(written)[1:3] == ["scan/scan/NN/3/nsubj", "showed/show/VBD/0/root"]
    assert len(columns(written)) == 11


def test_our_parse_of_a_hosts_tokens():
    cas = ctakes.document()
    for node in cas.select(ctakes.NODE):
        cas.remove(node)
    parser = paxflow.component("spacy")
    parser.bind(reads=ON_HOST_TOKENS, writes={"dependencies": "SpacyDependency"})(cas)
    written = paxflow.export(cas, "conllu")
    assert ids(written, "label_scheme") == ["spacy"]
    assert columns(written)[-2] == "pain/pain/NN/2/dobj"
