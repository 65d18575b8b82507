"""TBDY 2018 chapter 7, by hand from its text and from M. O. Aydın's MSc thesis (ITU), 5.5."""

import math

import pytest

from bimseismic.codes.basis import SeismicBasis, StructuralSystem
from bimseismic.codes.member_rules import AnalysedShear
from bimseismic.codes.tbdy2018 import members
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import same

C30 = Strengths.of(30, 420)
UNCAPPED = AnalysedShear(gravity=0, earthquake=1e9, total=0)


def rules(design_class="1", walls_only=False, ductility="high"):
    system = StructuralSystem("A15", same(""), 7, 2.5, walls_only)
    return members.Tbdy2018Members(
        SeismicBasis("TBDY 2018", design_class, (system, system), (), (), (), ductility)
    )


def test_aydin_column_capacity_shear():
    columns = rules().columns.yielding
    moment = columns.shared_end_moment(M_rb=2 * 263.86e6, share=0.5).result
    assert moment == pytest.approx(369.41e6, rel=0.002)
    assert columns.design_shear(
        UNCAPPED, M_a=moment, M_u=moment, l_n=2500
    ).value.result == pytest.approx(295.53e3, rel=0.002)


def test_aydin_joint_shear():
    assert rules().joints.shear(
        f_yk=420, A_s1=1526, A_s2=616, V_col=185.2e3
    ).result == pytest.approx(939.35e3, rel=0.002)


@pytest.mark.parametrize(
    ("analysed", "expected", "no_concrete"),
    [
        (AnalysedShear(60e3, 100e3, 160e3), 50e3 + 1.4 * 60e3 + 26e3, True),  # as analysed
        (AnalysedShear(50e3, 50e3, 100e3), 50e3 + 1.4 * 60e3, True),  # when the ends yield
        (AnalysedShear(50e3, 10e3, 60e3), 50e3 + 2.5 * 10e3, False),  # capped by D
    ],
)
def test_beam_shear_lies_between_the_analysed_and_the_magnified(analysed, expected, no_concrete):
    shear = rules().beams.yielding.design_shear(
        analysed, V_dy=50e3, M_ri=200e6, M_rj=100e6, l_n=5000
    )
    assert (shear.value.result, shear.mostly_seismic) == (pytest.approx(expected), no_concrete)


@pytest.mark.parametrize(
    ("design_class", "share"), [("1", 0.5), ("2a", 0.5), ("3", 0.3), ("4a", 0.3)]
)
def test_bottom_steel_follows_the_design_class(design_class, share):
    assert rules(design_class).beams.bottom_steel(A_top=1000).result == pytest.approx(1000 * share)


@pytest.mark.parametrize(
    ("core", "force", "area"),
    [(350, 1000e3, 0.3 * (16 / 12.25 - 1)), (370, 1000e3, 0.075), (370, 960e3, 0.05)],
)
def test_confinement(core, force, area):
    found = rules().columns.confinement(C30, s=100, b_k=340, A_c=400**2, A_ck=core**2, N_d=force)
    assert found.result == pytest.approx(area * 100 * 340 * 30 / 420)


@pytest.mark.parametrize(
    ("b", "b_w", "e", "width"),
    [(500, 300, 0, 500), (500, 300, 100, 300), (1200, 300, 0, 700), (400, 600, 100, 400)],
)
def test_joint_width(b, b_w, e, width):
    assert rules().joints.width(b=b, h=400, b_w=b_w, e=e).result == width


@pytest.mark.parametrize(("confined", "factor", "spacing"), [(True, 1.7, 150), (False, 1.0, 100)])
def test_confined_joints(confined, factor, spacing):
    joints = rules().joints
    assert joints.shear_strength(
        b_j=400, h=500, f_ck=25, confined=confined
    ).result == pytest.approx(factor * 1e6)
    assert rules().columns.joint_spacing(s_end=100, confined=confined).result == spacing


@pytest.mark.parametrize(("height", "critical"), [(12_000, 3000), (24_000, 4000), (60_000, 6000)])
def test_critical_height(height, critical):
    assert rules().walls.critical_height(H_w=height, l_w=3000).result == critical


def test_wall_moment_envelope_and_squat_walls():
    walls = rules().walls
    line = {"M_base": 900, "M_top": 100, "H_cr": 4000, "H_w": 24_000}
    assert [walls.yielding.moment(z=z, **line).result for z in (0, 4000, 16_000)] == [900, 900, 500]
    assert [walls.squat_factor(H_w=h, l_w=6000).result for h in (1500, 6000, 12_000)] == [2, 1.5, 1]
    assert [walls.is_squat(H_w=h, l_w=6000) for h in (12_000, 12_001)] == [True, False]


@pytest.mark.parametrize(
    ("walls_only", "strength", "base", "coupled", "expected"),
    [
        (False, 1.2, 0, False, 1.5 * 1.25 * 1.2 * 100),
        (True, 1.2, 0, False, 1.25 * 1.2 * 100),
        (False, 5, 0, False, 1.2 * 2.5 * 100),
        (False, 5, 0, True, 1.4 * 2.5 * 100),
        (False, 1.2, 900, False, 450),
    ],
)
def test_wall_shear_envelope(walls_only, strength, base, coupled, expected):
    shear = rules(walls_only=walls_only).walls.yielding.design_shear(
        AnalysedShear(0, 100, 100), M_rt=strength, M_dt=1, V_base=base, coupled=coupled
    )
    assert shear.value.result == pytest.approx(expected)


def test_wall_shear_strengths():
    walls = rules().walls
    assert walls.shear_strength(C30, A_ch=1, rho_sh=0.0025).result == pytest.approx(
        0.65 * 1.278 + 0.913, rel=1e-3
    )
    assert walls.shear_limit(A_ch=1, f_ck=30, coupled=True).result == pytest.approx(
        0.65 * math.sqrt(30)
    )
    assert walls.sliding_strength(C30, A_c=1, A_s=0.005).result == pytest.approx(
        1.278 + 1.826, rel=1e-3
    )
    assert walls.sliding_strength(C30, A_c=1, A_s=0.05).result == pytest.approx(3.3 + 2.4)


@pytest.mark.parametrize(
    ("f_ck", "steel", "statuses"),
    [
        (25, "B500C", ["pass", "pass"]),
        (20, "S420", ["fail", "not_checked"]),
        (30, "B420B", ["pass", "fail"]),
    ],
)
def test_material_classes(f_ck, steel, statuses):
    assert [
        check.status for check in rules().material_checks(Concrete(f_ck), Steel(steel))
    ] == statuses


def test_limited_ductility_by_7_7_to_7_10():
    limited, analysed = rules(ductility="limited"), AnalysedShear(40e3, 100e3, 140e3)
    assert limited.columns.ties(b_min=600, phi_l=16).end_spacing.result == 8 * 16
    half = limited.columns.confinement(C30, s=100, b_k=340, A_c=400**2, A_ck=370**2, N_d=1)
    assert half.result == pytest.approx(0.075 / 2 * 100 * 340 * 30 / 420)
    assert half.clause == "TBDY 2018 7.7.4.1"
    spacings = [limited.beams.end_spacing(h=h, d=h - 50, phi_l=28).result for h in (600, 900)]
    assert spacings == [150, 200]
    assert limited.magnified_shear(analysed).value.result == 40e3 + 2.5 * 100e3
    assert limited.walls.design_shear(analysed).value.result == 2.5 * 140e3
