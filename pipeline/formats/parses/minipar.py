"""MiniPar's trees, one node a line. The file is one document, rebuilt from its words."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from cassis import Cas

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.parses.empty_nodes import without_empty_nodes
from paxflow.pipeline.formats.parses.sentences import (
    ParsedSentence,
    Word,
    dependency_document,
    numbered_lines,
)
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem.trees import Edge

_ID = r"E?\d{1,6}"
# A root may be several words, and tabs or spaces part the fields.
_NODE = re.compile(
    rf"(?P<id>{_ID})\s++\((?P<word>\S*+)\s++(?P<root>(?:\S++\s++){{0,12}}?)"
    rf"(?P<category>[A-Za-z_/]++)\s++(?P<parent>{_ID}|\*)"
    r"(?:\s++(?P<relation>[^\s()]++))?"
    r"(?:\s++\(gov\s[^\t]{0,200}?\))?"
    rf"(?:\s++\(antecedent\s(?P<antecedent>{_ID})\))?\s*+\)"
)
_WORD = re.compile(r"(\d{1,6})\s++\((\S++)")
_OPENING = re.compile(r"[>\s]*+\(")
_START = re.compile(r"[>\s]*+(?:\(\s++)?([^\r\n]*+)")


@dataclass
class _Line:
    number: int
    node: re.Match[str]


@dataclass
class _Tree:
    opened: int = 0
    """The line of its opening bracket, if it has one."""
    lines: list[_Line] = field(default_factory=list)
    forms: dict[int, str] = field(default_factory=dict)
    """Its words by their lines, those of malformed nodes included."""
    fault: DocumentError | None = None

    def add(self, line: str, number: int) -> None:
        if word := _WORD.match(line):
            self.forms[number] = word[2]
        if node := _NODE.fullmatch(line):
            self.lines.append(_Line(number, node))
        elif not self.fault:
            self.fault = DocumentError(
                f"'{line[:40]}' is no MiniPar node, such as 2 (sang sing V E0 i (gov fin)). "
                "Correct it, or check that the file is complete.",
                number,
            )

    def unclosed(self) -> "_Tree":
        if self.opened and not self.fault:
            remedy = "End it with a line that holds ')', or check that the file is complete."
            message = f"the tree that begins here is not closed. {remedy}"
            self.fault = DocumentError(message, self.opened)
        return self


class MiniParReader(Reader):
    suffixes = (".minipar",)

    @classmethod
    def recognises(cls, start: str) -> bool:
        first = _START.match(start)
        return bool(first and _NODE.fullmatch(first[1].strip()))

    def read(self, source: Source) -> Cas:
        sentences = map(_sentence, _trees(self.decode(source)))
        return dependency_document(self, source, sentences, "minipar")


def _trees(content: str) -> Iterator[_Tree]:
    """A tree stands between lines with a bracket each, or else ends at an empty line."""
    tree = _Tree()
    for number, line in numbered_lines(content):
        if _OPENING.fullmatch(line):
            yield tree.unclosed()
            tree = _Tree(number)
        elif line.strip("> ") not in ("", ")"):
            tree.add(line, number)
        elif line or not tree.opened:
            yield tree
            tree = _Tree()
    yield tree.unclosed()


def _sentence(tree: _Tree) -> ParsedSentence:
    fault = tree.fault
    if tree.lines and not fault:
        try:
            return _parsed(tree.lines)
        except DocumentError as error:
            fault = error
    words = {number: Word(form) for number, form in tree.forms.items()}
    return ParsedSentence(tree.opened, words, fault=fault)


def _parsed(lines: list[_Line]) -> ParsedSentence:
    sentence = ParsedSentence(lines[0].number)
    nodes = _nodes(lines)
    edges = []
    for number, line in nodes.items():
        node = line.node
        if number >= 0:
            sentence.words[number] = Word(node["word"] or "_", node["category"], _lemma(node))
        if node["parent"] != "*":
            edges.append(Edge(_reference(line, "parent", nodes), number, node["relation"] or "mod"))
    sentence.edges = without_empty_nodes(edges, sentence.words, heir="i")
    for edge in edges:
        line = nodes[edge.dependent]
        if line.node["antecedent"]:
            implied = edge._replace(dependent=_reference(line, "antecedent", nodes))
            sentence.implied += without_empty_nodes([implied], sentence.words, heir="i")
        elif edge.label == "lex-mod" and edge.head > edge.dependent >= 0:
            _share_root(sentence, edge, nodes[edge.head].node)
    return sentence


def _nodes(lines: list[_Line]) -> dict[int, _Line]:
    nodes: dict[int, _Line] = {}
    for line in lines:
        if nodes.setdefault(_number(line.node["id"]), line) is not line:
            remedy = "Correct it, or put an empty line between sentences."
            raise DocumentError(f"node {line.node['id']} is there twice. {remedy}", line.number)
    return nodes


def _number(id_: str) -> int:
    """Empty nodes get negative numbers."""
    return -int(id_[1:]) - 1 if id_.startswith("E") else int(id_)


def _reference(line: _Line, role: str, nodes: dict[int, _Line]) -> int:
    number = _number(line.node[role])
    if number >= 0 and number not in nodes:  # an excerpt may well leave out the empty nodes
        raise DocumentError(
            f"its {role} {line.node[role]} is no node of the tree. "
            "Correct it, or check that the file is complete.",
            line.number,
        )
    return number


def _root(node: re.Match[str]) -> list[str]:
    return node["root"].strip().strip('"').split()


def _lemma(node: re.Match[str]) -> str:
    """The head of a multi-word entry has the whole entry as its root."""
    word, root = node["word"], _root(node)
    if root in ([], ["~"]):
        return word if node["category"] in ("N", "U") else word.lower()
    own = (part for part in root if part.lower() == word.lower())
    return next(own, root[0] if node["category"].startswith("V") else root[-1])


def _share_root(sentence: ParsedSentence, edge: Edge, head: re.Match[str]) -> None:
    """In *gave up*, it is *up* that has the root *give up*."""
    if len(root := _root(head)) == edge.head - edge.dependent + 1 and head["category"] == "V":
        sentence.words[edge.dependent].lemma = root[0]
