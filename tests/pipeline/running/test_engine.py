"""The corpus engine, with work that has nothing to do with a pipeline."""

import logging
import os
import time
from contextlib import closing
from functools import partial

import pytest

from paxflow.pipeline.errors import ConfigError
from paxflow.pipeline.running.engine.local import LocalPool
from paxflow.pipeline.running.engine.worker import BatchResult, WorkerSpec
from tests.support.runs import until


class Shouter:
    def __init__(self, loading_seconds=0):
        time.sleep(loading_seconds)
        logging.getLogger("paxflow.test").warning("loaded")

    def description(self):
        return {"name": "shouter"}

    def process(self, words):
        if "die" in words:
            os._exit(3)
        if "raise" in words:
            raise KeyError("bad word")
        logging.getLogger("paxflow.test").warning("shouting")
        return BatchResult([word.upper() for word in words])


def results(pool, *batches):
    pairs = (pair for batch in pool.map(batches, lambda word: word or None) for pair in batch)
    return [result and str(result).partition(". ")[0] for _, result in pairs]


def test_results_come_in_order_and_a_bad_item_fails_alone(caplog):
    with closing(LocalPool(WorkerSpec(Shouter), 2)) as pool:
        assert pool.start() == {"name": "shouter"}
        found = results(pool, ["a", "die", "b"], [""], ["raise", "", "c"], *"defghijk")
    died = "the worker died (exit status 3)"
    assert found == ["A", died, "B", None, "KeyError: 'bad word'", None, *"CDEFGHIJK"]
    assert caplog.messages == ["loaded", "shouting"]


def test_a_restarted_workers_loading_is_outside_the_time_limit():
    """If it were not, no attempt could succeed. On a busy machine, some attempts may fail."""
    spec = WorkerSpec(partial(Shouter, loading_seconds=1), timeout=0.8)
    with closing(LocalPool(spec, 1)) as pool:
        until(lambda: results(pool, ["die"], ["a"])[1] == "A")


def test_work_that_keeps_killing_workers_is_given_up():
    with (
        closing(LocalPool(WorkerSpec(Shouter, max_losses=0), 1)) as pool,
        pytest.raises(ConfigError, match="keep dying"),
    ):
        results(pool, ["die"])


def test_an_item_of_megabytes_goes_to_a_worker_and_back():
    long = "é and a " * 300_000
    with closing(LocalPool(WorkerSpec(Shouter), 1)) as pool:
        assert results(pool, ["a", long, "b"], ["c"]) == ["A", long.upper(), "B", "C"]
