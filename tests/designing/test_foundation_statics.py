"""What a footing's plate, ribs and walls are designed for, against statics."""

from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely

from bimseismic.codes.foundation_rules import wall_bending_strength
from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.designing.beam_lines import shortened
from bimseismic.designing.foundations import run
from bimseismic.designing.foundations.bed import bedded
from bimseismic.designing.foundations.moments import envelope
from bimseismic.designing.foundations.shear import rib_shears
from bimseismic.loading import framed
from bimseismic.model.project import InputFile, Project
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Survey
from bimseismic.pipeline import run_design
from tests.designing.test_foundations import (
    LINES,
    PADS,
    TIES,
    XS,
    YS,
    again,
    designed,
    failing,
    project,
    raft,
    solid,
    unchecked,
    worst,
)
from tests.typed import grid_storey, with_walls


@pytest.fixture
def beds(monkeypatch):
    """Of the model's footings, as they are designed."""
    found, design = [], run.design_footing

    def noting(load):
        outcome = design(load)
        found.append(outcome.bed)
        return outcome

    designed("sized")
    monkeypatch.setattr(run, "design_footing", noting)
    return found


def strips(width, thickness, top=0.0):
    ends = [([-2, y], [12, y]) for y in YS]
    return [
        {"start": a, "end": b, "width": width, "thickness": thickness, "top": top} for a, b in ends
    ]


def left_of(bed, x):
    """The shear and the sagging moment right across a strip, just beyond its first column."""
    foot = min(range(len(bed.load.feet)), key=lambda i: bed.load.feet[i].centre[0])
    centre = bed.load.feet[foot].centre
    soil = bed.upthrust(shapely.box(-9, -9, x, 9), np.array([x, centre[1]]))
    axial, couple, _ = bed.load.foot_forces[bed.rows, foot].T
    return soil[0] - axial, couple - soil[1] - axial * (x - centre[0])


def test_the_moment_at_a_column_s_face_holds_its_couple(beds):
    again(designed("sized"), {"footings": strips(1.4, 0.7), "beams": TIES[2:]})
    grid = envelope(beds[0]).contours
    near = round((1.0 - grid.origin[0]) / grid.step)
    designed_for = np.nanmax(grid.moments[0, :near], axis=0).mean() * 1.4
    at_face = left_of(beds[0], 0.25)[1].max()
    assert at_face <= designed_for <= 1.4 * at_face


def test_a_rib_takes_the_shear_that_no_section_of_its_flange_checks(beds):
    ribs = [{"start": [-2, y], "end": [12, y], "size": [0.5, 1.0]} for y in YS]
    again(designed("sized"), {"footings": strips(1.4, 0.6, -0.4), "beams": ribs + TIES[2:]})
    bed = beds[0]
    ((spine, bar),) = bed.spines
    xs = bed.mesh.nodes[bar.nodes, 0]
    piece = np.searchsorted(xs, 1.0) - 1
    whole = np.abs(left_of(bed, xs[piece : piece + 2].mean())[0]).max()
    assert np.abs(bed.result.bar_forces(bar)[piece, 0]).max() < 0.8 * whole
    assert np.abs(rib_shears(bed, spine, bar, 0.45)[piece]).max() == pytest.approx(whole, rel=0.01)


def test_a_low_upstand_does_not_spare_a_raft_its_punching():
    thin = {"footings": [raft(0.25, 0.6)["footings"][0] | {"top": -0.05}]}
    upstands = [{"start": a, "end": b, "size": [0.3, 0.3]} for a, b in LINES]
    found = again(designed("sized"), thin | {"beams": upstands})
    assert all(beam.rib for beam in found.beams.values())
    assert "foundation.punching" in failing(found)


def test_a_pad_s_bars_are_anchored_from_the_column_s_face():
    pads = [pad | {"size": [0.8, 0.8], "thickness": 0.25} for pad in PADS]
    found = again(designed("sized"), {"footings": pads, "beams": TIES})
    check = worst(found, "foundation.bar_anchorage")
    # 150 beyond a 500 column, less the cover; and a leg within 250 less both covers.
    assert 100 < check.capacity.result <= 100 + 150
    assert check.status == "fail"


