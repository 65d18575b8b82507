"""Floors in their own plane under the earthquake, and what they hand to the walls.

Each floor is an elastic membrane under the forces of the columns and walls below and above it,
which its own inertia balances. Its beams are not counted on.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from bimseismic.analysis.bar_properties import POISSON
from bimseismic.analysis.forces import VX
from bimseismic.analysis.results import Analysis
from bimseismic.codes import slab_rules
from bimseismic.codes.ts500.slabs import STRIP
from bimseismic.designing.context import Loaded
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.slabs.plate import FloorPlate
from bimseismic.designing.slabs.sections import ALONG, Strip
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.membranes import Membrane
from bimseismic.mechanics.plates import turned_moments
from bimseismic.model.building import Column, Wall
from bimseismic.model.text import Text
from bimseismic.model.units import KPA_PER_MPA, N_PER_KN

CASES = ("EX", "EY")
OTHER_WAY = 0.3
EARTHQUAKE = "±EX±0.3EY, ±0.3EX±EY"
_CUT = 0.5  # m between the cuts that stresses are averaged over
_CURE = Text(
    "Give more bars, thicken the slab, or make its openings smaller.",
    "Donatıyı artırın, döşemeyi kalınlaştırın veya boşlukları küçültün.",
)
TENSION = Rule("slab.in_plane_tension", Text("In-plane tension", "Düzlem içi çekme"), _CURE)
COMPRESSION = Rule(
    "slab.in_plane_compression", Text("In-plane compression", "Düzlem içi basınç"), _CURE
)
SHEAR = Rule("slab.in_plane_shear", Text("In-plane shear", "Düzlem içi kayma"), _CURE)


def design_factors(analysis: Analysis, storey: int) -> Floats:
    """From the centred equivalent loads up to the design earthquake, along x and y."""
    found = []
    for own in analysis.directions:
        modal = own.storey_shears[storey] / max(sum(own.storey_forces[storey:]), 1e-9)
        found.append(
            max(modal, 1.0) * own.second_order_factor * min(own.torsion_ratios[storey], 2.0)
        )
    return np.array(found)


def together(values: Floats) -> Floats:
    """(..., 2) under EX and EY -> the worse of each with 30 % of the other."""
    x, y = np.abs(values[..., 0]), np.abs(values[..., 1])
    return np.maximum(x + OTHER_WAY * y, y + OTHER_WAY * x)


def end_force(analysis: Analysis, member: Column | Wall, end: int) -> Floats:
    """(6, 2): on the member's foot or head, under EX and EY."""
    return np.array([analysis.end_forces[member.name][case][end] for case in CASES]).T


class Diaphragm:
    def __init__(self, plate: FloorPlate) -> None:
        self._plate, mesh = plate, plate.mesh
        self._membrane = Membrane(mesh, plate.thickness, POISSON)
        self._spreads: dict[tuple[float, ...], tuple[np.ndarray, Floats]] = {}
        panels = plate.floor.panels
        self._panel = np.full(len(mesh.cells), -1)
        for index, panel in enumerate(panels):
            self._panel[plate.owner == panel.index] = index
        self._cells = cells = np.flatnonzero(self._panel >= 0)
        self._angles = np.array([panel.angle for panel in panels])[self._panel[cells]]
        self._cuts = []
        for axis in (0, 1):
            turn = np.radians(self._angles + 90 * axis)
            along = mesh.centres[cells, 0] * np.cos(turn) + mesh.centres[cells, 1] * np.sin(turn)
            keys = plate.tile[cells] * 100_000 + np.floor((along - along.min()) / _CUT).astype(int)
            _, first, cut = np.unique(keys, return_index=True, return_inverse=True)
            areas = np.bincount(cut, mesh.areas[cells])
            mean = sparse.csr_array((mesh.areas[cells] / areas[cut], (cut, np.arange(len(cells)))))
            # A sliver over a beam, or a bay's narrow overhang, is no cut through the panel.
            owner, largest = self._panel[cells][first], np.zeros(len(panels))
            np.maximum.at(largest, owner, areas)
            wide = np.flatnonzero(areas > 0.2 * largest[owner])
            self._cuts.append((mean[wide], owner[wide]))

    def _spread(self, member: Column | Wall) -> tuple[np.ndarray, Floats]:
        key = (*member.footprint.bounds, member.footprint.area)
        if key not in self._spreads:
            points = shapely.get_coordinates(shapely.segmentize(member.footprint.exterior, 0.1))[
                :-1
            ]
            nodal = self._plate.mesh.point_load(points, 1 / len(points))
            self._spreads[key] = np.flatnonzero(nodal), nodal[nodal != 0]
        return self._spreads[key]

    def stresses(self, context: Loaded, storeys: Sequence[int]) -> Floats:
        """(storey, panel, 3) in MPa, without D: the largest mean σx, σy and τ in each panel's axes."""
        building, analysis, plate = context.building, context.analysis, self._plate
        forces = np.zeros((len(plate.mesh.nodes), 2, len(storeys), 2))
        uprights: tuple[Column | Wall, ...] = (*building.columns, *building.walls)
        for place, storey in enumerate(storeys):
            for member in uprights:
                if member.storey == storey or (
                    member.storey == storey + 1 and not _on_ground(context, member)
                ):
                    nodes, shares = self._spread(member)
                    handed = end_force(analysis, member, int(member.storey == storey))[:2]
                    forces[nodes, :, place] -= shares[:, None, None] * handed
            forces[:, :, place] *= design_factors(analysis, storey)
        found = (
            self._membrane.stresses(forces.reshape(len(forces), 2, -1))[self._cells] / KPA_PER_MPA
        )
        own = turned_moments(found[:, 0], found[:, 1], found[:, 2], self._angles[:, None])
        peaks = np.zeros((len(plate.floor.panels), len(storeys), 3))
        for axis, (mean, owner) in enumerate(self._cuts):
            for part in (axis, 2):
                np.maximum.at(
                    peaks[:, :, part],
                    owner,
                    together((mean @ own[part]).reshape(len(owner), -1, 2)),
                )
        return peaks.transpose(1, 0, 2)


