"""From a stored document of any format to its trees."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from paxflow.pipeline.formats.alpino import files
from paxflow.pipeline.formats.alpino.files import SentenceTree
from paxflow.pipeline.formats.alpino.markup import Markup
from paxflow.pipeline.formats.alpino.view import TreeView, is_parse
from paxflow.pipeline.formats.reader import Reader, ReadOptions, Source
from paxflow.pipeline.running.documents import read_source
from paxflow.query.annotations import layers_in, with_annotations
from paxflow.query.parts import Need, Part, Summary, parts_of
from paxflow.typesystem import names
from paxflow.typesystem.document import document_name
from paxflow.typesystem.layer import select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.merge import standard_typesystem
from paxflow.typesystem.structures import is_pas_type


@dataclass(frozen=True)
class View:
    """Which of a document's layers are seen."""

    tree: str | None = None
    layer: str = "Pas"


class TreeReader(Reader):
    """Reads a document of any format as parts, and notes the layers that it lacks."""

    def __init__(self, options: ReadOptions, view: View) -> None:
        super().__init__(options, standard_typesystem())
        self.view = view

    def read_parts(self, source: Source) -> tuple[Summary, list[Part]]:
        if source.format == "alpino" and not self.view.tree:  # it needs no detour through a CAS
            trees = files.sentences_in(files.parse(self.decode(source)), source.name)
            self.options.check_length(sum(len(tree.text) for tree in trees))
            missing = {Need.STRUCTURES: [], Need.ENTITIES: []} if trees else dict[Need, list[str]]()
            return self._in_parts(source.name, trees, missing)
        cas = read_source(source, self.options, self.typesystem)
        view = TreeView(cas, self.view.tree, self.view.layer)
        name, missing = document_name(cas) or source.name, _missing_layers(view)
        if Need.STRUCTURES in missing and self.view.layer != View.layer:
            layers, wanted = layers_in(cas), find_type(self.view.layer, cas.typesystem)
            missing[Need.STRUCTURES] = sorted(each.type.short_name for each in layers)
            if layer := [each for each in layers if each.type is wanted]:
                return self._in_parts(name, with_annotations(view, *layer), missing)
        return self._in_parts(name, view, missing)

    def _in_parts(
        self, name: str, trees: Iterable[SentenceTree], missing: dict[Need, list[str]]
    ) -> tuple[Summary, list[Part]]:
        def noted(tree: SentenceTree) -> SentenceTree:
            """A tree from an Alpino file may itself hold what the layers lack."""
            if isinstance(tree.content, Markup):
                return tree
            if tree.element.get("layer") == names.short_name(self.view.layer):
                missing.pop(Need.STRUCTURES, None)
            if Need.ENTITIES in missing and tree.element.find(".//*[@neclass]") is not None:
                del missing[Need.ENTITIES]
            return tree

        parts = list(parts_of(name, map(noted, trees)))
        words = sum(len(sentence.offsets) // 2 for part in parts for sentence in part.sentences)
        return Summary(name, words, {need.value: others for need, others in missing.items()}), parts


def _missing_layers(view: TreeView) -> dict[Need, list[str]]:
    if not any(map(str.isalnum, view.text)):
        return {}
    types = [layer.type for layer in view.layers]
    missing: dict[Need, Sequence[str]] = {}
    if not (select(view.cas, names.TOKEN) and select(view.cas, names.SENTENCE)):
        missing[Need.TOKENS] = []
    if not view.parses:
        missing[Need.PARSE] = [each.short_name for each in types if is_parse(each)]
    if view.pas is None:
        missing[Need.STRUCTURES] = [each.short_name for each in types if is_pas_type(each)]
    if not any(each.name == names.NAMED_ENTITY for each in types):
        missing[Need.ENTITIES] = []
    return {need: sorted(others) for need, others in missing.items()}
