"""Turns a shared rule's reference into one edition's."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from bimseismic.model.check import Step


@dataclass(frozen=True)
class Citation:
    edition: str
    chapter: int
    renumbered: Mapping[str, str] = field(default_factory=dict)

    def of(self, reference: str) -> str:
        own = self.renumbered.get(reference, reference)
        return f"{self.edition} {own.replace('#', str(self.chapter))}"

    def __call__(self, step: Step, reference: str = "") -> Step:
        """`reference` is for a rule of TS 500 that the edition repeats."""
        clause = self.of(reference or step.clause)
        return Step(
            step.title, clause, step.symbol, step.formula, step.values, step.result, step.unit
        )
