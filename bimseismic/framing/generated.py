"""Beams and slabs that the source lacks. Their source ids begin with `generated`."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from bimseismic.framing import solids
from bimseismic.framing.generated_beams import beam_lines
from bimseismic.framing.levels import ON_GROUND, ONE_FLOOR
from bimseismic.framing.plan import REACH, Index, polygons, strip
from bimseismic.framing.sorting import stated
from bimseismic.model.settings import Settings
from bimseismic.model.source import Source
from bimseismic.model.survey import Layer, Shape, ShapeKind, Survey
from bimseismic.model.text import Text, listed

GENERATED = "generated"
CONCRETE = (Layer("betonarme"),)
_SMALLEST_BAY = 0.25  # m²
_LEAST_SUPPORTS = 3
_LOWEST_STOREY = 2.0  # m

BEAMS_GENERATED = Text(
    "The source has no beams: beams of {width:g} × {depth:g} m (source.beam_size) were GENERATED between neighbouring columns and walls. They are a proposal, to be checked against the architecture.",
    "Kaynakta kiriş yok: komşu kolon ve perdeler arasına {width:g} × {depth:g} m (source.beam_size) kirişler ÜRETİLMİŞTİR. Bunlar öneridir; mimari projeyle karşılaştırılmalıdır.",
)
SLABS_GENERATED = Text(
    "The source has no slabs: slabs of {thickness:g} m (source.slab_thickness) were GENERATED in the bays between beams. Balconies and openings that are not drawn are not there.",
    "Kaynakta döşeme yok: kirişler arasındaki gözlere {thickness:g} m (source.slab_thickness) döşeme ÜRETİLMİŞTİR. Çizilmemiş balkon ve boşluklar modelde yoktur.",
)
_AT = Text("{what} Levels: {levels} m.", "{what} Kotlar: {levels} m.")


def completed(survey: Survey, settings: Settings) -> Survey:
    """A floor with any slab is left alone, so a flat slab gains no beams."""
    source = settings.source or Source(file="")
    supports = [s for s in survey.shapes if s.kind in ("column", "wall") and _is_structure(s)]
    if not supports:
        return survey
    base = min(shape.bottom for shape in supports)
    slabs = [s for s in survey.shapes if s.kind in ("slab", "roof") and s.top > base + ON_GROUND]
    beams = [s for s in survey.shapes if s.kind == "beam" and s.top > base + ON_GROUND]
    bare = not slabs and not beams
    beams = [beam for beam in beams if _is_structure(beam) and solids.slope(beam) < 5]
    stairs = [shape for shape in survey.shapes if shape.kind == "stair"]
    width, depth = source.beam_size
    made: list[Shape] = []
    levels = []
    for top in _floors(supports if bare else beams, base):
        under = [s.footprint for s in supports if s.bottom < top - 1 and s.top > top - 1.2]
        own = [beam.footprint for beam in beams if abs(beam.top - top) <= ONE_FLOOR]
        if len(under) < _LEAST_SUPPORTS:
            continue
        new: list[Shape] = []
        if bare:
            own = [strip(line, width, 0, line.length) for line in beam_lines(under, width)]
            new = _shapes("beam", own, top, depth)
        found = bays([*under, *own])
        near = Index(s for s in slabs if s.bottom - ON_GROUND <= top <= s.top + ON_GROUND)
        if any(near.under(bay, bay.area / 4) for bay in found):
            continue
        wells = [s.footprint for s in stairs if s.bottom < top - 1 and s.top > top - ONE_FLOOR]
        floor = shapely.union_all(found).difference(shapely.union_all(wells))
        new += _shapes("slab", list(polygons(floor, _SMALLEST_BAY)), top, source.slab_thickness)
        made += new
        levels += [f"{top:+.2f}"] if new else []
    if not made:
        return survey
    said = [BEAMS_GENERATED.format(width=width, depth=depth)] if bare else []
    if any(shape.kind == "slab" for shape in made):
        said.append(SLABS_GENERATED.format(thickness=source.slab_thickness))
    notes = (_AT.format(what=what, levels=listed(levels)) for what in said)
    return replace(
        survey, shapes=(*survey.shapes, *made), assumptions=(*survey.assumptions, *notes)
    )


def closed_frame(members: Sequence[Polygon]) -> BaseGeometry:
    """Beams, columns and walls in plan, with the gaps closed that framing would close."""
    grown = shapely.buffer(list(members), REACH / 2, join_style="mitre")
    return shapely.union_all(grown).buffer(-REACH / 2, join_style="mitre")


def bays(members: Sequence[Polygon]) -> list[Polygon]:
    frame = closed_frame(members)
    filled = shapely.union_all([Polygon(part.exterior) for part in polygons(frame)])
    return list(polygons(filled.difference(frame), _SMALLEST_BAY))


def _is_structure(shape: Shape) -> bool:
    if shape.role is not None:
        return shape.role == "structure"
    family = stated(shape).family
    if family == "unknown" and shape.kind != "wall":
        return solids.bar(shape.footprint)[1] >= 0.15
    return family == "concrete"


def _floors(shapes: Sequence[Shape], base: float) -> list[float]:
    """The levels at which most of the shapes end, a storey or more apart."""
    tops = [round(shape.top, solids.SIZES) for shape in shapes]
    found = [base]
    for top in sorted(set(tops), key=lambda top: (-tops.count(top), -top)):
        if all(abs(top - other) >= _LOWEST_STOREY for other in found):
            found.append(top)
    return sorted(found[1:])


def _shapes(kind: ShapeKind, outlines: list[Polygon], top: float, depth: float) -> list[Shape]:
    ordered = sorted(outlines, key=lambda outline: [round(v, 2) for v in outline.bounds])
    return [
        Shape(f"{GENERATED}-{kind}-{n}@{top:.2f}", kind, outline, top - depth, top, layers=CONCRETE)
        for n, outline in enumerate(ordered, 1)
    ]
