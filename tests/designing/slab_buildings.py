"""Floors of every kind for the tests of slabs, each designed once and without the frame's members."""

import math
from functools import cache
from types import SimpleNamespace

from bimseismic.codes.editions import edition_named
from bimseismic.designing.context import Loaded
from bimseismic.designing.results import GivenBars
from bimseismic.designing.slabs.run import design_slabs
from bimseismic.detailing.shapes import Schedule
from bimseismic.detailing.slabs import detail_slabs
from tests.designing.buildings import beam, dual_storey
from tests.typed import analysed, grid_storey, rectangle, with_walls


def slabs_of(outcome, given=None):
    settings, building = outcome.project.settings, outcome.project.building
    rules = edition_named(settings.project.code)(settings).member_rules(outcome.analysis.basis)
    context = Loaded(
        building,
        settings.materials,
        rules,
        outcome.analysis,
        given=GivenBars(slab_meshes=given or {}),
    )
    design, schedule = design_slabs(context), Schedule(context.strengths.plain_bars)
    _, checks = detail_slabs(context, design.bars, schedule)
    return SimpleNamespace(
        outcome=outcome, building=building, floors=design.bars.floors, panels=design.bars.panels,
        bars=schedule.bars, checks=(*design.checks, *checks),
    )  # fmt: skip


def slab(outline, thickness=0.15, **more):
    return {"outline": outline, "thickness": thickness, **more}


def mixed_storey():
    """Two-way and one-way panels, a balcony with a parapet, a wall on a slab and two openings."""
    storey = grid_storey((0, 5, 7, 12), (0, 5.5, 10))
    storey["slabs"] = [
        slab(
            rectangle(0, 0, 12, 10), holes=[rectangle(1.5, 1.5, 3, 2.8), rectangle(9, 7, 9.5, 7.5)]
        ),
        slab(rectangle(0, -1.6, 5, 0)),
    ]
    storey["line_loads"] = [
        {"start": [0, -1.5], "end": [5, -1.5], "dead": 2.5},
        {"start": [9, 0.2], "end": [9, 5.3], "dead": 4.0, "shear_area": 0.5},
    ]
    return storey


def skew_storey():
    corners = [(0, 0), (5, 0), (10, 1.5), (9, 6.5), (4.2, 5.5), (0, 5)]
    spans = [*zip(corners, corners[1:] + corners[:1], strict=True), (corners[1], corners[4])]
    arc = [
        [2.5 + 2.5 * math.cos(a / 8 * math.pi), -1.3 * math.sin(a / 8 * math.pi)] for a in range(9)
    ]
    return {
        "height": 3.0,
        "columns": [{"at": list(at), "size": [0.5, 0.5]} for at in corners],
        "beams": [beam(start, end) for start, end in spans],
        "slabs": [slab([list(at) for at in corners], 0.16), slab(arc)],
    }


def joist_storey(**joists):
    storey = grid_storey((0, 5, 10), (0, 6), beam=(0.5, 0.32))
    storey["slabs"] = [
        slab(rectangle(0, 0, 10, 6), 0.07, joists={"depth": 0.32, **joists}),
        slab(rectangle(10, 0, 11.4, 6)),
    ]
    return storey


def flat_storey(thickness=0.26, column=0.5):
    storey = grid_storey((0, 6, 12), (0, 6, 12), column=(column, column))
    storey["columns"][4] = {"at": [6, 6], "diameter": column}
    storey["beams"], storey["slabs"] = (
        [],
        [slab(rectangle(-0.25, -0.25, 13, 15), thickness, holes=[rectangle(7, 7, 8.2, 8)])],
    )
    return with_walls(storey, ([2, 14], [6, 14]), ([9, 2], [9, 4.5]))


_STOREYS = {
    "mixed": mixed_storey,
    "skew": skew_storey,
    "joist": joist_storey,
    "flat": flat_storey,
    "dual": lambda: dual_storey(repeat=4),
}
NAMES = tuple(_STOREYS)


@cache
def floor(name):
    return slabs_of(analysed([_STOREYS[name]()]))


def with_status(found, status):
    return {(check.member, check.id) for check in found.checks if check.status == status}


def check_of(found, id, member=None):
    own = [c for c in found.checks if c.id == id and member in (None, c.member)]
    return max(own, key=lambda check: check.ratio)
