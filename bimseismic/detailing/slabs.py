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
from bimseismic.codes.ts500.anchorage import lap_length
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.slabs.results import Edging, FloorBars, Head, Layer, Slabs
from bimseismic.detailing.cage import Bar, Role, Row
from bimseismic.detailing.mats import Mat, Run, mat_runs
from bimseismic.detailing.shapes import Schedule, Shape, bent, cross_tie, hoop, rounded_up
from bimseismic.detailing.slab_ribs import UP, RibLayer, Set, along_line
from bimseismic.model.check import Check, given
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

_ROLES: dict[str, Role] = {
    "bottom": "bottom", "top": "top", "topping": "top", "support": "top_extra",
    "distribution": "distribution", "trimming": "trimming", "dowel": "top_extra", "collector": "trimming",
}  # fmt: skip
_SLACK = 100.0  # mm that a bar may lose at a skew edge, to be like its neighbours
_HOOKS = Rule(
    "slab.hooks", Text("Room for the hooks of plain bars", "Düz yüzeyli çubuk kancalarının döşemeye sığması"),
    Text("Thicken the slab, or use ribbed bars.", "Döşemeyi kalınlaştırın veya nervürlü donatı kullanın."),
)  # fmt: skip
_COVER = Text("Cover", "Beton örtüsü")
_OVER_HOOKS = Text("Least cover of a hook", "Kancalardaki en küçük beton örtüsü")
_LAPS = Rule(
    "slab.laps", Text("Laps clear of the columns", "Bindirmelerin kolonlardan uzaklığı"),
    Text("Bring the columns into line, or move the laps by hand.", "Kolonları aynı akslara getirin veya bindirme yerlerini elle değiştirin."),
)  # fmt: skip
_LAP_ROOM = Text(
    "Distance of the nearest lap from a column", "En yakın bindirmenin kolona uzaklığı"
)
_PUNCHED = Text("Reach of the punching perimeter", "Zımbalama çevresinin kolon yüzüne uzaklığı")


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
            if context.strengths.plain_bars and len(placed) == 1:
                for own, bar in zip(sets, placed[0], strict=True):
                    layer.check_hooks(own, bar)
            for panel, sheet in layer.sheets.items():
                sheet.member = names[panel]
                checks += sheet.checks()
        cages.append(FloorCage(floor, sets, tuple(placed)))
    return tuple(cages), checks


class _Layer(RibLayer):
    """Lays the bars of one floor."""

    def __init__(
        self, context: Context, bars: FloorBars, schedule: Schedule, known: dict[object, list[Run]]
    ) -> None:
        super().__init__(context, bars)
        self._schedule, self._known = schedule, known

    def sets(self) -> Iterator[Set]:
        for layer in self._bars.layers:
            yield from self._mat(layer)
        for panel in self._bars.panels:
            yield from self._ribs(panel)
        for edging in self._bars.edgings:
            yield from self._edging(edging)
        for head in self._bars.heads:
            yield from self._ties(head)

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
            slack=_SLACK,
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
            plain = self._context.strengths.plain_bars
            laid = self._hooked(run, layer, role) if plain else [run.row(mat.level)]
            rows.setdefault(run.shape, []).extend(laid)
        for shape, own in rows.items():
            yield Set(
                layer.panel, layer.purpose, role, diameter, step, shape, tuple(own), layer.over
            )

    def _hooked(self, run: Run, layer: Layer, role: Role) -> list[Row]:
        """A straight plain bar's hooks lie flat, and the last of a row turns them inward."""
        row, diameter = run.row(-layer.depth / MM_PER_M), layer.mesh.diameter
        if any(run.legs):
            return [row]
        x, y = (
            part / math.hypot(*run.step) * (-1 if role.startswith("top") else 1)
            for part in run.step
        )
        a, b = np.add(run.start, np.multiply(run.step, run.copies - 1)).tolist()
        behind = np.array([run.start, run.end]) - np.multiply(
            run.step, 8 * diameter / layer.mesh.spacing
        )
        inward = run.copies > 1 or self._room(layer.depth, diameter).covers(
            shapely.LineString(behind)
        )
        last = Row(
            (a, b, row.origin[2]), row.x, (-x, -y, 0.0) if inward else (x, y, 0.0), 1, row.step
        )
        return [*[row._replace(y=(x, y, 0.0), copies=run.copies - 1)] * (run.copies > 1), last]

    def check_hooks(self, own: Set, bar: Bar) -> None:
        """Of plain bars, at the corners and the tips of their hooks as they are placed."""
        if own.role in ("hoop", "cross_tie"):
            return
        shape = np.array([*bar.points[:2], *bar.points[-2:]])
        points = np.concatenate([
            (row.origin + shape @ (row.x, row.y) + np.multiply.outer(range(row.copies), row.step)[:, None]).reshape(-1, 3)
            for row in own.rows
        ])  # fmt: skip
        room = float(self._floor.clearances(points).min()) * MM_PER_M - own.diameter / 2
        self.sheets.setdefault(own.panel, Sheet("")).add(
            _HOOKS,
            given(_COVER, "c_c", self._cover, "mm", "TS 500 9.3.1, 9.5.1"),
            given(_OVER_HOOKS, "c", max(math.ceil(room), 0), "mm"),
        )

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
                for leg in (layer.leg, layer.edge_leg * (not self._context.strengths.plain_bars))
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

    def _edging(self, edging: Edging) -> Iterator[Set]:
        h, mesh = mm(self._floor.slabs[edging.panel].thickness), edging.mesh
        height = h - 2 * self._cover
        shape = hoop(self._context, mesh.diameter, (0.0, -h / 2), (edging.width, height))
        if (
            min(y for _, y in shape.points) < self._cover + mesh.diameter / 2 - h - 0.1
            or max(x for x, _ in shape.points) > (edging.width - mesh.diameter) / 2 + 0.1
        ):
            x, y = (
                (edging.width - mesh.diameter) / 2,
                (height - mesh.diameter) / 2,
            )  # too small for its hooks: lapped instead
            shape = bent(
                *((a, b - h / 2) for a, b in ((x, y), (-x, y), (-x, -y), (x, -y), (x, y), (-x, y)))
            )
        row = along_line(edging.line, mesh.spacing / MM_PER_M, 0.0)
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
                        Row((x, y, 0.0), (turn[0, 0], turn[0, 1], 0.0), UP, len(run), (dx, dy, 0.0))
                    )
        if rows:
            yield Set(
                panel.index, "tie", "cross_tie", diameter, head.ties.spacing, shape, tuple(rows)
            )
