"""`paxflow train parser` with real PyTorch, on a tiny encoder that learns a few sentences."""

import json

import pytest

from paxflow.components.biaffine.model import Model
from paxflow.pipeline.errors import ConfigError
from paxflow.training.parser import checkpoint_of
from paxflow.training.parser.treebank import read_trees
from tests.support.trees import conllu

torch = pytest.importorskip("torch", reason="needs paxflow[train]")

from safetensors.torch import save_file  # noqa: E402

from paxflow.training.parser import checkpoints, job, pretrained  # noqa: E402
from paxflow.training.parser.batches import Batcher  # noqa: E402
from paxflow.training.parser.linear import SampledLinear  # noqa: E402
from paxflow.training.parser.trainer import Schedule, Trainer  # noqa: E402

WIDTH = 16
PIECES = ["[UNK]", "[CLS]", "[SEP]", "[MASK]", "dog", "cat", "##s", "bark", "chase", "old", "."]
SENTENCES = (
    "Dogs/dog/NOUN/NNS/2/nsubj bark/bark/VERB/VBP/0/root",
    "Old/old/ADJ/JJ/2/amod cats/cat/NOUN/NNS/3/nsubj chase/chase/VERB/VBP/0/root "
    "dogs/dog/NOUN/NNS/3/obj ././PUNCT/./3/punct",
)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    """It holds a treebank, and a BERT encoder of one layer with random weights."""
    folder = tmp_path_factory.mktemp("parser")
    (folder / "a.conllu").write_text(conllu(*SENTENCES * 2))
    (folder / "vocab.txt").write_text("\n".join(PIECES) + "\n")
    sizes = {"hidden_size": WIDTH, "intermediate_size": WIDTH}
    config = {"num_hidden_layers": 1, "num_attention_heads": 2, **sizes}
    (folder / "config.json").write_text(json.dumps(config))
    torch.manual_seed(0)
    rows = {"word": len(PIECES), "position": 512, "token_type": 2}
    weights = {f"embeddings.{k}_embeddings.weight": torch.randn(rows[k], WIDTH) for k in rows}
    dense = "attention.self.query attention.self.key attention.self.value attention.output.dense"
    norms = "attention.output.LayerNorm output.LayerNorm"
    layer = f"{dense} intermediate.dense output.dense {norms}".split()
    for part in ("embeddings.LayerNorm", *(f"encoder.layer.0.{each}" for each in layer)):
        weight = torch.ones(WIDTH) if "Norm" in part else torch.randn(WIDTH, WIDTH) / WIDTH
        weights |= {f"{part}.weight": weight, f"{part}.bias": torch.zeros(WIDTH)}
    save_file(weights, folder / "model.safetensors")
    return folder


@pytest.fixture(scope="module")
def trees(folder):
    return read_trees(folder / "a.conllu")


@pytest.fixture(scope="module")
def model(folder, trees):
    too_long = [trees[0][1], *[trees[0][0]._replace(head=1)] * 300]
    job.train([*trees, too_long], folder, Schedule(14), folder / "m.onnx", threads=1)
    return folder / "m.onnx"


def test_a_new_parser_learns_its_treebank(model, trees):
    for tree in trees:
        parsed = Model(model).parse([word.form for word in tree])
        for column in ("lemma", "upos", "xpos", "head", "relation"):
            assert [getattr(w, column) for w in parsed] == [getattr(w, column) for w in tree]
    assert not checkpoint_of(model).exists()


def test_a_model_file_gives_its_network_back(model, trees):
    network = pretrained.from_model(model, trees).eval()
    batch = Batcher(network.inventory).batch(trees)
    assert network(batch.pieces).arcs.argmax(-1)[1, 1:].tolist() == [2, 3, 0, 3, 3]


def test_fine_tuning_learns_a_new_relation(cli, write, model):
    mine = write("mine.conllu", conllu("Dogs/_/_/_/2/vocative bark/_/_/_/0/root"))
    options = "--trees", mine, "--dev-trees", mine, "--model", model, "--epochs", 14
    done = cli("train", "parser", *options, "-o", "mine.onnx")
    assert done.out.split() == [
        "before",
        "trained",
        "uas",
        "1.000",
        "1.000",
        "las",
        "0.500",
        "1.000",
    ], done.err
    assert Model(mine.with_suffix(".onnx")).parse(["Dogs", "bark"])[0].lemma == "dog"


def test_padding_changes_no_score(folder, trees):
    network = pretrained.from_encoder(folder, trees).eval()
    alone, padded = (network(Batcher(network.inventory).batch(trees[:n]).pieces) for n in (1, 2))
    assert torch.allclose(alone.states[0], padded.states[0, :3], atol=1e-4)


def test_a_resumed_run_ends_as_an_unbroken_one(folder, trees, tmp_path):
    def trainer(trees):
        return Trainer(pretrained.from_encoder(folder, trees), trees, Schedule(4))

    unbroken, resumed, path = trainer(trees), trainer(trees), tmp_path / "checkpoint"
    for progress in unbroken.run():
        if progress.epochs == 2:
            checkpoints.save(unbroken, path)
    checkpoints.restore(resumed, path)
    assert [progress.epochs for progress in resumed.run()] == [3, 4]
    assert all(map(torch.equal, unbroken.average.parameters(), resumed.average.parameters()))
    with pytest.raises(ConfigError, match="other trees"):
        checkpoints.restore(trainer(trees[:3]), path)
    path.write_bytes(path.read_bytes()[:1000])
    with pytest.raises(ConfigError, match="is damaged"):
        checkpoints.restore(resumed, path)


def test_a_time_limit_ends_training(folder, trees):
    trainer = Trainer(pretrained.from_encoder(folder, trees), trees, Schedule(99, minutes=1e-9))
    assert [progress.epochs for progress in trainer.run()] == [1]


def test_sampled_gradients_are_right_on_average():
    torch.manual_seed(0)
    layer, rows = SampledLinear(2, 2), torch.randn(8, 2, requires_grad=True)
    gradient = torch.tensor([4.0] + [0.5] * 7)[:, None].expand(8, 2)
    samples = [torch.autograd.grad(layer(rows), (rows, layer.weight), gradient) for _ in range(800)]
    exact = torch.autograd.grad(layer.eval()(rows), (rows, layer.weight), gradient)
    assert not samples[0][0].all()
    for drawn, wanted in zip(zip(*samples, strict=True), exact, strict=True):
        assert (torch.stack(drawn).mean(0) - wanted).norm() < 0.05 * wanted.norm()


@pytest.mark.parametrize(
    ("sentence", "message"),
    [(SENTENCES[0], "cannot read the encoder"), ("Hi/hi/INTJ/_/0/root", "no XPOS")],
)
def test_what_a_new_parser_cannot_start_from(cli, write, sentence, message):
    treebank = write("a.conllu", conllu(sentence))
    done = cli("train", "parser", "--trees", treebank, "--encoder", ".", "-o", "m.onnx")
    assert (done.status, message in done.err) == (2, True), done.err
