"""What the analysis measures of a building, for an edition to judge. Lists run from the bottom up."""

from __future__ import annotations

from dataclasses import dataclass

from bimseismic.model.building import Storey

DIRECTIONS = ("X", "Y")


@dataclass(frozen=True)
class PlanFeatures:
    """Known from the geometry alone."""

    opening_ratio: float  # openings over the gross floor, on the worst floor
    projection_ratio: float  # the deepest re-entrant corner, as a share of the plan's size
    flat_slab: bool  # on some floor most columns meet no beam
    basement: bool  # the lowest storey is enclosed by walls that stop there
    longest_side: float
    longest_span: float
    longest_cantilever: float
    columns_on_beams: tuple[str, ...]
    columns_on_cantilevers: tuple[str, ...]
    walls_on_frames: tuple[str, ...]
    coupling_beams: tuple[str, ...]


@dataclass(frozen=True)
class DirectionFeatures:
    """Shares are of the base overturning moment, and drifts are under the equivalent load."""

    framed_share: (
        float  # of the columns that a beam joins to another support this way, on the worst floor
    )
    has_frames: bool
    base_walls: tuple[tuple[float, float], ...]  # area and length of each that runs this way
    wall_share: float
    largest_wall_share: float
    edge_wall_share: float  # of the outermost frame line that has less
    torsion_ratios: tuple[float, ...]
    soft_storey_ratios: tuple[float, ...]
    weak_storey_ratios: tuple[float, ...]


@dataclass(frozen=True)
class Features:
    storeys: tuple[Storey, ...]
    weights: tuple[float, ...]
    plan: PlanFeatures
    directions: tuple[DirectionFeatures, DirectionFeatures]
    has_columns: bool
    shell_floors: bool

    @property
    def height(self) -> float:
        return self.storeys[-1].elevation
