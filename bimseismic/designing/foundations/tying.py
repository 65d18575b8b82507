"""Footings that tie beams join, as rigid bodies in a grillage. It gives the beams' forces."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from bimseismic.designing.foundations.loading import Burdened, Tied, standing, tipping
from bimseismic.designing.foundations.punching import gathered
from bimseismic.mechanics.arrays import Floats
from bimseismic.mechanics.bedding import rest_bodies
from bimseismic.mechanics.plate_elements import bar_stiffness
from bimseismic.model.footings import GroundBeam
from bimseismic.model.units import KPA_PER_MPA

_CRACKED = 0.35  # a beam's, in TBDY 2018 Table 4.2
_TOUCH = 0.05
_SPRINGS = 100  # under each body, about
_SHORTEST = 0.3  # m of span


class _Stop(NamedTuple):
    along: float
    body: int
    foot: int  # among that body's


def soil_points(load: Burdened) -> tuple[Floats, Floats]:
    """Points about its centroid, in the building's axes, and the area that each stands for."""
    plan = load.footing.footprint
    step = min(math.sqrt(plan.area / _SPRINGS), plan.area / plan.length)
    left, low, right, top = load.plan.bounds
    xs, ys = (
        np.linspace(a, b, math.ceil((b - a) / step) + 1) for a, b in ((left, right), (low, top))
    )
    x, y = np.meshgrid(xs[:-1], ys[:-1])
    boxes = shapely.box(x, y, x + xs[1] - xs[0], y + ys[1] - ys[0]).ravel()
    cells = shapely.intersection(boxes, load.plan)
    cells = cells[shapely.area(cells) > 1e-6]
    points = shapely.get_coordinates(shapely.centroid(cells)) @ load.turn.T
    return points - plan.centroid.coords[0], shapely.area(cells)


def rigid_peaks(load: Burdened, moves: Floats) -> Floats:
    """The largest pressure by combination, from its (3, combination) movements as a body."""
    plan = load.footing.footprint
    corners = shapely.get_coordinates(plan.exterior) - plan.centroid.coords[0]
    return np.asarray(load.ground.modulus * (moves[0] + corners @ moves[1:]).max(axis=0).clip(0))


def about_centroid(load: Burdened) -> Floats:
    """(3, combination), in the building's axes."""
    total = load.resultant
    moments = total[1:] - np.outer(load.plan.centroid.coords[0], total[0])
    return np.vstack([total[0], load.turn @ moments])


def _stops(beam: GroundBeam, loads: Sequence[Burdened]) -> Iterator[_Stop]:
    """A beam is held on each footing that it meets, abreast of the foot nearest to it."""
    for body, load in enumerate(loads):
        near = load.footing.footprint.buffer(_TOUCH).intersection(beam.footprint)
        for part in (part for part in shapely.get_parts(near) if part.area):
            members = [foot.member.footprint for foot in load.feet]
            foot = int(shapely.distance(members, part).argmin())
            along = [beam.along(point) for point in shapely.get_coordinates(part).tolist()]
            abreast = beam.along(members[foot].centroid.coords[0])  # type: ignore[arg-type]
            yield _Stop(min(max(abreast, min(along)), max(along)), body, foot)


def _arm(offset: Floats) -> Floats:
    """From a body's freedoms to those of a point on it."""
    return np.array([[1.0, *offset], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]])


def _group(
    loads: Sequence[Burdened], beams: Sequence[GroundBeam]
) -> tuple[list[Burdened], dict[str, Floats]]:
    ground, count = loads[0].ground, len(loads[0].ground.loads.names)
    centres = np.array([load.footing.footprint.centroid.coords[0] for load in loads])
    forces = np.array([about_centroid(load) for load in loads])
    whole = forces.sum(axis=0)
    whole[1:] += centres.T @ forces[:, 0]
    tips = tipping(shapely.MultiPolygon([load.footing.footprint for load in loads]), whole)
    rows = standing(tips)
    links, spans = np.zeros((3 * len(loads),) * 2), []
    for beam in beams:
        E = ground.strengths(beam).e_c * KPA_PER_MPA
        EI, GA = _CRACKED * E * beam.width * beam.depth**3 / 12, E * beam.width * beam.depth / 3
        for stops in pairwise(sorted(_stops(beam, loads))):
            if stops[0].body != stops[1].body and stops[1].along - stops[0].along > _SHORTEST:
                ends = np.array([beam.point(stop.along) for stop in stops])
                k = bar_stiffness(ends[None], np.array([EI]), np.zeros(1), np.array([GA]))[0]
                arms = np.zeros((6, len(links)))
                for i, stop in enumerate(stops):
                    block = slice(3 * stop.body, 3 * stop.body + 3)
                    arms[3 * i : 3 * i + 3, block] = _arm(ends[i] - centres[stop.body])
                links += arms.T @ k @ arms
                spans.append((beam, stops, ends, k @ arms))
    points, areas = zip(*map(soil_points, loads), strict=True)
    moves = np.zeros((len(links), count))
    springs = [ground.modulus * own for own in areas]
    moves[:, rows] = rest_bodies(points, springs, links, forces.reshape(-1, count)[:, rows])
    added = [np.zeros((count, len(load.feet), 3)) for load in loads]
    found: dict[str, list[Floats]] = {}
    for beam, stops, ends, k in spans:
        held = (k @ moves).reshape(2, 3, count)
        for stop, end, own in zip(stops, ends, held, strict=True):
            load = loads[stop.body]
            arm = _arm(end - load.turn @ load.feet[stop.foot].centre)
            added[stop.body][:, stop.foot] -= own.T @ arm
        moments = np.array(beam.direction) @ held[:, 1:]
        found.setdefault(beam.name, []).append(np.array([held[1, 0], moments[0], -moments[1]]))
    tied = [
        replace(load, tied=Tied(own, rigid_peaks(load, moves[3 * i : 3 * i + 3]), tips))
        for i, (load, own) in enumerate(zip(loads, added, strict=True))
    ]
    return tied, {name: np.array(own) for name, own in found.items()}


def tied_together(
    loads: Sequence[Burdened], beams: Sequence[GroundBeam]
) -> tuple[list[Burdened], dict[str, Floats]]:
    """The footings with what the beams put on them, and by beam its (span, 3, combination) forces:
    the shear, and the sagging moment at each end.
    """
    done, forces = list(loads), dict[str, Floats]()
    plans = [*(load.footing.footprint for load in loads), *(beam.footprint for beam in beams)]
    for group in gathered(plans, _TOUCH) if beams else ():
        bodies = [i for i in group if i < len(loads)]
        own = [beams[i - len(loads)] for i in group if i >= len(loads)]
        if len(bodies) > 1 and own:
            tied, found = _group([loads[i] for i in bodies], own)
            forces |= found
            for index, load in zip(bodies, tied, strict=True):
                done[index] = load
    return done, forces
