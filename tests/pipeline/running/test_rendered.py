"""A long document's output, which is held deflated."""

import pickle

import paxflow
from paxflow.pipeline.running.rendered import Rendered


def test_long_output_is_small_in_transit_and_comes_out_whole():
    pieces = [f"<line {number}/>\n".encode() * 10_000 for number in range(100)]
    sent = pickle.dumps(Rendered(pieces))
    received = pickle.loads(sent)
    assert (list(received), len(received)) == (pieces, sum(map(len, pieces)))
    assert len(sent) < len(received) / 5


class Shouting(paxflow.Writer):
    suffix, per_document = ".txt", True

    def encode(self, cas):
        return cas.sofa_string.upper().encode()


def test_a_run_uses_a_writer_s_own_encode(cli):
    done = cli("run", "-c", "convert", "--text", "Hello.", "-f", f"{__name__}:Shouting")
    assert done.out == "HELLO."
