"""Designs a stack of walls: bending from the top down, then shear from the bottom up."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from bimseismic.analysis.forces import MX, MY, VX, N
from bimseismic.codes.member_rules import DesignShear
from bimseismic.designing import records, wall_checks
from bimseismic.designing.beam_lines import away
from bimseismic.designing.beams import DesignedBeam
from bimseismic.designing.context import USUAL_HOOP, Loaded
from bimseismic.designing.interaction import largest_strength, uniaxial_strengths
from bimseismic.designing.joints import strength_sum
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import BarGroup, Mesh, WallBars
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.designing.wall_bars import Layout, choose_layout, given_layout, mesh_ratio, meshes
from bimseismic.mechanics.section import Surface
from bimseismic.model.check import Check, Step
from bimseismic.model.units import N_PER_KN, NMM_PER_KNM

_IN_PLANE = (1.0, 0.0)


class _AgainstBeams(NamedTuple):
    needed: Step
    strength: Step  # below and above its head
    steps: tuple[Step, ...]


class _Stack:
    def __init__(
        self, context: Loaded, walls: list[LoadedWall], beams: Mapping[str, DesignedBeam]
    ) -> None:
        self.context, self.walls, self.beams = context, walls, beams
        self.hoop = USUAL_HOOP
        self.least_web = dict.fromkeys(walls, 0.0)
        self.layouts: dict[LoadedWall, Layout] = {}
        self.shears: dict[LoadedWall, tuple[DesignShear, str]] = {}

    def _weakest(self, wall: LoadedWall, surface: Surface, station: int) -> float:
        n = wall.total[self.context.seismic, station, N]
        return float(uniaxial_strengths(surface, np.array([n.min(), n.max()]), _IN_PLANE).min())

    def _against_beams(self, wall: LoadedWall, surface: Surface) -> _AgainstBeams | None:
        if not (wall.yielding and wall.above and wall.beams):
            return None
        sums = [0.0, 0.0]
        for beam, end in wall.beams:
            part = float(np.dot(away(beam, end), wall.wall.direction))
            for i, sense in enumerate((1, -1)):
                sums[i] += abs(part) * self.beams[beam.name].ends[end].moment[part * sense < 0]
        above = sum(self._weakest(a, self.layouts[a].surface(a.context), 0) for a in wall.above)
        strength = strength_sum(self._weakest(wall, surface, -1), above, max(sums))
        return _AgainstBeams(wall.yielding.against_beams(M_rb=max(sums)), *strength)

    def _choose(self, wall: LoadedWall) -> Layout:
        if wall.given:
            return given_layout(wall, wall.given)

        def suffices(surface: Surface) -> bool:
            if not wall.actions.carried_by(surface):
                return False
            joint = self._against_beams(wall, surface)
            return not joint or joint.needed.result <= joint.strength.result

        above = [self.layouts[a] for a in wall.above if a.base is wall.base]
        return choose_layout(
            wall, self.context.cover + self.hoop, self.least_web[wall], above, suffices
        )

    def _shear(self, wall: LoadedWall) -> tuple[DesignShear, str]:
        context, base, yielding = self.context, wall.base, wall.yielding
        factor = (
            yielding.magnification(coupled=base.coupled) if yielding else context.rules.overstrength
        )
        analysed, combination = context.analysed_shear(
            wall.forces.static[..., VX], wall.earthquake[..., VX], factor
        )
        if yielding:
            at_base, surface = (
                base.total[context.seismic, 0],
                self.layouts[base].surface(base.context),
            )
            shear = yielding.design_shear(
                analysed,
                M_rt=largest_strength(surface, at_base[:, N], _IN_PLANE),
                M_dt=max(float(np.abs(at_base[:, MY]).max()), 1.0),
                V_base=0.0 if wall is base else self.shears[base][0].value.result,
                coupled=base.coupled,
            )
        else:
            shear = wall.rules.design_shear(analysed)
        gravity, static_combination = context.peak(np.abs(wall.total[..., VX]), context.static)
        if gravity > shear.value.result:
            return DesignShear((), records.shear_force(gravity)), static_combination
        return replace(shear, steps=wall.height_steps + shear.steps), combination

    def _horizontal(self, wall: LoadedWall) -> Mesh:
        def strength(mesh: Mesh) -> float:
            ratio = mesh_ratio(mesh, wall.size[1])
            return wall.rules.shear_strength(
                wall.context.strengths, A_ch=wall.area, rho_sh=ratio
            ).result

        options = [wall.given.horizontal] if wall.given else meshes(wall)
        return next(
            (m for m in options if strength(m) >= self.shears[wall][0].value.result), options[-1]
        )

    def _raise_web(self, wall: LoadedWall) -> bool:
        """Whether more vertical steel is called for, and would stop the construction joint sliding."""
        layout, shear = self.layouts[wall], self.shears[wall][0].value.result

        def holds(steel: float) -> bool:
            return (
                wall.rules.sliding_strength(wall.context.strengths, A_c=wall.area, A_s=steel).result
                >= shear
            )

        ratio = 1.01 * mesh_ratio(layout.mesh, wall.size[1])
        if holds(layout.area) or not holds(1e9) or ratio <= self.least_web[wall]:
            return False
        self.least_web[wall] = ratio
        return True

    def _result(self, wall: LoadedWall) -> tuple[WallBars, list[Check]]:
        context, layout, sheet = wall.context, self.layouts[wall], Sheet(wall.wall.name)
        surface, horizontal = layout.surface(context), self._horizontal(wall)
        wall_checks.check_section(sheet, wall)
        _, row = wall.actions.worst(surface)
        station, index = wall.place(row)
        combination, place = context.combination(index), records.HEAD if station else records.FOOT
        sheet.add(
            wall_checks.STRENGTH,
            *wall.actions.sides(surface, row),
            steps=wall.explain(row),
            combination=combination,
            location=place,
        )
        if joint := self._against_beams(wall, surface):
            sheet.add(wall_checks.STRONG_WALL, joint.needed, joint.strength, steps=joint.steps)
        wall_checks.check_webs(sheet, wall, layout.mesh, horizontal)
        ties = wall_checks.end_zone(sheet, wall, layout, horizontal)
        wall_checks.check_shear(sheet, wall, layout, horizontal, *self.shears[wall])
        wall_checks.note_gaps(sheet, wall)
        forces = wall.total[index, station]
        foot, head = (float(wall.moments(end).max()) / NMM_PER_KNM for end in (0, -1))
        bars = WallBars(
            bars=layout.bars,
            end_zone=layout.zone,
            end_bars=BarGroup(layout.grid.count, layout.grid.diameter)
            if layout.grid
            else BarGroup(),
            end_ties=ties,
            vertical=layout.mesh,
            horizontal=horizontal,
            cross_ties=wall.rules.cross_ties(critical=wall.critical),
            critical=wall.critical,
            critical_height=math.ceil(records.minimum(wall.critical_height)),
            governing=wall.actions.governing(row, combination, (forces[MX], forces[MY])),
            design_moments=(foot, head),
            design_shear=self.shears[wall][0].value.result / N_PER_KN,
        )
        return bars, sheet.checks()

    def design(self) -> dict[str, tuple[WallBars, list[Check]]]:
        # Webs and hoops only grow, and both are bounded, so this settles.
        while True:
            for wall in reversed(self.walls):
                self.layouts[wall] = self._choose(wall)
            for wall in sorted(self.walls, key=lambda wall: wall is not wall.base):
                self.shears[wall] = self._shear(wall)
            raised = [self._raise_web(wall) for wall in self.walls]
            if any(raised):
                continue
            results = {wall.wall.name: self._result(wall) for wall in self.walls}
            links = (
                link.diameter
                for bars, _ in results.values()
                for link in (bars.horizontal, bars.end_ties)
                if link
            )
            if (thickest := max(links)) <= self.hoop:
                return results
            self.hoop = thickest


def design_stack(
    context: Loaded, walls: list[LoadedWall], beams: Mapping[str, DesignedBeam]
) -> dict[str, tuple[WallBars, list[Check]]]:
    return _Stack(context, walls, beams).design()
