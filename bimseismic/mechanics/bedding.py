"""Plates and rigid bodies on a bed of springs that take no tension."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.linalg import solveh_banded
from scipy.sparse.csgraph import reverse_cuthill_mckee

from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.plates import Plate, PlateResult

_MOST_ROUNDS = 60
_LIFTED = 1e-9  # of a spring's stiffness, so that a poor guess of the contact is no mechanism
_STRAY = 1e-6  # of the load: the force in the springs that are wrongly on or off


def rigid_pressures(points: Floats, areas: Floats, loads: Floats) -> Floats:
    """(n, case) under a rigid body. `loads` are (3, case): the force, and its x and y times it."""
    centre = areas @ points / areas.sum()
    shapes = np.column_stack([np.ones(len(points)), points - centre])
    about = (loads - np.outer([0.0, *centre], loads[0])).T[..., None]
    products = (areas[:, None, None] * shapes[:, :, None] * shapes[:, None, :]).reshape(-1, 9)
    contact = np.ones((len(points), loads.shape[1]), dtype=bool)
    for _ in range(_MOST_ROUNDS):
        stiffness = (np.where(contact, 1.0, _LIFTED).T @ products).reshape(-1, 3, 3)
        pressures: Floats = shapes @ np.linalg.solve(stiffness, about)[..., 0].T
        if ((pressures > 0) == contact).all():
            break
        contact = pressures > 0
    return pressures.clip(0)


def _narrow_order(plate: Plate) -> Ints:
    """The nodes in the order that gives the narrowest band."""
    links = sparse.csr_array(abs(plate.stiffness[::3][:, ::3]))
    rows, columns = links.nonzero()
    x, y = plate.mesh.nodes.T
    orders = [np.lexsort((x, y)), np.lexsort((y, x)), reverse_cuthill_mckee(links, True)]

    def width(order: Ints) -> int:
        place = np.argsort(order)
        return int(np.abs(place[rows] - place[columns]).max())

    return min((np.asarray(order, dtype=np.int64) for order in orders), key=width)


def rest_on_bed(plate: Plate, springs: Floats, loads: Floats) -> PlateResult:
    """`springs` are (n,) and `loads` (n, 3, case), each with its resultant over the plate.

    A case that lifts somewhere is solved again without those springs until the contact settles.
    The bed's force at a node is then its spring times the deflection, where that is positive.
    """
    count, cases = len(springs), loads.shape[2]
    order = _narrow_order(plate)
    freedoms = (3 * order[:, None] + np.arange(3)).ravel()
    lower = sparse.coo_array(sparse.tril(plate.stiffness[freedoms][:, freedoms]))
    band = np.zeros((int((lower.row - lower.col).max()) + 1, 3 * count), order="F")
    band[lower.row - lower.col, lower.col] = lower.data
    forces, k = loads.reshape(-1, cases)[freedoms], springs[order]

    def solved(bed: Floats, own: Floats) -> Floats:
        held = band.copy(order="F")
        held[0, ::3] += bed
        return np.asarray(
            solveh_banded(held, own, overwrite_ab=True, lower=True, check_finite=False)
        )

    moves = solved(k, forces)
    linear = moves[::3].copy()
    done: list[int] = []
    for case in np.flatnonzero((linear < 0).any(axis=0)).tolist():
        # What lifting did to the most similar case is a good first guess for this one.
        w = linear[:, case]
        if done:
            like = done[int(np.abs(linear[:, done] - w[:, None]).sum(axis=0).argmin())]
            guess = w + moves[::3, like] - linear[:, like]
            w = guess if (guess > 0).mean() > 0.2 else w
        for _ in range(_MOST_ROUNDS):
            contact = w > 0
            moves[:, case] = solved(k * np.where(contact, 1.0, _LIFTED), forces[:, case])
            w = moves[::3, case]
            if np.abs(k * w)[(w > 0) != contact].sum() <= _STRAY * forces[::3, case].sum():
                break
        else:
            raise ArithmeticError("the contact with the soil did not settle")
        done.append(case)
    displacements = np.empty_like(moves)
    displacements[freedoms] = moves
    return PlateResult(plate, displacements.reshape(count, 3, cases), loads)
