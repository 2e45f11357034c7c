import json

import numpy as np
import pytest

from paxflow.pipeline.errors import ConfigError
from paxflow.questions.network import Layer, Network, Rows, softmax
from paxflow.questions.ranker import Ranker
from paxflow.training.questions import parse, train
from paxflow.training.questions.fitting import (
    Batch,
    Example,
    Schedule,
    fit,
    gradient,
    initial,
    parameters,
)


def example(random):
    """The right row is the one that links to the token with the highest first number."""
    values = random.random(5)
    tokens = Rows.of(5, {"a": values, "b": random.random(5)}, {"c": random.integers(3, size=5)})
    context = Rows.of(5, links=[np.arange(5), random.integers(5, size=5)])
    order = random.permutation(5)
    spans = Rows.of(5, {"d": random.random(5)}, links=[order])
    return Example([tokens, context, spans], (values[order] == values.max()).astype(np.float32))


def test_the_gradient_is_that_of_the_network_that_answers():
    random = np.random.default_rng(0)
    examples = [example(random) for _ in range(3)]
    known = [np.append(-1, np.unique(rows.categories)) for rows in examples[0].levels]
    narrow = initial(examples[0].levels, known, 4, random)
    layers = [
        Layer(layer.known, *(each.astype(float) for each in list(vars(layer).values())[1:]))
        for layer in narrow.layers
    ]
    network = Network(layers, narrow.output.astype(float))

    def loss():
        return np.mean([-np.log(softmax(network.scores(e.levels)) @ e.credit) for e in examples])

    value, slopes = gradient(network, Batch(examples, known), Schedule(4, 1, dropout=0), random)
    assert value == pytest.approx(loss())
    for array, slope in zip(parameters(network), parameters(slopes), strict=True):
        step = random.normal(0, 1e-4, array.shape)
        before = loss()
        array += step
        assert loss() - before == pytest.approx((slope * step).sum(), rel=0.02, abs=2e-7)
        array -= step


def test_fitting_learns_to_rank_new_examples():
    random = np.random.default_rng(0)
    (network,) = fit([example(random) for _ in range(200)], Schedule(16, 30, rate=0.03))
    new = [example(random) for _ in range(50)]
    assert np.mean([each.credit[network.scores(each.levels).argmax()] for each in new]) > 0.8


def test_the_recipe_gives_a_ranker_of_the_shipped_shape(write, tmp_path):
    def paragraph(name, thing):
        questions = [
            {"question": f"Who built the {thing}?", "answers": [{"text": name, "answer_start": 0}]}
        ]
        return {"context": f"{name} built the {thing} in 1900. It is old.", "qas": questions * 2}

    paragraphs = [paragraph("Ada Berg", "mill"), paragraph("Tom Hill", "bridge")]
    squad = write("train.json", json.dumps({"data": [{"title": "T", "paragraphs": paragraphs}]}))
    (article,) = parse(squad)
    train(article, seeds=1).ranker.write(tmp_path / "ranker.npz")

    def shapes(ranker):
        layers = (layer for stage in vars(ranker).values() for layer in stage.networks[0].layers)
        return [(layer.weights.shape, layer.link_weights.shape) for layer in layers]

    assert shapes(Ranker.read(tmp_path / "ranker.npz")) == shapes(Ranker.read())


def test_a_damaged_ranker_is_refused(write):
    with pytest.raises(ConfigError, match="is damaged"):
        Ranker.read(write("ranker.npz", b"PK\x03\x04"))
