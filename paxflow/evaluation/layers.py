"""Finding the annotations to score in a document."""

from cassis import Cas

from paxflow.typesystem.layer import Annotation, elements, select
from paxflow.typesystem.lookup import find_type
from paxflow.typesystem.provenance import step_records


def companion(cas: Cas, layer: str, usual: str, feature: str) -> list[Annotation]:
    """The layer with this feature that was written by the same step, or else the usual one."""
    for step in step_records(cas):
        written = elements(step.layers)
        for name in written if layer in written else ():
            if (type_ := find_type(name, cas.typesystem)) and type_.get_feature(feature):
                return select(cas, name)
    return select(cas, usual)
