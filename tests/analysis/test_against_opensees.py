"""An irregular frame, built again in OpenSeesPy from the same typed data.

It has unequal bays, a missing corner, a set-back, a tall ground storey and turned columns.
"""

import math
from itertools import pairwise

import numpy as np
import pytest

from bimseismic.analysis.forces import MX, MY, N
from bimseismic.writers.results import results_of
from tests.support import opensees
from tests.typed import PLAIN, analysed, rectangle

E, LIVE = 30e6, 2.0
HEIGHTS = (4.2, 3.0, 3.0, 3.0)
LOWER = [(0, 0, 6, 4), (6, 0, 10, 4), (10, 0, 15, 4), (0, 4, 6, 9), (6, 4, 10, 9)]
PANELS = (LOWER, LOWER, LOWER[:2] + LOWER[3:], LOWER[:2])
PIECES = 24
CASES = {
    "centre lines": (PLAIN, {"shear": False, "rigid": 0.0, "factors": (1.0, 1.0, 1.0)}),
    "cracked, with shear deformation and rigid joints": (
        PLAIN
        | {
            "analysis.stiffness": "code",
            "analysis.shear_deformation": True,
            "analysis.rigid_zones": 0.5,
        },
        {"shear": True, "rigid": 0.5, "factors": (0.7, 0.35, 0.1)},
    ),
}


def column_at(x, y):
    """Size and turn."""
    return {(0, 0): ((0.4, 0.8), 0), (6, 4): ((0.7, 0.45), 90), (10, 9): ((0.4, 0.6), 30)}.get(
        (x, y), ((0.5, 0.4), 0)
    )


def beam_size(start, end):
    return (0.3, 0.6) if start[1] == end[1] else (0.25, 0.5)


def edges(panels):
    found = {}
    for panel in panels:
        corners = [tuple(corner) for corner in rectangle(*panel)]
        for edge in pairwise([*corners, corners[0]]):
            found.setdefault(tuple(sorted(edge)), []).append(panel)
    return found


def typed_storeys():
    return [
        {
            "height": height,
            "columns": [
                {"at": at, "size": column_at(*at)[0], "angle": column_at(*at)[1]}
                for at in sorted({point for edge in edges(panels) for point in edge})
            ],
            "beams": [{"start": a, "end": b, "size": beam_size(a, b)} for a, b in edges(panels)],
            "slabs": [{"outline": rectangle(*panel), "thickness": 0.15} for panel in panels],
        }
        for height, panels in zip(HEIGHTS, PANELS, strict=True)
    ]


def to_face(at, direction):
    (bx, by), angle = column_at(*at)
    turn = math.atan2(direction[1], direction[0]) - math.radians(angle)
    return min(bx / 2 / max(abs(math.cos(turn)), 1e-9), by / 2 / max(abs(math.sin(turn)), 1e-9))


def torsion_constant(a, b):
    """Saint-Venant's series."""
    a, b = max(a, b), min(a, b)
    series = sum(math.tanh(n * math.pi * a / (2 * b)) / n**5 for n in range(1, 40, 2))
    return a * b**3 / 3 * (1 - 192 / math.pi**5 * b / a * series)


