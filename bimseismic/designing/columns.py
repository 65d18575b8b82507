"""Designs the columns and the joints at their heads."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from bimseismic.analysis.forces import N
from bimseismic.codes.member_rules import TieLimits
from bimseismic.codes.ts500.columns import tie_spacing
from bimseismic.designing import column_checks, gaps, records
from bimseismic.designing.beams import DesignedBeam
from bimseismic.designing.column_actions import LoadedColumn, storey_sway
from bimseismic.designing.column_bars import choose_bars, end_zone, lap_in, runs, surface_of
from bimseismic.designing.column_shear import ColumnEnd, check_shear, shear_cases, steel_needed
from bimseismic.designing.context import USUAL_HOOP, Loaded
from bimseismic.designing.joints import Joint
from bimseismic.designing.records import NO_HOOPS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import ColumnBars
from bimseismic.designing.ties import (
    Grid,
    TieChecks,
    TieNeeds,
    choose_ties,
    core_width,
    round_spacing,
)
from bimseismic.mechanics.section import Surface
from bimseismic.model.check import Check, Step, given
from bimseismic.model.text import Text

_TIES = TieChecks("column")
_JOINT_HOOPS = Rule(
    "joint.hoops", Text("Hoops in the joint", "Birleşim bölgesi etriyeleri"), NO_HOOPS_SUFFICE
)
_END_ZONE = Rule(
    "column.end_zone",
    Text("Length of the end zones", "Sarılma bölgesi uzunluğu"),
    Text("Lengthen the end zones.", "Sarılma bölgelerini uzatın."),
)
_LENGTH = Text("Length provided", "Seçilen uzunluk")


def load_columns(context: Loaded) -> dict[str, LoadedColumn]:
    """The rectangular ones."""
    loaded: dict[str, LoadedColumn] = {}
    for storey in range(len(context.building.storeys)):
        columns = [column for column in context.building.columns if column.storey == storey]
        if columns:
            loads = np.sum(
                [context.forces(column.name).total[:, 0, N] for column in columns], axis=0
            )
            sways = storey_sway(context, storey, loads)
            loaded |= {
                c.name: LoadedColumn(context.of_column(c), c, sways)
                for c in columns
                if c.section.shape == "rectangle"
            }
    return loaded


def joints_of(
    context: Loaded, columns: Mapping[str, LoadedColumn], beams: Mapping[str, DesignedBeam]
) -> dict[str, Joint]:
    """By the column below."""
    found = {}
    for name, column in columns.items():
        above = context.column_on.get(column.column.head)
        found[name] = Joint(context, column, columns.get(above.name) if above else None, beams)
    return found


class _Frame:
    """All columns, once their longitudinal bars are chosen."""

    def __init__(
        self,
        context: Loaded,
        columns: Mapping[str, LoadedColumn],
        joints: Mapping[str, Joint],
        hoops: Mapping[str, int],
    ) -> None:
        self.context, self.joints = context, joints
        self.grids: dict[str, Grid] = {}
        self.bars_from: dict[str, str] = {}
        for run in runs(context, columns):
            names = [column.column.name for column in run]
            inset = context.cover + max(hoops[name] for name in names)
            chosen = choose_bars(context, run, joints, self._over(joints[names[-1]]), inset)
            for column, name, grid in zip(run, names, chosen, strict=True):
                kept = context.given.columns.get(name)
                self.grids[name] = Grid.of(column.size, kept.bars) if kept else grid
            self.bars_from.update(zip(names[1:], names, strict=False))

    def _at_foot(self, name: str) -> Grid:
        return self.grids[self.bars_from.get(name, name)]

    def _over(self, joint: Joint) -> Surface | None:
        return (
            surface_of(joint.above, self._at_foot(joint.above.column.name)) if joint.above else None
        )

    def _ends(self, column: LoadedColumn) -> tuple[ColumnEnd, ColumnEnd]:
        context, name = self.context, column.column.name
        foot, head = surface_of(column, self._at_foot(name)), surface_of(column, self.grids[name])
        at_head = ColumnEnd(head, self.joints[name], head, self._over(self.joints[name]))
        under = context.column_under.get(column.column.foot)
        if under is None or under.name not in self.grids:
            return ColumnEnd(foot), at_head
        joint = self.joints[under.name]
        return ColumnEnd(
            foot, joint, surface_of(joint.below, self.grids[under.name]), foot
        ), at_head

    def _tie_limits(self, column: LoadedColumn) -> TieLimits:
        name = column.column.name
        thinnest = min(self.grids[name].diameter, self._at_foot(name).diameter)
        limits = self.context.rules.columns.ties(b_min=min(column.size), phi_l=thinnest)
        return replace(
            limits,
            middle_spacing=records.lower(
                limits.middle_spacing, tie_spacing.explain(phi_l=thinnest)
            ),
        )

    def design(self, column: LoadedColumn) -> tuple[ColumnBars, list[Check]]:
        context, name, rules = column.context, column.column.name, self.context.rules
        grid, at_foot, joint = self.grids[name], self._at_foot(name), self.joints[name]
        sheet = Sheet(name)
        column_checks.check_section(sheet, context, column)
        governing, curve = column_checks.check_strength(sheet, context, column, grid, at_foot)
        lap = lap_in(column, joint, max(grid.diameter, at_foot.diameter))
        foot_lap = 50.0 * -(-lap.length.result // 50) if lap.at_foot else 0.0
        column_checks.check_steel(sheet, context, column, grid, at_foot, lap)

        core = max(column.size[0] - 2 * context.cover, 1.0) * max(
            column.size[1] - 2 * context.cover, 1.0
        )
        heaviest = float(column.total[..., N].max())

        def confinement(axis: int, tie: int, spacing: float) -> Step | None:
            b_k = core_width(context, grid, axis, tie)
            return rules.columns.confinement(
                context.strengths, s=spacing, b_k=b_k, A_c=column.area, A_ck=core, N_d=heaviest
            )

        foot, head = self._ends(column)
        thickest = max(grid, at_foot, key=lambda each: each.diameter)
        cases = shear_cases(context, column, thickest, foot, head)
        limits = self._tie_limits(column)
        needs = TieNeeds(limits, confinement, steel_needed(context, column, cases))
        ties = choose_ties(context, thickest, needs, max(end_zone(column, joint), foot_lap))
        if not 0 < 2 * ties.end_zone < column.height:
            ties = replace(ties, spacing_mid=ties.spacing_end)
        if kept := context.given.columns.get(name):
            ties = kept.ties
            if ties.spacing_mid > ties.spacing_end:
                needed = given(
                    _END_ZONE.title, "l_c", end_zone(column, joint), "mm", limits.end_spacing.clause
                )
                sheet.add(_END_ZONE, needed, given(_LENGTH, "l", ties.end_zone, "mm"))
        _TIES.add(sheet, context, thickest, ties, needs)
        check_shear(sheet, context, column, cases, ties)

        widest = rules.columns.joint_spacing(s_end=ties.spacing_end, confined=joint.confined)
        in_joint = (round_spacing(widest.result) or limits.closest) if widest else ties.spacing_end
        in_joint = kept.joint_spacing if kept else in_joint
        if joint.arms:
            sheet.add(_JOINT_HOOPS, records.spacing(in_joint), widest)
            joint.check_shear(sheet)
            if head.above:
                joint.check_strength(sheet, head.own, head.above)
            elif rules.joints and column.column.head in context.column_on:
                sheet.leave_out(gaps.undesigned_neighbour(rules))
        column_checks.note_gaps(sheet, context, column)
        return ColumnBars(
            grid.bars, ties, in_joint, governing, curve, self.bars_from.get(name), foot_lap
        ), sheet.checks()


def design_columns(
    context: Loaded, columns: Mapping[str, LoadedColumn], joints: Mapping[str, Joint]
) -> tuple[dict[str, ColumnBars], list[Check]]:
    hoops = dict.fromkeys(columns, USUAL_HOOP)
    while True:
        frame = _Frame(context, columns, joints, hoops)
        designed = {name: frame.design(column) for name, column in columns.items()}
        needed = {
            name: max(hoops[name], bars.ties.diameter) for name, (bars, _) in designed.items()
        }
        if needed == hoops:
            break
        hoops = needed
    checks = []
    for column in context.building.columns:
        found = designed.get(column.name)
        checks += found[1] if found else [gaps.column_shape(context.rules).record(column.name)]
    return {name: bars for name, (bars, _) in designed.items()}, checks