def _on_ground(context: Loaded, member: Column | Wall) -> bool:
    return (
        member.on_ground if isinstance(member, Wall) else context.building.joints[member.foot].fixed
    )


def steel_needed(stresses: Floats, strip: Strip) -> tuple[float, float]:
    """mm²/m along x and y, from one panel's magnified stresses."""
    s = strip.strengths
    x, y = (
        STRIP
        * strip.h
        * slab_rules.ratio_needed(sigma=sigma, tau=stresses[2], f_ctd=s.f_ctd, f_yd=s.f_yd)
        for sigma in stresses[:2]
    )
    return x, y


def check_panel(
    sheet: Sheet, stresses: Floats, D: float, strip: Strip, spare: tuple[float, float]
) -> None:
    s, ratios = strip.strengths, [area / (STRIP * strip.h) for area in spare]
    limits = [max(s.f_ctd, ratio * s.f_yd) for ratio in ratios]
    axis = int(stresses[1] / limits[1] > stresses[0] / limits[0])
    tension = slab_rules.magnified_stress.explain(D=D, sigma_E=stresses[axis])
    limit = slab_rules.tension_limit.explain(f_ctd=s.f_ctd, rho=ratios[axis], f_yd=s.f_yd)
    sheet.add(TENSION, tension, limit, combination=EARTHQUAKE, location=ALONG[axis])
    compression = slab_rules.magnified_stress.explain(D=D, sigma_E=max(stresses[:2]))
    sheet.add(
        COMPRESSION,
        compression,
        slab_rules.compression_limit.explain(f_cd=s.f_cd),
        combination=EARTHQUAKE,
    )
    shear = slab_rules.magnified_shear_stress.explain(D=D, tau_E=stresses[2])
    limit = slab_rules.shear_limit.explain(f_ctd=s.f_ctd, rho=min(ratios), f_yd=s.f_yd, f_ck=s.f_ck)
    sheet.add(SHEAR, shear, limit, combination=EARTHQUAKE)


def overstrength(context: Loaded, storey: int) -> float:
    """Below its top floor, a rigid basement takes the smaller factor of TBDY 2018 4.10.1."""
    D = context.rules.overstrength
    inside = storey < context.analysis.basis.basement_storeys - 1
    return min(D, max(0.6 * D, 1.5)) if inside else D


@dataclass(frozen=True)
class ShearStep:
    """The change of a wall's shear across the floor at its head, in N, without D."""

    size: float
    combination: str


def shear_step(context: Loaded, walls: Sequence[Wall]) -> ShearStep:
    """Of walls that continue each other in one line, and so pass force along it themselves."""
    analysis, seismic = context.analysis, context.seismic
    direction, signed = np.array(walls[0].direction), analysis.method != "modal"
    designed, centred = np.zeros(len(seismic)), np.zeros(2)
    for wall in walls:
        parts = [(wall, 1.0, 1)]
        for upper in context.walls_on.get(wall.name, ()):
            first, last = sorted(wall.along(point) for point in (upper.start, upper.end))
            parts.append(
                (upper, max(min(last, wall.length) - max(first, 0.0), 0.0) / upper.length, 0)
            )
        for member, share, end in parts:
            sense = math.copysign(1.0, direction @ member.direction) if signed else 1.0
            shear = context.forces(member.name).earthquake[seismic, -end, VX]
            designed += (1 if end else -1) * sense * share * shear
            centred += share * direction @ end_force(analysis, member, end)[:2]
    worst = int(np.abs(designed).argmax())
    found = ShearStep(float(abs(designed[worst])), context.combination(seismic[worst]))
    # Modal shears have no signs, so their difference would miss a shear that turns round.
    static = float(together(centred * design_factors(analysis, walls[0].storey))) * N_PER_KN
    return ShearStep(static, EARTHQUAKE) if not signed and static > found.size else found


def wall_lines(walls: Sequence[Wall], columns: Sequence[Column]) -> list[list[int]]:
    """The places of the walls that touch end to end, or through a column."""
    if not walls:
        return []
    shapes, directions = (
        np.array([wall.footprint for wall in walls]),
        np.array([wall.direction for wall in walls]),
    )
    posts = np.array([column.footprint for column in columns], dtype=object)
    at_post = shapely.dwithin(shapes[:, None], posts, 0.01)
    touching = shapely.dwithin(shapes[:, None], shapes, 0.01) | (at_post @ at_post.T)
    joined = touching & (np.abs(directions @ directions.T) > 0.999)
    count, line = connected_components(joined)
    return [np.flatnonzero(line == own).tolist() for own in range(count)]
