"""Plates and rigid bodies on a bed of springs that take no tension."""

from __future__ import annotations

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.sparse.csgraph import reverse_cuthill_mckee

from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.plates import Plate, PlateResult

_MOST_ROUNDS = 300
_LIFTED = 1e-9  # of a spring's stiffness, so that a poor guess of the contact is no mechanism
_STRAY = 1e-5  # of the load: the forces that may be left out of balance
_PROGRESS = 0.4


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


class _Bedded:
    """The plate's stiffness as a band, factorised with the springs of one contact area."""

    def __init__(self, stiffness: sparse.csr_array, springs: Floats) -> None:
        lower = sparse.coo_array(sparse.tril(stiffness))
        self._band = np.zeros((int((lower.row - lower.col).max()) + 1, 3 * len(springs)), order="F")
        self._band[lower.row - lower.col, lower.col] = lower.data
        self._springs = springs
        self._factorise(springs)

    def _factorise(self, held: Floats) -> None:
        band = self._band.copy(order="F")
        band[0, ::3] += held
        self._held = held
        self._factor = cholesky_banded(band, overwrite_ab=True, lower=True, check_finite=False)

    def solve(self, forces: Floats) -> Floats:
        return np.asarray(cho_solve_banded((self._factor, True), forces, check_finite=False))

    def _false_forces(self, w: Floats) -> Floats:
        """What the factorised springs give beyond what the real ones do."""
        false: Floats = self._held * w - self._springs * w.clip(0)
        return false

    def settled(self, forces: Floats, w: Floats) -> Floats:
        """From a guess of the deflections. It is factorised again only when progress is slow."""
        before, allowed = np.inf, _STRAY * forces[::3].sum()
        for _ in range(_MOST_ROUNDS):
            added, corrected = self._false_forces(w), forces.copy()
            corrected[::3] += added
            moves = self.solve(corrected)
            stray = np.abs(self._false_forces(moves[::3]) - added).sum()
            if stray <= allowed:
                return moves
            w = moves[::3] if stray < before else w
            if stray > _PROGRESS * before:
                self._factorise(self._springs * np.where(w > 0, 1.0, _LIFTED))
                stray = np.inf
            before = stray
        raise ArithmeticError("the contact with the soil did not settle")


def rest_on_bed(plate: Plate, springs: Floats, loads: Floats) -> PlateResult:
    """`springs` are (n,) and `loads` (n, 3, case), each with its resultant over the plate.

    A case that lifts somewhere is solved again without those springs until the contact settles.
    The bed's force at a node is then its spring times the deflection, where that is positive.
    """
    count, cases = len(springs), loads.shape[2]
    order = _narrow_order(plate)
    freedoms = (3 * order[:, None] + np.arange(3)).ravel()
    bed = _Bedded(plate.stiffness[freedoms][:, freedoms], springs[order])
    forces = loads.reshape(-1, cases)[freedoms]
    moves = bed.solve(forces)
    linear = moves[::3].T.copy()
    waiting = np.flatnonzero((linear < 0).any(axis=1)).tolist()
    last = int(linear.min(axis=1).argmax())
    while waiting:
        # Like cases in a row share their factors, and what lifting did to one foretells the next.
        case = waiting.pop(int(np.abs(linear[waiting] - linear[last]).sum(axis=1).argmin()))
        guess = linear[case] + moves[::3, last] - linear[last]
        guess = guess if (guess > 0).mean() > 0.2 else linear[case]
        moves[:, case], last = bed.settled(forces[:, case], guess), case
    displacements = np.empty_like(moves)
    displacements[freedoms] = moves
    return PlateResult(plate, displacements.reshape(count, 3, cases), loads)
