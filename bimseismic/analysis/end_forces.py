"""The forces at the members' nodes, kept in arrays and read by name."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from bimseismic.mechanics.arrays import Floats


@dataclass(frozen=True, eq=False)
class EndForces(Mapping[str, Floats]):
    """By member, (2, 6) acting on it at its nodes, in the building's axes."""

    index: Mapping[str, int]
    forces: Floats

    def __getitem__(self, member: str) -> Floats:
        own: Floats = self.forces[self.index[member]]
        return own

    def __iter__(self) -> Iterator[str]:
        return iter(self.index)

    def __len__(self) -> int:
        return len(self.index)


@dataclass(frozen=True, eq=False)
class ByMember(Mapping[str, Mapping[str, Floats]]):
    """Several cases, by member and then by case."""

    cases: Mapping[str, EndForces]

    def __getitem__(self, member: str) -> dict[str, Floats]:
        return {case: forces[member] for case, forces in self.cases.items()}

    def __iter__(self) -> Iterator[str]:
        return iter(next(iter(self.cases.values())))

    def __len__(self) -> int:
        return len(next(iter(self.cases.values())))
