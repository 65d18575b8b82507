"""Plates and rigid bodies on a bed of springs that take no tension."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from scipy import sparse
from scipy.linalg import cho_solve_banded, cholesky_banded
from scipy.sparse.csgraph import reverse_cuthill_mckee

from bimseismic.mechanics.arrays import Floats, Ints
from bimseismic.mechanics.plates import Plate, PlateResult

_QUICK_ROUNDS, _MOST_ROUNDS, _HALVINGS = 30, 300, 40
_LIFTED = 1e-7  # of a spring's stiffness, kept in tension, so that nothing is ever a mechanism
_STRAY = 1e-5  # of the load: the forces that may be left out of balance
_PROGRESS = 0.4


def _pressed(w: Floats) -> Floats:
    return np.maximum(w, _LIFTED * w)


def _step(slope: Floats, curvature: Floats, springs: Floats, w: Floats, change: Floats) -> Floats:
    """By case, the share of a step that leaves the least energy. Whole steps alone can cycle.

    `slope` and `curvature` are those of the energy along the step, without the springs'.
    """

    def rising(share: Floats) -> Floats:
        pushed: Floats = (
            slope + share * curvature + springs @ (_pressed(w + share * change) * change)
        )
        return pushed

    low, high = np.zeros_like(slope), np.ones_like(slope)
    whole = rising(high) <= 0
    for _ in range(0 if whole.all() else _HALVINGS):
        middle = (low + high) / 2
        over = rising(middle) > 0
        low, high = np.where(over, low, middle), np.where(over, middle, high)
    return np.where(whole, 1.0, high)


def rest_bodies(
    points: Sequence[Floats], springs: Sequence[Floats], links: Floats, loads: Floats
) -> Floats:
    """Rigid bodies, each with springs at its own (n, 2) points, joined by the stiffness `links`.

    A body's freedoms are its deflection at its origin and its two slopes. `loads` and the answer
    are (3 * body, case).
    """
    rows = [np.column_stack([np.ones(len(own)), own]) for own in points]
    shapes, k = sparse.csr_array(sparse.block_diag(rows)), np.concatenate(springs)
    products = [(own[:, :, None] * own[:, None, :]).reshape(-1, 9) for own in rows]
    starts = np.cumsum([len(own) for own in rows])[:-1]
    moves, todo = np.zeros_like(loads), np.arange(loads.shape[1])
    for _ in range(_MOST_ROUNDS):
        w = shapes @ moves[:, todo]
        inner = links @ moves[:, todo] - loads[:, todo]
        stray = inner + shapes.T @ (k[:, None] * _pressed(w))
        open_ = np.abs(stray).sum(axis=0) > _STRAY * loads[::3, todo].sum(axis=0)
        todo, w, inner, stray = todo[open_], w[:, open_], inner[:, open_], stray[:, open_]
        if not len(todo):
            return moves
        stiffness = np.repeat(links[None], len(todo), axis=0)
        held = np.split(k[:, None] * np.where(w >= 0, 1.0, _LIFTED), starts)
        for body, (own, product) in enumerate(zip(held, products, strict=True)):
            block = slice(3 * body, 3 * body + 3)
            stiffness[:, block, block] += (own.T @ product).reshape(-1, 3, 3)
        change = -np.linalg.solve(stiffness, stray.T[..., None])[..., 0].T
        slope, curvature = ((change * own).sum(axis=0) for own in (inner, links @ change))
        moves[:, todo] += change * _step(slope, curvature, k, w, shapes @ change)
    raise ArithmeticError("the contact with the soil did not settle")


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
        self._stiffness, self._springs = stiffness, springs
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
        false: Floats = self._held * w - self._springs * _pressed(w)
        return false

    def settled(self, forces: Floats, w: Floats) -> Floats:
        """From a guess of the deflections. It is factorised again only when progress is slow."""
        before, allowed = np.inf, _STRAY * forces[::3].sum()
        for _ in range(_QUICK_ROUNDS):
            added, corrected = self._false_forces(w), forces.copy()
            corrected[::3] += added
            moves = self.solve(corrected)
            stray = np.abs(self._false_forces(moves[::3]) - added).sum()
            if stray <= allowed:
                return moves
            w = moves[::3] if stray < before else w
            if stray > _PROGRESS * before:
                self._hold(w)
                stray = np.inf
            before = stray
        return self._descended(forces, allowed)

    def _hold(self, w: Floats) -> None:
        self._factorise(self._springs * np.where(w >= 0, 1.0, _LIFTED))

    def _descended(self, forces: Floats, allowed: float) -> Floats:
        """Slower, but it cannot go round in circles."""
        moves = np.zeros_like(forces)
        for _ in range(_MOST_ROUNDS):
            inner, w = self._stiffness @ moves - forces, moves[::3]
            stray = inner.copy()
            stray[::3] += self._springs * _pressed(w)
            if np.abs(stray).sum() <= allowed:
                return moves
            self._hold(w)
            change = -self.solve(stray)
            slope, curvature = (np.array([change @ f]) for f in (inner, self._stiffness @ change))
            moves += change * _step(slope, curvature, self._springs, w[:, None], change[::3, None])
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
