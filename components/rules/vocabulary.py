"""Finding the names that a grammar tests and nothing provides: `DOBJJ`, `nuon`, `[lema:give]`."""

from collections.abc import Iterator, Mapping, Set
from dataclasses import dataclass
from fnmatch import fnmatchcase
from functools import cache
from pathlib import Path
from typing import Literal

from lark import Token, Tree

from paxflow.components.english.wordlists import read_data
from paxflow.pipeline.errors import Problem, closest

Kind = Literal["category", "attribute", "relation"]

_COARSE_TAGS = frozenset(
    "adj adp adv aux cconj conj det intj noun num part pron propn punct sconj sym verb x".split()  # noqa: SIM905
)
_WORD_ATTRIBUTES = frozenset(["word", "lemma", "tag", "suffix", "cap", "digit", "first", "last"])
_PARSER_SCHEMES = ("spacy", "ud", "stanford", "rasp", "minipar", "xip")
_REMEDIES = {
    "category": "Use a coarse tag such as noun, or define it in an entry or a chunk rule.",
    "attribute": "Use word, lemma, tag or suffix, or set it in an entry or a rule.",
    "relation": "Make it in a rule, or use a parser's label after `use dependencies.`",
}


@dataclass(frozen=True)
class _Mention:
    kind: Kind
    name: str
    place: str
    is_definition: bool = False
    types: frozenset[str] = frozenset()
    """The annotation types that its rule tests, whose features are attributes there."""


class Vocabulary:
    """The categories, attributes and relations that a grammar defines, and those that it tests."""

    def __init__(self) -> None:
        self._statements: list[tuple[Path, Tree[Token]]] = []

    def add(self, path: Path, statement: Tree[Token]) -> None:
        self._statements.append((path, statement))

    def unknown(self, features: Mapping[str, Set[str]]) -> Iterator[Problem]:
        """`features` has those of each tested type, unless only the documents know that type."""
        mentions = [each for found in self._statements for each in _mentions(*found)]
        defined = {
            kind: {m.name.lower() for m in mentions if m.is_definition and m.kind == kind}
            for kind in _REMEDIES
        }
        defined["category"] |= _COARSE_TAGS
        defined["attribute"] |= _WORD_ATTRIBUTES | defined["category"]
        if any(statement.data == "use" for _, statement in self._statements):
            defined["relation"] |= _parser_labels()
        for mention in mentions:
            known = defined[mention.kind]
            if mention.kind == "attribute" and mention.types:
                if not mention.types <= features.keys():
                    continue
                known = known | {name.lower() for each in mention.types for name in features[each]}
            name = mention.name.lower()
            if name not in known and not any(fnmatchcase(name, k) for k in known if "*" in k):
                yield Problem(_message(mention, known), mention.place)


def _message(mention: _Mention, known: Set[str]) -> str:
    guess = closest(mention.name, sorted(name for name in known if "*" not in name), cutoff=0.7)
    guess = guess.upper() if guess and mention.name.isupper() else guess
    remedy = f"Did you mean '{guess}'?" if guess else _REMEDIES[mention.kind]
    return f"the {mention.kind} '{mention.name}' is unknown, so nothing has it. {remedy}"


@cache
def _parser_labels() -> frozenset[str]:
    """A subtype, as in `nsubj:pass`, is a feature of the relation and no part of its name."""
    tables = (read_data("paxflow.components.english.schemes", f"{s}.toml") for s in _PARSER_SCHEMES)
    lists = (labels for table in tables for labels in table.values() if isinstance(labels, str))
    return frozenset(label.partition(":")[0].lower() for each in lists for label in each.split())


def _mentions(path: Path, statement: Tree[Token]) -> Iterator[_Mention]:
    types = frozenset(str(span.children[0])[1:] for span in statement.find_data("span"))
    found = (each for tree in statement.iter_subtrees() for each in _names(tree))
    for kind, token, is_definition in sorted(found, key=lambda each: each[1].start_pos or 0):
        place = f"{path}:{token.line}:{token.column}"
        yield _Mention(kind, token.lstrip("_"), place, is_definition, types)


def _names(tree: Tree[Token]) -> Iterator[tuple[Kind, Token, bool]]:
    """The names directly in one rule of `notation.lark`, and whether each is defined there."""
    match tree.data, tree.children:
        case "entry", [*_, name, features]:
            yield from _node(name, features, is_definition=True)
        case "chunk_rule", [_, Tree(children=[name, features]), *_]:
            yield from _node(name, features, is_definition=True)
        case "disambiguation", [*readings, _, Tree(children=[name, features]), _]:
            yield from _node(name, features, is_definition=True)
            for reading in (each for each in readings if isinstance(each, Tree)):
                yield from _node(reading.children[0], reading.children[1])
        case "assignment", [_, features]:
            yield from _node(None, features, is_definition=True)
        case "node", [name, _, _, features, _]:
            yield from _node(name, features)
        case ("span", [_, name, features]) | ("operand", [_, name, features]):
            yield from _node(name, features)
        case "value_of", [Token() as name]:
            yield "attribute", name, False
        case ("link", [_, Token(type="NAME") as name, *_]) | ("new_link", [Token() as name, *_]):
            yield "relation", name, tree.data == "new_link"


def _node(
    name: object, features: object, is_definition: bool = False
) -> Iterator[tuple[Kind, Token, bool]]:
    if isinstance(name, Token) and name.type in ("NAME", "OF_CATEGORY"):
        yield "category" if name.type == "NAME" else "attribute", name, is_definition
    for feature in features.children if isinstance(features, Tree) else ():
        if isinstance(attribute := feature.children[0], Token):
            yield "attribute", attribute, is_definition