@pytest.mark.parametrize(("top", "diameters"), [(False, 20), (True, 1.4 * 34.3 / 2)])
def test_an_idle_bar_keeps_half_of_its_anchorage_and_twenty_diameters(top, diameters):
    l_b = anchorage(16, Strengths.of(30, 420), top=top, cover=50)
    assert shortened(l_b, 16, 0.0).result == pytest.approx(16 * diameters, rel=0.002)


def test_the_bending_strength_of_spread_bars():
    """With the neutral axis at c, the bars yield in compression above it and in tension below."""
    b, h, steel, block = 300.0, 3000.0, 0.0025 * 365, 0.85 * 0.82 * 20
    c = h * steel / (2 * steel + block)
    about_the_face = b * (steel * (h * h - 2 * c * c) - block * 0.82 * c * c) / 2
    found = wall_bending_strength(b_w=b, h=h, rho=0.0025, f_yd=365, f_cd=20, k_1=0.82)
    assert found == pytest.approx(about_the_face, rel=0.01)


def test_a_wall_takes_no_more_moment_than_its_bars_resist(beds):
    storeys = [with_walls(grid_storey(XS, YS, repeat=2), ([0, 0], [5, 0]), ([0, 4.5], [5, 4.5]))]
    run_design(project(raft(0.6, 2), storeys=storeys))
    (strong,) = beds
    ground = strong.load.ground
    light = replace(ground, web_ratios=dict.fromkeys(ground.web_ratios, 1e-4))
    weak = bedded(replace(strong.load, ground=light))
    for before, after in zip(strong.spines, weak.spines, strict=True):
        moments, strength = weak.wall_bending(*after)
        assert moments.max() <= strength.result < strong.wall_bending(*before)[0].max()
    assert weak.unyielded.pressure == pytest.approx(strong.pressure)
    assert weak.areas @ weak.pressure == pytest.approx(weak.load.resultant[0, weak.rows], rel=1e-4)


def test_the_piece_between_a_foot_and_a_lower_footing_is_reported():
    sunk = {"footings": [pad | {"top": -1.0} for pad in PADS], "beams": TIES}
    assert unchecked(again(designed("sized"), sunk)) == {"foundation.pedestal"}


@pytest.mark.parametrize(("friction", "stated"), [(0.6, False), (0.7, True)])
def test_friction_above_table_16_3_is_stated(friction, stated):
    found = again(designed("sized"), raft(0.7, 1), base_friction=friction)
    assert any("field tests" in note.en for note in found.assumptions) == stated


def frame(spots):
    return [
        solid(f"c{x}{y}{z}", "column", (x - 0.2, y - 0.2, x + 0.2, y + 0.2), z, z + 3)
        for x, z in spots
        for y in (0, 5)
    ]


def test_the_model_s_footings_can_be_left_out():
    shapes = (
        *frame([(0, 0), (5, 0)]),
        solid("floor", "slab", (-0.2, -0.2, 5.2, 5.2), 2.8, 3),
        solid("r", "slab", (-1, -1, 6, 6), -0.6, 0),
    )
    settings = Settings.model_validate({"foundation": {"use_model": False}})
    (building,) = framed(settings, Survey(shapes))[0]
    assert building.foundation.footings == ()
    assert [each.source_id for each in building.report.skipped] == ["r"]


def test_feet_on_a_higher_level_are_reported():
    shapes = (
        *frame([(0, 0), (5, 0), (0, 3), (5, 3), (10, 3)]),
        solid("low", "slab", (-0.2, -0.2, 5.2, 5.2), 2.8, 3),
        solid("high", "slab", (-0.2, -0.2, 10.2, 5.2), 5.8, 6),
        *(solid(f"p{y}", "footing", (8.8, y - 1.2, 11.2, y + 1.2), 2.3, 3) for y in (0, 5)),
    )
    typed = project({})
    settings = typed.settings.model_copy(update={"storeys": ()})
    stepped = Project(
        settings, framed(settings, Survey(shapes))[0], (InputFile(Path("steps.ifc"), ""),)
    )
    found = run_design(stepped).design.foundation
    assert "foundation.levels" in unchecked(found)
    assert sorted(own.footing.top for own in found.footings.values()) == [0, 3, 3]
