"""Small buildings with every kind of column and wall, each designed once."""

import math
from functools import cache

from tests.designing.buildings import designed, with_walls
from tests.typed import grid_storey

ELL = [[-0.2, -0.2], [0.7, -0.2], [0.7, 0.2], [0.2, 0.2], [0.2, 0.7], [-0.2, 0.7]]
TEE = [[-0.55, -0.2], [0.55, -0.2], [0.55, 0.2], [0.2, 0.2], [0.2, 0.7], [-0.2, 0.7], [-0.2, 0.2], [-0.55, 0.2]]  # fmt: skip
HEXAGON = [[0.4 * math.cos(i * math.pi / 3), 0.4 * math.sin(i * math.pi / 3)] for i in range(6)]
OLDER = {"site.zone": 1, "site.soil_2007": "Z2"}


def wall(start, end, **more):
    return {"start": list(start), "end": list(end), "thickness": 0.3, **more}


def walled_storey(repeat):
    """An L with a door, and a wall between two columns that has a small opening."""
    storey = grid_storey((0, 4, 8), (0, 4, 8), column=(0.6, 0.6), repeat=repeat)
    with_walls(storey, ((0, 0), (4, 0)), ((0, 0), (0, 4)))
    storey["walls"][0]["openings"] = [{"along": 1.6, "width": 1.0, "height": 2.2}]
    vent = {"along": 1.75, "sill": 1.2, "width": 0.5, "height": 0.5}
    storey["walls"].append(wall((4, 8), (8, 8), openings=[vent]))
    storey["beams"] = [b for b in storey["beams"] if (b["start"], b["end"]) != ([4, 8], [8, 8])]
    return storey


@cache
def walled(method="equivalent"):
    return designed([walled_storey(4)], {"analysis.method": method})


@cache
def over_a_basement(code="TBDY-2018"):
    """An L stands on a corner of the basement, and columns stand in its walls."""
    cellar = grid_storey((0, 3, 9), (0, 3, 9))
    cellar["columns"] = [c for c in cellar["columns"] if c["at"] not in ([0, 0], [3, 0], [0, 3])]
    sides = (((0, 0), (9, 0)), ((0, 9), (9, 9)), ((0, 0), (0, 9)), ((9, 0), (9, 9)))
    cellar["walls"] = [wall(*side) for side in sides]
    cellar["beams"] = [
        b for b in cellar["beams"] if any(b["start"][i] == b["end"][i] == 3 for i in (0, 1))
    ]
    upper = with_walls(
        grid_storey((0, 3, 9), (0, 3, 9), repeat=3), ((0, 0), (3, 0)), ((0, 0), (0, 3))
    )
    return designed([cellar, upper], OLDER | {"project.code": code, "site.water_depth": 1.0})


@cache
def shaped():
    """An L, a T, a circle and a hexagon; a column that steps in, and one beside a low wall."""
    storeys = []
    for side in (0.6, 0.55):
        storey = grid_storey((0, 5, 10), (0, 5), column=(side, side), beam=(0.3, 0.6))
        sections = {
            0: {"outline": ELL},
            2: {"outline": TEE},
            3: {"diameter": 0.7},
            5: {"outline": HEXAGON},
        }
        for index, section in sections.items():
            storey["columns"][index] = {"at": storey["columns"][index]["at"], **section}
        storeys.append(storey)
    storeys[0]["line_loads"] = [{"start": [0, 5], "end": [2, 5], "dead": 3, "height": 1.1}]
    return designed(storeys)


def column_at(outcome, at, storey=0):
    columns = outcome.project.building.columns
    return next(c for c in columns if c.storey == storey and math.dist(c.at, at) < 0.4)
