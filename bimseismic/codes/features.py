"""What the analysis measures of a building, for an edition to judge.

Lists run from the bottom up, over the storeys above the base. The base is the top of a rigid
basement, or else of the foundation.
"""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass

from bimseismic.model.building import Storey

DIRECTIONS = ("X", "Y")


@dataclass(frozen=True)
class PlanFeatures:
    """Known from the geometry alone."""

    opening_ratio: float  # openings over the gross floor, on the worst floor
    projection_ratio: float  # the deepest re-entrant corner, as a share of the plan's size
    flat_slab: bool  # on some floor most columns meet no beam
    skew: bool  # some column or wall is not parallel to the axes
    size: tuple[float, float]
    basements: int  # the lowest storeys that walls enclose, rigid or not
    basement_walls: frozenset[str]
    spans: Mapping[str, float]  # of the beams that are no cantilevers
    cantilevers: Mapping[str, float]
    columns_on_beams: tuple[str, ...]
    columns_on_cantilevers: tuple[str, ...]
    transfer_members: tuple[str, ...]  # beams that carry columns, and what meets their ends
    walls_on_columns: Mapping[str, tuple[str, ...]]  # with the columns under both ends
    walls_on_beams: tuple[str, ...]
    coupling_beams: tuple[str, ...]
    joists: bool = False  # some floor above ground has one-way joists


@dataclass(frozen=True)
class WallSystem:
    """Legs that are cast together, or coupled by beams, at the foot of the ground storey."""

    walls: tuple[str, ...]
    moment_share: float  # of the overturning moment there
    shear_share: float
    coupling: float | None  # the share of its moment that axial forces take; None for a solid wall
    edges: tuple[int, ...]  # 0 or 1 for the outermost axis on either side that it stands on


@dataclass(frozen=True)
class DirectionFeatures:
    """Under the equivalent load."""

    framed_share: float  # of the columns that a beam holds this way, on the worst floor
    has_frames: bool
    base_walls: tuple[tuple[float, float], ...]  # area and length of each leg that runs this way
    wall_systems: tuple[WallSystem, ...]
    torsion_ratios: tuple[float, ...]
    mean_drifts: tuple[tuple[float, ...], ...]  # for each sense of the accidental eccentricity
    weak_storey_ratios: tuple[float, ...]
    storeys_without_walls: tuple[str, ...] = ()  # that run this way

    @property
    def wall_share(self) -> float:
        return sum(system.moment_share for system in self.wall_systems)

    @property
    def all_coupled(self) -> bool:
        return bool(self.wall_systems) and all(s.coupling is not None for s in self.wall_systems)


@dataclass(frozen=True)
class Features:
    storeys: tuple[Storey, ...]  # with elevations from the base
    weights: tuple[float, ...]
    base: int  # the number of storeys below it
    plan: PlanFeatures
    directions: tuple[DirectionFeatures, DirectionFeatures]
    has_columns: bool
    shell_floors: bool

    @property
    def height(self) -> float:
        return self.storeys[-1].elevation

    @property
    def largest_torsion_ratio(self) -> float:
        return max(max(own.torsion_ratios) for own in self.directions)

    @property
    def weakest_storey_ratio(self) -> float:
        return min(min(own.weak_storey_ratios) for own in self.directions)

    def walls_alone(self, direction: int) -> bool:
        """Whether no frames with beams work with the walls."""
        own = self.directions[direction]
        return bool(own.base_walls) and (self.plan.flat_slab or not own.has_frames)
