"""The joints of one floor: where the heads of columns and walls and the beams meet."""

from __future__ import annotations

import math
from dataclasses import replace

from bimseismic.framing.draft import DraftColumn
from bimseismic.framing.plan import (
    PARALLEL,
    REACH,
    TOUCH,
    Index,
    centre,
    clamp,
    close_pairs,
    crossing,
    extent,
    sine,
    tidy,
)
from bimseismic.framing.spans import Seat, Span
from bimseismic.model.building import Attachment, Joint, Wall
from bimseismic.model.geometry import Point, Segment

_ONE_WALL_JOINT = 0.25  # m: joints closer than this along a wall are one
_ONE_BEAM_JOINT = 0.12  # and along a beam


class Floor:
    """Adds its joints to the building's list, and hands out more to what stands on it."""

    def __init__(
        self,
        level: int,
        joints: list[Joint],
        columns: list[DraftColumn],
        walls: list[Wall],
        spans: list[Span],
    ) -> None:
        self.level = level
        self.joints = joints
        self.columns, self.walls, self.spans = Index(columns), Index(walls), Index(spans)
        self.heads = {column.name: self._new(column.at) for column in columns}
        self.on_wall: dict[str, dict[int, float]] = {wall.name: {} for wall in walls}
        self._join_walls()
        for span in spans:
            for side, seat in enumerate(span.seats):
                if seat:
                    span.ends[side] = self._seat_joint(span, seat, side)
        self._join_spans()

    def wall_joint(self, wall: Wall, distance: float) -> int:
        """The joint on the wall's head at that distance, made if there is none near."""
        distance = clamp(distance, 0.0, wall.length)
        joint = _nearest(self.on_wall[wall.name], distance, _ONE_WALL_JOINT)
        if joint is None:
            joint = self._new(wall.point(distance))
            self.on_wall[wall.name][joint] = distance
        return joint

    def span_joint(self, span: Span, distance: float) -> int:
        """The joint on the span at that distance along its line, made if there is none near."""
        joint = self._existing(span, distance)
        if joint is None:
            joint = self._new(span.line.point(distance))
            span.inner[joint] = distance
        return joint

    def end_distance(self, span: Span, side: int) -> float:
        joint = span.ends[side]
        if joint is None:
            return span.last if side else span.first
        return span.line.along(self.joints[joint].at)

    def finished(self, wall: Wall) -> Wall:
        return replace(wall, head=attachments(self.on_wall[wall.name], wall.length))

    def _new(self, at: Point) -> int:
        self.joints.append(Joint(self.level, tidy(at)))
        return len(self.joints) - 1

    def _join_walls(self) -> None:
        walls = self.walls.items
        for wall in walls:
            for column in self.columns.near(wall.footprint, TOUCH):
                distance = clamp(wall.along(column.at), 0.0, wall.length)
                self.on_wall[wall.name][self.heads[column.name]] = distance
        for i, j in close_pairs([wall.footprint for wall in walls], TOUCH):
            pair = (walls[i], walls[j])
            if self.on_wall[pair[0].name].keys() & self.on_wall[pair[1].name].keys():
                continue
            at = meeting_point(*pair)
            places = [(self.on_wall[w.name], clamp(w.along(at), 0.0, w.length)) for w in pair]
            known = [_nearest(on_wall, distance, _ONE_WALL_JOINT) for on_wall, distance in places]
            joint = next((joint for joint in known if joint is not None), None)
            joint = self._new(at) if joint is None else joint
            for on_wall, distance in places:
                on_wall.setdefault(joint, distance)

    def _seat_joint(self, span: Span, seat: Seat, side: int) -> int:
        member = seat.member
        if isinstance(member, DraftColumn):
            return self.heads[member.name]
        if sine(span.line, member) < PARALLEL:
            face = span.line.point(span.last if side else span.first)
            return self.wall_joint(member, member.along(face))
        distance = member.along(crossing(span.line, member))
        # A beam flush with the wall's end shares the joint of a beam in the wall's plane.
        for end in (0.0, member.length):
            if abs(distance - end) <= span.width / 2 + TOUCH:
                distance = end
        return self.wall_joint(member, distance)

    def _existing(self, span: Span, distance: float) -> int | None:
        for side, beyond in enumerate((span.first - distance, distance - span.last)):
            at_end = abs(distance - self.end_distance(span, side)) <= _ONE_BEAM_JOINT
            outside = (distance - self.end_distance(span, side)) * (1 if side else -1) > 0
            if span.ends[side] is not None and (
                at_end or outside or (span.seats[side] and beyond > 0)
            ):
                return span.ends[side]
        return _nearest(span.inner, distance, _ONE_BEAM_JOINT)

    def _join_spans(self) -> None:
        spans = self.spans.items
        for i, j in close_pairs([span.footprint for span in spans], REACH):
            if not spans[i].joints & spans[j].joints:
                self._meet(spans[i], spans[j])
        for span in spans:
            for side in (0, 1):
                if span.ends[side] is None:
                    span.ends[side] = self._new(span.line.point(self.end_distance(span, side)))

    def _meet(self, a: Span, b: Span) -> None:
        slant = sine(a.line, b.line)
        if slant < PARALLEL:
            self._meet_end_to_end(a, b)
            return
        at = crossing(a.line, b.line)
        places: list[tuple[Span, float, int | None]] = []
        for span, other in ((a, b), (b, a)):
            distance = span.line.along(at)
            skew = span.width * math.sqrt(1 - min(slant, 1.0) ** 2)
            slack = (other.width + skew) / 2 / slant + REACH
            if not span.first - slack <= distance <= span.last + slack:
                return
            gaps = [abs(distance - span.first), abs(distance - span.last)]
            tips = [s for s in (0, 1) if not span.seats[s] and gaps[s] <= slack]
            places.append((span, distance, min(tips, key=gaps.__getitem__, default=None)))
        known = [
            self._existing(span, distance) if tip is None else span.ends[tip]
            for span, distance, tip in places
        ]
        joint = next((joint for joint in known if joint is not None), None)
        joint = self._new(at) if joint is None else joint
        for (span, distance, tip), own in zip(places, known, strict=True):
            if tip is not None and own is None:
                span.ends[tip] = joint
            elif own is None or (
                own != joint and span.first + TOUCH < distance < span.last - TOUCH
            ):
                span.inner[joint] = distance

    def _meet_end_to_end(self, a: Span, b: Span) -> None:
        """Beams that continue each other with a slight kink or a sideways step."""
        for i, j in ((0, 0), (0, 1), (1, 0), (1, 1)):
            p, q = a.line.point((a.first, a.last)[i]), b.line.point((b.first, b.last)[j])
            if a.seats[i] or b.seats[j] or math.dist(p, q) > max(a.width, b.width):
                continue
            known = [joint for joint in (a.ends[i], b.ends[j]) if joint is not None]
            if len(known) < 2:
                middle = ((p[0] + q[0]) / 2, (p[1] + q[1]) / 2)
                a.ends[i] = b.ends[j] = known[0] if known else self._new(middle)


def meeting_point(a: Wall, b: Wall) -> Point:
    """Where the axes of two touching walls cross, or failing that where they touch."""
    contact = centre(a.footprint.buffer(2 * TOUCH).intersection(b.footprint))
    if sine(a, b) < PARALLEL:
        return a.point(sum(overlap(a, b)) / 2)
    at = crossing(a, b)
    return at if math.dist(at, contact) < a.thickness + b.thickness else contact


def overlap(line: Segment, other: Segment) -> tuple[float, float]:
    """The stretch of the line that lies beside the other; reversed if there is none."""
    first, last = extent(line, other)
    return max(first, 0.0), min(last, line.length)


def attachments(distances: dict[int, float], length: float) -> tuple[Attachment, ...]:
    ordered = sorted(distances.items(), key=lambda item: item[1])
    return tuple(Attachment(joint, clamp(round(d, 9), 0.0, length)) for joint, d in ordered)


def _nearest(distances: dict[int, float], distance: float, within: float) -> int | None:
    near = [joint for joint, own in distances.items() if abs(own - distance) <= within + 1e-6]
    return min(near, key=lambda joint: abs(distances[joint] - distance), default=None)