class Model:
    def __init__(self, storeys, shear, rigid, factors):
        self.ops = ops = opensees()
        ops.wipe()
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        self.shear, self.nodes, self.count = shear, {}, 0
        self.members, self.live, self.masters = {}, {}, []
        z = 0.0
        for height, panels, storey in zip(HEIGHTS, PANELS, storeys, strict=True):
            spans = edges(panels)
            points = sorted({point for edge in spans for point in edge})
            for at in points:
                (bx, by), angle = column_at(*at)
                depth = max(beam_size(*edge)[1] for edge in spans if at in edge)
                across = (math.cos(math.radians(angle)), math.sin(math.radians(angle)), 0.0)
                self.member(
                    (*at, z),
                    (*at, z + height),
                    (by, bx),
                    across,
                    (0, rigid * depth),
                    1,
                    factors[0],
                    1.0,
                )
            if z == 0:
                for at in points:
                    ops.fix(self.node((*at, 0.0)), *[1] * 6)
            z += height
            for (a, b), beside in spans.items():
                direction = np.subtract(b, a)
                zones = (rigid * to_face(a, direction), rigid * to_face(b, direction))
                pieces = self.member(
                    (*a, z), (*b, z), beam_size(a, b), (0, 0, 1), zones, PIECES, *factors[1:]
                )
                for element, first, last in pieces:
                    s = np.linspace(first, last, 41)
                    reach = np.minimum(s, math.dist(a, b) - s)
                    widths = sum(
                        np.minimum(reach, min(x1 - x0, y1 - y0) / 2) for x0, y0, x1, y1 in beside
                    )
                    self.live[element] = LIVE * np.trapezoid(widths, s) / (last - first)
            master = 100000 + len(self.masters)
            ops.node(master, *storey["mass_centre"], z)
            ops.fix(master, 0, 0, 1, 1, 1, 0)
            mass = storey["weight"] / 9.81
            ops.mass(master, mass, mass, 0, 0, 0, storey["polar_inertia"])
            ops.rigidDiaphragm(3, master, *(self.node((*at, z)) for at in points))
            self.masters.append(master)
        ops.constraints("Transformation")
        ops.numberer("RCM")
        ops.system("UmfPack")
        ops.algorithm("Linear")
        ops.integrator("LoadControl", 1.0)
        ops.analysis("Static")
        ops.timeSeries("Constant", 1)

    def node(self, point):
        key = tuple(np.round(point, 6))
        if key not in self.nodes:
            self.nodes[key] = len(self.nodes) + 1
            self.ops.node(self.nodes[key], *map(float, point))
        return self.nodes[key]

    def member(self, start, end, size, depth_axis, zones, count, bending, torsion):
        """`size` is (width, depth), and the depth lies along `depth_axis`."""
        width, depth = size
        length = math.dist(start, end)
        marks = np.unique([0, *np.linspace(zones[0], length - zones[1], count + 1), length])
        pieces = []
        for first, last in pairwise(marks):
            self.count += 1
            stiff = 1e4 if last <= zones[0] + 1e-9 or first >= length - zones[1] - 1e-9 else 1.0
            ends = [
                self.node(np.add(start, np.subtract(end, start) * s / length))
                for s in (first, last)
            ]
            area = width * depth
            shear_area = area * (5 / 6 if self.shear else 1e7)
            self.ops.geomTransf("Linear", self.count, *depth_axis)
            self.ops.element(
                "ElasticTimoshenkoBeam", self.count, *ends, E * stiff, 0.4 * E * stiff, area,
                torsion * torsion_constant(*size), bending * area * depth**2 / 12,
                bending * area * width**2 / 12, shear_area, shear_area, self.count,
            )  # fmt: skip
            pieces.append((self.count, first, last))
        self.members[tuple(np.round([*start, *end], 3))] = (pieces[0][0], pieces[-1][0])
        return pieces

    def solve(self, on_floors=(), live=False):
        """Displacements of the masters, and each member's end forces in global axes."""
        ops = self.ops
        ops.pattern("Plain", 1, 1)
        for master, (x, y, torque) in zip(self.masters, on_floors, strict=False):
            ops.load(master, x, y, 0, 0, 0, torque)
        for element, load in self.live.items() if live else ():
            ops.eleLoad("-ele", element, "-type", "-beamUniform", 0.0, -load)
        assert ops.analyze(1) == 0
        moved = np.array([ops.nodeDisp(master) for master in self.masters])[:, [0, 1, 5]]
        forces = {
            key: np.array([ops.eleForce(first)[:6], ops.eleForce(last)[6:]])
            for key, (first, last) in self.members.items()
        }
        ops.remove("loadPattern", 1)
        ops.reset()
        return moved, forces

    def modes(self, count):
        squares = np.array(self.ops.eigen(count))
        shapes = [[self.ops.nodeEigenvector(m, k + 1) for m in self.masters] for k in range(count)]
        return 2 * np.pi / np.sqrt(squares), np.array(shapes)[:, :, [0, 1, 5]]


