"""Round, polygonal, tall and short columns, against closed forms and publications."""

import math
from dataclasses import replace

import pytest
import shapely
import tomlkit

import bimseismic
from bimseismic.codes.tbdy2018.members import Tbdy2018Members
from bimseismic.codes.ts500 import columns as ts500
from bimseismic.codes.ts500 import shear
from bimseismic.designing.column_lengths import short_height
from bimseismic.designing.column_shapes import limbs, shape_of
from bimseismic.designing.context import Loaded
from bimseismic.framing.infill import infill_face
from bimseismic.model.building import Opening, Section
from bimseismic.model.stairs import Landing, Stair
from bimseismic.pipeline import run_analysis
from tests.designing.buildings import checks_of, designed, member_checks
from tests.designing.uprights import ELL, TEE, column_at, shaped
from tests.support import evaluated
from tests.typed import grid_storey, rectangle, tables


def test_every_shape_is_designed_with_its_joint():
    outcome = shaped()
    for column in (c for c in outcome.project.building.columns if c.storey == 0):
        checks = checks_of(outcome, column.name)
        for id in ("column.strength", "column.shear", "column.confinement", "joint.shear"):
            assert checks[id].status != "not_checked"
        assert checks["column.strength"].status == "pass"
        steel = sum(d**2 * math.pi / 4 for _, _, d in outcome.cage.sections[column.name].dots)
        assert 0.01 <= steel / (column.section.area * 1e6) <= 0.04
    for check in (c for c in member_checks(outcome) if c.id.startswith(("column.", "joint."))):
        for step in (s for s in (*check.steps, check.demand, check.capacity) if s and s.formula):
            assert evaluated(step) == pytest.approx(step.result, rel=1e-9), step


def test_a_round_column_has_the_volume_ratio_of_eq_7_2():
    column = column_at(shaped(), (5, 5))
    ties, checks = shaped().design.columns[column.name].ties, checks_of(shaped(), column.name)
    ratio = math.pi * ties.diameter**2 / ((700 - 50 - ties.diameter) * ties.spacing_end)
    needed = 2 / 3 * max(0.45 * (700**2 / 650**2 - 1), 0.12) * 30 / 420
    assert checks["column.confinement"].ratio == pytest.approx(needed / ratio) and needed <= ratio
    assert checks["column.size"].demand.result == 350
    assert checks["column.slenderness"].demand.values["i"] == pytest.approx(175)


def test_an_l_is_two_limbs_and_buckles_about_its_weakest_axis():
    tee = shapely.Polygon([(1e3 * x, 1e3 * y) for x, y in TEE])
    assert sorted(limb.area for limb in limbs(tee)) == pytest.approx(
        [400 * 900, 1100 * 400], rel=1e-3
    )
    shape = shape_of(Section((0.9, 0.9), "polygon", tuple(map(tuple, ELL))))
    assert shape.least == 400 and shape.webs == ((400, 900), (400, 900))
    # A square of 900 less one of 500 at its corner, along their common diagonal.
    area, apart = 900**2 - 500**2, 200 * math.sqrt(2)
    inertia = (900**4 - 500**4) / 12 - 500**2 * apart**2 - (500**2 * apart) ** 2 / area
    assert shape.gyration == pytest.approx((math.sqrt(inertia / area),) * 2)


def test_a_column_beside_a_low_wall_takes_the_shear_of_its_free_height():
    column = column_at(shaped(), (0, 5), storey=1)
    bars, shear = (
        shaped().design.columns[column.name],
        checks_of(shaped(), column.name)["column.shear"],
    )
    assert bars.short == pytest.approx(3000 - 600 - 1100)
    assert bars.ties.spacing_mid == bars.ties.spacing_end
    assert shear.demand.clause == "TBDY 2018 7.3.8" and shear.demand.values["l_n"] == bars.short
    least = (
        0.4 * len(bars.bars) * bars.bars[0][2] ** 2 * math.pi / 4 * 365 * 460
    )  # its outer bars' couple
    assert shear.demand.result >= 2 * 1.4 * least / bars.short
    assert [name for name, each in shaped().design.columns.items() if each.short] == [column.name]


