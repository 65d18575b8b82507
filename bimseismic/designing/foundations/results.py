"""The designed foundation. Plans and levels are in m; bars, spacings and depths are in mm."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from bimseismic.codes.ts500.footings import COVER
from bimseismic.mechanics.arrays import Floats
from bimseismic.model.check import Check, Step
from bimseismic.model.footings import Footing, GroundBeam
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

Face = Literal["bottom", "top"]
LAYERS: tuple[tuple[Face, int], ...] = (("bottom", 0), ("bottom", 1), ("top", 0), ("top", 1))


class Spaced(NamedTuple):
    diameter: int
    spacing: float

    @property
    def area(self) -> float:
        """In a metre."""
        return bar_area(self.diameter) * 1000 / self.spacing


@dataclass(frozen=True)
class FootingWish:
    """The engineer's own base meshes, along x and y. Extra bars are added where they fall short."""

    bottom: tuple[Spaced, Spaced] | None = None
    top: tuple[Spaced, Spaced] | None = None


@dataclass(frozen=True)
class Patch:
    """Extra bars between those of the base mesh, anchorage included, in the footing's own axes."""

    diameter: int
    bounds: tuple[float, float, float, float]


@dataclass(frozen=True)
class BarLayer:
    face: Face
    axis: int  # the bars run along the footing's own x or y
    base: Spaced
    patches: tuple[Patch, ...]
    inset: float  # from the face to the bars' axes
    splices: tuple[float, ...]  # where along the bars the moments are low
    overhang: float = 0.0  # along the bars, from the outermost section that needs them to the edge

    @property
    def thickest(self) -> int:
        return max((self.base.diameter, *(patch.diameter for patch in self.patches)))

    def longest_leg(self, h: float) -> float:
        """At an edge of a footing that is `h` thick."""
        return (h - self.inset - COVER - 30) // 10 * 10


@dataclass(frozen=True, eq=False)
class Contours:
    """Envelopes on a square grid in the footing's own axes: (x, y), with NaN off the concrete."""

    origin: tuple[float, float]  # the lowest left corner of the first square
    step: float
    pressure: Floats  # kN/m²
    moments: Floats  # (layer, x, y) in kNm/m, in the order of LAYERS


@dataclass(frozen=True, eq=False)
class DesignedFooting:
    footing: Footing
    sized: bool  # by the program, as the model had none
    feet: tuple[str, ...]
    angle: float  # of its own axes, in degrees
    layers: tuple[BarLayer, ...]
    contours: Contours
    static_pressure: float  # the largest without earthquake, and with it
    seismic_pressure: float
    least_contact: float  # the share of its area that stays on the soil
    checks: tuple[Check, ...]


@dataclass(frozen=True)
class DesignedGroundBeam:
    beam: GroundBeam  # a rib reaches down to the underside of its footing
    rib: bool
    top: tuple[int, int]  # count and diameter
    bottom: tuple[int, int]
    web: tuple[int, int]  # both faces together
    stirrups: Spaced
    insets: tuple[float, float]  # from its underside and from its top to the stirrups
    checks: tuple[Check, ...]


@dataclass(frozen=True, eq=False)
class FoundationDesign:
    footings: Mapping[str, DesignedFooting] = field(default_factory=dict)
    beams: Mapping[str, DesignedGroundBeam] = field(default_factory=dict)
    # By column and wall, from its foot down to the top of the bottom bars.
    starter_depths: Mapping[str, float] = field(default_factory=dict)
    soil: tuple[Step, ...] = ()
    checks: tuple[Check, ...] = ()
    assumptions: tuple[Text, ...] = ()

    @property
    def parts(self) -> dict[str, Footing | GroundBeam]:
        """All of its concrete, each with `footprint`, `top` and `bottom`."""
        found: dict[str, Footing | GroundBeam] = {n: f.footing for n, f in self.footings.items()}
        return found | {name: own.beam for name, own in self.beams.items()}

    def footing_under(self, member: str) -> Footing | None:
        return next((own.footing for own in self.footings.values() if member in own.feet), None)
