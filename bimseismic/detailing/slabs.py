"""The cage of the slabs: laid once for floors that are alike, and repeated on each storey."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.ribs import axes
from bimseismic.codes.ts500.anchorage import anchorage, lap_length
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.slabs.joists import STIRRUP, rib_levels
from bimseismic.designing.slabs.results import Edging, FloorBars, Head, Layer, PanelBars, Slabs
from bimseismic.detailing.cage import Bar, Role, Row
from bimseismic.detailing.mats import Mat, Run, mat_runs
from bimseismic.detailing.shapes import STOCK, Schedule, Shape, bent, cross_tie, hoop, rounded_up
from bimseismic.model.check import Check, given
from bimseismic.model.geometry import Segment
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

_ROLES: dict[str, Role] = {
    "bottom": "bottom", "top": "top", "topping": "top", "support": "top_extra",
    "distribution": "distribution", "trimming": "trimming", "dowel": "top_extra", "collector": "trimming",
}  # fmt: skip
_UP = (0.0, 0.0, 1.0)
_HAIR = 1e-3
_CURE = Text("Shorten the span, or add a support.", "Açıklığı küçültün veya mesnet ekleyin.")
_LENGTH = Rule("slab.bar_length", Text("Length of a rib's bars", "Diş donatısının boyu"), _CURE)
_RIB_ANCHORAGE = Rule(
    "slab.rib_anchorage", Text("Anchorage of a rib's top bars", "Diş üst donatısının kenetlenmesi"),
    Text("Widen the beam that carries the ribs.", "Dişleri taşıyan kirişi genişletin."),
)  # fmt: skip
_LAPS = Rule(
    "slab.laps", Text("Laps clear of the columns", "Bindirmelerin kolonlardan uzaklığı"),
    Text("Bring the columns into line, or move the laps by hand.", "Kolonları aynı akslara getirin veya bindirme yerlerini elle değiştirin."),
)  # fmt: skip
_LAP_ROOM = Text(
    "Distance of the nearest lap from a column", "En yakın bindirmenin kolona uzaklığı"
)
_PUNCHED = Text("Reach of the punching perimeter", "Zımbalama çevresinin kolon yüzüne uzaklığı")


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


@dataclass(frozen=True, eq=False)
class FloorCage:
    bars: FloorBars
    sets: tuple[Set, ...]
    placed: tuple[tuple[Bar, ...], ...]  # by storey, one for each set


def detail_slabs(
    context: Context, slabs: Slabs | None, schedule: Schedule
) -> tuple[tuple[FloorCage, ...], list[Check]]:
    cages, checks = [], list[Check]()
    known: dict[object, list[Run]] = {}
    for floor in slabs.floors if slabs else ():
        layer = _Layer(context, floor, schedule, known)
        sets, placed = tuple(layer.sets()), []
        for storey, names in zip(floor.storeys, floor.names, strict=True):
            z = context.building.elevation(storey + 1)
            placed.append(
                tuple(
                    schedule.add(
                        names[own.panel], own.role, own.diameter, sum(row.copies for row in own.rows), own.shape,
                        [Row((row[0][0], row[0][1], row[0][2] + z), *row[1:]) for row in own.rows],
                    )
                    for own in sets
                )
            )  # fmt: skip
            for panel, sheet in layer.sheets.items():
                sheet.member = names[panel]
                checks += sheet.checks()
        cages.append(FloorCage(floor, sets, tuple(placed)))
    return tuple(cages), checks


class _Layer:
    """Lays the bars of one floor."""

    def __init__(
        self, context: Context, bars: FloorBars, schedule: Schedule, known: dict[object, list[Run]]
    ) -> None:
        self._context, self._bars, self._floor = context, bars, bars.floor
        self._schedule, self._known, self._cover = schedule, known, context.cover
        self._rooms: dict[tuple[int, float], BaseGeometry] = {}
        self.sheets: dict[int, Sheet] = {}

    def sets(self) -> Iterator[Set]:
        for layer in self._bars.layers:
            yield from self._mat(layer)
        for panel in self._bars.panels:
            yield from self._ribs(panel)
        for edging in self._bars.edgings:
            yield from self._edging(edging)
        for head in self._bars.heads:
            yield from self._ties(head)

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

    def _mat(self, layer: Layer) -> Iterator[Set]:
        diameter, step = layer.mesh.diameter, layer.mesh.spacing
        lap = rounded_up(
            lap_length(r=1, l_b=self._bond(layer.panel, diameter, layer.purpose != "bottom")), 50
        )
        mat = Mat(
            diameter,
            step,
            layer.angle,
            -layer.depth / MM_PER_M,
            self._cover,
            lap,
            -max(layer.leg, layer.edge_leg),
            splices=layer.splices,
        )
        concrete = self._floor.concrete((layer.depth + diameter / 2 + self._cover) / MM_PER_M)
        key = (id(concrete), mat, layer.zone.wkb, layer.edge_leg)
        if key not in self._known:
            runs = mat_runs(concrete, mat, layer.zone, self._schedule.stock(diameter))
            self._known[key] = [self._bent(run, layer) for run in runs if self._serves(run, layer)]
        runs = self._known[key]
        if layer.splices and self._floor.bare:
            self._check_laps(layer, runs)
        role = _ROLES[layer.purpose]
        if role == "distribution" and self._context.strengths.plain_bars:
            role = "top"  # so that its hooks turn down
        rows: dict[Shape, list[Row]] = {}
        for run in runs:
            rows.setdefault(run.shape, []).append(run.row(mat.level))
        for shape, own in rows.items():
            yield Set(layer.panel, layer.purpose, role, diameter, step, shape, tuple(own))

    def _serves(self, run: Run, layer: Layer) -> bool:
        """A piece that an opening has cut off, and that lies wholly in a support, is no use."""
        ends, width = np.array([run.start, run.end]), np.multiply(run.step, run.copies - 1)
        covered = shapely.LineString(np.vstack([ends, ends + width])).convex_hull
        return layer.purpose in ("collector", "dowel") or not self._floor.supports.contains(covered)

    def _bent(self, run: Run, layer: Layer) -> Run:
        """Each end takes the long leg if a beam or a wall lies under it, else the slab's own."""
        legs = []
        for end, bent_ in zip((run.start, run.end), run.legs, strict=True):
            last = np.add(end, np.multiply(run.step, run.copies - 1))
            line = (
                shapely.LineString(np.array([end, last])) if run.copies > 1 else shapely.Point(end)
            )
            fitting = (
                leg
                for leg in (layer.leg, layer.edge_leg)
                if bent_ and leg and self._room(layer.depth + leg, layer.mesh.diameter).covers(line)
            )
            legs.append(-next(fitting, 0.0))
        return run._replace(legs=(legs[0], legs[1]))

    @cached_property
    def _bare(self) -> BaseGeometry:
        return shapely.union_all([column.footprint for column in self._floor.bare])

    def _check_laps(self, layer: Layer, runs: list[Run]) -> None:
        """TBDY 2018 7.11.14 allows none where punching is critical."""
        turn, laps = axes(layer.angle), []
        for before, after in pairwise(runs):
            (end, side), (start, other) = turn @ before.end, turn @ after.start
            if (
                before.copies == after.copies
                and abs(side - other) < 0.05
                and start < end
                and start > (turn @ before.start)[0]
            ):
                width = np.multiply(before.step, before.copies - 1)
                laps.append(
                    shapely.LineString(
                        np.array([before.end, after.start, before.end + width, after.start + width])
                    ).convex_hull
                )
        if laps:
            room = float(shapely.distance(laps, self._bare).min()) * MM_PER_M
            least = given(
                _PUNCHED,
                "h",
                mm(self._floor.slabs[layer.panel].thickness),
                "mm",
                "TBDY 2018 7.11.14",
            )
            self.sheets.setdefault(layer.panel, Sheet("")).add(
                _LAPS, least, given(_LAP_ROOM, "a", room, "mm")
            )

    def _ribs(self, bars: PanelBars) -> Iterator[Set]:
        panel, ribs, own = bars.panel, bars.panel.ribs, bars.ribs
        if not (ribs and own and (joists := panel.slab.joists)):
            return
        rows: dict[tuple[str, int, Shape], list[Row]] = {}
        width, levels = mm(joists.width), rib_levels(joists, own, bars.bottom[1], self._cover)
        for crossing, rib in [*((False, r) for r in ribs.main), *((True, r) for r in ribs.cross)]:
            for top, group, level in zip((False, True), (own.bottom, own.top), levels, strict=True):
                # A cross rib's bars pass inside those of the main ribs.
                level += crossing * group.diameter * (1 if top else -1)
                pitch = (
                    (width - 2 * (self._cover + STIRRUP) - group.diameter)
                    / max(group.count - 1, 1)
                    / MM_PER_M
                )
                shape, start = self._rib_bar(
                    panel.index,
                    rib,
                    group.diameter,
                    level,
                    top,
                    crossing,
                    pitch * (group.count - 1),
                )
                (x, y), (dx, dy) = rib.point(start, -pitch * (group.count - 1) / 2), rib.direction
                row = Row(
                    (x, y, -level / MM_PER_M),
                    (dx, dy, 0.0),
                    _UP,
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
            row = _along(rib, own.stirrups.spacing / MM_PER_M, 0.0)
            reach = (half + ear) / MM_PER_M
            row = self._within(row, reach, self._room(-high, STIRRUP))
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
        panel: int,
        rib: Segment,
        diameter: int,
        level: float,
        top: bool,
        crossing: bool,
        spread: float,
    ) -> tuple[Shape, float]:
        """It runs on into the supports, and a top bar into the next panel. Returns where it starts."""
        bond = self._bond(panel, diameter, top)
        wanted = (
            max(lap_length(r=1, l_b=bond) / MM_PER_M, 0.0)
            if top and not crossing
            else bond / MM_PER_M
        )
        room, stops, legs = self._room(level, diameter), [], []
        sheet = self.sheets.setdefault(panel, Sheet(""))
        for face, sign in ((0.0, -1), (rib.length, 1)):
            reach = math.ceil(wanted * 20) / 20
            while reach > -0.1 and not all(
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
                    # A simple end has half of the span's moment, which the span's own bars could take.
                    demand = given(
                        anchorage(
                            diameter, self._context.strengths, top=True, cover=self._cover
                        ).title,
                        "l_b/2",
                        bond / 2,
                        "mm",
                        "TS 500 9.1.2",
                    )
                    sheet.add(
                        _RIB_ANCHORAGE,
                        demand,
                        given(_RIB_ANCHORAGE.title, "a+b", reach * MM_PER_M + leg, "mm"),
                    )
            stops.append(face + sign * reach)
            legs.append(-leg)
        length = 10 * math.floor((stops[1] - stops[0]) * MM_PER_M / 10 + 1e-6)
        shape = bent((0, legs[0]), (0, 0), (length, 0), (length, legs[1]))
        sheet.add(_LENGTH, given(_LENGTH.title, "l", shape.length, "mm", "TS 708"), STOCK)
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

    def _edging(self, edging: Edging) -> Iterator[Set]:
        h, mesh = mm(self._floor.slabs[edging.panel].thickness), edging.mesh
        height = h - 2 * self._cover
        shape = hoop(self._context, mesh.diameter, (0.0, -h / 2), (edging.width, height))
        if (
            min(y for _, y in shape.points) < self._cover - h
            or max(x for x, _ in shape.points) > edging.width / 2
        ):
            x, y = (
                (edging.width - mesh.diameter) / 2,
                (height - mesh.diameter) / 2,
            )  # too small for its hooks: lapped instead
            shape = bent(
                *((a, b - h / 2) for a, b in ((x, y), (-x, y), (-x, -y), (x, -y), (x, y), (-x, y)))
            )
        row = _along(edging.line, mesh.spacing / MM_PER_M, 0.0)
        row = self._within(
            row,
            (edging.width - mesh.diameter) / 2 / MM_PER_M,
            self._room(h - self._cover - mesh.diameter / 2, mesh.diameter),
        )
        if row.copies:
            yield Set(edging.panel, "edging", "hoop", mesh.diameter, mesh.spacing, shape, (row,))

    def _ties(self, head: Head) -> Iterator[Set]:
        if not (head.ties and head.tied):
            return
        panel, column = self._floor.panels[head.panel], self._floor.columns[head.member]
        h, diameter, step = (
            mm(panel.slab.thickness),
            head.ties.diameter,
            head.ties.spacing / MM_PER_M,
        )
        shape = cross_tie(self._context, diameter, 1, (0.0, -h / 2), h - 2 * self._cover, 0.0)
        reach = max(abs(x) for x, _ in shape.points) / MM_PER_M
        room = (
            self._room(h - self._cover - diameter / 2, diameter)
            .buffer(-reach)
            .intersection(head.tied)
            .difference(column.footprint)
        )
        turn, rows = axes(column.angle), []
        sizes = np.ptp(shapely.get_coordinates(column.footprint) @ turn.T, axis=0)
        far = np.ptp(shapely.get_coordinates(head.tied) @ turn.T, axis=0) / 2 + step
        # From d/4 outside each face; opposite the column itself, evenly between those rows.
        outer = [
            np.arange(size / 2 + step / 2, end, step) for size, end in zip(sizes, far, strict=True)
        ]
        inner = [
            np.linspace(-own[0], own[0], math.ceil(2 * own[0] / step) + 1)[1:-1] for own in outer
        ]
        for across in np.concatenate([-outer[1], inner[1], outer[1]]):
            for along in (-outer[0][::-1], inner[0], outer[0]):
                points = column.at + np.column_stack([along, np.full(len(along), across)]) @ turn
                inside = np.flatnonzero(shapely.contains_xy(room, *points.T))
                for run in (
                    np.split(inside, np.flatnonzero(np.diff(inside) > 1) + 1) if len(inside) else ()
                ):
                    (x, y), (dx, dy) = (
                        points[run[0]].tolist(),
                        ((points[run[-1]] - points[run[0]]) / max(len(run) - 1, 1)).tolist(),
                    )
                    rows.append(
                        Row(
                            (x, y, 0.0), (turn[0, 0], turn[0, 1], 0.0), _UP, len(run), (dx, dy, 0.0)
                        )
                    )
        if rows:
            yield Set(
                panel.index, "tie", "cross_tie", diameter, head.ties.spacing, shape, tuple(rows)
            )


def _along(line: Segment, step: float, z: float) -> Row:
    """Shapes that stand across a line, evenly along it."""
    count = int((line.length - 0.06) // step) + 1
    (x, y), (dx, dy) = line.point((line.length - (count - 1) * step) / 2), line.direction
    return Row((x, y, z), (-dy, dx, 0.0), _UP, count, (dx * step, dy * step, 0.0))
