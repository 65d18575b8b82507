"""The slabs' bars as they are placed, against the concrete and against the moments."""

import math

import numpy as np
import pytest
import shapely

from bimseismic.analysis.ribs import ribs_of
from tests.designing.buildings import random_building
from tests.designing.slab_buildings import (
    NAMES,
    floor,
    joist_storey,
    mixed_storey,
    skew_storey,
    slabs_of,
    with_status,
)
from tests.typed import analysed

COVER = 0.025


def placed(bar):
    """(copy, point, 3)."""
    shape = np.array(bar.points)
    return np.concatenate([
        np.array(row.origin) + shape @ np.array([row.x, row.y]) + np.arange(row.copies)[:, None, None] * np.array(row.step)
        for row in bar.rows
    ])  # fmt: skip


def solids(building, storey):
    height = building.storeys[storey].height
    found = [
        (height, m.footprint) for m in (*building.columns, *building.walls) if m.storey == storey
    ]
    found += [(b.depth, b.footprint) for b in building.beams if b.storey == storey]
    found += [(s.thickness, s.footprint) for s in building.slabs if s.storey == storey]
    return found + [
        (building.members[n].joists.depth, r.area) for n, r in ribs_of(building, storey).items()
    ]


def without_cover(found):
    """The bars that leave it."""
    rooms = {}
    for bar in found.bars:
        storey = found.building.members[bar.member].storey
        points, clear = placed(bar), COVER + bar.diameter / 2000 - 0.001
        assert len(points) == bar.count
        assert bar.length <= 12
        depths = found.building.elevation(storey + 1) - points[0, :, 2]
        if depths.min() < clear:
            yield bar
        parts = solids(found.building, storey)
        for i in range(len(depths) - 1):
            deep = tuple(
                n for n, (depth, _) in enumerate(parts) if depth >= depths[i : i + 2].max() + clear
            )
            if (key := (storey, deep, clear)) not in rooms:
                whole = shapely.union_all(
                    [parts[n][1].buffer(0.001, join_style="mitre") for n in deep]
                )
                rooms[key] = whole.buffer(-clear - 0.001)
            ends = points[:, i : i + 2, :2] + np.array([[0, 0], [1e-6, 0]])
            if not shapely.covers(rooms[key], shapely.linestrings(ends)).all():
                yield bar


@pytest.mark.parametrize("name", NAMES)
def test_every_bar_lies_in_the_concrete_with_its_cover(name):
    assert not list(without_cover(floor(name)))


@pytest.mark.parametrize("storey", [mixed_storey, skew_storey, joist_storey])
def test_a_panel_fails_just_where_a_plain_hook_leaves_the_cover(storey):
    older = {"project.code": "ABYYHY-1998", "site.zone": 1, "site.soil_2007": "Z2"}
    found = slabs_of(analysed([storey()], older | {"materials.steel": "S220"}))
    failed = {name for name, id in with_status(found, "fail") if id == "slab.hooks"}
    assert failed == {bar.member for bar in without_cover(found)}


@pytest.mark.parametrize("name", ["mixed", "flat", "dual", *range(6)])
def test_the_bars_that_are_placed_resist_the_moments(name):
    """Each point has the steel of the rows that pass it, anchored at least ten diameters beyond."""
    found = floor(name) if name in NAMES else slabs_of(random_building(name))
    materials = found.outcome.project.settings.materials
    f_ck, f_yd = materials.concrete_class.f_ck, materials.steel_grade.f_yk / 1.15
    assert not [id for _, id in with_status(found, "fail") if id.startswith("slab.bending")]
    edge = (
        materials.cover + 0.015
    )  # from a free edge, where moments are sampled too, to a bar's end
    for design in found.floors:
        storey = design.storeys[0]
        top = found.building.elevation(storey + 1)
        h = np.array([s.thickness for s in design.floor.slabs])[
            shapely.STRtree([s.footprint for s in design.floor.slabs]).nearest(
                shapely.points(design.points)
            )
        ]
        force, first_moment = np.zeros((2, 4, len(h)))
        for bar in found.bars:
            if bar.member not in design.names[0] or bar.role in ("hoop", "cross_tie"):
                continue
            u = [point[0] for point in bar.points]
            for row in bar.rows:
                step = math.hypot(*row.step)
                along = (design.points - row.origin[:2]) @ row.x[:2]
                across = (design.points - row.origin[:2]) @ row.step[:2] / step**2
                bent = [
                    0.0 if point[1] or bar.role != "top_extra" else bar.diameter / 100
                    for point in (bar.points[0], bar.points[-1])
                ]
                passes = (along >= min(u) + bent[0] - edge) & (along <= max(u) - bent[1] + edge)
                passes &= (across >= -1.3) & (across <= row.copies + 0.3)
                depth = top - row.origin[2]
                part = (0 if bar.role == "bottom" else 2) + int(abs(row.x[1]) > 0.5)
                own = passes * math.pi * bar.diameter**2 / 4 / step * f_yd / 1000
                force[part] += own
                first_moment[part] += own * (depth if part < 2 else h - depth)
        strength = first_moment - force**2 / (1.7 * f_ck / 1.5 * 1000)
        plain = 0.5 * 0.35 * math.sqrt(f_ck) / 1.5 * 1000 * h**2 / 6
        strength[2:] = np.maximum(strength[2:], plain)
        short = np.argwhere(design.moments > strength * 1.001)
        assert [(part, design.points[i].round(2).tolist()) for part, i in short] == []


def test_identical_storeys_have_identical_bars():
    found = floor("dual")
    by_storey = [
        [
            (bar.mark, bar.count)
            for bar in found.bars
            if found.building.members[bar.member].storey == storey
        ]
        for storey in range(3)
    ]
    assert by_storey[0]
    assert by_storey[0] == by_storey[1] == by_storey[2]
    assert len({bar.diameter for bar in found.bars}) <= 3
