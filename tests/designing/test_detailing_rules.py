"""The rules that chosen bars always meet still fail on bars that break them."""

from dataclasses import replace

import pytest

from bimseismic.codes.tbdy2018.members import Tbdy2018Members
from bimseismic.designing import beam_checks, beam_shear, column_checks, wall_checks
from bimseismic.designing.beam_lines import beam_lines
from bimseismic.designing.beam_spans import BOTTOM, TOP, Reinforced, Span, Steel
from bimseismic.designing.column_bars import Lap
from bimseismic.designing.columns import load_columns
from bimseismic.designing.context import Loaded
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import BarGroup, Mesh, Stirrups, Ties
from bimseismic.designing.ties import Grid, TieChecks
from bimseismic.designing.wall_actions import stacks
from bimseismic.designing.wall_bars import Layout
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
    beam_checks.web_bars(sheet, crowded)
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
        rules.ties(b_min=550, phi_l=28),
        confinement,
    )
    assert broken(sheet) >= {
        "min_steel", "max_steel", "bar_diameter", "bar_spacing", "tie_diameter", "tie_spacing",
        "leg_spacing", "confinement",
    }  # fmt: skip


def test_wall_rules(context):
    wall, sheet, mesh = stacks(context)[0][0], Sheet(""), Mesh(8, 300)
    wall_checks.check_webs(sheet, wall, mesh, mesh)
    for counts, diameter in (((2, 2), 14), ((4, 3), 28)):
        wall_checks.end_zone(
            sheet,
            wall,
            Layout(wall.size, 35, mesh, 400, Grid((425, 300), counts, diameter, 35)),
            mesh,
        )
    wall.size = (1500, 300)
    wall_checks.check_section(sheet, wall)
    assert broken(sheet) >= {
        "web_steel",
        "web_spacing",
        "end_zone",
        "min_end_steel",
        "max_end_steel",
        "aspect",
    }
