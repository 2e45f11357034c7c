"""The `keep-types` component."""

from collections.abc import Sequence
from typing import Any

from cassis import Cas
from cassis.typesystem import is_primitive
from pydantic import Field

from paxflow.pipeline.model.component import Component
from paxflow.pipeline.model.wiring import Wiring
from paxflow.typesystem import names
from paxflow.typesystem.document import DEFAULT_LANGUAGE, ensure_language
from paxflow.typesystem.layer import elements


class TypeFilter(Component):
    """Removes all that a host has no type for, the Step records included. Put it last."""

    packages: list[str] = Field(default=["de.tudarmstadt.ukp.dkpro"], min_length=1)
    """The packages whose types stay, or single types by their full names. UIMA's own always do."""

    def process(self, cas: Cas) -> None:
        language = cas.document_language if cas.select(names.DOCUMENT_ANNOTATION) else None
        prefixes = tuple(f"{package}." for package in ("uima", *self.packages))
        unwanted = {t.name for t in cas.typesystem if not f"{t.name}.".startswith(prefixes)}
        remove_types(cas, unwanted)
        ensure_language(cas, language or DEFAULT_LANGUAGE)  # it may have been in a host's type

    def _run_as_step(self, wiring: Wiring, documents: Sequence[Cas]) -> None:
        """The record of this step would be of a type that the host lacks."""
        self.process_batch(documents)


def remove_types(cas: Cas, unwanted: set[str]) -> None:
    for view in (cas.get_view(sofa.sofaID) for sofa in cas.sofas):
        for structure in view.select_all_fs():
            if structure.type.name in unwanted:
                view.remove(structure)
            else:
                _drop_references(structure, unwanted)


def _drop_references(structure: Any, unwanted: set[str]) -> None:
    """What is referred to would be exported, although it is in no index."""
    for feature in structure.type.all_features:
        value = None if is_primitive(feature.rangeType) else getattr(structure, feature.name)
        if (name := _type_name(value)) in unwanted:
            setattr(structure, feature.name, None)
        elif value is not None and name == names.FS_ARRAY:
            value.elements = [each for each in elements(value) if _type_name(each) not in unwanted]


def _type_name(value: Any) -> str | None:
    return value.type.name if hasattr(value, "type") else None
