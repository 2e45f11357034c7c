"""Alpino files as XML: their trees, and the words of each."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, TypeAlias

from lxml import etree

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.alpino.markup import Markup
from paxflow.pipeline.formats.faults import report_faults
from paxflow.pipeline.formats.reader import wrong_format
from paxflow.pipeline.formats.xml_tree import parse_xml

Element: TypeAlias = Any

ROOT = "alpino_ds"
TREE_TYPE, FILE_TYPE = "paxflow.type.AlpinoTree", "paxflow.type.AlpinoFile"

_PARSER = etree.XMLParser(
    encoding="utf-8",
    resolve_entities=False,
    load_dtd=False,
    no_network=True,
    collect_ids=False,
    huge_tree=True,
)
_AGAIN = "Correct the file, or export it again."


@dataclass(frozen=True)
class SentenceTree:
    """A sentence's tree, and its place in the document."""

    number: int
    begin: int
    text: str
    offsets: list[int]
    """Where in `text` the word at each position begins and ends."""
    content: Element | Markup

    @property
    def element(self) -> Element:
        """Markup is parsed anew each time."""
        return parse(self.content.xml()) if isinstance(self.content, Markup) else self.content


def parse(text: str) -> Element:
    """The root element. Nothing that the text refers to is read."""
    if "<!DOCTYPE" in text:
        parse_xml(text)  # it refuses entities
    try:
        return etree.fromstring(text.lstrip().encode(errors="replace"), _PARSER)
    except etree.XMLSyntaxError as error:
        parse_xml(text)  # for the words in which every XML format reports a flaw
        message = f"this is not well-formed XML ({error.msg}). {_AGAIN}"
        raise DocumentError(message, error.lineno) from None


def append(parent: Element, children: Markup) -> None:
    parent.extend(parse(f"<children>{children.xml()}</children>"))


def serialise(element: Element) -> str:
    return str(etree.tostring(element, encoding="unicode", with_tail=False))


def trees_in(root: Element) -> list[Element]:
    """A file is one tree, or any element around several."""
    trees = [tree for tree in root.iter(ROOT) if next(tree.iterancestors(ROOT), None) is None]
    if not trees and root.tag != "treebank":
        raise wrong_format("Alpino XML", f"has no <{ROOT}>", root.sourceline)
    return trees


def sentences_in(root: Element, name: str) -> list[SentenceTree]:
    """The trees that have words, placed in a text that has a sentence on each line."""
    sentences: list[SentenceTree] = []
    begin = 0
    faults: list[DocumentError | None] = []
    for tree in trees_in(root):
        try:
            text, offsets = lay_out(tree)
            faults.append(None)
        except DocumentError as error:
            text, offsets = lay_out(_without_nodes(tree))
            faults.append(error)
        if text:
            sentences.append(SentenceTree(len(sentences), begin, text, offsets, tree))
            begin += len(text) + 1
    report_faults(name, faults)
    return sentences


def _without_nodes(tree: Element) -> Element:
    """A malformed tree keeps the words of its <sentence>."""
    for node in tree.findall("node"):
        tree.remove(node)
    return tree


def span_of(node: Element) -> range:
    """The positions from a node's first word to its last."""
    begin, end = node.get("begin", ""), node.get("end", "")
    if not (_is_position(begin) and _is_position(end) and int(begin) < int(end)):
        raise DocumentError(
            f"a word has begin={begin!r} and end={end!r}, which are no span. {_AGAIN}",
            node.sourceline,
        )
    return range(int(begin), int(end))


def _is_position(text: str) -> bool:
    return text.isdecimal() and len(text) < 9


def leaves_of(element: Element) -> Iterator[Element]:
    return (node for node in element.iter("node") if node.get("word"))


def words_of(tree: Element) -> list[str]:
    """The word at each position. Older treebanks have punctuation only in <sentence>, and several
    words in one leaf. A position that nothing fills has an empty word."""
    written = "".join(tree.xpath("sentence/text()")).split()
    leaves = [(span_of(leaf), leaf) for leaf in leaves_of(tree)]
    if all(
        span.stop <= len(written) and " ".join(written[span.start : span.stop]) == leaf.get("word")
        for span, leaf in leaves
    ):
        return written
    words = [""] * (len(written) + sum(len(leaf.get("word")) for _, leaf in leaves))
    for span, leaf in leaves:
        if span.stop > len(words):
            message = f"a word ends at {span.stop}, far beyond the sentence's end. {_AGAIN}"
            raise DocumentError(message, leaf.sourceline)
        parts = leaf.get("word").split(maxsplit=len(span) - 1) if span[1:] else [leaf.get("word")]
        words[span.start : span.start + len(parts)] = parts
    return words[: max(span.stop for span, _ in leaves)]


def lay_out(tree: Element) -> tuple[str, list[int]]:
    """A tree's sentence as text, and where in that the word at each position begins and ends."""
    joined = {span_of(leaf)[-1] for leaf in leaves_of(tree) if leaf.get("space") == "no"}
    text, space, offsets = "", "", list[int]()
    for position, word in enumerate(words_of(tree)):
        if word:
            text += space + word
            space = "" if position in joined else " "
        offsets += (len(text) - len(word), len(text))
    return text, offsets
