"""Telling a bad document from a fault of the pipeline's, when something unforeseen is raised."""

from collections.abc import Iterator
from contextlib import contextmanager

from cassis import Cas

from paxflow.pipeline.errors import ConfigError, DocumentError, described
from paxflow.service.messages import RefusalError
from paxflow.typesystem import names
from paxflow.typesystem.layer import elements
from paxflow.typesystem.lookup import TypeSystemError
from paxflow.typesystem.structures import is_pas_type

_FORESEEN = (ConfigError, DocumentError, RefusalError, TypeSystemError)


@contextmanager
def reading() -> Iterator[None]:
    """Whatever goes wrong before a document reaches the pipeline is the document's fault."""
    try:
        yield
    except _FORESEEN:
        raise
    except Exception as error:
        message = f"the document cannot be read ({described(error)}). Export it again."
        raise DocumentError(message) from None


@contextmanager
def working_on(cas: Cas) -> Iterator[None]:
    """Like UIMA, the readers let a wrong or missing reference pass. It shows only later."""
    brought_structures = any(cas.select(type_) for type_ in cas.typesystem if is_pas_type(type_))
    try:
        yield
    except _FORESEEN:
        raise
    except Exception as error:
        if misfit := next(_wrong_references(cas), None):
            raise DocumentError(f"{misfit}. Export the document again.") from None
        if brought_structures:
            raise DocumentError(
                f"a structure that came with the document is incomplete ({described(error)}). "
                "Send the document without its structures."
            ) from None
        raise


def _wrong_references(cas: Cas) -> Iterator[str]:
    for structure in cas.select_all_fs():
        for feature in structure.type.all_features:
            value, range_ = getattr(structure, feature.name), feature.rangeType
            if not hasattr(value, "type"):
                continue
            targets = [value]
            if value.type.name == range_.name == names.FS_ARRAY and feature.elementType:
                targets, range_ = elements(value), feature.elementType
            for target in targets:
                if hasattr(target, "type") and not range_.subsumes(target.type):
                    owner = f"{structure.type.short_name} {structure.xmiID}"
                    found, wanted = target.type.short_name, range_.short_name
                    yield f"{owner} has a {found} in '{feature.name}', where a {wanted} belongs"
