"""Sorts surveyed shapes into concrete structure and mere weight, or refuses the model."""

from __future__ import annotations

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bimseismic.framing import solids
from bimseismic.framing.draft import Ledger
from bimseismic.framing.materials import (
    CONCRETE,
    UNKNOWN,
    Material,
    is_precast,
    material,
    mentioned,
)
from bimseismic.model.errors import InputError
from bimseismic.model.survey import Layer, Shape
from bimseismic.model.text import Text, joined

_LEAST_SECTION = 0.15  # m: a solid column or beam of unknown material this thick is concrete
_LEAST_WALL = 0.15  # a thinner concrete wall is a partition
_LEAST_SLAB = 0.07  # a thinner slab is a finish
_FLAT = 5.0  # degrees

_FOUNDATION = Text(
    "A foundation or a slab on the ground; the structure is fixed above it.",
    "Temel veya zemine oturan döşeme; taşıyıcı sistem bunun üzerinde ankastre alınmıştır.",
)
_FINISH = Text(
    "A floor finish; the finishes load stands for it.",
    "Döşeme kaplaması; yerine kaplama yükü alınmıştır.",
)
_NOT_CONCRETE = Text(
    "A column that is not concrete is left out, with its stiffness and weight.",
    "Betonarme olmayan kolon, rijitliği ve ağırlığıyla birlikte model dışı bırakılmıştır.",
)
_NOT_DESIGNED = Text(
    "Beams and slabs that are not concrete are taken as weight only, and are not designed.",
    "Betonarme olmayan kiriş ve döşemeler yalnızca ağırlık olarak alınmış, tasarlanmamıştır.",
)
_GUESSED = Text(
    "Columns, beams and slabs whose material is not stated are taken as concrete, from their size.",
    "Malzemesi belirtilmeyen kolon, kiriş ve döşemeler, boyutlarına bakılarak betonarme alınmıştır.",
)
_BY_NAME = Text(
    "Members whose material is not stated are taken as concrete where their name says so.",
    "Malzemesi belirtilmeyen elemanlar, adları öyle gösteriyorsa betonarme alınmıştır.",
)
_CLASS = Text(
    "The concrete class is that of the project file; the model's material names do not set it.",
    "Beton sınıfı proje dosyasından alınmıştır; modeldeki malzeme adları sınıfı belirlemez.",
)
_PRECAST = Text(
    "Members that the model calls precast are treated as cast in place, with rigid joints.",
    "Modelde önüretimli görünen elemanlar, rijit birleşimli yerinde dökme olarak alınmıştır.",
)
_FLAGGED_BEARING = Text(
    "Walls marked load-bearing whose core is not concrete are taken as infill, not as shear walls.",
    "Taşıyıcı işaretli olup çekirdeği beton olmayan duvarlar perde değil, dolgu duvar alınmıştır.",
)
_THIN = Text(
    "Concrete walls thinner than 15 cm are taken as weight only.",
    "15 cm'den ince beton duvarlar yalnızca ağırlık olarak alınmıştır.",
)
_SLOPING = Text(
    "Sloping beams and slabs are taken as weight only, and are not designed.",
    "Eğik kiriş ve döşemeler yalnızca ağırlık olarak alınmış, tasarlanmamıştır.",
)
_FAMILIES = {
    "concrete": Text("concrete", "betonarme"),
    "masonry": Text("masonry", "yığma"),
    "steel": Text("steel", "çelik"),
    "timber": Text("timber", "ahşap"),
}
_KINDS = {
    "column": Text("columns", "kolon"),
    "beam": Text("beams", "kiriş"),
    "wall": Text("walls", "duvar"),
    "slab": Text("slabs", "döşeme"),
}


@dataclass
class Sorted:
    columns: list[Shape] = field(default_factory=list)
    beams: list[Shape] = field(default_factory=list)
    walls: list[Shape] = field(default_factory=list)
    slabs: list[Shape] = field(default_factory=list)
    footings: list[Shape] = field(default_factory=list)
    weights: list[Shape] = field(default_factory=list)


def core(shape: Shape) -> Layer:
    """The thickest layer; of several materials with no thickness, the first that is structural."""

    def weight(layer: Layer) -> tuple[float, bool]:
        return layer.thickness, material(layer.material).family not in ("finish", "unknown")

    return max(shape.layers, key=weight, default=Layer(""))


def stated(shape: Shape) -> Material:
    """What the core's material says; if the file has only one and it says nothing, the name."""
    if shape.role == "structure":
        return CONCRETE
    found = material(core(shape).material)
    if found == UNKNOWN and sum(layer.thickness > 0 for layer in shape.layers) <= 1:
        named = mentioned(shape.name)
        return named if named.family != "finish" else found
    return found


def concrete_part(shape: Shape, thickness: float) -> tuple[float, float]:
    """Of a layered wall or slab: how thick the layers before the core are, and the core."""
    total = sum(layer.thickness for layer in shape.layers)
    if not total:
        return 0.0, thickness
    before = shape.layers[: shape.layers.index(core(shape))]
    others = total - core(shape).thickness
    return sum(layer.thickness for layer in before), round(thickness - others, solids.SIZES)


