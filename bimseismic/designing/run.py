"""Designs every member: beams first, because capacity design needs their real bars."""

from __future__ import annotations

from bimseismic.analysis.results import Analysis
from bimseismic.codes.member_rules import MemberRules
from bimseismic.codes.ts500.materials import strength_steps
from bimseismic.designing.beam_lines import beam_lines
from bimseismic.designing.beams import DesignedBeam, design_line
from bimseismic.designing.column_actions import LoadedColumn
from bimseismic.designing.columns import design_columns, joints_of, load_columns
from bimseismic.designing.context import Loaded
from bimseismic.designing.gaps import building_gaps
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import Design
from bimseismic.designing.wall_actions import stacks
from bimseismic.designing.walls import design_stack
from bimseismic.model.building import Building
from bimseismic.model.settings import Materials
from bimseismic.model.text import Text

_ASSUMPTIONS = (
    Text(
        "A rigid floor carries the level forces in its own plane, so its beams have no axial force.",
        "Rijit diyafram yatay kuvvetleri kendi düzleminde taşıdığından kirişlerinde eksenel kuvvet yoktur.",
    ),
    Text(
        "Moments are not redistributed. Beams are designed at the faces of their supports; the slab's bars are not counted in their strength.",
        "Momentlerde yeniden dağılım yapılmamıştır. Kirişler mesnet yüzlerindeki etkilere göre tasarlanmış, döşeme donatısı taşıma gücüne katılmamıştır.",
    ),
    Text(
        "Slender columns, and walls across their plane, take the moment magnifier of TS 500 with Cm = 1. The least eccentricity acts about both axes of a column at once.",
        "Narin kolonlarda ve perdelerin düzlem dışı eğilmesinde TS 500 moment büyütme yöntemi Cm = 1 ile uygulanmıştır. En küçük dışmerkezlik kolonun iki ekseninde birlikte alınmıştır.",
    ),
    Text(
        "The rules of TS 500 were taken from secondary sources, not from the standard's own text.",
        "TS 500 kuralları standardın kendi metninden değil, ikincil kaynaklardan alınmıştır.",
    ),
)


def _design_beams(context: Loaded, columns: dict[str, LoadedColumn]) -> dict[str, DesignedBeam]:
    """Lines that overload a joint are designed again, with the least steel instead of the handiest."""
    lines = beam_lines(context.building)
    beams: dict[str, DesignedBeam] = {}
    for line in lines:
        beams |= design_line(context, line)
    pressed: set[str] = set()
    for name, joint in joints_of(context, columns, beams).items():
        sheet = Sheet(name)
        joint.check_shear(sheet)
        if any(1 < (check.ratio or 0.0) < 1.25 for check in sheet.checks()):
            pressed.update(arm.beam.name for arm in joint.arms)
    for line in lines:
        if any(beam.name in pressed for beam, _ in line.spans):
            beams |= design_line(context, line, lean=True)
    return {beam.name: beams[beam.name] for beam in context.building.beams}


def design_members(
    building: Building, analysis: Analysis, materials: Materials, rules: MemberRules
) -> Design:
    context = Loaded(building, materials, rules, analysis)
    loaded = load_columns(context)
    beams = _design_beams(context, loaded)
    columns, column_checks = design_columns(context, loaded, joints_of(context, loaded, beams))
    walls = {
        name: wall
        for stack in stacks(context)
        for name, wall in design_stack(context, stack, beams).items()
    }
    checks = (
        *rules.material_checks(materials.concrete_class, materials.steel_grade),
        *column_checks,
        *(check for wall in building.walls for check in walls[wall.name][1]),
        *(check for beam in beams.values() for check in beam.checks),
        *building_gaps(building, rules),
    )
    return Design(
        materials=strength_steps(materials.concrete_class.f_ck, materials.steel_grade.f_yk),
        beams={name: beam.bars for name, beam in beams.items()},
        columns=columns,
        walls={wall.name: walls[wall.name][0] for wall in building.walls},
        checks=checks,
        assumptions=(*rules.assumptions, *_ASSUMPTIONS),
    )
