"""Solids of no structural class, told apart by their shape, name and material."""

from __future__ import annotations

import re
from dataclasses import replace

from bimseismic.framing import solids
from bimseismic.framing.draft import Ledger
from bimseismic.framing.sorting import stated
from bimseismic.model.survey import Shape, ShapeKind, Survey
from bimseismic.model.text import Text, fold

_WORDS = {
    "column": r"kolon|column|stutze|poteau|pilar|pilastro|柱|колонн",
    "beam": r"kiris|beam|unterzug|balken|poutre|viga|trave|梁|балк",
    "wall": r"perde|duvar|wall|wand|\bmur|voile|parede|墙|壁|стен",
    "slab": r"doseme|slab|floor|decke|dalle|losa|laje|solaio|楼板|перекрыт",
}
_READ = Text(
    "Objects of no structural class are read as members or walls by their shape, name and material.",
    "Taşıyıcı sınıfı olmayan nesneler biçim, ad ve malzemelerine göre eleman veya duvar alınmıştır.",
)
_WEIGHED = Text(
    "Concrete or masonry objects of no structural class or shape are taken as weight only.",
    "Taşıyıcı sınıfı ve biçimi olmayan beton veya kâgir nesneler yalnızca ağırlık alınmıştır.",
)
_LEFT_OUT = Text(
    "An unclassified object whose shape, name and material are not a concrete member's is left "
    "out with its weight.",
    "Biçimi, adı ve malzemesi betonarme elemana uymayan sınıflanmamış nesne, ağırlığıyla birlikte "
    "model dışında bırakılmıştır.",
)


def classified(survey: Survey) -> Survey:
    """The survey with each unclassified solid among its shapes or its skipped elements."""
    if not survey.unclassified:
        return survey
    # Where nothing at all is classed as a column or wall, shape alone has to do.
    by_shape = not any(shape.kind in ("column", "wall") for shape in survey.shapes)
    ledger = Ledger()
    shapes, left = list(survey.shapes), set()
    for shape in survey.unclassified:
        kind, family = _by_shape(shape), stated(shape).family
        named = kind is not None and re.search(_WORDS[kind], fold(shape.name))
        if kind and (family == "concrete" or by_shape or (named and family != "finish")):
            shapes.append(replace(shape, kind=kind))
            ledger.assume(_READ, shape.source_id)
        elif family in ("concrete", "masonry"):
            shapes.append(as_weight(shape))
            ledger.assume(_WEIGHED, shape.source_id)
        else:
            left.add(shape.source_id)
    left -= {shape.source_id for shape in shapes}
    if left:
        ledger.skip(left, _LEFT_OUT)
        ledger.assume(_LEFT_OUT, *left)
    return replace(
        survey,
        shapes=tuple(shapes),
        unclassified=(),
        skipped=survey.skipped + ledger.skipped(set()),
        assumptions=survey.assumptions + ledger.assumptions(),
    )


def as_weight(shape: Shape) -> Shape:
    """An unclassified solid as a line load if it stands like a wall, else as an area load."""
    return replace(shape, kind="wall" if _by_shape(shape) == "wall" else "slab", role="weight")


def _by_shape(shape: Shape) -> ShapeKind | None:
    height = shape.top - shape.bottom
    line, width = solids.bar(shape.footprint)
    thickness = max((t for _, t in solids.legs(shape.footprint)), default=width)
    if solids.volume(shape) < 0.5 * shape.footprint.area * height:
        return None
    if height > 1.8 and 0.08 <= thickness <= 0.8 and line.length > max(4 * thickness, 1.2):
        return "wall"
    if height > max(1.8, line.length) and width >= 0.15:
        return "column"
    if 0.15 <= min(width, height) and max(width, height) <= 1.2 and line.length > 3 * width:
        return "beam" if height > width / 5 and line.length > 1.5 * height else None
    return "slab" if 0.07 <= height <= 0.5 and width >= 0.8 else None
