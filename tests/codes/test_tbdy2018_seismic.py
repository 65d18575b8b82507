"""Chapters 2 to 4 against published examples, each named with its source."""

import pytest

from bimseismic.codes import storeys
from bimseismic.codes.tbdy2018 import loads
from bimseismic.codes.tbdy2018.classes import classify
from bimseismic.codes.tbdy2018.spectrum import Spectrum, site_factors, site_spectrum


def test_afad_hazard_report():
    found, _ = site_spectrum(0.735, 0.195, "ZC")
    assert (found.S_DS, found.S_D1) == pytest.approx((0.886, 0.292), rel=0.003)


@pytest.mark.parametrize(
    ("site", "factors"), [((0.706, 0.205, "ZA"), (0.8, 0.8)), ((0.927, 0.259, "ZC"), (1.2, 1.5))]
)
def test_site_factors_of_the_idecad_help(site, factors):
    assert site_factors(*site) == pytest.approx(factors, rel=0.001)


def test_factors_are_held_beyond_the_tables():
    assert site_factors(0.1, 0.9, "ZE") == (2.4, 2.0)


def test_interpolated_site_of_an_open_lesson():
    found, _ = site_spectrum(1.2, 0.35, "ZD")
    assert (found.S_DS, found.S_D1, found.T_A, found.T_B) == pytest.approx(
        (1.224, 0.6825, 0.1115, 0.5576), rel=0.001
    )


@pytest.mark.parametrize(
    ("period", "published"),
    [
        (0.0, (0.3552, 1.0, 0.3552)),
        (0.01, (0.4361, 1.151809, 0.378622)),
        (0.02, (0.517, 1.303619, 0.396588)),
        (0.05, (0.7597, 1.759047, 0.431882)),
        (0.065, (0.881, 1.986761, 0.443435)),
        (0.095, (0.8881, 2.442189, 0.363649)),
        (1.2, (0.2438, 6.0, 0.0406)),
    ],
)
def test_ordinates_of_tsc2018_design(period, published):
    found, _ = site_spectrum(0.737, 0.195, "ZC")
    assert [step.result for step in found.reduced(period, R=6, D=1, I=1)] == pytest.approx(
        published, rel=0.002
    )


def test_vertical_ordinates_of_tsc2018_design():
    found, _ = site_spectrum(0.737, 0.195, "ZC")
    ours = [found.vertical(period) for period in (0, 0.01, 0.02, 0.05, 0.065, 0.095)]
    assert ours == pytest.approx([0.284187, 0.478327, 0.672468, *[0.710468] * 3], rel=0.002)


def test_the_branches_meet():
    curve = Spectrum(1.2, 0.42)
    for corner in (curve.T_A, curve.T_B, 6.0):
        below, above = (
            curve.reduced(corner + step, 8, 3, 1.5)[-1].result for step in (-1e-9, 1e-9)
        )
        assert below == pytest.approx(above)
    assert curve.elastic(12).result == pytest.approx(curve.elastic(6).result / 4)


def test_three_storey_building_of_an_open_lesson():
    classes = classify("residential", 1.2, 9.6)
    assert (classes.design_class, classes.height_class) == ("1", 7)
    assert classes.equivalent_load_limit(1.1, False) <= classes.height_class
    weight = 1057.005 + 1057.005 + 998.505
    period = storeys.empirical_period(C_t=0.1, H_N=9.6)
    elastic, _, reduced = site_spectrum(1.0, 0.3, "ZC")[0].reduced(period, R=8, D=3, I=1)
    least = loads.least_base_shear(W=weight, I=1, S_DS=1.2)
    shear = loads.base_shear(W=weight, S_aR=reduced.result, V_min=least)
    assert (period, elastic.result, reduced.result, shear, least) == pytest.approx(
        (0.5454, 0.8251, 0.10314, 321.02, 149.4), rel=0.001
    )
    assert loads.capped_period(T=1.0, T_pA=period) == pytest.approx(0.7635, rel=0.001)
    shares = storeys.force_shares([107.748, 107.748, 101.784], [3.2, 6.4, 9.6], 0.0)
    assert [100 * share for share in shares] == pytest.approx([17.141, 34.282, 48.577], rel=0.001)


@pytest.mark.parametrize(
    ("design", "service", "period", "drift", "height", "published"),
    [
        ((0.974, 0.669), (0.644, 0.353), 0.51581, 0.04056, 2.88, (0.661, 0.00931)),
        ((0.974, 0.669), (0.644, 0.353), 0.64633, 0.05609, 2.88, (0.5605, 0.01091)),
        ((1.458, 0.705), (0.698, 0.277), 0.93337, 0.05546, 2.8, (0.3928, 0.0078)),
    ],
)
def test_drift_examples_of_the_idecad_help(design, service, period, drift, height, published):
    ratio = loads.service_ratio(
        S_ae_DD3=Spectrum(*service).elastic(period).result,
        S_ae_DD2=Spectrum(*design).elastic(period).result,
    )
    found = loads.drift_ratio(lambda_=ratio, delta_max=drift, h=height)
    assert (ratio, found) == pytest.approx(published, rel=0.003)


@pytest.mark.parametrize(
    ("use", "s_ds", "height", "expected"),
    [
        ("residential", 0.329, 10.5, ("4", 8, 1.0)),
        ("office", 0.33, 10.6, ("3", 7, 1.0)),
        ("assembly", 0.50, sum([2.8] * 10), ("2", 5, 1.2)),
        ("school", 0.75, 70.1, ("1a", 1, 1.5)),
        ("hospital", 0.2, 91.0, ("4a", 3, 1.5)),
    ],
)
def test_the_limits_of_tables_3_1_to_3_3(use, s_ds, height, expected):
    classes = classify(use, s_ds, height)
    assert (classes.design_class, classes.height_class, classes.importance) == expected
