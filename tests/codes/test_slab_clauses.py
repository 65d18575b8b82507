"""Slab clauses against worked examples: a textbook's, and those of Aydın's 20-storey tube."""

import numpy as np
import pytest
import shapely

from bimseismic.codes import slab_rules
from bimseismic.codes.ts500 import slabs
from bimseismic.designing.slabs.field import static_range
from bimseismic.designing.slabs.punching import Perimeter, critical_line

FLOOR = shapely.box(-20, -20, 20, 20)


@pytest.mark.parametrize(
    ("m", "edges", "p_d", "span", "published"),
    [
        (1.2, (1, 1), 12.6, 4.75, (13.4, 17.6, 10.5, 13.9)),
        (1.5, (0, 0), 11.7, 2.5, (3.29, 4.31, 1.83, 2.41)),
        (1.56, (2, 0), 12.1, 5.0, (21.78, 0, 13.31, 16.94)),
    ],
)
def test_two_way_moments(m, edges, p_d, span, published):
    moments = [
        slabs.coefficient_moment(alpha=a, p_d=p_d, l_sn=span)
        for a in slabs.two_way_coefficients(m, *edges)
    ]
    assert moments == pytest.approx(published, rel=0.01 if m == 1.56 else 0.005)


@pytest.mark.parametrize(("ends", "published"), [(1, (6.56, 8.01)), (2, (4.81, 7.21))])
def test_one_way_moments(ends, published):
    moments = [
        slabs.coefficient_moment(alpha=a, p_d=11.54, l_sn=2.5)
        for a in slabs.one_way_coefficients(ends)
    ]
    assert moments == pytest.approx(published, rel=0.003)
    assert slabs.one_way_coefficients(0)[1] * 11.54 * 2.5**2 == pytest.approx(3.01, rel=0.003)


def test_thickness_and_balancing():
    assert slabs.two_way_thickness(l_sn=4750, m=1.2, alpha_s=0.5) == pytest.approx(130, rel=0.015)
    assert slabs.two_way_thickness(l_sn=4500, m=1.5, alpha_s=1.0) == pytest.approx(
        119.119, rel=0.002
    )
    assert slabs.balanced_support((17.6, 9.45), (1 / 5.0, 1 / 2.45)) == pytest.approx(
        15.8, rel=0.005
    )


@pytest.mark.parametrize(
    ("moment", "d", "published"),
    [
        (12.85, 100, 711),
        (11.54, 100, 635),
        (4.81, 100, 259),
        (7.21, 100, 392),
        (3.29, 100, 176),
        (1.83, 90, 108),
        (21.78, 120, 1009),
        (13.31, 110, 666),
    ],
)
def test_steel_for_a_moment(moment, d, published):
    """C25 and S220. The published areas are from tables, which differ by up to 3 %."""
    f_cd, f_yd = 25 / 1.5, 220 / 1.15
    area = float(slabs.steel_for(moment * 1e6, d, f_cd, f_yd))
    assert area == pytest.approx(published, rel=0.03)
    assert slabs.strip_moment(A_s=area, f_yd=f_yd, f_cd=f_cd, b=1000, d=d) == pytest.approx(
        moment * 1e6
    )


def test_punching_strength_of_an_inner_column():
    line = critical_line(shapely.box(-0.375, -0.375, 0.375, 0.375), 0, FLOOR, 1.45 / 2, 1.45)
    strength = slabs.punching_strength(gamma=1.0, f_ctd=1.15, u_p=line.length * 1000, d=1450)
    assert strength == pytest.approx(14674e3, rel=0.002)


def test_shear_from_a_moment_at_an_inner_column():
    """V/u + (1 - γf)·M·(b1/2)/J, with J = b1³/6 + b2·b1²/2 for each unit of depth."""
    line = critical_line(shapely.box(-0.3, -0.2, 0.3, 0.2), 0, FLOOR, 0.1, 0.2)
    b_1, b_2 = 0.8, 0.6
    share = 1 - 1 / (1 + 2 / 3 * (b_1 / b_2) ** 0.5)
    expected = 500 / 2.8 + share * 100 * b_1 / 2 / (b_1**3 / 6 + b_2 * b_1**2 / 2)
    assert (Perimeter.of(line, (0, 0), 0).unit @ (500, 100, 0)).max() == pytest.approx(expected)


@pytest.mark.parametrize(
    ("column", "region", "length"),
    [
        ((0.4, 0.4), shapely.box(-0.2, -9, 9, 9), 0.6 + 2 * 0.5),
        ((0.4, 0.4), shapely.box(-0.2, -0.2, 9, 9), 2 * 0.5),
        ((0.4, 0.4), shapely.box(-0.45, -9, 9, 9), 0.6 + 2 * 0.75),
        ((0.4, 0.4), FLOOR - shapely.box(0.6, -0.3, 1.2, 0.3), 2.4 - 0.3),
        ((1.5, 0.3), FLOOR, 2 * (0.9 + 0.2) + 2 * 0.5),
    ],
    ids=["edge", "corner", "near an edge", "opening", "long"],
)
def test_perimeters(column, region, length):
    core = shapely.box(-column[0] / 2, -column[1] / 2, column[0] / 2, column[1] / 2)
    assert critical_line(core, 0, region, 0.1, 0.2).length == pytest.approx(length, abs=0.005)


@pytest.mark.parametrize(("f_cd", "stress"), [(20, 4.0), (50 / 1.5, 5.0)])
def test_shear_friction_counts_no_more_than_25_mpa_of_concrete(f_cd, stress):
    strength = slab_rules.transfer_strength(n=0, A_sa=0, A_sb=1e9, mu=1, f_yd=365, f_cd=f_cd, A_c=1)
    assert strength == pytest.approx(stress)


@pytest.mark.parametrize(("g", "p_d"), [(4.15, 11.41), (5.0, 12.6)], ids=["office", "textbook"])
def test_the_design_load(g, p_d):
    assert static_range(np.array([g, 0.0, 3.5]))[1] == pytest.approx(p_d, rel=0.002)
