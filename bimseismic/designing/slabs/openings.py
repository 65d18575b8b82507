"""Trimming bars beside openings, in place of the bars that the opening cuts."""

from __future__ import annotations

import math

import numpy as np
import shapely

from bimseismic.analysis.ribs import axes
from bimseismic.codes.slab_rules import OPENING_HOOPS
from bimseismic.designing.records import Rule, area
from bimseismic.designing.results import Mesh
from bimseismic.designing.slabs.results import Edging, Layer, per_metre
from bimseismic.designing.slabs.sections import MORE_BARS
from bimseismic.designing.slabs.top import Top
from bimseismic.designing.slabs.work import Work, rectangle
from bimseismic.model.check import given
from bimseismic.model.geometry import Segment
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

TRIMMING = Rule(
    "slab.trimming", Text("Bars beside an opening", "Boşluk kenarı donatısı"), MORE_BARS
)
_CUT = Text("Half of the steel that the opening cuts", "Boşluğun kestiği donatının yarısı")
_SMALLEST, _LARGE = 0.2, 1.0  # m: bars pass a smaller opening, and a larger one needs hoops
_PITCH = 70.0
_INSET = 0.05  # m, beyond the cover: room for the hoop and for the bent ends of the cut bars


def trim_openings(work: Work, top: Top) -> list[Edging]:
    floor, edgings = work.floor, list[Edging]()
    holes = [ring for part in shapely.get_parts(floor.concrete(0.0)) for ring in part.interiors]
    tree = shapely.STRtree([panel.bay for panel in floor.panels])
    for hole in holes:
        touched = tree.query(hole, "dwithin", 0.02)
        if not len(touched):
            continue
        angle = floor.panels[touched[0]].angle
        corners = shapely.get_coordinates(hole) @ axes(angle).T
        sizes, centre = (
            np.ptp(corners, axis=0),
            (corners.min(axis=0) + corners.max(axis=0)) / 2 @ axes(angle),
        )
        for axis, sign in ((0, -1), (0, 1), (1, -1), (1, 1)):
            across = axes(angle + 90 * axis)[1]
            probe = shapely.Point(centre + sign * across * (sizes[1 - axis] / 2 + 0.08))
            panels = [
                i for i in tree.query(probe, "intersects").tolist() if not floor.panels[i].ribs
            ]
            if panels and sizes[1 - axis] > _SMALLEST:
                edge = centre + sign * across * sizes[1 - axis] / 2
                edgings += _trim(
                    work,
                    top,
                    panels[0],
                    edge,
                    angle + 90 * axis,
                    sign,
                    (sizes[axis], sizes[1 - axis]),
                )
    return edgings


def _trim(
    work: Work,
    top: Top,
    i: int,
    edge: np.ndarray,
    angle: float,
    sign: int,
    sizes: tuple[float, float],
) -> list[Edging]:
    """`sizes` are the opening's, along the bars and across them."""
    panel, strip = work.floor.panels[i], work.strips[i]
    axis = int(abs(axes(panel.angle)[0] @ axes(angle)[0]) < 0.7)
    cut = sizes[1] * (per_metre(work.bottom[i][axis]) + top.mesh_area(i, angle)) / 2
    large = max(sizes) > _LARGE
    # Both faces, inside the two layers of the meshes; a thin slab has room for one layer only.
    inner = strip.cover + 2 * max(top.thickest, *(mesh.diameter for mesh in work.bottom[i]))
    diameter = 12 if cut <= 6 * bar_area(12) else 16
    levels = [inner + diameter / 2, strip.h - inner - diameter / 2]
    if levels[1] - levels[0] < diameter + 20:
        levels = [strip.h / 2]
    count = max(math.ceil(cut / len(levels) / bar_area(diameter)), 2)
    reach = sizes[0] / 2 + max(strip.bond(diameter, True).result / MM_PER_M, sizes[0] * large)
    reach = math.ceil(reach * 10) / 10
    first = strip.cover / MM_PER_M + _INSET - _PITCH / MM_PER_M / 2
    band = (sign * first, sign * (first + count * _PITCH / MM_PER_M))
    zone = rectangle(edge, angle, (-reach, reach), band)
    room = work.floor.concrete(strip.h / MM_PER_M).buffer(-strip.cover / MM_PER_M)
    fits = (
        rectangle(edge, angle, (-0.01, 0.01), band).intersection(room).area
        / 0.02
        / (_PITCH / MM_PER_M)
    )
    provided = len(levels) * min(count, math.floor(fits + 0.01)) * bar_area(diameter)
    work.sheets[i].add(
        TRIMMING, given(_CUT, "A_cut", cut, "mm²", "TBDY 2018 7.11.6"), area(provided)
    )
    work.layers += [
        Layer(panel.index, "trimming", Mesh(diameter, _PITCH), angle, zone, level)
        for level in levels
    ]
    if not large:
        return []
    middle = edge + axes(angle)[1] * (band[0] + band[1]) / 2
    start, end = (middle + way * axes(angle)[0] * sizes[0] / 2 for way in (-1, 1))
    width = (count - 1) * _PITCH + diameter + 2 * 8
    return [
        Edging(
            panel.index,
            Segment((start[0], start[1]), (end[0], end[1])),
            width,
            Mesh(8, OPENING_HOOPS),
        )
    ]
