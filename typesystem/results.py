"""Which of the written layers are the result, where nobody has named one."""

from collections.abc import Sequence

from cassis import Cas, TypeSystem

from paxflow.typesystem import names
from paxflow.typesystem.definitions import catalogue
from paxflow.typesystem.layer import elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import step_records
from paxflow.typesystem.structures import is_pas_type


def main_layers(written: Sequence[Sequence[str]], typesystem: TypeSystem) -> tuple[str, ...]:
    """Pas; else the other PAS layers; else the last step's own layers, or its last standard one.

    `written` has the full names of each step's layers.
    """
    types = (find_type(name, typesystem) for layers in written for name in layers)
    if structures := dict.fromkeys(type_.name for type_ in types if type_ and is_pas_type(type_)):
        return (names.PAS,) if names.PAS in structures else tuple(structures)
    last = next(filter(None, reversed(written)), ())
    own = [name for name in last if name not in catalogue()]
    others = [name for name in last if name != names.SENTENCE]  # each row has its sentence anyway
    return tuple(own or others[-1:] or last)


def result_layers(cas: Cas) -> tuple[str, ...]:
    """The main layers of a document, by its Step records."""
    written = [elements(step.layers) for step in step_records(cas)]
    found = () if select(cas, names.PAS) else main_layers(written, cas.typesystem)
    return found or (names.PAS,)
