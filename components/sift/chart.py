"""The bottom-up search for the most likely tree (Miller et al., section 9).

A constituent starts as its head, takes modifiers on the right until it stops, and then on the left.
"""

import math
from typing import Any, NamedTuple

from paxflow.components.sift import events as e
from paxflow.components.sift.cells import COMPLETE, Chart, close_cell, open_cell, propose
from paxflow.components.sift.compiling import compiled
from paxflow.components.sift.estimates import Array, Estimates, log_probability, mixture
from paxflow.components.sift.events import LEFT, NOTHING, RIGHT

# How much likelier than their priors a modifier's label and its word can be, as logarithms.
_MOST_GAIN, _MOST_WORD_GAIN = 7.0, 3.0


class Rules(NamedTuple):
    """What the search needs to know of the labels. Tags are the first of them."""

    priors: Array
    """The log probability of each label together with each head tag."""
    parents: Array
    """The labels that each label was seen to head, from `first_parents[label]` on."""
    first_parents: Array
    categories: Array
    """Each label's column in `Sentence.brackets`."""
    kinds: Array
    """Each label's column in `Sentence.names`."""


class Sentence(NamedTuple):
    """The words as numbers, and the scores that constraints and priors add to the model's."""

    words: Array
    features: Array
    verbs: Array
    """How many verbs come before each place."""
    tags: Array
    """By word and tag."""
    brackets: Array
    """By start, stop and category, for a constituent that has modifiers."""
    names: Array
    """By start, stop and kind."""


@compiled
def search(estimates: Estimates, rules: Rules, sentence: Sentence, chart: Chart) -> int:
    """The number of the best item that spans the sentence, or 0."""
    length = len(sentence.words)
    for width in range(1, length + 1):
        for start in range(length - width + 1):
            stop = start + width
            if not open_cell(chart):
                return 0
            if width == 1:
                _tag(estimates, rules, sentence, chart, start)
            for split in range(start + 1, stop):
                for side in range(RIGHT, LEFT + 1):
                    _attach(estimates, sentence, chart, start, split, stop, side)
            _grow(estimates, rules, sentence, chart, start, stop)
            close_cell(chart, start, stop)
    return _best_top(estimates, sentence, chart)


@compiled
def _tag(estimates: Estimates, rules: Rules, sentence: Sentence, chart: Chart, place: int) -> None:
    event, new = chart.event, chart.items[0]
    new.stage, new.place, new.has_modifiers = COMPLETE, place, False
    new.head = new.previous = new.rest = new.modifier = NOTHING
    for tag in range(1, sentence.tags.shape[1]):
        if sentence.tags[place, tag] > -math.inf:
            new.label = new.tag = tag
            _describe_modifier(event, sentence, new)
            new.lexical = mixture(estimates, e.OF_WORD, event, 1)
            new.lexical += mixture(estimates, e.OF_FEATURES, event, 1)
            new.inside = sentence.tags[place, tag]
            new.merit = new.inside + new.lexical + rules.priors[tag, tag]
            propose(chart)


@compiled
def _attach(
    estimates: Estimates,
    sentence: Sentence,
    chart: Chart,
    start: int,
    split: int,
    stop: int,
    side: int,
) -> None:
    """Give each open constituent on one side of the split each complete one on the other."""
    if side == RIGHT:
        hosts, modifiers = chart.cells[start, split, RIGHT], chart.cells[split, stop, COMPLETE]
    else:
        hosts, modifiers = chart.cells[split, stop, LEFT], chart.cells[start, split, COMPLETE]
    event, state = chart.event, chart.state[0]
    for h in range(1, hosts[0] + 1 if modifiers[0] else 0):
        host = chart.items[hosts[h]]
        _describe_host(event, sentence, host, split)
        for m in range(1, modifiers[0] + 1):
            modifier = chart.items[modifiers[m]]
            if host.merit + modifier.merit + _MOST_GAIN < state.threshold:
                break
            _describe_modifier(event, sentence, modifier)
            gain = modifier.inside + log_probability(estimates, e.OF_MODIFIER, event)
            if host.merit + gain + modifier.lexical + _MOST_WORD_GAIN >= state.threshold:
                new = _successor(chart, hosts[h], gain + _head_word(estimates, event))
                new.previous, new.modifier = modifier.label, modifiers[m]
                propose(chart)


