import numpy as np
import pytest
import shapely

from bimseismic.detailing.mats import Mat, lay_mat
from bimseismic.detailing.shapes import Schedule


def in_plan(bars):
    return [
        shapely.LineString(
            [
                (np.add(row.origin, np.multiply(row.step, i)) + np.multiply(row.x, u))[:2]
                for u, _ in bar.points
            ]
        )
        for bar in bars
        for row in bar.rows
        for i in range(row.copies)
    ]


def test_a_rectangle_takes_one_set():
    mat = Mat(10, 200, 0, 0.03, 25, 600, leg=100)
    (bar,) = lay_mat(Schedule(), "D1", "bottom", shapely.box(0, 0, 5, 4), mat)
    assert (bar.count, bar.length) == (20, pytest.approx(5 - 2 * 0.03 + 2 * 0.1))


@pytest.mark.parametrize("angle", [0, 90, 30])
def test_bars_cover_any_outline_and_keep_their_cover(angle):
    concrete = shapely.Polygon([(0, 0), (31, 0), (27, 14), (0, 17)]) - shapely.box(5, 5, 8, 7)
    bars = lay_mat(Schedule(), "T1", "top", concrete, Mat(16, 150, angle, 0.5, 50, 900, leg=-300))
    lines = shapely.MultiLineString(in_plan(bars))
    assert max(bar.length for bar in bars) <= 12
    assert concrete.contains(lines)
    assert lines.distance(concrete.boundary) >= 0.058 - 1e-4
    covered = shapely.union_all(shapely.buffer(lines.geoms, 0.1, cap_style="flat"))
    assert covered.contains(concrete.buffer(-0.3))
