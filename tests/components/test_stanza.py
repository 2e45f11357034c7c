"""Real Stanza, on tiny models that learn a few sentences by heart.

No other test module imports Stanza or torch, which slow down spaCy's start.
"""

import json
import pickle
import shutil
import socket
from importlib.util import find_spec
from pathlib import Path

import pytest

import paxflow
from paxflow.typesystem.layer import select
from tests.support import CASES, texts
from tests.support.papers import EXPECTED, OBAMA, each_paper_sentence, verb_structures

pytest.importorskip("stanza", reason="needs paxflow[stanza]")

NETWORK = """--hidden_dim 32 --num_layers 1 --deep_biaff_hidden_dim 32 --word_emb_dim 32 --no_char
    --word_cutoff 1 --dropout 0 --word_dropout 0 --lr 0.02 --augment_nopunct 0"""
TINY = {
    "lemma": "--hidden_dim 8 --emb_dim 8 --pos_dim 8 --num_epoch 1",
    "pos": f"{NETWORK} --batch_size 16 --max_steps 50 --eval_interval 50",
    "depparse": f"{NETWORK} --optim adam --batch_size 200 --max_steps 80 --eval_interval 80",
}
UNIVERSAL_TAGS = {"N": "NOUN", "V": "VERB", "J": "ADJ", "D": "DET"}
TREE = "(ROOT (S (NP (NNP Anna)) (VP (VBZ buys) (NP (DT a) (NN car))) (. .)))"


def conllu(tree):
    for number, word in enumerate(tree.split(), 1):
        forms, tag, head, label = word.rsplit("/", 3)
        form, lemma = forms.partition("=")[0], forms.rpartition("=")[2]
        coarse = UNIVERSAL_TAGS.get(tag[0], "X")
        yield f"{number}\t{form}\t{lemma}\t{coarse}\t{tag}\t_\t{head}\t{label}\t_\t_\n"


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    from paxflow.training.stanza import train

    folder = tmp_path_factory.mktemp("stanza")
    lines = (CASES / "ud-trees.txt").read_text(encoding="utf-8").splitlines()
    trees = [line for line in lines if not line.startswith("#")][:7] * 4
    (treebank := folder / "train.conllu").write_text("\n".join("".join(conllu(t)) for t in trees))
    train(treebank, folder, TINY)
    return folder


def train_constituency(models):
    """Stanza's own loop needs CoreNLP to score each epoch, so this one calls its parts."""
    import torch
    from stanza.models.common.foundation_cache import FoundationCache
    from stanza.models.common.pretrain import Pretrain, PretrainedWordVocab
    from stanza.models.constituency import parser_training, tree_reader
    from stanza.models.constituency_parser import parse_args

    torch.manual_seed(0)
    vocabulary, vectors = PretrainedWordVocab(["Anna", "car"]), f"{models}/pretrain/small.pt"
    Pretrain(vocab=vocabulary, emb=torch.eye(len(vocabulary))).save(vectors)
    options = """--shorthand en_own --cpu --no_retag --no_multistage --hidden_size 16 --optim adamw
        --delta_embedding_dim 8 --pattn_num_layers 0 --learning_rate 0.01 --train_batch_size 1
        --predict_dropout 0 --word_dropout 0 --lstm_input_dropout 0 --learning_rate_warmup 0"""
    options = parse_args([*options.split(), "--wordvec_pretrain_file", vectors])
    trees = tree_reader.read_trees(TREE * 100)
    cache = FoundationCache()
    trainer, sequences, *_ = parser_training.build_trainer(options, trees, trees, [], cache, None)
    answers = {move: torch.tensor([number]) for number, move in enumerate(trainer.transitions)}
    data, loss = parser_training.compose_train_data(trees, sequences), torch.nn.CrossEntropyLoss()
    parser_training.train_model_one_epoch(
        1, trainer, answers, lambda x: x, loss, data, None, options
    )
    (models / "constituency").mkdir()
    trainer.save(f"{models}/constituency/small.pt", save_optimizer=False)


@pytest.fixture(scope="module")
def folder_with_trees(folder, tmp_path_factory):
    own = shutil.copytree(folder, tmp_path_factory.mktemp("trees") / "models")
    train_constituency(own / "en")
    resources = json.loads((own / "resources.json").read_text())
    needs = {"dependencies": [{"model": "pretrain", "package": "small"}]}
    resources["en"] |= {"constituency": {"small": needs}, "pretrain": {"small": {}}}
    resources["en"]["packages"]["default"]["constituency"] = "small"
    (own / "resources.json").write_text(json.dumps(resources))
    return own


@pytest.fixture(scope="module")
def stanza(folder):
    return paxflow.load("stanza", {"stanza.folder": folder, "stanza.device": "cpu"})


@pytest.fixture(autouse=True)
def no_downloads(monkeypatch):
    def refuse(*arguments):
        pytest.fail(f"a connection was attempted: {arguments}")

    monkeypatch.setattr(socket, "getaddrinfo", refuse)