def test_windows_landings_and_the_engineer_make_short_columns(tmp_path):
    storey = grid_storey((0, 5, 10), (0, 5))
    storey["ground_infill"] = [
        {"start": [0, 0], "end": [5, 0], "dead": 5, "openings": [{"along": 0.3, "sill": 1.8, "width": 2, "height": 0.6}]},
        {"start": [0, 5], "end": [5, 5], "dead": 5, "openings": [{"along": 1.5, "sill": 0.9, "width": 2, "height": 1.4}]},
    ]  # fmt: skip
    overrides = [{"region": [[9, 4], [11, 6]], "free_height": 1.2}]
    path = tmp_path / "short.toml"
    path.write_text(tomlkit.dumps(tables([storey]) | {"overrides": overrides}), encoding="utf-8")
    project = bimseismic.load(path)
    landing = Landing(tuple(map(tuple, rectangle(8.5, 0.1, 9.9, 2))), 0.15, 1.5)
    stair = Stair(name="M1", storey=0, flights=(), landings=(landing,))
    analysis, settings = run_analysis(project).analysis, project.settings
    building = replace(project.building, stairs=(stair,))
    context = Loaded(building, settings.materials, Tbdy2018Members(analysis.basis), analysis)
    found = {column.at: short_height(context, column, 0.0) for column in building.columns}
    assert {at: short for at, short in found.items() if short} == {
        (0, 0): 600,
        (10, 0): 900,
        (10, 5): 1200,
    }


def test_a_masonry_face_gives_its_height_and_its_windows():
    face = shapely.box(1, 3, 6, 5.4).difference(shapely.box(1, 4.8, 3, 5.4))
    assert infill_face(face, 1, 6, 3, 6) == (None, (Opening(0, 1.8, 2, 0.6),))
    assert infill_face(shapely.box(1, 3, 6, 4), 1, 6, 3, 6) == (1, ())


def test_a_column_that_no_floor_holds_buckles_over_two_storeys():
    storey = grid_storey((0, 5, 10), (0, 5))
    storey["beams"] = [b for b in storey["beams"] if b["start"][0] != 10]
    storey["slabs"][0]["outline"] = rectangle(0, 0, 5, 5)
    outcome = designed([storey, grid_storey((0, 5, 10), (0, 5))])
    for column in outcome.project.building.columns:
        slenderness = checks_of(outcome, column.name)["column.slenderness"].demand
        assert slenderness.values["l_n"] == (5400 if column.at[0] == 10 else 2400)


def test_aydin_slenderness():
    """M. O. Aydın's MSc thesis (ITU), column S3, recomputed with i = 0.3 h."""
    k = ts500.sway_length_factor(5.8, 5.8)
    assert ts500.slenderness(k=k, l_n=3000, h=750) == pytest.approx(31.29, rel=1e-3)


def test_bars_are_cranked_into_a_smaller_column_at_no_more_than_1_in_6():
    lower, upper = (column_at(shaped(), (10, 0), storey) for storey in (0, 1))
    assert shaped().design.columns[upper.name].bars_from == lower.name
    cranked = [b for b in shaped().cage.bars if b.member == lower.name and len(b.points) == 4]
    assert sum(bar.count for bar in cranked) == len(shaped().design.columns[lower.name].bars)
    for bar in cranked:
        (x_0, z_0), (x_1, z_1) = bar.points[1:3]
        assert 2.4 <= z_0 < z_1 <= 3.0 and 0 < (x_1 - x_0) / (z_1 - z_0) <= 1 / 6


def test_no_bar_is_cranked_out_into_a_column_that_overhangs():
    outcome = designed([grid_storey((0, 5), (0, 5), column=(b, b)) for b in (0.5, 0.6)])
    upper = column_at(outcome, (0, 0), 1)
    assert outcome.design.columns[upper.name].bars_from is None
    assert checks_of(outcome, upper.name)["column.starter_anchorage"].status == "fail"


def test_lesson_24_limits():
    """Matris Öğren, lesson 24: a 45 cm column in C30."""
    assert ts500.axial_limit(f_cd=20, A_c=450**2) == pytest.approx(3645e3)
    assert ts500.least_eccentricity(h=450) == pytest.approx(28.5)


def test_aydin_column_hoops():
    """S101 and S102, with the thesis's gross section for b·d and no axial term."""
    cracking = shear.cracking_shear(f_ctd=1.15, b_w=500, d=750, gamma=0, N_d=0, A_c=500 * 750)
    hoops = shear.shear_strength(V_c=0, A_sw=50 * math.pi, s=200, f_ywd=420 / 1.15, d=470)
    assert (cracking, hoops) == pytest.approx((280.31e3, 135.5e3), rel=0.01)
