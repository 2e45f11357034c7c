"""Telling the user which layers a corpus lacks, and which pipeline makes them."""

import logging
from collections import Counter
from collections.abc import Collection

from paxflow.pipeline.errors import choices
from paxflow.query.parts import Need, Summary
from paxflow.query.reading import View

logger = logging.getLogger(__name__)

# The pipeline that makes a layer or a kind of layer, and the arguments of `paxflow run` for it.
_DEFAULT = ("the default pipeline", "")
_WITH_ENTITIES = ("the default pipeline, if asked", " --set spacy.entities=true")
_MAKERS = {
    Need.PARSE: _DEFAULT,
    Need.TOKENS: _DEFAULT,
    Need.ENTITIES: _WITH_ENTITIES,
    "Constituent": ("the pipeline `sift`", " -c sift"),
    "Dependency": _DEFAULT,
    "NamedEntity": _WITH_ENTITIES,
    "Term": ("a pipeline with a `gazetteer` step", " -c PIPELINE"),
    "Pas": ("a pipeline with a `pax` step, such as the default", ""),
}
_OF_OTHER_LAYERS = ("a pipeline with a step that writes it", " -c PIPELINE")


class MissingLayers:
    """Counts the documents that lack each layer that a query may need."""

    def __init__(self) -> None:
        self._documents = 0
        self._counts = Counter[str]()
        self._examples: dict[str, Summary] = {}

    def note(self, document: Summary) -> None:
        self._documents += bool(document.words or document.lacks)
        for need in document.lacks:
            self._counts[need] += 1
            self._examples.setdefault(need, document)

    def report(self, needs: Collection[Need], view: View) -> int:
        """Gives the exit status. Names are only warned of, since a text may simply have none."""
        status = 0
        for need in (each for each in Need if each in needs and self._counts[each]):
            is_everywhere = self._counts[need] == self._documents
            if need is not Need.ENTITIES:
                logger.error("%s", self._message(need, view))
                status = max(status, 2 if is_everywhere else 1)
            elif is_everywhere:
                logger.warning("%s", self._message(need, view))
        return status

    def _message(self, need: Need, view: View) -> str:
        example, count = self._examples[need], self._counts[need]
        who = f"{count:,} documents, such as {example.name}, have"
        who = who if count > 1 else f"{example.name} has"
        layer = {Need.PARSE: view.tree, Need.STRUCTURES: view.layer}.get(need)
        what = f"{layer} layer" if layer else "named entities" if need is Need.ENTITIES else need
        maker, arguments = _MAKERS.get(layer or need, _OF_OTHER_LAYERS)
        message = (
            f"{who} no {what}. That comes from {maker}: "
            f"run `paxflow run INPUT -o DIR{arguments}`, and search DIR."
        )
        if layer and (others := example.lacks[need]):
            flag = "--tree" if need is Need.PARSE else "--layer"
            return f"{message} Or give another {flag}. {choices(layer, others)}"
        return message
