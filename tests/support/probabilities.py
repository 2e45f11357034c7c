"""Parses that come with the probability of each arc."""

from paxflow.typesystem.layer import Layer, select
from tests.support import with_tree


def with_rated_tree(tree, by_label, typesystem):
    """An arc whose label is not listed is certain."""
    cas = with_tree(tree, typesystem)
    rated = Layer(cas, cas.typesystem.get_type("paxflow.type.ArcProbability"))
    for arc in select(cas, "Dependency"):
        rated.add(arc.begin, arc.end, arc=arc, value=by_label.get(arc.DependencyType, 1.0))
    return cas
