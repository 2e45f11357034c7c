"""All that a CAS holds, in a form that does not depend on ids, to compare two of them."""

from collections import Counter

from paxflow.pipeline.formats.uima.cas_graph import items_of


def contents(cas, depth=2):
    """Each indexed structure of each view, with its references followed to some depth."""
    found = Counter()
    for view in cas.views:
        found[view.sofa.sofaID, "text", view.sofa.sofaString] += 1
        found.update((view.sofa.sofaID, describe(each, depth)) for each in view.get_all_fs())
    return found


def describe(value, depth):
    if value is None or isinstance(value, str | int | float):
        return repr(value)
    if value.type.name == "uima.cas.Sofa":
        return value.sofaID
    if value.type.name.endswith(("Array", "List")) and value.type.name.startswith("uima.cas."):
        return tuple(describe(item, depth) for item in items_of(value))
    if not depth:
        return value.type.name, getattr(value, "begin", None), getattr(value, "end", None)
    features = ((each.name, getattr(value, each.name)) for each in value.type.all_features)
    filled = ((name, describe(inner, depth - 1)) for name, inner in features if inner is not None)
    return value.type.name, frozenset(filled)
