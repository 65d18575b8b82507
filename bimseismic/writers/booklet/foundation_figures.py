"""Contours of a footing's soil pressure and moments."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
import shapely
from contourpy import FillType, contour_generator
from reportlab.graphics.shapes import Drawing, Path, Rect
from reportlab.lib.colors import Color, HexColor
from scipy.ndimage import distance_transform_edt
from shapely import Polygon, affinity
from shapely.geometry.base import BaseGeometry

from bimseismic.designing.foundations.results import DesignedFooting
from bimseismic.mechanics.arrays import Floats
from bimseismic.writers.booklet import numbers, style
from bimseismic.writers.booklet.plots import blank, label

_SHADES = [
    HexColor(code)
    for code in (
        "#f3f7fb",
        "#d5e5f2",
        "#a9cde3",
        "#b9e0c0",
        "#f4eea2",
        "#f8c471",
        "#ec8a55",
        "#cf4a3c",
    )
]
_KEY = 26.0  # of the height, for the scale under the plan
_TITLE = 12.0


def _levels(values: Floats) -> list[float]:
    low, high = float(np.nanmin(values)), float(np.nanmax(values))
    rough = max(high - low, 1.0) / (len(_SHADES) - 1)
    power = 10.0 ** math.floor(math.log10(rough))
    step = next(power * factor for factor in (1, 2, 2.5, 5, 10) if power * factor >= rough)
    first = math.floor(low / step)
    return [step * i for i in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _bands(own: DesignedFooting, values: Floats, levels: Sequence[float]) -> list[BaseGeometry]:
    """Squares off the concrete take their nearest value, and the bands are then cut to the plan."""
    grid = own.contours
    _, (i, j) = distance_transform_edt(np.isnan(values), return_indices=True)
    filled = np.pad(values[i, j], 1, mode="edge").clip(levels[0] + 1e-6, levels[-1])
    x, y = (grid.origin[k] + (np.arange(filled.shape[k]) - 0.5) * grid.step for k in (0, 1))
    tracer = contour_generator(x, y, filled.T, fill_type=FillType.OuterOffset)
    bands = []
    for low, high in pairwise(levels):
        traced: tuple[list[Floats], list[Floats]] = tracer.filled(low, high)  # type: ignore[assignment]
        parts = []
        for points, starts in zip(*traced, strict=True):
            rings = np.split(points, starts[1:-1].astype(int))
            parts.append(Polygon(rings[0], rings[1:]).buffer(0))
        whole = affinity.rotate(shapely.union_all(parts), own.angle, (0, 0))
        bands.append(whole.intersection(own.footing.footprint).simplify(grid.step / 20))
    return bands


def contour_plan(
    layers: Sequence[tuple[DesignedFooting, Floats]],
    feet: Sequence[Polygon],
    title: str,
    width: float,
    tallest: float,
) -> Drawing:
    """One quantity over several footings, with the columns and walls on them."""
    left, low, right, top = shapely.total_bounds([own.footing.footprint for own, _ in layers])
    scale = min((width - 16) / (right - left), (tallest - _KEY - _TITLE) / (top - low))
    drawing = blank(width, (top - low) * scale + _KEY + _TITLE + 4)
    shift = np.array([(width - (right - left) * scale) / 2 - left * scale, _KEY - low * scale])

    def draw(shape: BaseGeometry, fill: Color | None, edge: Color | None) -> None:
        path = Path(fillColor=fill, strokeColor=edge, strokeWidth=0.5 if fill is None else 0.2)
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            first, *rest = (shapely.get_coordinates(ring) * scale + shift).round(1).tolist()
            path.moveTo(*first)
            for point in rest[:-1]:
                path.lineTo(*point)
            path.closePath()
        if path.points:
            drawing.add(path)

    levels = _levels(np.concatenate([values.ravel() for _, values in layers]))
    for own, values in layers:
        for band, shade in zip(_bands(own, values, levels), _SHADES, strict=False):
            draw(band, shade, shade)
        draw(own.footing.footprint, None, style.INK)
    for foot in feet:
        draw(foot, style.INK, None)
    cell = min(30.0, (width - 40) / (len(levels) - 1))
    x = (width - cell * (len(levels) - 1)) / 2
    for index, level in enumerate(levels):
        if index:
            box = Rect(x + (index - 1) * cell, 13, cell, 6)
            box.fillColor, box.strokeColor, box.strokeWidth = _SHADES[index - 1], style.GREY, 0.3
            drawing.add(box)
        drawing.add(label(x + index * cell, 5, numbers.number(level), "middle"))
    drawing.add(label(width / 2, drawing.height - 9, title, "middle", 7.2))
    return drawing
