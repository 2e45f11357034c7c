"""Repairs for the mistakes that parsers usually make. Each fires only on an impossible tree."""

from collections.abc import Sequence

from paxflow.components.english.graph import Node


def repair(sentence: Sequence[Node]) -> None:
    pass
