"""The cage of a wall: its meshes, the hoops of its zones, and the bars round its openings."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import shapely

from bimseismic.analysis.wall_parts import columns_in, holes
from bimseismic.codes.ductile import coupling
from bimseismic.codes.wall_details import BUNDLE_EDGE
from bimseismic.designing.beam_sections import spread
from bimseismic.designing.context import Context, mm
from bimseismic.designing.records import Sheet
from bimseismic.designing.results import Design, Spandrel, Zone
from bimseismic.designing.wall_geometry import Span, without
from bimseismic.designing.wall_layout import grid_of
from bimseismic.detailing.cage import Bar, Role, Row, SectionView
from bimseismic.detailing.shapes import (
    Schedule,
    Shape,
    bent,
    cross_tie,
    hoop,
    metres,
    rounded_up,
    view,
)
from bimseismic.detailing.standing import UP, Levels, check_length, steps
from bimseismic.detailing.wall_verticals import Verticals, wall_axes, wall_lap
from bimseismic.model.building import Wall
from bimseismic.model.check import Check
from bimseismic.model.geometry import Point, Segment

_INSIDE_A_COLUMN = 60.0  # behind its cover, so that the bends clear its hoops and bars


class WallCage:
    def __init__(self, context: Context, design: Design, schedule: Schedule, wall: Wall) -> None:
        self.context, self.schedule, self.wall = context.of_wall(wall), schedule, wall
        self.design, self.bars = design, design.walls[wall.name]
        self.axes = wall_axes(context, wall)
        self.height = mm(context.building.storeys[wall.storey].height)
        self.length, self.thickness = mm(wall.length), mm(wall.thickness)
        half = self.length / 2
        self.holes = [
            (mm(h.along) - half, mm(h.along + h.width) - half, mm(h.sill), mm(h.sill + h.height))
            for h in holes(wall, self.height / 1e3)
        ]
        # Where legs cross, the bars of the one lie on those of the other.
        self.layer = round(wall.angle / 90) % 2

    def _flat(
        self, role: Role, diameter: int, shape: Shape, levels: Sequence[Levels], lift: float
    ) -> Bar:
        count = sum(each.count for each in levels)
        rows = self.axes.flat(levels, lift)
        return self.schedule.add(self.wall.name, role, diameter, count, shape, rows)

    def _run(self) -> Span:
        """Of the concrete that the horizontal bars' bends lie against."""
        columns = columns_in(self.wall, self.context.column_under)
        ends = list(self.bars.run)
        for side, sense in enumerate((-1, 1)):
            tip = self.wall.point(self.wall.length / 2 + (ends[side] - sense * 30) / 1e3)
            if any(column.footprint.dwithin(shapely.Point(tip), 0.0) for column in columns):
                ends[side] -= sense * _INSIDE_A_COLUMN
        return ends[0], ends[1]

    def _bands(self) -> dict[Span, list[Levels]]:
        """Each stretch of horizontal bar, with the heights at which the openings leave it."""
        every, cover = (
            Levels.within(0.0, self.height, self.bars.horizontal.spacing),
            self.context.cover,
        )
        found: dict[Span, list[Levels]] = defaultdict(list)
        run = self._run()
        for index in range(every.count):
            z = every.first + index * every.step
            cut = [h[:2] for h in self.holes if h[2] - cover - 40 < z < h[3] + cover + 40]
            for span in without(run, cut, 2 * cover + 80):
                own = found[span]
                if own and abs(own[-1].first + own[-1].count * every.step - z) < 1:
                    own[-1] = Levels(own[-1].first, own[-1].count + 1, every.step)
                else:
                    own.append(Levels(z, 1, every.step))
        return found

    def _horizontals(self) -> list[Bar]:
        """Bent across the wall at each end. The laps of a long wall differ between its two faces."""
        diameter, cover = self.bars.horizontal.diameter, self.context.cover
        edge = cover + diameter / 2
        y, lap = self.thickness / 2 - edge, wall_lap(self.context, diameter, top=True)
        most, sets = self.schedule.stock(diameter) - 4 * y - 10, []
        for (first, last), levels in self._bands().items():
            first, last = first + edge, last - edge
            laps = 0 if last - first <= most else math.ceil((last - first) / (most - 2 * lap)) - 1
            for side in (-1, 1):
                pitch = (last - first) / (laps + 1)
                cuts = [first + pitch * (i + 1) + side * 0.75 * lap for i in range(laps)]
                starts, ends = (
                    [first, *(c - lap / 2 for c in cuts)],
                    [*(c + lap / 2 for c in cuts), last],
                )
                for start, end in zip(starts, ends, strict=True):
                    shape = bent(
                        (start, -side * y), (start, side * y), (end, side * y), (end, -side * y)
                    )
                    lift = diameter * (2 * self.layer + (side > 0) - 1.5)
                    sets.append(self._flat("horizontal", diameter, shape, levels, lift))
        return sets

    def _hoops(self, zone: Zone) -> list[Bar]:
        """A hoop, and a cross-tie on each pair of bars that it holds."""
        context, ties = self.context, zone.ties
        if ties is None:
            return []
        tie, grid = ties.diameter, grid_of(zone, self.thickness, self.bars.inset)
        levels = [Levels.within(0.0, self.height, ties.spacing_end)]
        top = levels[0].first + (levels[0].count - 1) * levels[0].step
        if (over := top + context.cover + 3 * tie - self.height) > 0:
            levels = [Levels(levels[0].first - over, levels[0].count, levels[0].step)]
        if self.wall.on_ground:
            depth = context.rules.walls.footing_hoops(b_w=self.thickness)
            levels.insert(0, Levels.within(-depth, 0.0, ties.spacing_end))
        middle, lift = (zone.first + zone.last) / 2, tie * (self.layer - 0.5)
        size = (grid.size[0] - 2 * context.cover, self.thickness - 2 * context.cover)
        links = [self._flat("hoop", tie, hoop(context, tie, (middle, 0.0), size), levels, lift)]
        for axis, legs in enumerate(ties.legs):
            places = grid.places(1 - axis)
            for index in spread(len(places), legs)[1:-1]:
                centre = (middle + places[index], 0.0) if axis else (middle, places[index])
                hand = -1 if places[index] > 0 else 1
                shape = cross_tie(context, tie, axis, centre, size[axis], zone.diameter, hand)
                links.append(self._flat("cross_tie", tie, shape, levels, lift + tie))
        return links

    def _ties_per_m2(self, x: float) -> int:
        """Under a shear wall's critical zone, a basement wall has as many as that wall."""
        wall, counts = self.wall, [self.bars.cross_ties]
        place = wall.point(wall.length / 2 + x / 1e3)
        for upper in self.context.walls_on.get(wall.name, ()) if self.bars.critical else ():
            if 0 < upper.along(place) < upper.length:
                counts.append(self.design.walls[upper.name].cross_ties)
        return max(counts)

    def _web_ties(self) -> list[Bar]:
        bars, hooped = self.bars, [(zone.first, zone.last) for zone in self.bars.zones]
        web = without((-self.length / 2, self.length / 2), [*hooped, *(h[:2] for h in self.holes)])
        faces = [{x for x, y, _ in bars.bars if side * y > 0} for side in (-1, 1)]
        rows = steps(self.height, bars.horizontal.spacing)
        diameter, across = bars.horizontal.diameter, self.thickness - 2 * self.context.cover
        links = []
        for near, far in web:
            middle, pairs = (
                (near + far) / 2,
                sorted(x for x in faces[0] & faces[1] if near < x < far),
            )
            needed = self._ties_per_m2(middle) * (far - near) * self.height * 1e-6
            # Every other pair will do where each then needs a tie on every other horizontal at most.
            tied = pairs[::2] if needed <= len(pairs[::2]) * rows / 2 else pairs
            count = math.ceil(needed / max(len(tied), 1))
            levels = [Levels(self.height / count / 2, count, self.height / count)]
            for x in tied:
                hand = 1 if x < middle else -1
                held = bars.vertical.diameter
                shape = cross_tie(self.context, diameter, 1, (x, 0.0), across, held, hand)
                links.append(self._flat("cross_tie", diameter, shape, levels, 0.0))
        return links

    def _spandrel(self, part: Spandrel) -> list[Bar]:
        """Stirrups in the plane of the vertical bars, round bars that are anchored in the piers."""
        context, axes, name = self.context, self.axes, self.wall.name
        phi, count, tie = part.bars.diameter, part.bars.count, part.stirrups.diameter
        inset, cover = self.bars.inset, context.cover
        size = (self.thickness - 2 * inset, part.high - part.low - 2 * cover)
        at = Levels.within(part.left, part.right, part.stirrups.spacing)
        step = axes.vector(at.step / 1e3, 0)
        row = Row(axes.point(at.first, 0), axes.vector(0, 1), UP, at.count, step)
        shape = hoop(context, tie, (0.0, (part.low + part.high) / 2), size)
        sets = [self.schedule.add(name, "hoop", tie, at.count, shape, [row])]

        inside = inset + max(tie, *(zone.diameter for zone in self.bars.zones), 0) + phi / 2
        y, needed = self.thickness / 2 - inside, wall_lap(context, phi, top=True)
        first, last = self._run()
        start, end = (
            max(part.left - needed, first + inside),
            min(part.right + needed, last - inside),
        )
        legs = [
            0.0 if straight >= needed else rounded_up(max(12 * phi, needed - straight))
            for straight in (part.left - start, end - part.right)
        ]
        edge = cover + tie + phi / 2
        for z in (part.low + edge, part.high - edge):
            sense = 1 if z < self.height / 2 else -1
            shape = bent(
                (start, z + sense * legs[0]), (start, z), (end, z), (end, z + sense * legs[1])
            )
            step = axes.vector(0, 2 * y / (count - 1) / 1e3)
            row = Row(axes.point(0, -y), axes.vector(1, 0), UP, count, step)
            sets.append(self.schedule.add(name, "trimming", phi, count, shape, [row]))
        return sets

    def _anchored(self, line: Segment, needed: float, phi: int) -> list[Point]:
        """From a diagonal's end into the pier: straight while there is wall, and then bent."""
        (x, z), (dx, dz), (first, last) = line.end, line.direction, self._run()
        wall, edge = self.wall, self.bars.inset + 3 * phi + 25
        above = any(
            abs(w.length - wall.length) < 0.05 for w in self.context.walls_on.get(wall.name, ())
        )
        below = bool(wall.below)
        end = last - edge if dx > 0 else first + edge
        level = (self.height - edge + 1e4 * above) if dz > 0 else edge - 1e4 * below
        straight = max(min(needed, (end - x) / dx, (level - z) / dz if dz else needed), 0.0)
        points, left = [line.point(line.length + straight)], needed - straight
        (x, z), shortest = points[0], 12 * phi
        if left > 1 and (room := abs(end - x)) > 1:
            points.append((x + math.copysign(min(max(left, shortest), room), dx), z))
            left -= room
        if left > 1:
            sense = -1 if z > self.height / 2 else 1
            points.append((points[-1][0], z + sense * max(left, shortest)))
        return [(round(a), round(b)) for a, b in points]

    def _diagonals(self, part: Spandrel) -> list[Bar]:
        """Two bundles side by side, each in hoops."""
        context, axes, name = self.context, self.axes, self.wall.name
        phi, layers, tie = part.diagonals.diameter, part.diagonals.count // 2, coupling.HOOP
        needed = rounded_up(coupling.diagonal_anchorage(l_b=context.anchorage(phi).result))
        pitch, aside = phi + max(phi, 25), phi + 25  # between a bundle's layers, and across it
        low, high, sets = part.low + BUNDLE_EDGE, part.high - BUNDLE_EDGE, []
        for side, (z_0, z_1) in ((-1, (low, high)), (1, (high, low))):
            y = side * (aside / 2 + phi / 2 + tie + 2)
            line = Segment((part.left, z_0), (part.right, z_1))
            dx, dz = line.direction
            before = self._anchored(Segment(line.end, line.start), needed, phi)
            shape = bent(*reversed(before), *self._anchored(line, needed, phi))
            rise = pitch / dx
            rows = [
                Row(axes.point(0, y + across, -rise * (layers - 1) / 2), axes.vector(1, 0), UP, layers, (0.0, 0.0, rise / 1e3))
                for across in (-aside / 2, aside / 2)
            ]  # fmt: skip
            sets.append(self.schedule.add(name, "diagonal", phi, 2 * layers, shape, rows))
            at = Levels.within(0.0, line.length, coupling.bundle_hoop_spacing(phi=phi))
            size = (aside + phi + 2 * tie, (layers - 1) * pitch + phi + 2 * tie)
            (x, z), (u, v, _) = line.point(at.first), axes.vector(1, 0)
            step = (u * dx * at.step / 1e3, v * dx * at.step / 1e3, dz * at.step / 1e3)
            row = Row(
                axes.point(x, y, z), axes.vector(0, 1), (-u * dz, -v * dz, dx), at.count, step
            )
            shape = hoop(context, tie, (0.0, 0.0), size)
            sets.append(self.schedule.add(name, "hoop", tie, at.count, shape, [row]))
        return sets

    def detail(self, verticals: Verticals) -> tuple[SectionView, list[Check]]:
        sheet = Sheet(self.wall.name)
        vertical, horizontal = verticals.add(self.wall, self.schedule, sheet), self._horizontals()
        links = [link for zone in self.bars.zones for link in self._hoops(zone)] + self._web_ties()
        more = [bar for part in self.bars.spandrels for bar in self._spandrel(part)]
        crossed = (part for part in self.bars.spandrels if part.diagonals.count)
        more += [bar for part in crossed for bar in self._diagonals(part)]
        # The cut passes through the openings, and so do not the bars that run over them.
        beside = [
            bar
            for bar in horizontal
            if not any(
                bar.points[1][0] < (h[0] + h[1]) / 2e3 < bar.points[-2][0] for h in self.holes
            )
        ]
        cut = view((self.length, self.thickness), self.bars.bars, beside + links)
        diameters = sorted({diameter for _, _, diameter in self.bars.bars})
        laps = tuple((d, metres(wall_lap(self.context, d))) for d in diameters)
        check_length(sheet, "wall", vertical + horizontal + links + more)
        return replace(cut, laps=laps), sheet.checks()
