"""The bars of columns and walls in space, measured against the members' own sizes."""

import math
from itertools import combinations

import numpy as np
import pytest
import shapely
from scipy.spatial import KDTree

from tests.designing.buildings import checks_of, designed
from tests.designing.uprights import over_a_basement, shaped, walled
from tests.detailing.solid import exposed, in_space, prisms
from tests.typed import grid_storey

BUILDINGS = pytest.mark.parametrize("build", [walled, over_a_basement, shaped])


def upright_bars(outcome):
    names = {*outcome.design.columns, *outcome.design.walls}
    return [bar for bar in outcome.cage.bars if bar.member in names]


def cut_at(outcome, level):
    """x, y and diameter of the vertical bars that cross a level."""
    found = []
    for bar in (bar for bar in upright_bars(outcome) if bar.role == "vertical"):
        heights = [y for _, y in bar.points]
        for row in bar.rows:
            if min(heights) < level - row.origin[2] < max(heights):
                places = (np.add(row.origin, np.multiply(row.step, i)) for i in range(row.copies))
                found += [(x, y, bar.diameter / 1e3) for x, y, _ in places]
    return np.array(found)


@BUILDINGS
def test_every_bar_has_its_place_inside_the_concrete(build):
    outcome = build()
    bars = upright_bars(outcome)
    assert all(sum(row.copies for row in bar.rows) == bar.count for bar in bars)
    assert exposed(bars, prisms(outcome), outcome.project.settings.materials.cover, 0.03) == {}


def test_no_bar_crosses_an_opening():
    outcome = walled()
    points = np.vstack([in_space(bar) for bar in upright_bars(outcome)])
    for wall in outcome.project.building.walls:
        for hole in wall.openings:
            plan = shapely.Polygon(wall.strip(wall.thickness, hole.along - 0.02, hole.along + hole.width + 0.02))  # fmt: skip
            z = points[:, 2] - outcome.project.building.elevation(wall.storey) - hole.sill
            inside = (z > 0) & (z < hole.height + 0.02)
            assert not shapely.contains_xy(plan, *points[inside, :2].T).any()


@BUILDINGS
def test_above_the_laps_each_vertical_bar_is_there_once_and_clear_of_the_others(build):
    outcome = build()
    building, design = outcome.project.building, outcome.design
    for storey in range(len(building.storeys)):
        cut = cut_at(outcome, building.elevation(storey) + 2.1)
        members = (m for m in (*building.columns, *building.walls) if m.storey == storey)
        chosen = sum(
            len((design.columns.get(m.name) or design.walls[m.name]).bars) for m in members
        )
        assert len(cut) == chosen
        for a, b in KDTree(cut[:, :2]).query_pairs(0.1):
            assert math.dist(cut[a, :2], cut[b, :2]) - (cut[a, 2] + cut[b, 2]) / 2 >= 0.0399


@BUILDINGS
def test_a_wall_is_lapped_at_each_floor_with_at_least_its_own_steel(build):
    outcome = build()
    for wall in outcome.project.building.walls:
        floor = outcome.project.building.elevation(wall.storey)
        areas = []
        for level in (floor + 0.01, floor + 2.1):
            cut = cut_at(outcome, level)
            own = shapely.contains_xy(wall.footprint, *cut[:, :2].T)
            columns = shapely.union_all([c.footprint for c in outcome.project.building.columns])
            areas.append((cut[own & ~shapely.contains_xy(columns, *cut[:, :2].T), 2] ** 2).sum())
        assert areas[0] >= 1.95 * areas[1]


def test_a_hoop_or_a_tie_holds_every_bar_of_a_polygon():
    outcome = shaped()
    for column in (c for c in outcome.project.building.columns if c.section.shape == "polygon"):
        cut = outcome.cage.sections[column.name]
        bends = [point for link in cut.links for point in link.points[1:-1]]
        hoops = [shapely.LineString(link.points) for link in cut.links if link.role == "hoop"]
        crossings = [a.intersection(b) for a, b in combinations(hoops, 2)]
        for x, y, _ in cut.dots:
            near = min(math.dist((x, y), bend) for bend in bends)
            assert min([near, *(c.distance(shapely.Point(x, y)) for c in crossings)]) < 0.035


def test_a_column_that_overhangs_the_one_below_fails_for_its_starters():
    outcome = designed([grid_storey((0, 5), (0, 5), column=(side, side)) for side in (0.4, 0.7)])
    for column in outcome.project.building.columns:
        check = checks_of(outcome, column.name).get("column.starter_anchorage")
        assert (check and check.status) == ("fail" if column.storey else None)
