"""What an extraction rule does where it matches."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from paxflow.components.rules.conditions import Scope
from paxflow.components.rules.features import Features
from paxflow.components.rules.sentence import Node, PendingAnnotation, Sentence


class Result(ABC):
    """What a rule does to the sentence for each match."""

    @abstractmethod
    def apply(self, sentence: Sentence, scope: Scope, rule: str) -> None:
        """It does nothing if it needs a variable that an optional part has left unbound."""


@dataclass
class NewLink(Result):
    """`SUBJ[pre](#2,#1)`"""

    name: str
    features: Features
    governor: int
    dependent: int

    def apply(self, sentence: Sentence, scope: Scope, rule: str) -> None:
        governor, dependent = scope.get(self.governor), scope.get(self.dependent)
        if governor and dependent and governor.head != dependent.head:
            link = sentence.link(self.name, self.features.added, governor.head, dependent.head)
            if link and sentence.trace is not None:
                sentence.trace.append(f"{rule} + {sentence.show(link)}")


@dataclass
class Assignment(Result):
    """`#1[passive]`. A word and the chunks that it heads change together."""

    variable: int
    features: Features

    def apply(self, sentence: Sentence, scope: Scope, rule: str) -> None:
        if node := scope.get(self.variable):
            assign(sentence, node.head, self.features, rule)


def assign(sentence: Sentence, word: int, features: Features, rule: str) -> None:
    before = sentence.words[word].atoms
    for node in sentence.headed_by(word):
        sentence.change(node, features.applied_to(node.atoms))
    if sentence.trace is not None and (after := sentence.words[word].atoms) != before:
        changes = [*sorted(after - before), *(f"{atom}:~" for atom in sorted(before - after))]
        shown = ",".join(change for change in changes if not change.startswith("="))
        sentence.trace.append(f"{rule} = {sentence.words[word].name}[{shown}]")


@dataclass(frozen=True)
class Value:
    """Of a node: its text, one of its features, or its head token."""

    variable: int
    feature: str | None = None
    is_reference: bool = False


@dataclass(frozen=True)
class Bound:
    value: Value
    node: Node


@dataclass
class NewAnnotation(Result):
    """`@Deal(buyer=#1, verb=#2[lemma], sure=true)`. It spans all the nodes that it names."""

    type: str
    variables: Sequence[int]
    fields: Mapping[str, Value | str | int | bool]

    def apply(self, sentence: Sentence, scope: Scope, rule: str) -> None:
        if not (nodes := [scope[each] for each in self.variables if each in scope]):
            return
        features = {
            name: Bound(value, scope[value.variable]) if isinstance(value, Value) else value
            for name, value in self.fields.items()
            if not isinstance(value, Value) or value.variable in scope
        }
        first, last = min(node.first for node in nodes), max(node.last for node in nodes)
        sentence.found.append(PendingAnnotation(self.type, first, last, features))
        if sentence.trace is not None:
            words = " ".join(word.name for word in sentence.words[first : last + 1])
            sentence.trace.append(f"{rule} + @{self.type}{{{words}}}")
