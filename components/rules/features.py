"""What stands between square brackets: a test on features, or a change to them."""

from collections.abc import Sequence
from dataclasses import dataclass

from paxflow.components.rules.sentence import Atoms, Row


@dataclass(frozen=True)
class Feature:
    """`name`, `name:a|b`, `name:~` or `name:~a|b`."""

    name: str
    values: tuple[str, ...] = ()
    negated: bool = False

    @property
    def atoms(self) -> Atoms:
        return frozenset([f"{self.name}:{value}" for value in self.values] or [self.name])


class Features:
    """The feature tests and assignments in one pair of square brackets."""

    def __init__(self, features: Sequence[Feature] = ()) -> None:
        self.features = tuple(features)
        self.needed = [each.atoms for each in features if not each.negated]
        self._forbidden = frozenset(a for each in features if each.negated for a in each.atoms)
        positive = (each for each in features if not each.negated)
        self.added = frozenset(atom for each in positive for atom in (each.name, *each.atoms))
        self._required = [atom for atoms in self.needed if len(atoms) == 1 for atom in atoms]
        self._choices = [atoms for atoms in self.needed if len(atoms) > 1]
        self.mentioned = self._forbidden.union(*self.needed)

    def __add__(self, other: "Features") -> "Features":
        return Features(self.features + other.features)

    def hold_for(self, atoms: Atoms) -> bool:
        return not any(map(atoms.isdisjoint, self.needed)) and atoms.isdisjoint(self._forbidden)

    def places(self, row: Row, among: int) -> int:
        """Those of the places whose nodes pass."""
        having = row.having
        for atom in self._required:
            among &= having[atom]
        if not among:
            return 0
        for choices in self._choices:
            found = 0
            for atom in choices:
                found |= having[atom]
            among &= found
        for atom in self._forbidden:
            among &= ~having[atom]
        return among

    def applied_to(self, atoms: Atoms) -> Atoms:
        """The features that are named are set, and those with ~ are taken away."""
        gone = self._forbidden
        kept = (atom for atom in atoms if atom not in gone and atom.partition(":")[0] not in gone)
        return self.added.union(kept if gone else atoms)


def category(name: str) -> Features:
    """A node's own category. As a plain feature, the chunks that it heads have it too."""
    return Features([Feature(f"={name.lower()}")])


def as_category(name: str) -> Features:
    return category(name) + Features([Feature(name.lower())])
