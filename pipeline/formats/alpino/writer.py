"""Alpino XML: a tree for each sentence, and its predicate-argument structures beside it."""

from collections.abc import Iterator

from cassis import Cas
from lxml import etree

from paxflow.pipeline.errors import DocumentError
from paxflow.pipeline.formats.alpino import files
from paxflow.pipeline.formats.alpino.files import Element
from paxflow.pipeline.formats.alpino.view import TreeView
from paxflow.pipeline.formats.writer import Writer
from paxflow.pipeline.formats.xml_tree import DECLARATION, warn_of_illegal_characters
from paxflow.typesystem import names
from paxflow.typesystem.layer import select


class AlpinoWriter(Writer):
    suffix = ".alpino.xml"
    per_document = True

    def render(self, cas: Cas) -> Iterator[str]:
        is_tokenized = select(cas, names.SENTENCE) and select(cas, names.TOKEN)
        if not is_tokenized and any(map(str.isalnum, cas.sofa_string or "")):
            raise DocumentError("Alpino XML needs tokens in sentences. Add a `tokenizer` step.")
        warn_of_illegal_characters(cas)
        layer = next(iter(self.selection.pas_types(cas)), names.PAS)
        trees = [tree.element for tree in TreeView(cas, None, layer, self.selection.min_confidence)]
        yield DECLARATION
        yield from _as_it_was_read(cas, trees) or _as_a_treebank(trees)


def _as_it_was_read(cas: Cas, trees: list[Element]) -> list[str] | None:
    """The trees in their places in the file that they came from, if they did."""
    type_ = files.FILE_TYPE
    for file in cas.select(type_) if cas.typesystem.contains_type(type_) else ():
        root = files.parse(file.xml or "")
        places = [place for place in files.trees_in(root) if not len(place) and not place.attrib]
        if len(places) == len(trees):
            for place, tree in zip(places, trees, strict=True):
                place.attrib.update(tree.attrib)
                place.text, place[:] = tree.text, tree
            return [files.serialise(root.getroottree()), "\n"]
    return None


def _as_a_treebank(trees: list[Element]) -> Iterator[str]:
    """Alpino's own tools expect one sentence in a file, with nothing around it."""
    is_single = len(trees) == 1
    yield "" if is_single else "<treebank>\n"
    for tree in trees:
        etree.indent(tree)
        yield f"{files.serialise(tree)}\n"
    yield "" if is_single else "</treebank>\n"
