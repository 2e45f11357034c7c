from paxflow.components.pax.structure import Structure


def confidence(structure: Structure) -> float:
    return 0.9 if structure.rule == "stated-subject" else 0.7
