"""The rules that chosen bars always meet still fail on bars that break them."""

from dataclasses import replace

import pytest

from bimseismic.codes.tbdy2018.members import Tbdy2018Members
from bimseismic.designing import beam_checks, beam_shear, beam_web, column_checks
from bimseismic.designing.beam_lines import beam_lines
from bimseismic.designing.beam_spans import BOTTOM, TOP, Reinforced, Span, Steel
from bimseismic.designing.column_bars import Lap
from bimseismic.designing.columns import load_columns
from bimseismic.designing.context import Loaded
from bimseismic.designing.given import wall_wish
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import BarGroup, GivenBars, Stirrups, Ties
from bimseismic.designing.run import design_members
from bimseismic.designing.ties import Grid, TieChecks, TieNeeds
from tests.designing.buildings import dual


@pytest.fixture
def context():
    project, analysis = dual().project, dual().analysis
    return Loaded(
        project.building, project.settings.materials, Tbdy2018Members(analysis.basis), analysis
    )


def broken(sheet):
    return {check.id.split(".")[1] for check in sheet.checks() if check.status == "fail"}


def test_beam_rules(context):
    line = beam_lines(context.building)[0]
    span, sheet = Span(context, line, line.spans[0][0]), Sheet("")
    span.total[..., 0] = 1e6
    steel = {
        TOP: Steel(BarGroup(2, 12), (BarGroup(6, 32), BarGroup())),
        BOTTOM: Steel(BarGroup(2, 10)),
    }
    beam = Reinforced(span, span.first_shape(), steel)
    beam_checks.check_steel(sheet, beam)
    beam_checks.check_size(sheet, beam)
    beam_checks.check_steel(sheet, replace(beam, shape=replace(beam.shape, width=140)))
    span.length = 2000
    crowded = replace(beam, steel={TOP: steel[TOP], BOTTOM: Steel(BarGroup(6, 32))})
    beam_web.web_bars(
        sheet, crowded, beam_shear.shear_cases(crowded), Stirrups(8, 100, 100, 2, 1200)
    )
    wide = replace(beam, shape=replace(beam.shape, width=600))
    beam_shear.check_shear(
        sheet, wide, beam_shear.shear_cases(wide), Stirrups(8, 200, 400, 2, 1200)
    )
    assert broken(sheet) >= {
        "min_steel", "max_steel", "bar_spacing", "bottom_steel", "through_steel", "bar_diameter",
        "axial_limit", "web_steel", "min_stirrups", "stirrup_spacing", "leg_spacing",
    }  # fmt: skip


def test_column_rules(context):
    column, sheet = next(iter(load_columns(context).values())), Sheet("")
    light, heavy = Grid(column.size, (2, 2), 12, 35), Grid(column.size, (9, 9), 28, 35)
    for grid in (light, heavy):
        column_checks.check_steel(
            sheet,
            context,
            column,
            grid,
            grid,
            Lap(context.anchorage(28), context.anchorage(28), False),
        )
    rules = context.rules.columns

    def confinement(axis, tie, spacing):
        return rules.confinement(
            context.strengths, s=spacing, b_k=490, A_c=550**2, A_ck=500**2, N_d=0
        )

    TieChecks("column").add(
        sheet,
        context,
        heavy,
        Ties(8, 200, 200, (2, 2), 900),
        TieNeeds(rules.ties(b_min=550, phi_l=28), confinement),
    )
    assert broken(sheet) >= {
        "min_steel", "max_steel", "bar_diameter", "bar_spacing", "tie_diameter", "tie_spacing",
        "leg_spacing", "confinement",
    }  # fmt: skip


def test_wall_rules(context):
    light, heavy = context.building.walls[:2]
    wishes = {
        light.name: wall_wish(light, (4, 12), (6, 200), (8, 300), (8, 300)),
        heavy.name: wall_wish(heavy, (30, 28)),
    }
    design = design_members(
        context.building,
        context.analysis,
        context.materials,
        context.rules,
        GivenBars(wall_wishes=wishes),
    )
    failed = {c.id for c in design.checks if c.member in wishes and c.status == "fail"}
    assert {id.removeprefix("wall.") for id in failed} >= {
        "web_steel", "web_spacing", "min_end_steel", "max_end_steel", "bar_diameter",
        "bar_spacing", "tie_diameter", "tie_spacing", "confinement",
    }  # fmt: skip