@each_paper_sentence
def test_the_papers_sentences(stanza, sentence):
    assert verb_structures(stanza(sentence)) == EXPECTED[sentence]


def test_the_layers_are_on_the_existing_tokens(stanza):
    cas = stanza("Anna buys a car and a house.")
    tokens = select(cas, "Token")
    assert [(each.pos.PosValue, each.pos.coarseValue, each.lemma.value) for each in tokens[:2]] == [
        ("NNP", "NOUN", "Anna"),
        ("VBZ", "VERB", "buy"),
    ]
    subject, root, *_ = select(cas, "Dependency")
    assert (subject.DependencyType, subject.Governor is tokens[1]) == ("nsubj", True)
    assert (root.type.short_name, root.Governor is root.Dependent) == ("ROOT", True)
    assert {triple.source for triple in paxflow.triples(cas)} == {("stanza",)}


def test_a_batch_gives_each_document_its_own_analysis(stanza):
    documents = ["", *EXPECTED, "\x00 😀 " + "x" * 5000, " ".join(EXPECTED)]
    batched = list(stanza.stream(documents))
    assert [verb_structures(cas) for cas in batched[1:5]] == list(EXPECTED.values())
    assert all(texts(cas, "Dependency") == texts(cas, "Token") for cas in batched)


def test_it_completes_a_document_and_doubles_nothing(stanza):
    cas = paxflow.component("tokenizer")(paxflow.load("convert")(OBAMA))
    tags = select(paxflow.component("spacy", parse=False)(cas), "POS")
    for _ in range(2):
        stanza.process(cas)
    assert list(map(id, select(cas, "POS"))) == list(map(id, tags))
    assert texts(cas, "Dependency") == texts(cas, "Token")


def test_constituents_come_only_from_a_model_that_has_them(folder, folder_with_trees):
    def constituents(models):
        cas = paxflow.component("tokenizer")(paxflow.load("convert")("Anna buys a car."))
        return paxflow.component("stanza", folder=models)(cas)

    assert select(constituents(folder), "Constituent") == []
    cas = constituents(folder_with_trees)
    phrases = {
        (each.constituentType, each.get_covered_text()) for each in select(cas, "Constituent")
    }
    assert phrases >= {("NP", "Anna"), ("VP", "buys a car"), ("NP", "a car")}
    assert select(cas, "Token")[0].parent.constituentType == "NP"
    assert verb_structures(paxflow.component("pax", scheme="penn")(cas)) == ["Anna/buy/car"]


def test_it_votes_in_the_ensemble(folder):
    cas = paxflow.load("ensemble", {"stanza.folder": folder})(OBAMA)
    assert verb_structures(cas, "StanzaPas") == verb_structures(cas) == EXPECTED[OBAMA]
    assert all("stanza" in each.source for each in paxflow.triples(cas) if each.negated)


def test_stanzas_usual_folder(folder, monkeypatch):
    monkeypatch.setattr("stanza.resources.common.DEFAULT_MODEL_DIR", str(folder))
    assert verb_structures(paxflow.load("stanza")(OBAMA)) == EXPECTED[OBAMA]


def test_a_missing_model_gives_the_command(cli, tmp_path):
    done = cli("run", "--text", OBAMA, "-c", "stanza", "--set", "stanza.folder=models")
    assert done.status == 2
    assert "stanza.download('en', package='default', model_dir='models')" in done.err
    assert list(tmp_path.iterdir()) == []


def test_a_transformer_model_gives_the_commands_that_fetch_its_weights_too(folder, tmp_path):
    def advice(**parameters):
        with pytest.raises(paxflow.ConfigError) as raised:
            paxflow.load("stanza", {f"stanza.{name}": each for name, each in parameters.items()})
        return str(raised.value)

    missing = advice(folder=tmp_path, package="default_accurate")
    assert "pip install 'stanza[transformers]'" in missing
    assert f"stanza.Pipeline('en', package='default_accurate', dir='{tmp_path}')" in missing
    if not find_spec("transformers"):
        own = shutil.copytree(folder, tmp_path / "downloaded")
        resources = json.loads((own / "resources.json").read_text())
        resources["en"]["packages"]["default_accurate"] = resources["en"]["packages"]["default"]
        (own / "resources.json").write_text(json.dumps(resources))
        assert "needs `transformers`" in advice(folder=own, package="default_accurate")


def test_a_model_file_is_never_executed(folder, tmp_path):
    class Payload:
        def __reduce__(self):
            return Path.touch, (tmp_path / "executed",)

    for part in ("pos", "lemma", "depparse"):
        own = shutil.copytree(folder, tmp_path / part)
        (own / "en" / part / "small.pt").write_bytes(pickle.dumps(Payload(), protocol=2))
        with pytest.raises(paxflow.ConfigError, match="failed to load"):
            paxflow.load("stanza", {"stanza.folder": own})
    assert not (tmp_path / "executed").exists()
