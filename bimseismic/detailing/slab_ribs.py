"""The room that a floor has for bars, and the bars and stirrups of its ribs."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.codes.ts500.anchorage import anchorage, lap_length, reduced_anchorage
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.slabs.floors import Panel
from bimseismic.designing.slabs.joists import STIRRUP, rib_levels
from bimseismic.designing.slabs.results import FloorBars, PanelBars
from bimseismic.detailing.cage import Role, Row
from bimseismic.detailing.shapes import STOCK, Shape, bent, rounded_up
from bimseismic.model.check import given
from bimseismic.model.geometry import Point, Segment
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

UP = (0.0, 0.0, 1.0)
_SHORTEST = 200.0
_HAIR = 1e-3
_CURE = Text("Shorten the span, or add a support.", "Açıklığı küçültün veya mesnet ekleyin.")
_LENGTH = Rule("slab.bar_length", Text("Length of a rib's bars", "Diş donatısının boyu"), _CURE)
_RIB_ANCHORAGE = Rule(
    "slab.rib_anchorage", Text("Anchorage of a rib's top bars", "Diş üst donatısının kenetlenmesi"),
    Text("Widen the beam that carries the ribs.", "Dişleri taşıyan kirişi genişletin."),
)  # fmt: skip


@dataclass(frozen=True, eq=False)
class Set:
    """Bars of one shape, with z measured from the floor's top."""

    panel: int
    purpose: str  # a layer's, or "rib_bottom", "rib_top", "stirrup", "edging" or "tie"
    role: Role
    diameter: int
    spacing: float
    shape: Shape
    rows: tuple[Row, ...]
    over: Point | None = None  # on the axis of the support that they cross


