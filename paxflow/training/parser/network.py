"""The parser's network: an encoder, a BiLSTM over words, taggers and biaffine scorers."""

from typing import NamedTuple

import torch
from torch import Tensor, nn
from torch.nn import functional

from paxflow.components.biaffine.inventory import Inventory
from paxflow.components.biaffine.lemmas import CASINGS
from paxflow.training.parser.encoder import IMPOSSIBLE, Dimensions, Encoder, offsets
from paxflow.training.parser.linear import SampledLinear

_WIDTH = 320
_ARC_WIDTH = 192
_RELATION_WIDTH = 80
_FARTHEST = 20
_DROPOUT = 0.1


class Scores(NamedTuple):
    """Logits by sentence and word, with the root as word 0. Arcs are by dependent, then head."""

    states: Tensor
    draft_arcs: Tensor
    arcs: Tensor
    xpos: Tensor
    upos: Tensor
    edits: Tensor
    casings: Tensor


def _projection(inputs: int, outputs: int) -> nn.Module:
    return nn.Sequential(nn.Linear(inputs, outputs), nn.GELU(), nn.Dropout(_DROPOUT))


def _select(states: Tensor, positions: Tensor) -> Tensor:
    return states.gather(1, positions[..., None].expand(-1, -1, states.shape[2]))


class _BiLstm(nn.Module):
    """Reads each sentence from both ends. PyTorch's packed sequences are slow on a CPU."""

    def __init__(self) -> None:
        super().__init__()
        self.rightward = nn.LSTM(_WIDTH, _WIDTH // 2, batch_first=True)
        self.leftward = nn.LSTM(_WIDTH, _WIDTH // 2, batch_first=True)

    def forward(self, states: Tensor, is_word: Tensor) -> Tensor:
        last = is_word.long().sum(1, keepdim=True) - 1
        mirrored = (last - torch.arange(states.shape[1])).clamp(min=0)
        leftward = _select(self.leftward(_select(states, mirrored))[0], mirrored)
        return torch.cat([self.rightward(states)[0], leftward], -1)


class _ArcScorer(nn.Module):
    """A biaffine score for each pair, plus what each of the two thinks of their distance."""

    def __init__(self) -> None:
        super().__init__()
        self.dependent = _projection(_WIDTH, _ARC_WIDTH)
        self.head = _projection(_WIDTH, _ARC_WIDTH)
        self.biaffine = nn.Linear(_ARC_WIDTH, _ARC_WIDTH)
        self.distance_to_head = nn.Linear(_ARC_WIDTH, 2 * _FARTHEST + 1)
        self.distance_to_dependent = nn.Linear(_ARC_WIDTH, 2 * _FARTHEST + 1)
        nn.init.zeros_(self.biaffine.weight)

    def forward(self, states: Tensor, is_word: Tensor) -> Tensor:
        dependents, heads = self.dependent(states), self.head(states)
        distances = offsets(states, _FARTHEST).expand(len(states), -1, -1)
        scores = self.biaffine(dependents) @ heads.transpose(1, 2) * 0.5
        scores = scores + self.distance_to_head(dependents).gather(2, distances)
        scores = scores + self.distance_to_dependent(heads).gather(2, distances).transpose(1, 2)
        return scores.masked_fill(~is_word[:, None] | (distances == _FARTHEST), IMPOSSIBLE)


class _RelationScorer(nn.Module):
    def __init__(self, relations: int) -> None:
        super().__init__()
        self.dependent = _projection(_WIDTH, _RELATION_WIDTH)
        self.head = _projection(_WIDTH, _RELATION_WIDTH)
        self.biaffine = SampledLinear(_RELATION_WIDTH, relations * _RELATION_WIDTH)
        self.prior = nn.Linear(_WIDTH, relations)
        nn.init.zeros_(self.biaffine.weight)

    def forward(self, states: Tensor, heads: Tensor) -> Tensor:
        """The logits of each word's relation to the head that is given for it."""
        forms = self.biaffine(self.dependent(states)).unflatten(2, (-1, _RELATION_WIDTH))
        chosen = _select(self.head(states), heads)
        return (forms * chosen[:, :, None]).sum(-1) + self.prior(states)

    def for_all_heads(self, states: Tensor) -> Tensor:
        """The logits of one sentence, by dependent, relation and head."""
        forms = self.biaffine(self.dependent(states))
        forms = forms.reshape(-1, self.prior.out_features, _RELATION_WIDTH)
        return forms @ self.head(states).T + self.prior(states)[..., None]


class Network(nn.Module):
    """Scores tags, lemma edits and arcs.

    Arcs are scored twice. In between, each word is told of its likely head and dependents, so
    that the second scores can take siblings and grandparents into account.
    """

    def __init__(self, inventory: Inventory, size: Dimensions) -> None:
        super().__init__()
        self.inventory, self.size = inventory, size
        self.encoder = Encoder(len(inventory.pieces), size)
        self.narrow = nn.Linear(2 * size.width, _WIDTH)
        self.lstm = _BiLstm()
        self.norm = nn.LayerNorm(_WIDTH)
        self.draft_arcs = _ArcScorer()
        self.neighbours = _projection(2 * _WIDTH, _WIDTH)
        self.revised_norm = nn.LayerNorm(_WIDTH)
        self.arcs = _ArcScorer()
        self.relations = _RelationScorer(len(inventory.relations))
        self.xpos = nn.Linear(_WIDTH, len(inventory.xpos))
        self.upos = nn.Linear(_WIDTH, len(inventory.upos))
        self.edits = nn.Linear(_WIDTH, len(inventory.edits))
        self.casings = nn.Linear(_WIDTH, len(CASINGS))
        self.dropout = nn.Dropout(_DROPOUT)

    def forward(self, pieces: Tensor) -> Scores:
        owners = pieces[..., -1]
        membership = (torch.arange(owners.max() + 1)[:, None] == owners[:, None]).float()
        counts = membership.sum(2, keepdim=True)
        is_word = counts[..., 0] > 0
        words = self.dropout(self.narrow(membership / counts.clamp(min=1) @ self.encoder(pieces)))
        words = self.norm(words + 2 * self.lstm(words, is_word))
        draft = self.draft_arcs(words, is_word)
        is_dependent = is_word & (torch.arange(words.shape[1]) > 0)
        links = draft.softmax(-1) * is_dependent[..., None]
        dependents = functional.layer_norm(links.transpose(1, 2) @ words, [_WIDTH], eps=1.0)
        states = self.revised_norm(
            words + self.neighbours(torch.cat([links @ words, dependents], -1))
        )
        tagged = self.dropout(states)
        taggers = (self.xpos, self.upos, self.edits, self.casings)
        return Scores(
            states, draft, self.arcs(states, is_word), *(each(tagged) for each in taggers)
        )