def assert_forces_agree(results, case, expected):
    """Within 0.5 % of the largest force, or moment, of that member."""
    framed = [member for member in results["members"] if member["kind"] != "slab"]
    assert len(framed) == len(expected)
    for member in framed:
        ends = [member["start"], member["end"]]
        ours = np.array([member["forces"][case][end] for end in ("start", "end")])
        if (key := tuple(np.round(np.ravel(ends), 3))) not in expected:
            key, ours = tuple(np.round(np.ravel(ends[::-1]), 3)), ours[::-1]
        for part in (slice(0, 3), slice(3, 6)):
            theirs = expected[key][:, part]
            allowed = 0.005 * np.abs(theirs).max() + 0.002
            assert ours[:, part] == pytest.approx(theirs, abs=allowed), member["name"]


@pytest.fixture(params=CASES)
def both(request):
    settings, options = CASES[request.param]
    results = results_of(analysed(typed_storeys(), settings))
    return results, Model(results["storeys"], **options)


def test_periods(both):
    results, model = both
    ours = [mode["period"] for mode in results["modes"][:6]]
    assert ours == pytest.approx(model.modes(6)[0], rel=0.005)


@pytest.mark.parametrize("direction", [0, 1])
def test_displacements_and_forces_under_the_equivalent_load(both, direction):
    results, model = both
    seismic = results["seismic"]["xy"[direction]]
    moved, forces = model.solve(np.outer(seismic["storey_forces"], np.eye(3)[direction]))
    assert seismic["storey_displacements"] == pytest.approx(moved[:, direction], rel=0.005)
    assert_forces_agree(results, "E" + "XY"[direction], forces)


def test_forces_under_the_slabs_live_load(both):
    results, model = both
    assert_forces_agree(results, "Q", model.solve(live=True)[1])


def test_column_forces_by_cqc_with_scaling():
    outcome = analysed(
        typed_storeys(), PLAIN | {"analysis.method": "modal", "analysis.periods": 0.35}
    )
    results = results_of(outcome)
    model = Model(results["storeys"], **CASES["centre lines"][1])
    masses = np.array([[s["weight"] / 9.81] * 2 + [s["polar_inertia"]] for s in results["storeys"]])
    units = np.eye(masses.size).reshape(-1, *masses.shape)
    flexibility = np.array([model.solve(unit)[0].ravel() for unit in units])
    values, vectors = np.linalg.eig(flexibility * masses.ravel())
    periods, shapes = 2 * np.pi * np.sqrt(values.real), vectors.real.T.reshape(-1, *masses.shape)
    s_ds, s_d1, r, d = 1.2, 0.42, 8, 3
    t_b = s_d1 / s_ds
    elastic = np.minimum(np.minimum(0.4 + 3 * periods / t_b, 1) * s_ds, s_d1 / periods)
    accelerations = 9.81 * elastic / np.minimum(d + (r - d) * periods / t_b, r)
    loads = [
        masses * shape * (masses * shape)[:, 0].sum() / (masses * shape**2).sum() * acceleration
        for shape, acceleration in zip(shapes, accelerations, strict=True)
    ]
    ratio = np.minimum.outer(periods, periods) / np.maximum.outer(periods, periods)
    rho = 0.02 * (1 + ratio) * ratio**1.5 / ((1 - ratio**2) ** 2 + 0.01 * ratio * (1 + ratio) ** 2)

    def cqc(values):
        return np.sqrt(np.einsum("m...,mn,n...->...", values, rho, values))

    shear = cqc(np.array([load[:, 0].sum() for load in loads]))
    assert results["seismic"]["x"]["modal_base_shear"] == pytest.approx(shear, rel=0.005)
    scale = 0.9 * results["seismic"]["x"]["base_shear"] / shear
    assert scale > 1
    foot = scale * cqc(np.array([model.solve(load)[1][0, 0, 0, 0, 0, 4.2][0] for load in loads]))
    column = next(c for c in outcome.project.building.columns if (c.storey, c.at) == (0, (0, 0)))
    ours = outcome.analysis.forces.case(column.name, "EX")[0, [N, MX, MY]]
    assert ours == pytest.approx(foot[[2, 3, 4]], rel=0.005)
