"""Small buildings for the tests of design and detailing, each designed once."""

import random
from functools import cache

from bimseismic.pipeline import design_analysed
from tests.typed import analysed, grid_storey, rectangle


def designed(storeys, settings=None):
    return design_analysed(analysed(storeys, settings))


def beam(start, end, size=(0.3, 0.6)):
    return {"start": list(start), "end": list(end), "size": list(size)}


def with_walls(storey, *walls, thickness=0.3):
    """Each wall replaces the columns and the beams on its line, between its ends."""

    def on_wall(*points):
        return any(all(a[i] <= p[i] <= b[i] for p in points for i in (0, 1)) for a, b in walls)

    storey["columns"] = [c for c in storey["columns"] if not on_wall(c["at"])]
    storey["beams"] = [b for b in storey["beams"] if not on_wall(b["start"], b["end"])]
    storey["walls"] = [{"start": list(a), "end": list(b), "thickness": thickness} for a, b in walls]
    return storey


def dual_storey(repeat=6, **sizes):
    storey = grid_storey((0, 5, 8.5, 14.5), (0, 4.5, 8, 13), repeat=repeat, **sizes)
    walls = [((5, y), (8.5, y)) for y in (0, 13)] + [((x, 4.5), (x, 8)) for x in (0, 14.5)]
    return with_walls(storey, *walls)


@cache
def dual():
    """Walls both ways, a secondary beam and two cantilevers."""
    storey = dual_storey(column=(0.55, 0.55))
    storey["beams"] += [beam((11.5, 0), (11.5, 4.5), (0.25, 0.5))]
    storey["beams"] += [beam((x, 13), (x, 14.6)) for x in (0, 14.5)]
    return designed([storey])


@cache
def frame():
    return designed([grid_storey((0, 5, 11), (0, 5), column=(0.5, 0.6), repeat=3)])


@cache
def random_building(seed, on_soil=False):
    """Unequal bays, turned columns, changing sections; some of them too weak."""
    chance = random.Random(seed)

    def axes():
        found = [0.0]
        for _ in range(chance.randint(1, 4)):
            found.append(found[-1] + chance.choice((2.5, 3.4, 4.5, 6.0, 7.5)))
        return found

    xs, ys, storeys = axes(), axes(), []
    side = chance.choice((0.4, 0.5, 0.7))
    angles = [chance.choice((0, 0, 90, 30)) for _ in range(len(xs) * len(ys))]
    sizes = [[chance.choice((0.25, 0.3, 0.5)), chance.choice((0.5, 0.6, 0.75))] for _ in range(50)]
    for smaller in (0.0, 0.1):
        storey = grid_storey(
            xs, ys, column=(side, side + 0.1 - smaller), repeat=chance.randint(1, 3)
        )
        for column, angle in zip(storey["columns"], angles, strict=True):
            column["angle"] = angle
        for span, size in zip(storey["beams"], sizes, strict=False):
            span["size"] = size
        if seed % 2 and len(xs) > 2:
            with_walls(storey, ((xs[0], 0), (xs[1], 0)))
        storey["beams"].append(beam((xs[-1], 0), (xs[-1] + 1.5, 0), (0.3, 0.5)))
        storey["slabs"].append(
            {"outline": rectangle(xs[-1], 0, xs[-1] + 1.5, 1.5), "thickness": 0.15}
        )
        storeys.append(storey)
    materials = {
        "materials.concrete": chance.choice(("C25", "C30", "C40")),
        "materials.steel": chance.choice(("B420C", "B500C")),
        "materials.cover": chance.choice((0.02, 0.025, 0.04)),
        "analysis.method": chance.choice(("equivalent", "modal")),
    }
    soil = {"site.bearing_resistance": 300, "site.subgrade_modulus": 30000} if on_soil else {}
    return designed(storeys, materials | soil)


def member_checks(outcome):
    return (*outcome.design.checks, *outcome.cage.checks)


def checks_of(outcome, member):
    return {check.id: check for check in member_checks(outcome) if check.member == member}


def failing(outcome):
    return {check.id for check in member_checks(outcome) if check.status == "fail"}
