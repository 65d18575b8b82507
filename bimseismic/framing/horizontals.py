"""Surveyed beams and slabs as drafts on their floors."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from bimseismic.framing import solids
from bimseismic.framing.curves import chords
from bimseismic.framing.draft import DraftBeam, DraftSlab, DraftStorey, Ledger
from bimseismic.framing.levels import Levels, structural_top
from bimseismic.framing.materials import UNKNOWN, material
from bimseismic.framing.plan import (
    TOUCH,
    Index,
    centre,
    close_pairs,
    extent,
    groups,
    offset,
    polygons,
)
from bimseismic.framing.sorting import Sorted, concrete_part, core
from bimseismic.model.errors import InputError
from bimseismic.model.geometry import Segment
from bimseismic.model.survey import Shape
from bimseismic.model.text import Text

_WHOLE_BUILD_UP = 0.05  # m: thinner finishes are a surface drawn without its screed and ceiling
_OFFCUT = 0.3  # m: so short a piece of a beam has no direction that can be told
_UNKNOWN_FINISH = 22.0  # kN/m³, as screed

_ON_GROUND = Text(
    "A beam or slab at the level of the foundation; the ground carries it.",
    "Temel kotundaki kiriş veya döşeme; zemine oturur.",
)
OUTSIDE = Text(
    "It lies outside the structure, and is taken to stand on the ground by itself.",
    "Taşıyıcı sistemin dışında kalıyor; kendi başına zemine oturduğu kabul edilmiştir.",
)
CURVED = Text(
    "A curved beam or wall is analysed and drawn as a chain of straight members.",
    "Eğri eksenli kiriş veya perde, düz elemanlardan oluşan bir zincir olarak çözümlenip çizilmiştir.",
)
_TOO_SHORT = Text(
    "A piece of beam shorter than 30 cm, taken as part of a joint.",
    "30 cm'den kısa kiriş parçası; birleşimin parçası sayılmıştır.",
)
_BETWEEN = Text(
    "Beams and slabs between floors are taken as weight only. Short columns that they may "
    "create are not checked.",
    "Katlar arasında kalan kiriş ve döşemeler yalnızca ağırlık olarak alınmıştır. "
    "Oluşturabilecekleri kısa kolonlar denetlenmemiştir.",
)
_DEEPENED = Text(
    "A beam drawn under its slab is as deep as from its soffit to the top of that slab.",
    "Döşemenin altına çizilen kirişin yüksekliği, kiriş altından döşeme üstüne kadar alınmıştır.",
)
_BUILD_UP = Text(
    "Where the model gives a floor's layers, their weight is its finishes load.",
    "Modelde katmanları verilen döşemelerde kaplama yükü bu katmanlardan hesaplanmıştır.",
)


def draft_floors(found: Sorted, levels: Levels, storeys: list[DraftStorey], ledger: Ledger) -> None:
    """Beams and slabs that belong to no floor are moved to `found.weights`."""
    floors: list[list[Shape]] = [[] for _ in storeys]
    for shape in (*found.slabs, *found.beams):
        level = levels.of(shape)
        if level == 0:
            ledger.skip([shape.source_id], _ON_GROUND)
        elif level is None:
            ledger.assume(_BETWEEN, shape.source_id)
            found.weights.append(shape)
        else:
            floors[level - 1].append(shape)
    verticals = Index([*found.columns, *found.walls])
    for index, (storey, shapes) in enumerate(zip(storeys, floors, strict=True)):
        shapes = _without_strays(shapes, verticals, ledger)
        slabs = [shape for shape in shapes if shape.kind == "slab"]
        storey.slabs = [draft for slab in slabs for draft in _slabs(slab, index, ledger)]
        beams = [shape for shape in shapes if shape.kind == "beam"]
        largest = {beam.source_id: beam for beam in sorted(beams, key=lambda b: b.footprint.area)}
        for shape in beams:
            legs = _beam_legs(shape, largest[shape.source_id], ledger)
            storey.beams += _beams(shape, legs, index)


def unreadable(shape: Shape, what: Text) -> InputError:
    return InputError(
        Text("{what} cannot be modelled yet.", "{what} henüz modellenemiyor.").format(what=what),
        Text(
            "Draw it as straight, upright or level members. If it holds nothing, add [[overrides]] "
            'with its id and use = "infill" or use = "ignore".',
            "Düz, düşey veya yatay elemanlarla çizin. Hiçbir şey taşımıyorsa kimliğini (id) ve "
            'use = "infill" ya da use = "ignore" içeren bir [[overrides]] ekleyin.',
        ),
        f"{shape.name} ({shape.source_id})".strip(),
    )


def _without_strays(shapes: list[Shape], verticals: Index[Shape], ledger: Ledger) -> list[Shape]:
    """Leave out slabs that lie wholly beside the structure and touch none of it."""
    plan = shapely.MultiPolygon([shape.footprint for shape in verticals.items]).convex_hull
    kept = []
    for group in groups(len(shapes), close_pairs([shape.footprint for shape in shapes], TOUCH)):
        own = [shapes[i] for i in group]
        if all(s.kind == "slab" and not s.role and s.footprint.distance(plan) > TOUCH for s in own):
            ledger.skip([shape.source_id for shape in own], OUTSIDE)
            ledger.assume(OUTSIDE, *(shape.source_id for shape in own))
        else:
            kept += own
    return kept


def _beam_legs(shape: Shape, largest: Shape, ledger: Ledger) -> Sequence[tuple[Segment, float]]:
    """`largest` is the largest piece of the same element, which lends a stub its direction."""
    length = solids.bar(shape.footprint)[0].length
    for line, width in solids.legs(largest.footprint) if shape is not largest else ():
        first, last = extent(line, shape.footprint)
        in_line = abs(offset(line, centre(shape.footprint))) < width / 2
        if in_line and length < 2 * width and last - first > TOUCH:
            return [(Segment(line.point(first), line.point(last)), width)]
    if length < _OFFCUT:
        ledger.skip([shape.source_id], _TOO_SHORT)
        return []
    if legs := solids.legs(shape.footprint):
        return legs
    if found := chords(shape.footprint):
        ledger.assume(CURVED, shape.source_id)
        return found
    raise unreadable(shape, Text("A beam of no even width", "Genişliği düzgün olmayan kiriş"))


def deepened(beams: Sequence[Shape], slabs: Sequence[Shape], ledger: Ledger) -> list[Shape]:
    """Each beam up to the top of the slab that is cut out of it."""
    index = Index(slabs)
    tops: dict[Shape, float] = {}
    for beam in beams:
        over = [
            slab
            for slab in index.near(beam.footprint)
            if slab.bottom <= beam.top + TOUCH < structural_top(slab)
        ]
        shared = sum(slab.footprint.intersection(beam.footprint).area for slab in over)
        if shared > beam.footprint.area / 4:
            tops[beam] = max(map(structural_top, over))
            ledger.assume(_DEEPENED, beam.source_id)
    return [replace(beam, top=tops[beam]) if beam in tops else beam for beam in beams]


def _beams(shape: Shape, legs: Sequence[tuple[Segment, float]], storey: int) -> list[DraftBeam]:
    return [
        DraftBeam(
            *solids.rounded(line),
            name="",
            storey=storey,
            source_ids=(shape.source_id,),
            width=width if len(legs) > 1 else _web_width(shape, width),
            depth=round(shape.top - shape.bottom, solids.SIZES),
        )
        for line, width in legs
    ]


def _web_width(shape: Shape, overall: float) -> float:
    """A flange or a ledge is no part of the width."""
    if shape.triangles is None or len(shape.triangles) <= 12:
        return overall
    widths = [solids.bar(solids.cut(shape, share))[1] for share in (0.25, 0.5)]
    return min(overall, *widths) if min(widths) >= 0.1 else overall


def _slabs(shape: Shape, storey: int, ledger: Ledger) -> list[DraftSlab]:
    # A slab with a step or a fall is thinner than its range of heights.
    overall = min(shape.top - shape.bottom, 1.02 * solids.volume(shape) / shape.footprint.area)
    layers = [layer for layer in shape.layers if layer is not core(shape)]
    finishes = None
    if sum(layer.thickness for layer in layers) >= _WHOLE_BUILD_UP:
        kinds = [(material(layer.material), layer.thickness) for layer in layers]
        weights = [t * (_UNKNOWN_FINISH if m == UNKNOWN else m.unit_weight) for m, t in kinds]
        finishes = round(sum(weights), 3)
        ledger.assume(_BUILD_UP, shape.source_id)
    thickness = core(shape).thickness if layers else 0.0
    return [
        DraftSlab(
            name="",
            storey=storey,
            source_ids=(shape.source_id,),
            footprint=shapely.set_precision(footprint, 0),
            thickness=round(thickness or concrete_part(shape, overall)[1], solids.SIZES),
            finishes=finishes,
        )
        for footprint in polygons(shapely.set_precision(shape.footprint, 10**-solids.PLACES))
    ]
