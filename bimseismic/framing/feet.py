"""What columns and walls stand on."""

from __future__ import annotations

import math
from dataclasses import replace

from bimseismic.framing.draft import DraftColumn
from bimseismic.framing.floor import Floor, attachments, meeting_point, overlap
from bimseismic.framing.plan import PARALLEL, TOUCH, centre, clamp, sine
from bimseismic.model.building import Wall

_ONE_FOOT_JOINT = 0.25  # m: of joints closer than this the first is kept, so a column's wins
_WALL_ON_BEAM_STEP = 1.0  # m between the joints that tie a wall to a beam under it


def column_foot(column: DraftColumn, floor: Floor) -> int | None:
    """Its joint on the floor below: on a column, else a wall, else a beam."""
    for lower in floor.columns.under(column.footprint):
        return floor.heads[lower.name]
    for wall in floor.walls.under(column.footprint):
        return floor.wall_joint(wall, wall.along(column.at))
    spans = floor.spans.under(column.footprint)
    for span in spans:
        # Where beams meet under the column, it stands on their joint.
        for joint in sorted(span.joints):
            shared = sum(joint in other.joints for other in spans) > 1
            if shared and math.dist(floor.joints[joint].at, column.at) < max(column.section.size):
                return joint
    for span in spans:
        return floor.span_joint(span, span.line.along(column.at))
    return None


def standing_wall(wall: Wall, floor: Floor) -> Wall:
    """The wall with the walls that it continues, and its joints with all else under it."""
    under = floor.walls.under(wall.footprint)
    below = [w for w in under if sine(wall, w) < PARALLEL and _shared_length(wall, w) > 2 * TOUCH]
    joints = [floor.heads[column.name] for column in floor.columns.under(wall.footprint)]
    for other in under:
        if other not in below:
            joints.append(floor.wall_joint(other, other.along(meeting_point(wall, other))))
    for span in floor.spans.under(wall.footprint):
        if sine(wall, span.line) < PARALLEL:
            first, last = overlap(wall, span.clear)
            steps = max(1, round((last - first) / _WALL_ON_BEAM_STEP))
            points = [wall.point(first + (last - first) * k / steps) for k in range(steps + 1)]
        elif any(seat and seat.member in below for seat in span.seats):
            continue
        else:
            points = [centre(span.footprint.intersection(wall.footprint))]
        joints += [floor.span_joint(span, span.line.along(point)) for point in points]
    continued = {joint for lower in below for joint in floor.on_wall[lower.name]}
    distances: dict[int, float] = {}
    for joint in joints:
        distance = clamp(wall.along(floor.joints[joint].at), 0.0, wall.length)
        crowded = any(abs(distance - other) < _ONE_FOOT_JOINT for other in distances.values())
        if joint not in continued and not crowded:
            distances[joint] = distance
    return replace(
        wall,
        below=tuple(lower.name for lower in sorted(below, key=lambda w: wall.along(w.middle))),
        foot=attachments(distances, wall.length),
    )


def _shared_length(wall: Wall, other: Wall) -> float:
    first, last = overlap(wall, other)
    return last - first