class RibLayer:
    def __init__(self, context: Context, bars: FloorBars) -> None:
        self._context, self._bars, self._floor = context, bars, bars.floor
        self._cover = context.cover
        self._rooms: dict[tuple[int, float], BaseGeometry] = {}
        self.sheets: dict[int, Sheet] = {}

    def _room(self, depth: float, diameter: float) -> BaseGeometry:
        """Where the axis of a bar may lie at that depth."""
        inset = (self._cover + diameter / 2) / MM_PER_M
        concrete = self._floor.concrete(depth / MM_PER_M + inset)
        key = (id(concrete), inset)
        if key not in self._rooms:
            self._rooms[key] = concrete.buffer(_HAIR / 2 - inset, join_style="mitre")
            shapely.prepare(self._rooms[key])
        return self._rooms[key]

    def _bond(self, panel: int, diameter: int, top: bool) -> float:
        strengths = self._context.of(self._floor.slabs[panel]).strengths
        return anchorage(diameter, strengths, top=top, cover=self._cover).result

    def _ribs(self, bars: PanelBars) -> Iterator[Set]:
        panel, ribs, own = bars.panel, bars.panel.ribs, bars.ribs
        if not (ribs and own and (joists := panel.slab.joists)):
            return
        rows: dict[tuple[str, int, Shape], list[Row]] = {}
        width, levels = mm(joists.width), rib_levels(joists, own, bars.bottom[1], self._cover)
        for crossing, rib in [
            *((False, r) for r in ribs.main),
            *((True, r) for r in ribs.cross if r.length > joists.spacing),
        ]:
            for top, group, level in zip((False, True), (own.bottom, own.top), levels, strict=True):
                # A cross rib's bars pass inside those of the main ribs.
                level += crossing * group.diameter * (1 if top else -1)
                pitch = (
                    (width - 2 * (self._cover + STIRRUP) - group.diameter)
                    / max(group.count - 1, 1)
                    / MM_PER_M
                )
                shape, start = self._rib_bar(
                    panel,
                    rib,
                    group.diameter,
                    level,
                    top,
                    crossing,
                    pitch * (group.count - 1),
                )
                if shape.length < _SHORTEST:  # a stub of rib at a skew edge
                    continue
                (x, y), (dx, dy) = rib.point(start, -pitch * (group.count - 1) / 2), rib.direction
                row = Row(
                    (x, y, -level / MM_PER_M),
                    (dx, dy, 0.0),
                    UP,
                    group.count,
                    (-dy * pitch, dx * pitch, 0.0),
                )
                rows.setdefault(
                    ("rib_top" if top else "rib_bottom", group.diameter, shape), []
                ).append(row)
            half, low = (
                width / 2 - self._cover - STIRRUP / 2,
                self._cover + STIRRUP / 2 - mm(joists.depth),
            )
            high, ear = -self._cover - STIRRUP / 2, 80.0
            shape = bent(
                (-half - ear, high),
                (-half, high),
                (-half, low),
                (half, low),
                (half, high),
                (half + ear, high),
            )
            row = along_line(rib, own.stirrups.spacing / MM_PER_M, 0.0)
            reach = (half + ear) / MM_PER_M
            row = self._within(row, reach, self._room(-high, STIRRUP))
            row = (
                self._within(row, half / MM_PER_M, self._room(-low, STIRRUP)) if row.copies else row
            )
            if row.copies:
                rows.setdefault(("stirrup", STIRRUP, shape), []).append(row)
        for (purpose, diameter, shape), placed in rows.items():
            role: Role = (
                "hoop" if purpose == "stirrup" else "top" if purpose == "rib_top" else "bottom"
            )
            step = own.stirrups.spacing if purpose == "stirrup" else mm(joists.spacing)
            yield Set(panel.index, purpose, role, diameter, step, shape, tuple(placed))

    def _rib_bar(
        self,
        own: Panel,
        rib: Segment,
        diameter: int,
        level: float,
        top: bool,
        crossing: bool,
        spread: float,
    ) -> tuple[Shape, float]:
        """It runs on into the supports, and a top bar into the next panel. Returns where it starts."""
        panel = own.index
        bond = self._bond(panel, diameter, top)
        wanted = (lap_length(r=1, l_b=bond) if top and not crossing else bond) / MM_PER_M
        room, stops, legs = self._room(level, diameter), [], []
        sheet = self.sheets.setdefault(panel, Sheet(""))
        for face, sign in ((0.0, -1), (rib.length, 1)):
            reach = math.ceil(wanted * 20) / 20
            while reach > -rib.length / 2 and not all(
                room.covers(
                    shapely.LineString(
                        [rib.point(rib.length / 2, side), rib.point(face + sign * reach, side)]
                    )
                )
                for side in (-spread / 2, spread / 2)
            ):
                reach -= 0.05 if reach > 0.1 else 0.01
            leg = 0.0
            if top and reach * MM_PER_M < bond:
                ends = shapely.MultiPoint(
                    [rib.point(face + sign * reach, side) for side in (-spread / 2, spread / 2)]
                )
                most = int(rounded_up(max(12 * diameter, bond - reach * MM_PER_M), 50))
                leg = next(
                    (
                        float(each)
                        for each in range(most, 0, -10)
                        if self._room(level + each, diameter).covers(ends)
                    ),
                    0.0,
                )
                if reach > 0 and not crossing:
                    # At a simple end the bars are there for a moment that the plate does not have.
                    held = own.support == "cantilever" or own.continuous[sign > 0]
                    demand = reduced_anchorage.explain(u=1.0 if held else 0.5, l_b=bond)
                    sheet.add(
                        _RIB_ANCHORAGE,
                        demand,
                        given(_RIB_ANCHORAGE.title, "a+b", reach * MM_PER_M + leg, "mm"),
                    )
            stops.append(face + sign * reach)
            legs.append(-leg)
        length = max(10 * math.floor((stops[1] - stops[0]) * MM_PER_M / 10 + 1e-6), 0)
        shape = bent((0, legs[0]), (0, 0), (length, 0), (length, legs[1]))
        sheet.add(_LENGTH, given(_LENGTH.title, "l", shape.length, "mm", "TS 500 9.2"), STOCK)
        return shape, stops[0]

    def _within(self, row: Row, reach: float, room: BaseGeometry) -> Row:
        """Without the bars at either end of the row whose width would leave the concrete."""
        centres = np.add(row.origin[:2], np.arange(row.copies)[:, None] * row.step[:2])
        half = reach * np.array(row.x[:2])
        fits = np.flatnonzero(
            shapely.covers(
                room, shapely.linestrings(np.stack([centres - half, centres + half], axis=1))
            )
        )
        if not len(fits):
            return row._replace(copies=0)
        count = int(np.argmax(np.append(np.diff(fits), 2) > 1)) + 1
        x, y = centres[fits[0]].tolist()
        return row._replace(origin=(x, y, row.origin[2]), copies=count)


def along_line(line: Segment, step: float, z: float) -> Row:
    """Shapes that stand across a line, evenly along it."""
    count = int((line.length - 0.06) // step) + 1
    (x, y), (dx, dy) = line.point((line.length - (count - 1) * step) / 2), line.direction
    return Row((x, y, z), (-dy, dx, 0.0), UP, count, (dx * step, dy * step, 0.0))
