"""What an edition has decided about a building, as the member rules and the writers need it."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from bimseismic.model.check import Step
from bimseismic.model.text import Text


@dataclass(frozen=True)
class StructuralSystem:
    """The lateral system in one direction."""

    code: str  # the edition's own name for it: "A15"
    description: Text
    r: float  # after every reduction
    d: float
    walls_carry_all: bool  # the walls alone are counted on for the earthquake
    reasons: tuple[Text, ...] = ()  # why this system, R and D


@dataclass(frozen=True)
class SeismicBasis:
    edition: str  # as it is cited: "TBDY 2018"
    design_class: str  # the edition's own: a DTS such as "1" or "2a"
    systems: tuple[StructuralSystem, StructuralSystem]  # along x and y
    site_steps: tuple[Step, ...]  # from the map values to the spectrum's corners
    classes: tuple[tuple[Text, str], ...]  # each class or factor by its full name, with its value
    sheet_data: tuple[tuple[str, str], ...]  # symbol and value, as formwork plans must show them
    ductility: Literal["high", "mixed", "limited"] = "high"  # mixed: only the walls are high
    basement_storeys: int = 0  # of a rigid basement, on whose top the building's base lies


@dataclass(frozen=True)
class Irregularity:
    code: str  # "A1"
    title: Text
    present: bool | None  # None when it was not examined
    finding: Text  # the figure against its limit, and what followed from it
