"""Clauses that leave out their verb: *Anna plays the violin, and BEN THE CELLO*."""

from dataclasses import replace

from paxflow.components.english.graph import Node, Rel
from paxflow.components.pax.lexicon import introducers
from paxflow.components.pax.structure import Clause, Filler, Role

_CORE = (Role.INDIRECT, Role.OBJECT, Role.COMPLEMENT)


def gapped_clause(first: Node, full: Clause) -> Clause:
    """The full clause again, with each remnant in the place of the phrase that it mirrors."""
    remnants = [first, *first.all(Rel.ORPHAN)]
    bare = [node for node in remnants if not node.first(Rel.PREPOSITION)]
    core = [filler for filler in full.fillers if filler.role in _CORE]
    subject = full.subject
    if bare and (len(bare) > len(core) or _mirrors_subject(bare[0], full, core)):
        subject = bare.pop(0)
    mirrored = core[len(core) - len(bare) :] if bare else []
    fillers = [filler for filler in core if filler not in mirrored]
    fillers += (Filler(node, model.role) for node, model in zip(bare, mirrored, strict=False))
    fillers += (
        Filler(node, Role.ADJUNCT, introducers(node))
        for node in remnants
        if node.first(Rel.PREPOSITION)
    )
    return replace(full, rule="gapping", subject=subject, fillers=fillers)


def _mirrors_subject(remnant: Node, full: Clause, core: list[Filler]) -> bool:
    """*Anna won the cup in May and BEN in June*; not *sold cars to Anna and BIKES to Ben*."""
    return bool(full.subject and full.subject.is_name == remnant.is_name != core[0].head.is_name)
