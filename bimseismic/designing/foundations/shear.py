"""One-way shear of a footing without stirrups, and the walls and ribs that stiffen it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from typing import Literal

import numpy as np
import shapely
from scipy.ndimage import uniform_filter1d
from shapely.geometry.base import BaseGeometry

from bimseismic.codes.foundation_rules import wall_shear_strength
from bimseismic.codes.ts500.shear import axial_factor, cracking_shear
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import Bed, Spine, is_deep
from bimseismic.designing.records import Sheet, shear_force
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.plates import Stiffener
from bimseismic.model.building import Wall
from bimseismic.model.check import given
from bimseismic.model.text import Text, same
from bimseismic.model.units import MM_PER_M, N_PER_KN

_AVERAGED = 4.0  # effective depths along a section
_BAND_SAMPLES = 12
_MOMENT = Text("Design moment", "Tasarım momenti")
_PER_METRE = Text("in a metre, at ({x:.1f}, {y:.1f})", "bir metrede, ({x:.1f}; {y:.1f})")


def per_metre(bed: Bed, point: Floats, prefix: Text | None = None) -> Text:
    """A place in the footing's own axes, told in the building's."""
    x, y = (bed.load.turn @ point).round(1) + 0.0
    place = _PER_METRE.format(x=x, y=y)
    return Text(f"{prefix.en}, {place.en}", f"{prefix.tr}, {place.tr}") if prefix else place


def is_lone_pad(bed: Bed) -> bool:
    load = bed.load
    return load.footing.kind == "pad" and len(load.feet) == 1 and not load.ribs


def _within(plan: BaseGeometry, bounds: list[float]) -> BaseGeometry:
    return shapely.box(bounds[0], bounds[1], bounds[2], bounds[3]).intersection(plan)


def face_cuts(bed: Bed) -> Iterator[tuple[int, Floats, Floats, Floats]]:
    """Right across a pad at each face of its column: axis, place, shear and moment per metre."""
    plan, foot = bed.load.plan, bed.load.feet[0]
    for axis in (0, 1):
        for side, sign in ((0, -1.0), (2, 1.0)):
            face, bounds, place = (
                foot.plan.bounds[side + axis],
                list(plan.bounds),
                foot.centre.copy(),
            )
            if sign * (bounds[side + axis] - face) < 0.02:
                continue
            bounds[2 - side + axis] = place[axis] = face
            beyond = _within(plan, bounds)
            bounds[side + axis] = face + sign * 0.01
            width = _within(plan, bounds).area / 0.01
            forces = bed.upthrust(beyond, place) / width
            yield axis, place, forces[0], sign * forces[1 + axis]


def _sections(bed: Bed, d: float) -> Iterator[tuple[Floats, Floats]]:
    """Points along each line that lies d from the feet and ribs, with the mean shear across it."""
    load, mesh = bed.load, bed.mesh
    solid = [*(foot.plan for foot in load.feet), *(load.own(rib.footprint) for rib in load.ribs)]
    near = shapely.union_all(shapely.buffer(solid, d, join_style="mitre"))
    lines = shapely.line_merge(
        near.boundary.intersection(load.plan.buffer(-0.01, join_style="mitre"))
    )
    shears = bed.result.shears()
    for line in shapely.get_parts(lines):
        if line.length < min(d, 0.5):
            continue
        count = math.ceil(line.length / min(d / 3, bed.size / 2))
        stops = shapely.line_interpolate_point(line, np.linspace(0, line.length, count + 1))
        path = shapely.get_coordinates(stops)
        points, along = (path[1:] + path[:-1]) / 2, np.diff(path, axis=0)
        normals = along[:, ::-1] * (1, -1) / np.hypot(*along.T)[:, None]
        cells = mesh.cells_at(points)
        across = np.einsum("pk,pkc->pc", normals, shears[cells])
        # A cell's shear is that of its centre; the pressure between there and the line is added.
        beyond = ((points - mesh.centres[cells]) * normals).sum(axis=1)
        across += beyond[:, None] * bed.net_pressure[mesh.cells[cells]].mean(axis=1)
        window = round(_AVERAGED * d * count / line.length)
        if window >= count:
            yield points[[count // 2]], across.mean(axis=0, keepdims=True)
        else:
            mode: Literal["wrap", "reflect"] = "wrap" if line.is_closed else "reflect"
            yield points, uniform_filter1d(across, window, axis=0, mode=mode)


def check_shear(bed: Bed, d: float, sheet: Sheet) -> None:
    """`d` is the lesser effective depth, in m."""
    f_ctd = bed.load.ground.strengths(bed.load.footing).f_ctd
    strength = cracking_shear.explain(
        f_ctd=f_ctd, b_w=1000, d=d * MM_PER_M, gamma=axial_factor(0.0), N_d=0,
        A_c=1000 * bed.load.footing.thickness * MM_PER_M,
    )  # fmt: skip
    if is_lone_pad(bed):
        cuts = [(place[None], shear[None]) for _, place, shear, _ in face_cuts(bed)]
    else:
        cuts = [(points, bed.allowance * shears) for points, shears in _sections(bed, d)]
    for points, shears in cuts:
        point, worst = np.unravel_index(np.abs(shears).argmax(), shears.shape)
        sheet.add(
            rules.SHEAR, shear_force(abs(shears[point, worst]) * N_PER_KN), strength,
            combination=bed.name(worst), location=per_metre(bed, points[point]),
        )  # fmt: skip


def rib_shears(bed: Bed, spine: Spine, bar: Stiffener, d: float) -> Floats:
    """(piece, combination). A deep rib also takes the plate's shear within d of its sides, which
    no section of the plate checks.
    """
    forces, ends, load = bed.result.bar_forces(bar), bed.mesh.nodes[bar.nodes], bed.load
    steps = np.diff(ends, axis=0)
    lengths = np.hypot(*steps.T)
    own: Floats = (forces[:, 2] - forces[:, 1]) / lengths[:, None]
    if isinstance(spine.member, Wall) or not is_deep(spine.member, load.footing.thickness):
        return own
    along, band = steps[0] / lengths[0], spine.width + 2 * d
    offsets = band * ((np.arange(_BAND_SAMPLES) + 0.5) / _BAND_SAMPLES - 0.5)
    points = (ends[:-1] + steps / 2)[:, None] + offsets[:, None] * along[::-1] * (1, -1)
    inside = shapely.contains_xy(load.plan, points[..., 0], points[..., 1])
    plate = np.zeros((*inside.shape, len(bed.rows)))
    plate[inside] = along @ bed.balanced_shears[bed.mesh.cells_at(points[inside])]
    feet = shapely.union_all([foot.plan for foot in load.feet])
    plate[shapely.contains_xy(feet, *(ends[:-1] + steps / 2).T)] = 0.0
    whole = own + band * plate.mean(axis=1)
    return np.where(np.abs(whole) > np.abs(own), whole, own)


def check_wall_bending(bed: Bed, sheet: Sheet) -> None:
    for spine, bar in bed.spines:
        if bending := bed.wall_bending(spine, bar):
            moments, resistance = bending
            sheet.add(
                rules.WALL_BENDING, given(_MOMENT, "M_d", moments.max(), "Nmm"), resistance,
                combination=bed.name(moments.argmax()), location=same(spine.member.name),
            )  # fmt: skip


def check_wall_shear(bed: Bed, sheet: Sheet) -> None:
    ground = bed.load.ground
    for spine, bar in bed.spines:
        if isinstance(wall := spine.member, Wall) and wall.name in ground.web_ratios:
            shears = bed.allowance * np.abs(bed.result.bar_forces(bar)[:, 0]).max(axis=0)
            own = ground.strengths(wall)
            strength = wall_shear_strength.explain(
                b_w=spine.width * MM_PER_M, h=spine.height * MM_PER_M,
                f_ctd=own.f_ctd, rho=ground.web_ratios[wall.name], f_yd=own.f_yd,
            )  # fmt: skip
            sheet.add(
                rules.WALL_SHEAR, shear_force(shears.max() * N_PER_KN), strength,
                combination=bed.name(shears.argmax()), location=same(wall.name),
            )  # fmt: skip
