"""Element matrices for `plates`, on the freedoms (w, slope x, slope y) of each node.

Along each edge the slope has a quadratic part, fixed by the edge's own equilibrium as a
Timoshenko beam, and the shear strain is constant (Katili 1993, DKMQ and DKMT).
"""

from __future__ import annotations

import numpy as np

from bimseismic.mechanics.arrays import Floats

_SHEAR_AREA = 5 / 6
_SQUARE = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_WEDGE = np.array([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0]])


def _square_fields(r: float, s: float) -> tuple[Floats, Floats, Floats]:
    """Each (2, 4): natural slopes of the corner and edge functions, and the edges' shear fields."""
    corner = (_SQUARE * (1 + _SQUARE * (r, s))[:, ::-1] / 4).T
    across, along = (1 - s * s) / 2, (1 - r * r) / 2
    edge = [
        [-r * (1 - s), across, -r * (1 + s), -across],
        [-along, -s * (1 + r), along, -s * (1 - r)],
    ]
    shear = [[1 - s, 0, -1 - s, 0], [0, 1 + r, 0, r - 1]]
    return corner, np.array(edge), np.array(shear) / 4


def _wedge_fields(r: float, s: float) -> tuple[Floats, Floats, Floats]:
    corner, own = np.array([[-1.0, 1.0, 0.0], [-1.0, 0.0, 1.0]]), np.array([1 - r - s, r, s])
    ahead, behind = own * np.roll(corner, -1, axis=1), np.roll(own, -1) * corner
    return corner, 4 * (ahead + behind), ahead - behind


def _elements(corners: Floats, t: Floats, nu: float, ribs: Floats) -> tuple[Floats, Floats]:
    """For a unit modulus, and cells that all have three corners or all four."""
    count, sides = corners.shape[:2]
    fields = _square_fields if sides == 4 else _wedge_fields
    edges = np.roll(corners, -1, axis=1) - corners
    length = np.linalg.norm(edges, axis=2)
    tangent = edges / length[..., None]
    D, shear_rigidity = t**3 / (12 * (1 - nu**2)), _SHEAR_AREA * t / (2 * (1 + nu))
    phi = 12 * (D / shear_rigidity)[:, None] / length**2
    gap = np.zeros((count, sides, sides, 3))  # each edge's chord slope less its mean end slope
    for i in range(sides):
        for node, sign in ((i, -1), ((i + 1) % sides, 1)):
            gap[:, i, node, 0], gap[:, i, node, 1:] = sign / length[:, i], -tangent[:, i] / 2
    bulge = (1.5 / (1 + phi))[..., None] * gap.reshape(count, sides, -1)
    slip = (2 / 3 * phi * length)[..., None] * bulge
    elastic = D[:, None, None] * np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
    elastic = elastic + ribs[:, :, None] * ribs[:, None, :]

    def strains(point: Floats) -> tuple[Floats, Floats, Floats]:
        corner, edge, shear = fields(*point)
        jacobian = corner @ corners
        inverse = np.linalg.inv(jacobian)
        slopes = []
        for axis in (0, 1):
            slope = inverse @ edge @ (tangent[..., axis, None] * bulge)
            slope[..., 1 + axis :: 3] += inverse @ corner
            slopes.append(slope)
        of_x, of_y = slopes
        curvature = -np.stack([of_x[:, 0], of_y[:, 1], of_x[:, 1] + of_y[:, 0]], axis=1)
        return curvature, inverse @ shear @ slip, np.linalg.det(jacobian)

    points, weight = (_SQUARE / np.sqrt(3), 1.0) if sides == 4 else (_WEDGE / 2 + 1 / 6, 1 / 6)
    k = np.zeros((count, 3 * sides, 3 * sides))
    for point in points:
        B, S, area = strains(point)
        energy = B.mT @ elastic @ B + shear_rigidity[:, None, None] * (S.mT @ S)
        k += weight * area[:, None, None] * energy
    ends = _SQUARE if sides == 4 else _WEDGE
    return k, np.stack([elastic @ strains(point)[0] for point in ends], axis=1)


def plate_matrices(
    corners: Floats, t: Floats, E: Floats, nu: float, ribs: Floats
) -> tuple[Floats, Floats]:
    """(m, 4, 2) corners -> (m, 12, 12) stiffness and (m, 4, 3, 12) moments at the corners.

    `ribs` is (m, 2): a second moment per unit width that works one way only, and its angle.
    """
    keys = np.column_stack([(corners - corners[:, :1]).reshape(-1, 8), t, ribs]).round(7) + 0.0
    # A grid repeats a few shapes many times.
    _, first, same = np.unique(keys.view("V88").ravel(), return_index=True, return_inverse=True)
    shapes, t = corners[first], t[first]
    cos, sin = np.cos(np.radians(ribs[first, 1])), np.sin(np.radians(ribs[first, 1]))
    along = np.sqrt(ribs[first, :1]) * np.column_stack([cos * cos, sin * sin, cos * sin])
    wedge = (shapes[:, 2] == shapes[:, 3]).all(axis=1)
    k, moments = np.zeros((len(first), 12, 12)), np.zeros((len(first), 4, 3, 12))
    if not wedge.all():
        k[~wedge], moments[~wedge] = _elements(shapes[~wedge], t[~wedge], nu, along[~wedge])
    if wedge.any():
        k[wedge, :9, :9], moments[wedge, :3, :, :9] = _elements(
            shapes[wedge, :3], t[wedge], nu, along[wedge]
        )
        moments[wedge, 3] = moments[wedge, 2]
    return E[:, None, None] * k[same], E[:, None, None, None] * moments[same]


def bar_stiffness(ends: Floats, EI: Floats, GJ: Floats, GA: Floats) -> Floats:
    """(b, 2, 2) ends -> (b, 6, 6) of Timoshenko bars with torsion."""
    along = ends[:, 1] - ends[:, 0]
    L = np.hypot(*along.T)
    cos, sin = along.T / L
    zero = np.zeros_like(L)
    # A bar strains in three ways: even bending, bending with shear, and twist.
    modes = np.array([
        [zero, -cos, -sin, zero, cos, sin],
        [2 / L, cos, sin, -2 / L, cos, sin],
        [zero, sin, -cos, zero, -sin, cos],
    ])  # fmt: skip
    rigidity = np.array([EI, 3 * EI / (1 + 12 * EI / (GA * L**2)), GJ]) / L
    k: Floats = np.einsum("mib,mb,mjb->bij", modes, rigidity, modes)
    return k
