"""Chooses a wall's vertical bars and its meshes."""

from __future__ import annotations

import math
from bisect import bisect_left
from collections.abc import Callable
from dataclasses import dataclass
from functools import cached_property

from bimseismic.designing.context import Context
from bimseismic.designing.records import minimum
from bimseismic.designing.results import Mesh, PlacedBar, WallBars
from bimseismic.designing.ties import BAR_DIAMETERS, Grid, counts_for
from bimseismic.designing.wall_actions import LoadedWall
from bimseismic.mechanics.section import Surface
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
_STEP = 1.12  # the least gain in steel that is worth another try


def mesh_ratio(mesh: Mesh, thickness: float) -> float:
    return 2 * bar_area(mesh.diameter) / (mesh.spacing * thickness)


def meshes(wall: LoadedWall, least_ratio: float = 0.0) -> list[Mesh]:
    """Those that are allowed, the lightest first; at worst the heaviest that there is."""
    rules = wall.rules
    least = max(least_ratio, rules.web_ratio.result)
    allowed = [
        m
        for m in _MESHES
        if m.spacing <= rules.web_spacing(b_w=wall.size[1]).result
        and mesh_ratio(m, wall.size[1]) >= least
    ]
    return allowed or [_MESHES[-1]]


@dataclass(frozen=True)
class Layout:
    size: tuple[float, float]
    inset: float
    mesh: Mesh
    zone: float = 0.0
    grid: Grid | None = None  # an end zone with the cover round it, whose hoop ends at `zone`

    @cached_property
    def bars(self) -> tuple[PlacedBar, ...]:
        (length, thickness), diameter = self.size, self.mesh.diameter
        y = max(thickness / 2 - self.inset - diameter / 2, 0.0)
        if self.grid is None:
            half = max(length / 2 - self.inset - diameter / 2, 1.0)
            count = math.ceil(length / self.mesh.spacing - 1e-9)
            xs = [half * (2 * i / count - 1) for i in range(count + 1)]
            return tuple((round(x, 2), side * y, diameter) for x in xs for side in (-1, 1))
        web = max(length - 2 * self.zone, 0.0)
        count = math.ceil(web / self.mesh.spacing - 1e-9)
        xs = [web * ((i + 0.5) / count - 0.5) for i in range(count)]
        centre = (length - self.grid.size[0]) / 2
        ends = tuple(
            (round(side * centre + x, 2), v, d) for side in (-1, 1) for x, v, d in self.grid.bars
        )
        return ends + tuple((round(x, 2), side * y, diameter) for x in xs for side in (-1, 1))

    @property
    def area(self) -> float:
        return sum(bar_area(diameter) for _, _, diameter in self.bars)

    def surface(self, context: Context) -> Surface:
        return context.surface(self.size, self.bars)


def given_layout(wall: LoadedWall, bars: WallBars) -> Layout:
    length, thickness = wall.size
    inset = min(thickness / 2 - abs(y) - diameter / 2 for _, y, diameter in bars.bars)
    ends = [bar for bar in bars.bars if bar[0] > length / 2 - bars.end_zone]
    grid = Grid.of((bars.end_zone + wall.context.cover, thickness), ends) if ends else None
    return Layout(wall.size, round(inset, 1), bars.vertical, bars.end_zone, grid)


def _end_zones(wall: LoadedWall, mesh: Mesh, inset: float, above: list[Layout]) -> list[Layout]:
    """In rising strength. No end zone is shorter or lighter than the one that stands on it."""
    context, (length, thickness) = wall.context, wall.size
    rules = wall.rules
    shortest = max(
        [thickness, minimum(rules.end_zone(l_w=length, b_w=thickness, critical=wall.criticality))]
        + [a.zone for a in above]
    )
    lightest = max(
        [minimum(rules.end_steel(A_g=wall.area, critical=wall.criticality))]
        + [a.grid.area for a in above if a.grid]
    )
    diameters = [d for d in BAR_DIAMETERS if rules.least_diameter <= d <= thickness / 10] or [
        BAR_DIAMETERS[0]
    ]
    found: list[Layout] = []
    for share in _ZONE_SHARES:
        zone = min(50.0 * math.ceil(max(shortest, share * length) / 50 - 1e-9), length / 2 - 25)
        size = (zone + context.cover, thickness)
        across = counts_for(size, inset, 215)[1]
        grids = [
            Grid(size, (counts_for(size, inset, pitch)[0], across), d, inset)
            for pitch in _PITCHES
            for d in diameters
        ]
        for grid in sorted(grids, key=lambda grid: grid.area + 40 * grid.count):
            if (
                grid.fits
                and lightest <= grid.area <= rules.largest_end_ratio.result * zone * thickness
            ):
                found.append(Layout(wall.size, inset, mesh, zone, grid))
                lightest = _STEP * grid.area
    return found or [Layout(wall.size, inset, mesh, zone, grids[0])]


def choose_layout(
    wall: LoadedWall,
    inset: float,
    least_ratio: float,
    above: list[Layout],
    suffices: Callable[[Surface], bool],
) -> Layout:
    """The lightest that suffices, or else the strongest. The web is raised last."""
    webs = meshes(wall, max([least_ratio] + [mesh_ratio(a.mesh, a.size[1]) for a in above]))
    if wall.squat:
        layouts = [Layout(wall.size, inset, mesh) for mesh in webs]
    else:
        layouts = _end_zones(wall, webs[0], inset, above)
        layouts += [
            Layout(wall.size, inset, mesh, layouts[-1].zone, layouts[-1].grid)
            for mesh in webs[2::2]
        ]

    def holds(layout: Layout) -> bool:
        return suffices(layout.surface(wall.context))

    for layout in layouts[:2]:
        if holds(layout):
            return layout
    return layouts[
        min(bisect_left(layouts, True, lo=min(2, len(layouts)), key=holds), len(layouts) - 1)
    ]
