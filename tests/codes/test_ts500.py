"""TS 500 against published examples.

Sources: ideCAD's verification example for a beam to TS 500; Matris Öğren, lesson 24
(github.com/chazman0/matris-ogren); M. O. Aydın's MSc thesis on a framed tube, Istanbul Technical
University.
"""

import math

import pytest

from bimseismic.codes.ts500 import anchorage, bending, columns, shear
from bimseismic.codes.ts500.bending import BentSection, moment_of_resistance
from bimseismic.codes.ts500.flanges import flange_width
from bimseismic.codes.ts500.materials import Strengths
from tests.support import evaluated

C25, C30 = Strengths.of(25, 420), Strengths.of(30, 420)


def resistance(section, strengths):
    step = moment_of_resistance(section, strengths)[-1]
    assert evaluated(step) == pytest.approx(step.result)
    return step.result


@pytest.mark.parametrize(
    ("f_ck", "e_c", "k_1"), [(20, 28_000, 0.85), (30, 32_000, 0.82), (50, 37_000, 0.70)]
)
def test_tables_3_2_and_7_1(f_ck, e_c, k_1):
    found = Strengths.of(f_ck, 420)
    assert found.e_c == pytest.approx(e_c, rel=0.02)
    assert found.k_1 == pytest.approx(k_1)


def test_idecad_beam():
    assert resistance(BentSection(230, 490, 1022), C30) == pytest.approx(165.015e6, rel=0.005)
    v_cr = shear.cracking_shear(f_ctd=C30.f_ctd, b_w=230, d=490, gamma=0.07, N_d=0, A_c=1)
    v_c = shear.concrete_shear(V_cr=v_cr)
    assert (v_cr, v_c) == pytest.approx((93.6e3, 74.9e3), rel=0.005)
    assert shear.shear_strength(V_c=v_c, A_sw=0.1965, s=1, f_ywd=C30.f_yd, d=490) == pytest.approx(
        110e3, rel=0.005
    )
    assert shear.least_stirrups(f_ctd=C30.f_ctd, f_ywd=C30.f_yd, b_w=230, s=1) == pytest.approx(
        0.2415, rel=0.005
    )


def test_lesson_24_limits():
    balanced = bending.balanced_ratio(k_1=C30.k_1, f_cd=C30.f_cd, f_yd=C30.f_yd)
    assert C30.f_yd == pytest.approx(365.22, rel=0.001)
    assert balanced == pytest.approx(0.02373, rel=0.002)
    assert bending.least_ratio(f_ctd=1.9 / 1.5, f_yd=C30.f_yd) == pytest.approx(0.00277, rel=0.01)
    assert bending.largest_ratio(rho_b=balanced, rho_c=0) == 0.02
    assert columns.axial_limit(f_cd=C30.f_cd, A_c=450**2) == pytest.approx(3645e3)
    assert columns.least_eccentricity(h=450) == pytest.approx(28.5)


def test_lesson_24_doubly_reinforced_beam():
    balanced = bending.balanced_ratio(k_1=C25.k_1, f_cd=C25.f_cd, f_yd=C25.f_yd)
    most = bending.largest_ratio(rho_b=balanced, rho_c=0) * 300 * 550
    assert resistance(BentSection(300, 550, most), C25) == pytest.approx(447.74e6, rel=0.005)
    assert resistance(BentSection(300, 550, 3051.2, 50, 176.7), C25) == pytest.approx(
        480e6, rel=0.005
    )


@pytest.mark.parametrize(("d", "area", "moment"), [(1450, 2948, 1500e6), (250, 465.3, 40.96e6)])
def test_aydin_sections_read_from_design_tables(d, area, moment):
    assert resistance(BentSection(1000, d, area), C25) == pytest.approx(moment, rel=0.02)


def test_a_block_deeper_than_the_flange_has_the_closed_form():
    overhangs = 17 * 300 * 80
    web = 3000 * C30.f_yd - overhangs
    expected = overhangs * (550 - 40) + web * (550 - web / (17 * 300) / 2)
    assert resistance(BentSection(300, 550, 3000, b=600, h_f=80), C30) == pytest.approx(expected)


def test_aydin_shear():
    v_cr = shear.cracking_shear(f_ctd=1.15, b_w=400, d=470, gamma=0.07, N_d=0, A_c=1)
    assert (v_cr, shear.concrete_shear(V_cr=v_cr)) == pytest.approx((140.53e3, 112.42e3), rel=0.002)
    assert shear.crushing_shear(f_cd=16.7, b_w=400, d=470) == pytest.approx(690.712e3, rel=0.003)


@pytest.mark.parametrize(("stress", "factor"), [(5, 1.35), (-1, 0.7), (-9, 0)])
def test_axial_force_changes_the_cracking_shear(stress, factor):
    found = shear.cracking_shear(
        f_ctd=1, b_w=1, d=1, gamma=shear.axial_factor(stress), N_d=stress, A_c=1
    )
    assert found == pytest.approx(0.65 * factor)


def test_aydin_flanges_and_their_caps():
    beam = {"b_w": 400, "h_f": 120}
    assert flange_width(**beam, span=7500, position="interior", room=(1000, 1000)) == pytest.approx(
        1300
    )
    assert flange_width(**beam, span=3500, position="end", room=(1000, 0)) == pytest.approx(680)
    assert flange_width(**beam, span=12_000, position="simple", room=(5000, 250)) == 400 + 720 + 250


def test_aydin_sway_length_factor():
    assert columns.sway_length_factor(5.8, 5.8) == pytest.approx(2.35, rel=0.005)


def test_the_magnifier_follows_eulers_load_and_stays_finite():
    n_k = columns.buckling_load(E_c=30_000, I_c=1e9, R_m=1, k=1, l_n=3000)
    assert n_k == pytest.approx(math.pi**2 * 6e12 / 9e6)
    assert columns.magnifier(N_d=n_k / 2.6, N_k=n_k) == pytest.approx(2)
    assert columns.magnifier(N_d=n_k, N_k=n_k) == pytest.approx(columns.LARGEST_MAGNIFIER)


@pytest.mark.parametrize(
    ("top", "cover", "diameters"), [(False, 33, 34.3), (True, 33, 48.0), (False, 15, 41.2)]
)
def test_anchorage_lengths(top, cover, diameters):
    assert anchorage.anchorage(20, C30, top=top, cover=cover).result == pytest.approx(
        20 * diameters, rel=0.002
    )
