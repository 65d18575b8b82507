"""Which spans continue each other, and how their bars can end in a support."""

from __future__ import annotations

import math
from dataclasses import dataclass
from itertools import pairwise

import shapely
from shapely import LineString, Polygon

from bimseismic.codes.ts500.anchorage import lap_length, reduced_anchorage
from bimseismic.designing.context import USUAL_HOOP, Context, mm
from bimseismic.model.building import Beam, Building, Column, Member, Slab, Wall
from bimseismic.model.check import Step
from bimseismic.model.geometry import Point
from bimseismic.model.units import MM_PER_M

_STRAIGHT = math.cos(math.radians(3))
_SIDESTEP = 0.05  # m that the narrower beam may stand out of the wider
_CRANK = 1 / 6  # the steepest slope of a bar that steps aside
_TO_THE_BAR = 20.0  # mm from the outside of a hoop to the middle of its bars
_ONE_BAR = 10.0  # m of beam that a stock length covers, with both its anchorages

EndOf = tuple[str, int]  # a beam's name, and 0 for its start or 1 for its end


@dataclass(frozen=True)
class Line:
    """Spans in order, each with the end of it that comes first."""

    spans: tuple[tuple[Beam, int], ...]

    def members(self, building: Building) -> list[Member]:
        """Its spans and their supports: all that its bars run through."""
        names = (end.member for beam, _ in self.spans for end in beam.ends)
        supports = (building.members[name] for name in names if name in building.members)
        return [*(beam for beam, _ in self.spans), *supports]

    def neighbour(self, beam: Beam, end: int) -> tuple[Beam, int] | None:
        """The span across that end's support, with its own end there."""
        index = next(i for i, (span, _) in enumerate(self.spans) if span is beam)
        if end == self.spans[index][1]:
            return (self.spans[index - 1][0], 1 - self.spans[index - 1][1]) if index else None
        return self.spans[index + 1] if index + 1 < len(self.spans) else None


def away(beam: Beam, end: int) -> Point:
    """The direction from that end into the span."""
    dx, dy = beam.direction
    return (-dx, -dy) if end else (dx, dy)


def ends_at(building: Building, joint: int) -> list[tuple[Beam, int]]:
    beams = {beam.name: beam for beam in building.beams_at[joint]}.values()
    return [(beam, end) for beam in beams for end in (0, 1) if beam.ends[end].joint == joint]


def _continues(one: Beam, end: int, other: Beam, other_end: int) -> bool:
    (ax, ay), (bx, by) = away(one, end), away(other, other_end)
    p, q = (one.start, one.end)[end], (other.start, other.end)[other_end]
    offset = abs((q[0] - p[0]) * ay - (q[1] - p[1]) * ax)
    return (
        ax * bx + ay * by < -_STRAIGHT
        and offset <= abs(one.width - other.width) / 2 + _SIDESTEP + 1e-6
        and runs_into(one, end, other)
        and runs_into(other, other_end, one)
    )


def beam_lines(building: Building) -> list[Line]:
    """Every beam once. Lines run towards +x, or else +y, and end where bars cannot run on."""
    across: dict[EndOf, tuple[Beam, int]] = {}
    for joint in range(len(building.joints)):
        ends = ends_at(building, joint)
        for i, (one, end) in enumerate(ends):
            for other, other_end in ends[i + 1 :]:
                free = (one.name, end) not in across and (other.name, other_end) not in across
                if free and _continues(one, end, other, other_end):
                    across[one.name, end] = (other, other_end)
                    across[other.name, other_end] = (one, end)
    lines, placed = [], set()
    for beam in building.beams:
        if beam.name in placed:
            continue
        dx, dy = beam.direction
        spans = [(beam, 0 if (dx if abs(dx) > 1e-3 else dy) > 0 else 1)]
        placed.add(beam.name)
        while (found := across.get((spans[0][0].name, spans[0][1]))) and found[
            0
        ].name not in placed:
            spans.insert(0, (found[0], 1 - found[1]))
            placed.add(found[0].name)
        while (found := across.get((spans[-1][0].name, 1 - spans[-1][1]))) and found[
            0
        ].name not in placed:
            spans.append(found)
            placed.add(found[0].name)
        lines.append(Line(tuple(spans)))
    return lines


def wall_in_plane(context: Context, beam: Beam, end: int) -> Wall | None:
    for wall in context.walls_under[beam.ends[end].joint]:
        if abs(math.cos(math.radians(wall.angle - beam.angle))) > 0.7:
            return wall
    return None


def is_frame_end(context: Context, beam: Beam, end: int) -> bool:
    """On a column, or on a wall in the wall's own plane."""
    return beam.ends[end].support == "column" or wall_in_plane(context, beam, end) is not None


def is_cantilever(beam: Beam) -> bool:
    return any(end.support == "free" for end in beam.ends)


@dataclass(frozen=True)
class Room:
    """What a bar has beyond a support's face: straight on, and then after a bend."""

    run: float
    leg: float
    frame: bool


def _standing_out(beam: Beam, end: int, neighbour: Beam) -> float:
    point = beam.end if end else beam.start
    aside = math.dist(point, neighbour.point(neighbour.along(point)))
    return aside + (beam.width - neighbour.width) / 2


def runs_into(beam: Beam, end: int, neighbour: Beam) -> bool:
    """Whether its outer bars can be cranked, within the support, into the neighbour's width."""
    return _standing_out(beam, end, neighbour) <= _CRANK * beam.ends[end].bearing + 1e-3


