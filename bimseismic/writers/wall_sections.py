"""A wall's whole section, with its other legs and its columns, in m along its first wall."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace

import shapely
from shapely.geometry.base import BaseGeometry

from bimseismic.analysis.wall_parts import holes
from bimseismic.detailing.cage import Bar, SectionView
from bimseismic.mechanics.section import one_path
from bimseismic.model.building import Column, Wall
from bimseismic.model.geometry import Point, Segment, turned
from bimseismic.pipeline import Designed

_SEAM = 0.002


@dataclass(frozen=True, eq=False)
class WholeSection:
    walls: tuple[Wall, ...]
    axes: tuple[Segment, ...]  # of those walls
    concrete: BaseGeometry
    openings: tuple[shapely.Polygon, ...]
    view: SectionView
    neighbours: BaseGeometry  # of other sections, as far as its horizontal bars run into them


def whole_section(designed: Designed, wall: str) -> WholeSection:
    building, cage = designed.project.building, designed.cage
    members = [building.members[name] for name in designed.design.walls[wall].section]
    walls = tuple(member for member in members if isinstance(member, Wall))
    (x_0, y_0), angle = walls[0].middle, walls[0].angle

    def own(point: Sequence[float]) -> Point:
        x, y = turned((point[0] - x_0, point[1] - y_0), -angle)
        return (round(x, 4) + 0.0, round(y, 4) + 0.0)

    shapes, dots = [], []
    links: list[Bar] = []
    for member in (member for member in members if isinstance(member, Wall | Column)):
        u, v = own(member.at if isinstance(member, Column) else member.middle)
        dx, dy = turned((1.0, 0.0), member.angle - angle)

        def placed(p: Sequence[float], by: tuple[float, ...] = (u, v, dx, dy)) -> Point:
            x, y = by[0] + p[0] * by[2] - p[1] * by[3], by[1] + p[0] * by[3] + p[1] * by[2]
            return (round(x, 4) + 0.0, round(y, 4) + 0.0)

        view = cage.sections[member.name]
        shapes.append(shapely.Polygon(map(placed, view.outline)))
        dots += [(*placed(dot), dot[2]) for dot in view.dots]
        if member is walls[0]:
            links += view.links
        else:
            links += [replace(link, points=tuple(map(placed, link.points))) for link in view.links]
    openings = tuple(
        shapely.Polygon(map(own, each.strip(each.thickness, hole.along, hole.along + hole.width)))
        for each in walls
        for hole in holes(each, building.storeys[each.storey].height)
    )
    concrete: BaseGeometry = shapes[0]
    if len(shapes) > 1:
        grown = shapely.union_all(shapely.buffer(shapes, _SEAM, join_style="mitre"))
        concrete = grown.buffer(-_SEAM, join_style="mitre")
    for opening in openings:
        concrete = concrete.difference(opening.buffer(1e-4, join_style="mitre"))
    parts = [shapely.geometry.polygon.orient(p) for p in shapely.get_parts(concrete) if p.area]
    rings = [ring.coords[:-1] for part in parts for ring in (part.exterior, *part.interiors)]
    outline = one_path([tuple((p[0], p[1]) for p in ring) for ring in rings] or [()])
    axes = tuple(Segment(own(each.start), own(each.end)) for each in walls)
    view = SectionView(outline, tuple(dots), tuple(links))
    near = [
        shapely.Polygon(map(own, part.exterior.coords))
        for part in shapely.get_parts(_neighbours(designed, walls))
        if isinstance(part, shapely.Polygon) and part.area
    ]
    return WholeSection(walls, axes, concrete, openings, view, shapely.union_all(near))


def _neighbours(designed: Designed, walls: Sequence[Wall]) -> list[BaseGeometry]:
    building, found = designed.project.building, []
    for wall in walls:
        bars = designed.design.walls[wall.name]
        first, last = (wall.length / 2 + x / 1e3 for x in bars.run)
        joints = {at.joint for at in wall.head}
        others: list[Column | Wall] = [c for c in building.columns if c.head in joints]
        others += [w for w in building.walls if joints.intersection(at.joint for at in w.head)]
        window = shapely.Polygon(wall.strip(wall.thickness + 0.16, first, last))
        found += [each.footprint & window for each in others if each.name not in bars.section]
    return found


def wall_stacks(designed: Designed) -> list[list[Wall]]:
    """Walls of one length that stand on each other, each from the bottom up."""
    stack_of: dict[str, list[Wall]] = {}
    found: list[list[Wall]] = []
    for wall in sorted(designed.project.building.walls, key=lambda wall: wall.storey):
        under = (stack_of[name] for name in wall.below if name in stack_of)
        stack = next((s for s in under if _continues(s[-1], wall)), None)
        if stack is None:
            found.append(stack := [])
        stack.append(wall)
        stack_of[wall.name] = stack
    return found


def _continues(lower: Wall, upper: Wall) -> bool:
    apart = abs(lower.along(upper.start)) + abs(lower.length - lower.along(upper.end))
    return upper.storey == lower.storey + 1 and apart < 0.3
