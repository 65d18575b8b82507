import numpy as np
import pytest
from pytest import approx
from shapely import Polygon, box

from bimseismic.framing import frame, solids
from bimseismic.model.errors import InputError
from bimseismic.model.survey import Shape, Survey
from tests.framing.plans import CONCRETE, WALL_RATIO, drawn_frame

FACES = [(0, 3, 2, 1), (4, 5, 6, 7), (0, 1, 5, 4), (1, 2, 6, 5), (2, 3, 7, 6), (3, 0, 4, 7)]


def meshed(kind, lower, upper, turned_faces=()):
    """The solid between two rings of four corners."""
    points = np.array([*lower, *upper], dtype=float)
    faces = [face[::-1] if i in turned_faces else face for i, face in enumerate(FACES)]
    triangles = points[[t for a, b, c, d in faces for t in ((a, b, c), (a, c, d))]]
    footprint = Polygon(points[:, :2]).convex_hull
    heights = points[:, 2].min(), points[:, 2].max()
    return Shape("x", kind, footprint, *heights, layers=CONCRETE, triangles=triangles)


def incline(kind, bottom, turned_faces=()):
    """4 m by 2 m in plan, rising 1 m, and 0.2 m deep."""
    lower = [(1, 1, bottom), (5, 1, bottom + 1), (5, 3, bottom + 1), (1, 3, bottom)]
    return meshed(kind, lower, [(x, y, z + 0.2) for x, y, z in lower], turned_faces)


@pytest.mark.parametrize("turned_faces", [(), (1,), (0, 3)])
def test_volume_does_not_depend_on_how_faces_are_turned(turned_faces):
    assert solids.volume(incline("stair", 0, turned_faces)) == approx(4 * 2 * 0.2, rel=1e-3)


def test_a_pitched_roof_and_a_stair_are_area_loads():
    shapes = (*drawn_frame(), incline("slab", 6), incline("stair", 3))
    loads = frame(Survey(shapes), WALL_RATIO).area_loads
    assert [(load.kind, load.storey) for load in loads] == [("roof", 1), ("stair", 1)]
    assert [load.dead for load in loads] == approx([5.0, 6.5])


def test_a_leaning_column_is_refused():
    lower = [(3, 2, 0), (3.4, 2, 0), (3.4, 2.4, 0), (3, 2.4, 0)]
    column = meshed("column", lower, [(x + 0.5, y, 3) for x, y, _ in lower])
    with pytest.raises(InputError, match="leans more than"):
        frame(Survey((*drawn_frame(), column)), WALL_RATIO)


def test_a_nib_does_not_thicken_a_wall():
    ((line, thickness),) = solids.legs(box(0, 0, 5, 0.3).union(box(0, 0, 0.3, 0.4)))
    assert (*line.start, *line.end, thickness) == approx((0, 0.15, 5, 0.15, 0.3))


@pytest.mark.parametrize("depth", [1.5, 3.0, 6.0])
def test_a_deep_u_or_a_box_is_never_one_thick_leg(depth):
    whole = box(0, 0, 2.5, depth)
    for inner_top, count in ((depth, 3), (depth - 0.3, 4)):
        legs = solids.legs(whole - box(0.3, 0.3, 2.2, inner_top))
        assert [thickness for _, thickness in legs] == [0.3] * count
