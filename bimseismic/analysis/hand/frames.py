"""Muto's D values and Smith's method, after K. Ataş (MSc thesis, Harran University, 2006)."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Mapping
from functools import cache

import numpy as np
import shapely

from bimseismic.analysis.hand import zero_moment
from bimseismic.analysis.hand.loaded import Loaded
from bimseismic.analysis.hand.results import BeamForces, ColumnForces, FrameForces, MutoValues
from bimseismic.analysis.results import Flange
from bimseismic.mechanics.areas import area_moments, tee_inertia
from bimseismic.model.building import Beam, Column, Section
from bimseismic.model.geometry import turned

_ALONG = 0.26  # the least cosine between the load and a beam that counts
_PINNED_FAR_END = 0.5  # on the stiffness of a beam whose other end no column holds
_SMITH_LOWEST, _SMITH_BETWEEN, _SMITH_TOP = 0.67, 0.50, 0.45


@cache
def _inertia(section: Section, angle: float) -> float:
    """Against sway along `angle`, in the section's own axes."""
    along = np.array(turned((1.0, 0.0), angle))
    second = area_moments(np.array([shapely.Polygon(section.outline)])).second[0]
    return float(along @ second @ along)


class Frames:
    """The columns of the storeys that have no wall along the load, and their beams."""

    def __init__(self, loaded: Loaded) -> None:
        self.loaded, building = loaded, loaded.building
        self.column_on = {column.foot: column for column in building.columns}
        self.column_under = {column.head: column for column in building.columns}
        self.columns = [
            c
            for c in building.columns
            if c.storey in loaded.storeys and c.storey not in loaded.walls
        ]
        self.k = {c.name: self._column_stiffness(c) for c in building.columns}
        self.beams = [beam for beam in building.beams if self._sways(beam)]
        self.beam_sums: dict[int, float] = defaultdict(float)  # by joint
        for beam in self.beams:
            self.k[beam.name] = self._beam_stiffness(beam)
            for end in beam.ends:
                self.beam_sums[end.joint] += self.k[beam.name]
        self.muto_values = {column.name: self._muto(column) for column in self.columns}

    def _cosine(self, beam: Beam) -> float:
        return beam.direction[self.loaded.direction]

    def _sways(self, beam: Beam) -> bool:
        return (
            abs(self._cosine(beam)) > _ALONG
            and all(end.support != "free" for end in beam.ends)
            and any(end.joint in self.column_under for end in beam.ends)
        )

    def _column_stiffness(self, column: Column) -> float:
        inertia = _inertia(column.section, 90.0 * self.loaded.direction - column.angle)
        return self.loaded.modular_ratio(column) * inertia / self.loaded.height(column.storey)

    def _beam_stiffness(self, beam: Beam) -> float:
        flange = self.loaded.analysis.flanges.get(beam.name, Flange(beam.width, 0.0))
        k = tee_inertia(beam.width, beam.depth, flange.width, flange.thickness) / beam.length
        held = all(end.joint in self.column_under for end in beam.ends)
        return (
            k
            * self.loaded.modular_ratio(beam)
            * self._cosine(beam) ** 2
            * (1.0 if held else _PINNED_FAR_END)
        )

    def _is_fixed(self, column: Column) -> bool:
        fixed = self.loaded.building.joints[column.foot].fixed
        return fixed or column.storey == self.loaded.storeys.start

    def _storeys_above(self, column: Column) -> int:
        """Of its own line of columns."""
        above = self.column_on.get(column.head)
        return 1 + self._storeys_above(above) if above else 0

    def _storeys_below(self, column: Column) -> int:
        below = None if self._is_fixed(column) else self.column_under.get(column.foot)
        return 1 + self._storeys_below(below) if below else 0

    def _muto(self, column: Column) -> MutoValues:
        k_c, height = self.k[column.name], self.loaded.height
        top, foot, storey = self.beam_sums[column.head], self.beam_sums[column.foot], column.storey
        below, above = self._storeys_below(column), self._storeys_above(column)
        fixed = self._is_fixed(column)
        k_bar = round(top / k_c if fixed else (top + foot) / (2 * k_c), 9)
        a = (k_bar + 0.5 * fixed) / (2 + k_bar)
        y = zero_moment.regular(k_bar, below + 1 + above)[below]
        if not fixed:
            y += zero_moment.for_beams(k_bar, top, foot)
        if above:
            y += zero_moment.for_storey(k_bar, height(storey + 1) / height(storey))
        if below:
            y -= zero_moment.for_storey(k_bar, height(storey - 1) / height(storey))
        return MutoValues(k_bar, a * k_c, y)

    def _smith(self, column: Column) -> tuple[float, float]:
        """Its weight γ, and its point of zero moment."""
        k_c, beams, above = (
            self.k[column.name],
            self.beam_sums[column.head],
            self.column_on.get(column.head),
        )
        weight = k_c * beams / (beams + k_c + (self.k[above.name] if above else 0.0))
        if self._is_fixed(column):
            return weight, _SMITH_LOWEST
        return weight, _SMITH_BETWEEN if above else _SMITH_TOP

    def _sums(self, weights: Mapping[str, float]) -> dict[int, float]:
        sums: dict[int, float] = defaultdict(float)
        for column in self.columns:
            sums[column.storey] += weights[column.name]
        return {storey: total for storey, total in sums.items() if total > 0}

    def _solved(self, values: Mapping[str, tuple[float, float]]) -> FrameForces:
        """From each column's weight and point of zero moment. A storey with no beams is left out."""
        sums = self._sums({name: weight for name, (weight, _) in values.items()})
        columns = {}
        for column in (column for column in self.columns if column.storey in sums):
            (weight, y), height = values[column.name], self.loaded.height(column.storey)
            shear = self.loaded.shears[column.storey] * weight / sums[column.storey]
            columns[column.name] = ColumnForces(shear, shear * height * (1 - y), shear * height * y)

        def at_joint(joint: int) -> float:
            """NaN where a column of the joint has no forces by hand."""
            if not (below := self.column_under.get(joint)):
                return 0.0
            above = self.column_on.get(joint)
            if below.name not in columns or (above and above.name not in columns):
                return math.nan
            return columns[below.name].moment_top + (
                columns[above.name].moment_bottom if above else 0.0
            )

        beams = {}
        for beam in self.beams:
            own = self.k[beam.name] / abs(self._cosine(beam))
            start, end = (at_joint(e.joint) * own / self.beam_sums[e.joint] for e in beam.ends)
            if not math.isnan(start + end):
                beams[beam.name] = BeamForces((start + end) / beam.length, start, end)
        return FrameForces(columns, beams)

    def muto(self) -> FrameForces:
        return self._solved({name: (own.d, own.y) for name, own in self.muto_values.items()})

    def smith(self) -> FrameForces:
        return self._solved({column.name: self._smith(column) for column in self.columns})

    def drifts(self) -> dict[int, float]:
        """By storey, from the D values."""
        loaded, sums = self.loaded, self._sums({n: own.d for n, own in self.muto_values.items()})
        return {
            s: loaded.shears[s] * loaded.height(s) ** 2 / (12 * loaded.modulus * d)
            for s, d in sums.items()
        }

    def analysed(self) -> FrameForces:
        loaded, columns, beams = self.loaded, {}, {}
        for column in self.columns:
            foot, head = loaded.end_forces(column.name)
            columns[column.name] = ColumnForces(
                float(head[loaded.direction]), loaded.overturning(head), loaded.overturning(foot)
            )
        for beam in self.beams:
            across = np.array(turned(beam.direction, math.copysign(90.0, self._cosine(beam))))
            start, end = (loaded.end_forces(beam.name)[:, 3:5] @ across).tolist()
            beams[beam.name] = BeamForces((start + end) / beam.length, start, end)
        return FrameForces(columns, beams)
