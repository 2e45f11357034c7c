"""Penn bracketed trees. The file is one document, whose text is rebuilt from its words."""

import re

from cassis import Cas

from paxflow.pipeline.formats.faults import report_faults
from paxflow.pipeline.formats.parses.brackets import Tree, salvage_trees
from paxflow.pipeline.formats.parses.sentences import document_of_words, record_parse
from paxflow.pipeline.formats.parses.stanford_notation import holds_dependencies
from paxflow.pipeline.formats.reader import Reader, Source
from paxflow.typesystem import names
from paxflow.typesystem.layer import Annotation, Layer, layer_of
from paxflow.typesystem.tokens import add_constituent, attach

_PENN_TREE = "de.tudarmstadt.ukp.dkpro.core.api.syntax.type.PennTree"

# Two or more opening brackets, each with a label or none, and then a tagged word.
_START = re.compile(
    r"(?:\s*+(?:#|\*x\*|;;|%%)[^\r\n]*+)*+\s*+"
    r"(?:\(\s*+(?:[A-Z][A-Z\d=|-]*+\s*+)?(?=\())++"
    r"\([A-Z$#.,:`'-]{1,8}\s++[^\s()]++\s*+\)\s*+[()]"
)


class PennReader(Reader):
    suffixes = (".mrg", ".ptb", ".tree", ".penn")

    @classmethod
    def recognises(cls, start: str) -> bool:
        return bool(_START.match(start)) and not holds_dependencies(start)

    def read(self, source: Source) -> Cas:
        trees = salvage_trees(self.decode(source))
        report_faults(source.name, [tree.fault for tree in trees])
        trees = [tree for tree in trees if tree.words]
        cas, tokens = document_of_words(self, source, [tree.words for tree in trees], _PENN_TREE)
        constituents, originals = layer_of(cas, names.CONSTITUENT), layer_of(cas, _PENN_TREE)
        for tree, own in zip(trees, tokens, strict=True):
            if not tree.fault:
                _annotate(constituents, tree, own)
                originals.add(own[0].begin, own[-1].end, PennTree=tree.source)
        record_parse(constituents, source.format, "penn")
        return cas


def _annotate(layer: Layer, tree: Tree, tokens: list[Annotation]) -> None:
    added: dict[int, Annotation] = {}
    brackets = [bracket for bracket in tree.brackets if bracket.first < bracket.stop]
    for bracket in brackets:
        category, functions = bracket.parts()
        label = category or ("X" if bracket.parent else "ROOT"), "-".join(functions) or None
        added[id(bracket)] = add_constituent(layer, tokens[bracket.first : bracket.stop], *label)
    parents = [*(bracket.parent for bracket in brackets), *tree.parents]
    pairs = zip([*added.values(), *tokens], parents, strict=True)
    for child, parent in sorted(pairs, key=lambda pair: pair[0].begin):
        if id(parent) in added:
            attach(added[id(parent)], child)