def _lies_within(beam: Beam, end: int, neighbour: Beam) -> bool:
    return neighbour.depth > beam.depth - 1e-3 and _standing_out(beam, end, neighbour) < 5e-3


def _run_in_support(context: Context, beam: Beam, end: int) -> float:
    """To the far side of the support's hoops. A skew or round one is shorter at the outer bars."""
    support, inset = beam.ends[end], context.cover + USUAL_HOOP
    run = mm(support.bearing) - inset
    member = context.building.members.get(support.member or "")
    if member is None or isinstance(member, Slab):
        return run
    square = not isinstance(member, Column) or member.section.shape == "rectangle"
    if square and abs(math.sin(2 * math.radians(member.angle - beam.angle))) < 0.02:
        return run
    plan = member.footprint
    if isinstance(member, Beam):
        plan = Polygon(member.strip(member.width, -member.width, member.length + member.width))
    core, face = plan.buffer(-inset / MM_PER_M), beam.length - support.face if end else support.face
    out, aside = 2 * end - 1, beam.width / 2 - inset / MM_PER_M
    for side in (-aside, aside):
        path = LineString([beam.point(face + out * s, side) for s in (0, support.bearing + 1)])
        inside = shapely.get_coordinates(path.intersection(core)).tolist()
        if inside:  # else the beam is the wider, and is cast on round the support
            run = min(run, mm(max(out * (beam.along(point) - face) for point in inside)))
    return run


def room(context: Context, line: Line, beam: Beam, end: int, *, top: bool) -> Room | None:
    """None where the bars need no anchorage: at a tip, or where top bars run on."""
    support, neighbour = beam.ends[end], line.neighbour(beam, end)
    if (top and neighbour) or (support.support == "free" and not neighbour):
        return None
    run = _run_in_support(context, beam, end)
    if neighbour and _lies_within(beam, end, neighbour[0]):
        run = mm(support.bearing + neighbour[0].clear_span) - context.cover - USUAL_HOOP
    depth = beam.depth
    carrier = context.building.members.get(support.member or "")
    if isinstance(carrier, Beam) and top:
        depth = max(depth, carrier.depth)
    elif top and carrier and _takes_the_legs(carrier.footprint, beam, end):
        depth = context.building.storeys[beam.storey].height / 2
    leg = mm(depth) - 2 * context.cover - _TO_THE_BAR
    return Room(max(run, 0.0), leg, is_frame_end(context, beam, end))


def _takes_the_legs(support: Polygon, beam: Beam, end: int) -> bool:
    """Whether the outer bars, too, can bend down into it."""
    inside = beam.ends[end].face - beam.ends[end].bearing / 2
    along = beam.length - inside if end else inside
    points = [beam.point(along, side * (beam.width / 2 - 2e-3)) for side in (-1, 1)]
    return bool(shapely.contains_xy(support, points).all())


@dataclass(frozen=True)
class Anchorage:
    steps: tuple[Step, ...]
    least_run: Step
    least_leg: Step | None  # None for a straight bar
    room: Room

    @property
    def length(self) -> float:
        """Of bar beyond the support's face."""
        return self.room.run + self.least_leg.result if self.least_leg else self.least_run.result

    @property
    def fits(self) -> bool:
        return self.least_leg is None or (
            self.least_run.result <= self.room.run and self.least_leg.result <= self.room.leg
        )


def shortened(l_b: Step, diameter: int, usage: float) -> Step:
    """For bars with strength to spare: never under half, nor under 20 diameters (TS 500 9.1.2)."""
    share = min(max(usage, 20 * diameter / l_b.result), 1.0)
    return reduced_anchorage.explain(u=share, l_b=l_b.result)


def anchored(context: Context, space: Room, diameter: int, *, top: bool, usage: float) -> Anchorage:
    """Outside a frame's joints, bars with strength to spare need less length."""
    rules = context.rules.beams
    steps: tuple[Step, ...] = (context.anchorage(diameter, top=top),)
    straight = rules.straight_anchorage(l_b=steps[0].result, phi=diameter)
    if straight.result <= space.run:
        return Anchorage(steps, straight, None, space)
    if not space.frame and usage < 1:
        steps += (shortened(steps[0], diameter, usage),)
    l_b = steps[-1].result
    return Anchorage(
        steps, rules.hook_run(l_b=l_b), rules.hook_leg(l_b=l_b, a=space.run, phi=diameter), space
    )


def room_alone(context: Context, beam: Beam, end: int) -> Room | None:
    """For top bars that end in a frame's joint although the beam runs on."""
    space = room(context, Line(((beam, 0),)), beam, end, top=True)
    return space if space and space.frame else None


def can_be_joined(context: Context, line: Line, diameter: int) -> bool:
    """Whether top bars can be lapped beside every inner support, or else be hooked into it."""
    if sum(beam.length for beam, _ in line.spans) <= _ONE_BAR:
        return True
    lap = lap_length(r=1.0, l_b=context.anchorage(diameter, top=True).result)

    def laps(beam: Beam) -> bool:
        return (
            mm(beam.clear_span) - 2 * context.rules.beams.end_zone(h=mm(beam.depth)).result
            > lap + 30
        )

    def hooks(beam: Beam, end: int) -> bool:
        space = room_alone(context, beam, end)
        return space is not None and anchored(context, space, diameter, top=True, usage=1.0).fits

    return all(
        laps(one) or laps(other) or (hooks(one, 1 - first) and hooks(other, other_first))
        for (one, first), (other, other_first) in pairwise(line.spans)
    )
