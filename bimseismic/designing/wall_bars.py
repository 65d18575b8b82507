"""Chooses the vertical bars of a wall section, and its meshes."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import islice, product

from bimseismic.designing.results import Mesh
from bimseismic.designing.ties import BAR_DIAMETERS
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.designing.wall_layout import Layout, LegBars, Want, merged, zone_of
from bimseismic.designing.wall_zones import (
    carried_wants,
    end_wants,
    ends_of,
    standing_on,
    zones_above,
)
from bimseismic.model.materials import bar_area

_MESHES = tuple(
    Mesh(diameter, spacing)
    for diameter, spacing in (
        (10, 250), (10, 200), (12, 250), (10, 150), (12, 200), (12, 150), (14, 200), (14, 150),
        (12, 100), (16, 150), (14, 100), (16, 100), (20, 100),
    )
)  # fmt: skip
_PITCHES = (170, 125, 90)
_ZONE_SHARES = (0.0, 0.25, 0.3, 0.4)  # of the wall's length, tried in turn
_STEP = 1.1  # the least gain in steel that is worth another try
_COST_OF_A_BAR = 40.0  # mm²


def mesh_ratio(mesh: Mesh, thickness: float) -> float:
    return 2 * bar_area(mesh.diameter) / (mesh.spacing * thickness)


def meshes(section: LoadedWall, index: int, part: str, least_ratio: float = 0.0) -> list[Mesh]:
    """Those allowed for the "vertical" or "horizontal" bars, the lightest first; at least one."""
    given, name = section.context.given, section.walls[index].name
    if kept := given.walls.get(name):
        return [getattr(kept, part)]
    if wished := getattr(given.wall_wishes.get(name), part, None):
        return [Mesh(*wished)]
    rules, thickness = section.rules, section.legs[index].thickness
    least, widest = max(least_ratio, rules.web_ratio.result), rules.web_spacing(b_w=thickness)
    allowed = [
        m for m in _MESHES if m.spacing <= widest.result and mesh_ratio(m, thickness) >= least
    ]
    return allowed or [_MESHES[-1]]


class Choice:
    """The layouts that a section may have, under those that stand on it."""

    def __init__(
        self,
        section: LoadedWall,
        inset: float,
        least_webs: Sequence[float],
        layouts: Mapping[LoadedWall, Layout],
    ) -> None:
        self.section, self.inset = section, inset
        indices = range(len(section.legs))
        self.ends = [ends_of(section, i) for i in indices]
        self.more = [carried_wants(section, i, zones_above(section, i, layouts)) for i in indices]
        self.webs = []
        for i, least in enumerate(least_webs):
            above = [
                mesh_ratio(bars.mesh, section.legs[i].thickness)
                for upper, _, bars in standing_on(section, i, layouts)
                if section.outer or upper.base is section.base
            ]
            self.webs.append(meshes(section, i, "vertical", max([least, *above])))
        thinnest = min(leg.thickness for leg in section.legs)
        least = section.context.rules.walls.least_diameter
        self.diameters = [d for d in BAR_DIAMETERS if least <= d <= max(thinnest / 10, least)]

    def _wants(self, share: float, web: int) -> list[tuple[Want, ...]]:
        section, found = self.section, []
        for i, leg in enumerate(section.legs):
            ratio = mesh_ratio(self._mesh(i, web), leg.thickness)
            wants = end_wants(section, i, self.ends[i], share, ratio) + self.more[i]
            found.append(merged(leg, wants, section.context.cover))
        return found

    def _mesh(self, index: int, web: int) -> Mesh:
        return self.webs[index][min(web, len(self.webs[index]) - 1)]

    def _layout(self, wants: list[tuple[Want, ...]], diameter: int, pitch: int, web: int) -> Layout:
        legs = []
        for i, (wall, leg) in enumerate(zip(self.section.walls, self.section.legs, strict=True)):
            if kept := self.section.context.given.walls.get(wall.name):
                legs.append(LegBars(leg, kept.inset, kept.vertical, kept.zones))
                continue
            zones = tuple(zone_of(leg, want, diameter, pitch, self.inset) for want in wants[i])
            legs.append(LegBars(leg, self.inset, self._mesh(i, web), zones))
        return Layout(tuple(legs))

    def _is_buildable(self, layout: Layout) -> bool:
        largest, cover = self.section.rules.largest_end_ratio.result, self.section.context.cover
        return all(
            bars.grid(zone).fits
            and zone.bars.area <= largest * (zone.last - zone.first - cover) * bars.leg.thickness
            for bars in layout.legs
            for zone in bars.zones
        )

    def _rising(self, share: float, web: int, lightest: float) -> Iterator[Layout]:
        wants = self._wants(share, web)
        options = [self._layout(wants, d, p, web) for p, d in product(_PITCHES, self.diameters)]
        for layout in sorted(options, key=lambda layout: _weight(layout, _COST_OF_A_BAR)):
            if _weight(layout) >= lightest and self._is_buildable(layout):
                lightest = _STEP * _weight(layout) + 1
                yield layout

    def layouts(self) -> Iterator[Layout]:
        """In rising strength, and at least one. The web is raised last, unless it is all web."""
        section, last = self.section, None
        webs = range(max(map(len, self.webs)))
        if section.squat:
            pierced = any(leg.holes for leg in section.legs)
            for web in webs:
                zones = list(islice(self._rising(0.0, web, 0.0), 1 + 2 * web * pierced))
                yield zones[-1] if zones else self._plainest(web)
            return
        for share in _ZONE_SHARES:
            for layout in self._rising(share, 0, _STEP * _weight(last) if last else 0.0):
                last = layout
                yield layout
        if last is None:
            yield (last := self._plainest(0))
        for web in webs[2::2]:
            legs = (replace(each, mesh=self._mesh(i, web)) for i, each in enumerate(last.legs))
            yield Layout(tuple(legs))

    def _plainest(self, web: int) -> Layout:
        """Where none can be built: the checks then say why."""
        wants = self._wants(0.0, web)
        options = [self._layout(wants, d, _PITCHES[0], web) for d in self.diameters]
        fitting = (o for o in options if all(b.grid(z).fits for b in o.legs for z in b.zones))
        return next(fitting, options[-1])

    def lightest(self, suffices: Callable[[Layout], bool]) -> Layout:
        """That suffices, or else the strongest."""
        layouts = self.layouts()
        first = list(islice(layouts, 2))
        for layout in first:
            if suffices(layout):
                return layout
        rest = list(layouts) or first[-1:]
        return rest[min(bisect_left(rest, True, key=suffices), len(rest) - 1)]


def _weight(layout: Layout, each_bar: float = 0.0) -> float:
    groups = (zone.bars for bars in layout.legs for zone in bars.zones)
    return sum(group.area + each_bar * group.count for group in groups)
