"""Small structures for the tests of framing, typed and surveyed."""

import dataclasses
from itertools import pairwise

import pytest
from shapely import box

from bimseismic.framing import frame_typed
from bimseismic.model.settings import Settings
from bimseismic.model.survey import Layer, Shape

WALL_RATIO = 6
CONCRETE = (Layer("Betonarme"),)


def column(x, y, size=(0.4, 0.4), **more):
    return {"at": (x, y), "size": size, **more}


def beam(start, end, size=(0.3, 0.6), **more):
    return {"start": start, "end": end, "size": size, **more}


def wall(start, end, thickness=0.3, **more):
    return {"start": start, "end": end, "thickness": thickness, **more}


def slab(left, front, right, back, **more):
    outline = [(left, front), (right, front), (right, back), (left, back)]
    return {"outline": outline, "thickness": 0.15, **more}


def bays(xs=(0, 6), ys=(0, 5), **more):
    """A storey with a column at each crossing, beams on each line and one slab; plus `more`."""
    storey = {
        "height": 3,
        "columns": [column(x, y) for x in xs for y in ys],
        "beams": [beam((xs[0], y), (xs[-1], y)) for y in ys]
        + [beam((x, ys[0]), (x, ys[-1])) for x in xs],
        "slabs": [slab(xs[0], ys[0], xs[-1], ys[-1])],
    }
    for key, value in more.items():
        storey[key] = storey.get(key, []) + value if isinstance(value, list) else value
    return storey


def typed(*storeys, **settings):
    return frame_typed(Settings.model_validate({"storeys": storeys, **settings}), WALL_RATIO)


def beam_at(building, x, y, storey=0):
    """The beam whose middle is nearest."""
    own = [b for b in building.beams if b.storey == storey]
    return min(own, key=lambda b: abs(b.middle[0] - x) + abs(b.middle[1] - y))


def solid(source_id, kind, bounds, bottom, top, layers=CONCRETE, **more):
    return Shape(source_id, kind, box(*bounds), bottom, top, layers=layers, **more)


def drawn_frame(xs=(0, 6, 10), ys=(0, 5), storeys=2):
    """As an architect draws it: 40/40 columns, 30/60 beams between faces, 3 m storeys."""
    shapes = []
    for s in range(storeys):
        top = 3.0 * (s + 1)
        for i, x in enumerate(xs):
            for j, y in enumerate(ys):
                bounds = (x - 0.2, y - 0.2, x + 0.2, y + 0.2)
                shapes.append(solid(f"c{s}{i}{j}", "column", bounds, top - 3, top))
            for j, (a, b) in enumerate(pairwise(ys)):
                bounds = (x - 0.15, a + 0.2, x + 0.15, b - 0.2)
                shapes.append(solid(f"by{s}{i}{j}", "beam", bounds, top - 0.6, top))
        for j, y in enumerate(ys):
            for i, (a, b) in enumerate(pairwise(xs)):
                bounds = (a + 0.2, y - 0.15, b - 0.2, y + 0.15)
                shapes.append(solid(f"bx{s}{i}{j}", "beam", bounds, top - 0.6, top))
        bounds = (xs[0] - 0.15, ys[0] - 0.15, xs[-1] + 0.15, ys[-1] + 0.15)
        shapes.append(solid(f"s{s}", "slab", bounds, top - 0.15, top))
    return shapes


def flattened(value, without=()):
    if dataclasses.is_dataclass(value):
        names = [f.name for f in dataclasses.fields(value) if f.name not in without]
        return [leaf for name in names for leaf in flattened(getattr(value, name), without)]
    if isinstance(value, tuple):
        return ["(", *(leaf for item in value for leaf in flattened(item, without)), ")"]
    return [value]


def assert_same(found, expected, within=1e-3, without=()):
    """Every field of two buildings but the report."""
    without = ("report", *without)
    assert flattened(found, without) == pytest.approx(flattened(expected, without), abs=within)


def assert_accounted(source_ids, *blocks):
    """Each source element is a member, a load or skipped, just once and in just one block."""
    told = []
    for block in blocks:
        told += {i for member in block.members.values() for i in member.source_ids}
        told += {i for stair in block.stairs for i in stair.source_ids}
        told += {i for part in block.foundation.parts.values() for i in part.source_ids}
        told += [*block.report.as_load, *(entry.source_id for entry in block.report.skipped)]
    assert sorted(told) == sorted(set(source_ids))


def assumed(building, words):
    return any(words in assumption.en for assumption in building.report.assumptions)
