"""Buildings with walls and shell floors, built again in OpenSeesPy on a finer, regular mesh."""

import math
from collections import defaultdict
from itertools import pairwise, product

import numpy as np
import shapely

from bimseismic.mechanics.areas import rectangle_torsion
from tests.support import opensees
from tests.typed import PLAIN, analysed, grid_storey, rectangle
from tests.verification.rows import Row, worst

E, STEP, LIMIT = 30e6, 0.5, 0.03
FLOOR_LOAD = 1.5 + 0.3 * 2.0
SETTINGS = PLAIN | {"analysis.shear_deformation": True, "site.snow": 0, "loads.balcony": 2.0}


def _marks(start, end):
    return np.linspace(start, end, round(math.dist(start, end) / STEP) + 1)


class Model:
    """Masses come from the typed sizes, so they are checked too."""

    def __init__(self, storeys, shell_floors, base):
        self.ops = ops = opensees()
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.nodes, self.count, self.weights = {}, 0, defaultdict(float)
        self.floors, self.wall_feet = [], defaultdict(list)
        z = 0.0
        for storey in [each for each in storeys for _ in range(each.get("repeat", 1))]:
            self._storey(storey, z, z + storey["height"], shell_floors)
            z += storey["height"]
            self.floors.append([key for key in self.nodes if key[2] == z])
        for key, node in self.nodes.items():
            if key[2] == 0:
                ops.fix(node, *[1] * 6)
        for floor in self.floors[base:]:
            for key in floor:
                ops.mass(self.nodes[key], *[self.weights[key] / 9.81] * 2, 0, 0, 0, 0)
        for floor in [] if shell_floors else self.floors:
            master = self.node((-50.0, -50.0, floor[0][2]))
            ops.fix(master, 0, 0, 1, 1, 1, 0)
            ops.rigidDiaphragm(3, master, *(self.nodes[key] for key in floor))
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        ops.timeSeries("Constant", 1)

    def node(self, point):
        key = tuple(np.round(point, 6).tolist())
        if key not in self.nodes:
            self.nodes[key] = len(self.nodes) + 1
            self.ops.node(self.nodes[key], *key)
        return self.nodes[key]

    def weigh(self, points, weight):
        for point in points:
            self.weights[tuple(np.round(point, 6).tolist())] += weight / len(points)

    def bar(self, start, end, width, depth, depth_axis, stiff=1.0):
        self.count += 1
        area = width * depth
        self.ops.geomTransf("Linear", self.count, *depth_axis)
        self.ops.element(
            "ElasticTimoshenkoBeam", self.count, self.node(start), self.node(end), stiff * E, stiff * 0.4 * E, area,
            rectangle_torsion(width, depth), area * depth**2 / 12, area * width**2 / 12, area * 5 / 6, area * 5 / 6, self.count,
        )  # fmt: skip

    def shell(self, corners, thickness, bending=1.0):
        self.count += 1
        self.ops.section("ElasticMembranePlateSection", self.count, E, 0.2, thickness, 0.0, bending)
        self.ops.element("ASDShellQ4", self.count, *map(self.node, corners), self.count)
        return self.count

    def _storey(self, storey, foot, head, shell_floors):
        slab_depth = storey["slabs"][0]["thickness"]
        for column in storey.get("columns", ()):
            ends, (bx, by) = [(*column["at"], z) for z in (foot, head)], column["size"]
            self.bar(*ends, by, bx, (1, 0, 0))
            self.weigh(ends, 25 * bx * by * (head - foot - slab_depth))
        for wall in storey.get("walls", ()):
            for a, b in pairwise(_marks(wall["start"], wall["end"])):
                for low, high in pairwise(_marks([foot], [head])[:, 0]):
                    element = self.shell(
                        [(*a, low), (*b, low), (*b, high), (*a, high)], wall["thickness"]
                    )
                    if low == foot:
                        self.wall_feet[foot].append((element, a, b))
                self.weigh(
                    [(*p, z) for p in (a, b) for z in (foot, head)],
                    25 * STEP * wall["thickness"] * (head - foot - slab_depth),
                )
        for beam in storey.get("beams", ()):
            width, depth = beam["size"]
            for a, b in pairwise(_marks(beam["start"], beam["end"])):
                self.bar((*a, head), (*b, head), width, depth, (0, 0, 1))
                self.weigh([(*a, head), (*b, head)], 25 * STEP * width * (depth - slab_depth) * 0.9)
            # A stiff arm inside each wall that the beam ends on, so that it is not pinned there.
            for wall, (near, far) in product(
                storey.get("walls", ()), (("start", "end"), ("end", "start"))
            ):
                inward = np.subtract(wall[far], wall[near]) / math.dist(wall[far], wall[near])
                in_plane = abs(inward @ np.subtract(beam["end"], beam["start"])) > 0
                if in_plane and wall[near] in (beam["start"], beam["end"]):
                    for a, b in pairwise(_marks(wall[near], wall[near] + 2 * depth * inward)):
                        self.bar((*a, head), (*b, head), width, depth, (0, 0, 1), stiff=1e3)
        for slab in storey["slabs"]:
            (x0, y0), _, (x1, y1), _ = slab["outline"]
            for (xa, xb), (ya, yb) in product(
                *(pairwise(_marks([a], [b])[:, 0]) for a, b in ((x0, x1), (y0, y1)))
            ):
                corners = [(*corner, head) for corner in rectangle(xa, ya, xb, yb)]
                if shell_floors:
                    self.shell(corners, slab["thickness"], bending=1e-3)
                for corner in (c for c in corners if c not in self.nodes):  # for mass alone
                    self.ops.fix(self.node(corner), 0, 0, 1, 1, 1, 0)
                self.weigh(corners, STEP**2 * (25 * slab["thickness"] + FLOOR_LOAD))

    def periods(self, count):
        return 2 * np.pi / np.sqrt(self.ops.eigen(count))

    def push(self, direction, forces):
        """The floors' mean displacements, under storey forces that are shared out by weight."""
        ops = self.ops
        ops.reset()
        ops.pattern("Plain", 1, 1)
        for floor, force in zip(self.floors, forces, strict=True):
            total = sum(self.weights[key] for key in floor)
            for key in floor:
                ops.load(
                    self.nodes[key], *(np.eye(6)[direction] * force * self.weights[key] / total)
                )
        assert ops.analyze(1) == 0
        ops.remove("loadPattern", 1)
        return [
            np.average(
                [ops.nodeDisp(self.nodes[key], direction + 1) for key in floor],
                weights=[self.weights[key] for key in floor],
            )
            for floor in self.floors
        ]

    def wall_foot(self, z, footprint):
        """After `push`, the resultant on the feet of the walls in a footprint, about its centroid."""
        total, middle = np.zeros(6), footprint.centroid.coords[0]
        for element, *points in self.wall_feet[z]:
            if footprint.contains(shapely.Point(np.mean(points, axis=0))):
                for point, forces in zip(
                    points, np.reshape(self.ops.eleForce(element), (4, 6)), strict=False
                ):
                    total += [
                        *forces[:3],
                        *(forces[3:] + np.cross([*(point - middle), 0], forces[:3])),
                    ]
        return total