def sort_shapes(shapes: Sequence[Shape], ledger: Ledger) -> Sorted:
    found = Sorted()
    census: Counter[tuple[str, str]] = Counter()
    frame = Counter(stated(s).family for s in shapes if s.kind in ("column", "beam", "slab"))
    may_guess = frame["steel"] + frame["timber"] <= max(frame["concrete"], frame["unknown"] / 4)
    for shape in map(_by_proportion, shapes):
        if shape.kind == "footing":
            found.footings.append(shape)
            ledger.skip([shape.source_id], _FOUNDATION)
            continue
        if shape.kind == "stair" or shape.role in ("weight", "cladding"):
            found.weights.append(shape)
            continue
        made_of = _judged(shape, may_guess, ledger)
        census[shape.kind, made_of.family] += 1
        if made_of.family == "concrete":
            _concrete(shape, found, ledger).append(shape)
        elif shape.kind == "column":
            ledger.skip([shape.source_id], _NOT_CONCRETE)
            ledger.assume(_NOT_CONCRETE, shape.source_id)
        elif shape.kind == "slab" and shape.top - shape.bottom < _LEAST_SLAB:
            ledger.skip([shape.source_id], _FINISH)
        else:
            found.weights.append(shape)
            if shape.kind != "wall":
                ledger.assume(_NOT_DESIGNED, shape.source_id)
            elif shape.load_bearing:
                ledger.assume(_FLAGGED_BEARING, shape.source_id)
    _refuse_other_structures(found, census)
    return found


def _by_proportion(shape: Shape) -> Shape:
    """A post drawn with the beam tool is a column, and a flat roof is a slab."""
    if shape.kind == "roof":
        return replace(shape, kind="slab")
    if shape.kind in ("beam", "column") and not shape.role:
        line, width = solids.bar(shape.footprint)
        height = shape.top - shape.bottom
        if height > max(2.0, 2 * line.length):
            return replace(shape, kind="column")
        if height < 1.2 and line.length > max(2.0, 4 * width) and shape.kind == "column":
            return replace(shape, kind="beam")
    return shape


def _judged(shape: Shape, may_guess: bool, ledger: Ledger) -> Material:
    """Size is evidence of concrete only in a model that is not mainly steel or timber."""
    made_of = stated(shape)
    if (
        made_of.family == "concrete"
        and material(core(shape).material) == UNKNOWN
        and not shape.role
    ):
        ledger.assume(_BY_NAME, shape.source_id)
    if made_of != UNKNOWN or shape.kind == "wall" or not may_guess:
        return made_of
    if shape.kind == "slab":
        solid = shape.top - shape.bottom >= _LEAST_SLAB
    else:
        box = shape.footprint.convex_hull.area * (shape.top - shape.bottom)
        solid = solids.bar(shape.footprint)[1] >= _LEAST_SECTION and solids.volume(shape) > box / 2
    if solid:
        ledger.assume(_GUESSED, shape.source_id)
    return CONCRETE if solid else UNKNOWN


def _concrete(shape: Shape, found: Sorted, ledger: Ledger) -> list[Shape]:
    """The list that a concrete shape belongs in."""
    if shape.kind == "wall":
        thickness = max((t for _, t in solids.legs(shape.footprint)), default=_LEAST_WALL)
        if concrete_part(shape, thickness)[1] < _LEAST_WALL and not shape.role:
            ledger.assume(_THIN, shape.source_id)
            return found.weights
    elif shape.kind != "column" and solids.slope(shape) > _FLAT:
        ledger.assume(_SLOPING, shape.source_id)
        return found.weights
    name = core(shape).material
    ledger.assume(_CLASS, *([name] if material(name).family == "concrete" else []))
    if is_precast(name):
        ledger.assume(_PRECAST)
    lists = {"column": found.columns, "beam": found.beams, "wall": found.walls}
    return lists.get(shape.kind, found.slabs)


def _refuse_other_structures(found: Sorted, census: Counter[tuple[str, str]]) -> None:
    """Some concrete is not enough: it must be what most of the columns are made of."""
    others = sum(
        count
        for (kind, family), count in census.items()
        if kind == "column" and family not in ("concrete", "finish")
    )
    if (found.columns or found.walls) and others <= len(found.columns) + len(found.walls) / 2:
        return
    counts = [
        Text("{count} {family} {kind}", "{count} {family} {kind}").format(
            count=count,
            family=_FAMILIES.get(family, Text("unidentified", "malzemesi belirsiz")),
            kind=_KINDS[kind],
        )
        for (kind, family), count in sorted(census.items())
    ]
    raise InputError(
        Text(
            "The model is not a reinforced-concrete structure. Found: {found}.",
            "Model betonarme bir taşıyıcı sistem değil. Bulunanlar: {found}.",
        ).format(found=joined(counts) if counts else Text("no members", "hiçbir eleman yok")),
        Text(
            "Only concrete columns and walls can be designed. If these are concrete, give them a "
            'concrete material in the model, or name them in [[overrides]] with use = "column".',
            "Yalnızca betonarme kolon ve perdeler tasarlanabilir. Elemanlar betonarme ise modelde "
            'beton malzemesi atayın ya da [[overrides]] içinde use = "column" ile belirtin.',
        ),
    )