@compiled
def _grow(
    estimates: Estimates, rules: Rules, sentence: Sentence, chart: Chart, start: int, stop: int
) -> None:
    """Take the steps that need no more words: stop on a side, or become a parent's head."""
    event, state = chart.event, chart.state[0]
    while state.grown + 1 < state.size:
        state.grown += 1
        item = chart.items[state.grown]
        if item.merit < state.threshold:
            continue
        if item.stage == COMPLETE:
            _project(estimates, rules, sentence, chart, state.grown)
            continue
        _describe_host(event, sentence, item, stop if item.stage == RIGHT else start)
        event[e.MODIFIER] = NOTHING
        gain = log_probability(estimates, e.OF_MODIFIER, event)
        if item.stage == LEFT:
            gain += sentence.names[start, stop, rules.kinds[item.label]]
            if item.has_modifiers:
                gain += sentence.brackets[start, stop, rules.categories[item.label]]
        new = _successor(chart, state.grown, gain)
        new.has_modifiers = item.has_modifiers
        new.stage, new.previous = LEFT if item.stage == RIGHT else COMPLETE, NOTHING
        if new.stage == COMPLETE:
            new.head, new.has_modifiers = NOTHING, False  # no later step depends on these
        propose(chart)


@compiled
def _project(
    estimates: Estimates, rules: Rules, sentence: Sentence, chart: Chart, number: int
) -> None:
    event, item = chart.event, chart.items[number]
    event[e.HEAD], event[e.HEAD_TAG] = item.label, item.tag
    event[e.HEAD_WORD] = sentence.words[item.place]
    for each in range(rules.first_parents[item.label], rules.first_parents[item.label + 1]):
        event[e.PARENT] = parent = rules.parents[each]
        outside = item.lexical + rules.priors[parent, item.tag]
        if item.inside + outside >= chart.state[0].threshold:
            new = _successor(chart, number, log_probability(estimates, e.OF_HEAD, event))
            new.stage, new.label, new.head, new.has_modifiers = RIGHT, parent, item.label, False
            new.merit = new.inside + outside
            propose(chart)


@compiled
def _best_top(estimates: Estimates, sentence: Sentence, chart: Chart) -> int:
    """The top is generated as the one modifier of nothing."""
    event, tops = chart.event, chart.cells[0, len(sentence.words), COMPLETE]
    for field in range(e.FIELDS):
        event[field] = NOTHING
    event[e.SIDE] = RIGHT
    best, highest = 0, -math.inf
    for each in range(1, tops[0] + 1):
        top = chart.items[tops[each]]
        _describe_modifier(event, sentence, top)
        score = log_probability(estimates, e.OF_MODIFIER, event) + _head_word(estimates, event)
        if top.inside + score > highest:
            best, highest = tops[each], top.inside + score
    return best


@compiled
def _successor(chart: Chart, number: int, gain: float) -> Any:
    """Draft an item that continues another."""
    chart.items[0] = chart.items[number]
    new = chart.items[0]
    new.rest, new.modifier, new.has_modifiers = number, 0, True
    new.inside += gain
    new.merit += gain
    return new


@compiled
def _head_word(estimates: Estimates, event: Array) -> float:
    """The log probability of a modifier's tag, word and word features."""
    total = 0.0
    for number in range(e.OF_TAG, e.OF_FEATURES + 1):
        total += log_probability(estimates, number, event)
    return total


@compiled
def _describe_host(event: Array, sentence: Sentence, host: Any, edge: int) -> None:
    event[e.PARENT], event[e.HEAD], event[e.PREVIOUS] = host.label, host.head, host.previous
    event[e.HEAD_TAG], event[e.HEAD_WORD] = host.tag, sentence.words[host.place]
    event[e.SIDE] = host.stage
    event[e.DISTANCE] = sentence.verbs[edge] != sentence.verbs[host.place + (host.stage == RIGHT)]


@compiled
def _describe_modifier(event: Array, sentence: Sentence, modifier: Any) -> None:
    event[e.MODIFIER], event[e.TAG] = modifier.label, modifier.tag
    event[e.WORD] = sentence.words[modifier.place]
    event[e.KNOWN] = event[e.WORD] != NOTHING
    event[e.FEATURES] = sentence.features[modifier.place]