def _walls(*lines):
    return [{"start": a, "end": b, "thickness": 0.3} for a, b in lines]


def _compared(case, storeys, settings, direction, in_wall, wall_storey):
    outcome = analysed(storeys, SETTINGS | settings)
    analysis, building = outcome.analysis, outcome.project.building
    model = Model(storeys, analysis.floors == "shell", analysis.basis.basement_storeys)
    yield worst(
        case,
        "period",
        model.periods(3).tolist(),
        [mode.period for mode in analysis.modes[:3]],
        LIMIT,
    )
    along = analysis.directions[direction]
    theirs = model.push(direction, along.storey_forces)
    yield worst(case, "displacement", theirs, along.storey_displacements, LIMIT)
    wall = next(
        w
        for w in building.walls
        if w.storey == wall_storey and w.footprint.contains(shapely.Point(in_wall))
    )
    load = "E" + "XY"[direction]
    legs, ours = [wall], analysis.end_forces[wall.name][load][0]
    for section in (section for section in analysis.wall_sections if wall.name in section.walls):
        legs, ours = [building.members[name] for name in section.walls], section.foot_forces[load]
    foot = model.wall_foot(
        building.elevation(wall_storey), shapely.union_all([leg.footprint for leg in legs])
    )
    parts = {"shear": direction, "moment": 4 - direction} | ({"axial force": 2} if legs[1:] else {})
    for quantity, part in parts.items():
        yield Row(case, f"{quantity} at a wall's foot", foot[part], ours[part], LIMIT)


def core():
    """Two U-shaped walls that face each other, in a ring of frames."""
    storey = grid_storey([-4, 4, 12], [-4, 9], repeat=6)
    storey["walls"] = _walls(
        ([0, 0], [3, 0]),
        ([0, 5], [3, 5]),
        ([0, 0], [0, 5]),
        ([5, 0], [8, 0]),
        ([5, 5], [8, 5]),
        ([8, 0], [8, 5]),
    )
    storey["beams"] = [
        beam for beam in storey["beams"] if not beam["start"][0] == beam["end"][0] == 4
    ]
    storey["beams"] += [{"start": [3, y], "end": [5, y], "size": [0.3, 0.5]} for y in (0, 5)]
    return [storey]


def on_a_basement():
    frame = grid_storey([0, 6, 12], [0, 5, 10])
    frame["walls"] = _walls(([1.5, 2.5], [4.5, 2.5]), ([9, 6], [9, 9]))
    ring = _walls(*pairwise([[0, 0], [12, 0], [12, 10], [0, 10], [0, 0]]))
    inner = [
        b
        for b in frame["beams"]
        if b["start"][0] == b["end"][0] == 6 or b["start"][1] == b["end"][1] == 5
    ]
    return [
        frame | {"walls": frame["walls"] + ring, "beams": inner, "repeat": 2},
        frame | {"repeat": 4},
    ]


def long_floors():
    storey = grid_storey(
        list(range(0, 31, 5)), [0, 6], column=(0.35, 0.35), beam=(0.25, 0.5), repeat=3
    )
    storey["walls"] = _walls(([2.5, 1], [2.5, 5]), ([27.5, 1], [27.5, 5]))
    return [storey]


def shell_buildings():
    """Whole buildings against OpenSeesPy

    Its walls and floors are ASDShellQ4 elements of 0.5 m, and its masses come from the sizes.
    """
    yield from _compared("a core with coupling beams", core(), {}, 0, [1, 5], 0)
    yield from _compared("a wall-frame on two basements", on_a_basement(), {}, 0, [3, 2.5], 2)
    yield from _compared(
        "long shell floors between two walls",
        long_floors(),
        {"analysis.floors": "shell"},
        1,
        [2.5, 3],
        0,
    )
