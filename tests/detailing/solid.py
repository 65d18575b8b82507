"""A cage in space, measured against concrete that is rebuilt here from the members' sizes."""

import numpy as np
import shapely
from shapely import Polygon


def across(beam, along):
    return shapely.LineString([beam.point(along, side * beam.width / 2) for side in (-1, 1)])


def prisms(outcome):
    """Each as its plan, its underside and its top."""
    building, found = outcome.project.building, []
    for member in (*building.columns, *building.walls):
        foot, head = (building.elevation(member.storey + i) for i in (0, 1))
        found.append((member.footprint, foot, head))
    for beam in building.beams:
        head = building.elevation(beam.storey + 1)
        ends = [0.0, beam.length]
        for i, end in enumerate(beam.ends):
            support = building.members.get(end.member)
            if support and not support.footprint.buffer(1e-3).contains(across(beam, ends[i])):
                ends[i] += (2 * i - 1) * (end.bearing - end.face)  # it is cast on round its support
        found.append((Polygon(beam.strip(beam.width, *ends)), head - beam.depth, head))
    for slab in building.slabs:
        head = building.elevation(slab.storey + 1)
        found.append((slab.footprint, head - slab.thickness, head))
    return found


def in_space(bar):
    """(n, 3): the corners and the middles of the legs, of the first and last bar of each row."""
    flat = np.array(bar.points)
    flat = np.vstack([flat, (flat[1:] + flat[:-1]) / 2])
    return np.vstack([
        np.add(row.origin, np.multiply(row.step, copy)) + flat @ np.array([row.x, row.y])
        for row in bar.rows
        for copy in {0, row.copies - 1}
    ])  # fmt: skip


def exposed(bars, solids, cover, lowest=-np.inf):
    """The bars that have less than `cover` of concrete round a point above the level `lowest`."""
    turns = np.arange(8) * np.pi / 4
    around = np.vstack([np.c_[np.cos(turns), np.sin(turns), 0 * turns], [[0, 0, 1], [0, 0, -1]]])
    points = [in_space(bar) for bar in bars]
    owner = np.repeat(np.arange(len(bars)), [len(each) for each in points])
    radii = np.array([cover + bar.diameter / 2e3 - 1e-3 for bar in bars])[owner]
    probes = (np.vstack(points)[:, None] + radii[:, None, None] * around).reshape(-1, 3)
    plans, low, high = (np.array(column) for column in zip(*solids, strict=True))
    covered = probes[:, 2] < lowest
    for foot, head in set(zip(low.tolist(), high.tolist(), strict=True)):
        plan = shapely.union_all(shapely.buffer(plans[(low == foot) & (high == head)], 2e-4))
        there = ~covered & (probes[:, 2] >= foot - 1e-6) & (probes[:, 2] <= head + 1e-6)
        covered[there] = shapely.contains_xy(plan, *probes[there, :2].T)
    bare = np.flatnonzero(~covered)
    return {
        (bars[i].member, bars[i].role): probes[k].round(3).tolist()
        for k in bare
        for i in [owner[k // len(around)]]
    }
