"""Plates against Timoshenko and Woinowsky-Krieger's tables 8 and 35, and closed forms."""

import numpy as np
import pytest
import shapely
from shapely import affinity

from bimseismic.mechanics.plate_mesh import mesh_plate
from bimseismic.mechanics.plates import Plate, Stiffener, turned_moments, wood_armer

T, NU = 0.002, 0.3
E = 12 * (1 - NU**2) / T**3  # a unit flexural rigidity


def loaded(mesh, fixed, thickness=T):
    plate = Plate(mesh, thickness, E, NU)
    return plate.supported(fixed).solve(mesh.pressure_load(1.0)[:, None])


@pytest.mark.parametrize("angle", [0, 25])
@pytest.mark.parametrize(
    ("clamped", "b", "w", "centre", "edges"),
    [
        (False, 1, 0.00406, (0.0479, 0.0479), None),
        (False, 1.5, 0.00772, (0.0812, 0.0498), None),
        (False, 2, 0.01013, (0.1017, 0.0464), None),
        (True, 1, 0.00126, (0.0231, 0.0231), (-0.0513, -0.0513)),
        (True, 1.5, 0.00220, (0.0368, 0.0203), (-0.0757, -0.0570)),
        (True, 2, 0.00254, (0.0412, 0.0158), (-0.0829, -0.0571)),
    ],
)
def test_rectangles(clamped, b, w, centre, edges, angle):
    region = affinity.rotate(shapely.box(-0.5, -b / 2, 0.5, b / 2), angle, (0, 0))
    mesh = mesh_plate(region, 1 / 28, points=[(0, 0)])
    fixed = np.zeros((len(mesh.nodes), 3), bool)
    fixed[mesh.nodes_in(region.exterior), : 3 if clamped else 1] = True
    result, middle = loaded(mesh, fixed), mesh.nearest_nodes((0, 0))[0]
    moments = turned_moments(*result.moments[..., 0].T, angle)
    assert result.deflections[middle, 0] == pytest.approx(w, rel=0.015)
    assert moments[:2, middle] == pytest.approx(centre, rel=0.03)
    assert result.reactions[fixed[:, 0], 0].sum() == pytest.approx(mesh.areas.sum())
    if edges and not angle:
        long, short = mesh.nearest_nodes([(0.5, 0), (0, b / 2)])
        assert (moments[0, long], moments[1, short]) == pytest.approx(edges, rel=0.03)


def test_interior_panel_on_points():
    mesh = mesh_plate(shapely.box(0, 0, 1, 1), 1 / 20)
    on_edge = (mesh.nodes == 0) | (mesh.nodes == 1)
    result = loaded(mesh, np.column_stack([on_edge.all(axis=1), on_edge]))
    assert result.deflections.max() == pytest.approx(0.00581, rel=0.015)


def test_thick_clamped_circle():
    t, region = 0.3, shapely.Point(0, 0).buffer(1, quad_segs=16)
    mesh = mesh_plate(region, 0.08, points=[(0, 0)])
    fixed = np.zeros((len(mesh.nodes), 3), bool)
    fixed[mesh.nodes_in(region.exterior.buffer(0.015))] = True
    result = loaded(mesh, fixed, t)
    D, S = E * t**3 / (12 * (1 - NU**2)), 5 / 6 * E / (2 * (1 + NU)) * t
    assert result.deflections.max() == pytest.approx(1 / (64 * D) + 1 / (4 * S), rel=0.015)
    inner = np.hypot(*mesh.centres.T) < 0.6
    assert result.shears()[inner, :, 0] == pytest.approx(-mesh.centres[inner] / 2, abs=0.01)


def test_stiffener_on_an_elastic_bed():
    """Timoshenko (1956), as in SAP2000 verification 1-013, in kip and inch."""
    mesh = mesh_plate(shapely.box(0, -2, 180, 2), 4, lines=[[(0, 0), (180, 0)]], points=[(90, 0)])
    bar = Stiffener(mesh.nodes_along((0, 0), (180, 0)), 3600 * 139968, GJ=1e8)
    held = Plate(mesh, 4.0, 3600.0, 0.0, [bar]).supported(
        np.isin(mesh.nodes[:, 0], (0, 180)), mesh.pressure_load(2400 / 144 / 4)
    )
    result = held.solve(mesh.point_load([(90, 0)], 500)[:, None])
    assert result.deflections.max() == pytest.approx(0.08933, rel=0.002)
    assert result.bar_forces(bar)[:, 1:3].max() == pytest.approx(17698, rel=0.002)


def test_wood_armer_moments_just_cover_every_direction():
    m = np.random.default_rng(1).normal(size=(3, 200))
    angles = np.linspace(0, 180, 721)[:, None]
    cos2 = np.cos(np.radians(angles)) ** 2
    acting, design = turned_moments(*m, angles)[0], wood_armer(*m)
    for sign, (x, y) in ((1, design[:2]), (-1, design[2:])):
        spare = (x * cos2 + y * (1 - cos2) - sign * acting).min(axis=0)
        assert spare.min() > -1e-9
        assert spare[x + y > 0].max() < 1e-3


@pytest.mark.parametrize("seed", range(12))
def test_any_outline_is_meshed_without_cracks(seed):
    rng = np.random.default_rng(seed)
    region = shapely.MultiPoint(rng.uniform(0, 14, (12, 2))).convex_hull | shapely.box(2, 2, 9, 15)
    region -= shapely.box(4, 4, 5.3, 6.1) | shapely.Point(7, 9).buffer(0.8, quad_segs=2)
    lines = [[(2, 12), (9, 12)], [(2.5, 2.5), (8.5, rng.uniform(2.5, 3.5))]]
    mesh = mesh_plate(region, 0.5, lines, [(3.5, 8.2)])
    assert mesh.areas.min() > 0
    assert mesh.areas.sum() == pytest.approx(region.area, rel=0.01)
    sides = np.sort(np.stack([mesh.cells, np.roll(mesh.cells, -1, axis=1)], 2).reshape(-1, 2))
    sides, uses = np.unique(sides[sides[:, 0] != sides[:, 1]], axis=0, return_counts=True)
    outer = shapely.points(mesh.nodes[sides[uses == 1]].mean(axis=1))
    assert shapely.distance(outer, region.boundary).max() < 2 * mesh.snap
    for start, end in lines:
        steps = np.diff(mesh.nodes[mesh.nodes_along(start, end)], axis=0)
        assert np.hypot(*steps.T).sum() == pytest.approx(
            np.hypot(*np.subtract(end, start)), abs=0.2
        )
    assert mesh.line_load(*lines[0], 2.0).sum() == pytest.approx(14)
    assert mesh.patch_load(shapely.box(3, 3, 4.5, 5), 1.0).sum() == pytest.approx(2.5, rel=0.03)
