"""Lays the plan of a storey over the one below it."""

from __future__ import annotations

from collections import Counter
from itertools import combinations

import numpy as np
from scipy.spatial import KDTree

from bimseismic.framing.plan import centre, crossing, sine
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text

from .plan import Plan

_SAME = 0.02  # m
_OVER = 0.3  # a column that steps in keeps its centre this close

_BY_GRID = Text("its grid names", "aks adlarıyla")
_BY_COLUMNS = Text("the columns that they share", "ortak kolonlarla")
_UNCLEAR = Text(
    "This plan cannot be laid over the one below: they share no named grid, and their columns fit in no one place.",
    "Bu plan alttakinin üzerine oturtulamıyor: ortak adlı aksları yok, kolonları da tek bir konumda örtüşmüyor.",
)
_ORIGIN = Text(
    "Give each plan an origin = [x, y]: one point of the building, in that plan's drawing units.",
    "Her plana origin = [x, y] verin: binanın aynı noktasının o plandaki koordinatları.",
)


def shift_onto(plan: Plan, below: Plan, place: str) -> tuple[Point, Text]:
    ours, theirs = _crossings(plan), _crossings(below)
    shifts = np.array([np.subtract(theirs[key], ours[key]) for key in ours if key in theirs])
    if len(shifts):
        x, y = np.median(shifts, axis=0).tolist()
        if (np.hypot(*(shifts - (x, y)).T) < _SAME).mean() > 0.6:
            return (x, y), _BY_GRID
    upper, lower = (np.array([centre(s.footprint) for s in p.supports]) for p in (plan, below))
    tree = KDTree(lower)
    every = (lower[None] - upper[:200, None]).reshape(-1, 2)
    votes = Counter(map(tuple, (every / _OVER).round().tolist()))
    fits = []
    for cell, _ in votes.most_common(40):
        shift = np.array(cell) * _OVER
        gaps, nearest = map(np.asarray, tree.query(upper + shift))
        near = gaps < 2 * _OVER
        shift = np.median(lower[nearest[near]] - upper[near], axis=0)
        fits.append((int(np.count_nonzero(tree.query(upper + shift)[0] < _OVER)), shift))
    most, best = max(fits, key=lambda fit: fit[0])
    equal = [shift for count, shift in fits if count == most]
    in_place = [shift for shift in equal if np.hypot(*shift) < _OVER]
    if most >= len(upper) / 2 and in_place:
        return (0.0, 0.0), _BY_COLUMNS
    if most < max(2, len(upper) / 2) or any(np.hypot(*(s - best)) > _OVER for s in equal):
        raise InputError(_UNCLEAR, _ORIGIN, place)
    return (float(best[0]), float(best[1])), _BY_COLUMNS


def _crossings(plan: Plan) -> dict[frozenset[str], Point]:
    pairs = combinations(plan.grid, 2)
    return {frozenset((a.name, b.name)): crossing(a, b) for a, b in pairs if sine(a, b) > 0.5}
