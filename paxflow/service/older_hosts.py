"""Keeps a host working whose descriptor was written by an earlier release.

Java loads an answer strictly, so it must not hold the types and features that came later.
"""

from cassis import Cas

from paxflow.components.keep_types import remove_types
from paxflow.typesystem import names
from paxflow.typesystem.foreign import Definitions

# What the pipelines of 0.1.0 have gained since. Types are given by the start of their names.
_LATER_TYPES = ("paxflow.type.Aside", "paxflow.type.ArcProbability", "paxflow.layer.Biaffine")
_LATER_FEATURES = ("obligatory", "doubtful")


def drop_later_additions(cas: Cas, host_types: Definitions) -> None:
    declared = {each.name: {feature.name for feature in each.features} for each in host_types}
    if names.STEP not in declared:  # the host has no descriptor of ours
        return
    present = {type_.name for type_ in cas.typesystem}
    if later := {name for name in present - declared.keys() if name.startswith(_LATER_TYPES)}:
        remove_types(cas, later)
    for name in present & declared.keys():
        for feature in set(_LATER_FEATURES) - declared[name]:
            if cas.typesystem.get_type(name).get_feature(feature) and name.startswith("paxflow."):
                for annotation in cas.select(name):
                    setattr(annotation, feature, None)
