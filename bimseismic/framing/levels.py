"""Finds the base and the floors from geometry. The source's own levels only name them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property

import shapely

from bimseismic.framing import solids
from bimseismic.framing.draft import Ledger
from bimseismic.framing.limits import check_storeys
from bimseismic.framing.plan import TOUCH, Index
from bimseismic.framing.sorting import Sorted, concrete_part
from bimseismic.model.errors import InputError
from bimseismic.model.survey import Level, Shape
from bimseismic.model.text import Text

ONE_FLOOR = 0.5 + 1e-3  # m: tops this close are one floor
ON_GROUND = 1.0  # a floor no higher than this above the base is on the ground
_MINOR = 0.15  # of the largest floor: less is a landing, unless columns or walls end at it
_SPLIT_LEVEL = 1.0 + 1e-3  # a step this high is no storey
_LOWEST_BASEMENT = 2.0
_TALLEST = 30.0
_BEAM_BAY = 2.0  # m² of floor that a metre of beam stands for

_MERGED = Text(
    "Beams and slabs within 0.5 m of a floor's level are analysed at that level.",
    "Kat kotuna 0,5 m'den yakın kiriş ve döşemeler o kotta çözümlenmiştir.",
)
_SPLIT = Text(
    "Beams and slabs 0.5 to 1 m off a floor's level are analysed at that level, in one diaphragm. "
    "The short columns at the step are not checked.",
    "Kat kotundan 0,5–1 m farklı kiriş ve döşemeler o kotta, tek diyafram içinde çözümlenmiştir. "
    "Kot farkındaki kısa kolonlar denetlenmemiştir.",
)


@dataclass(frozen=True)
class Levels:
    """Heights in the source's coordinates: the base, then each floor."""

    heights: tuple[float, ...]
    stepped: Mapping[Shape, int] = field(default_factory=dict)  # split levels, with their floors

    @property
    def count(self) -> int:
        return len(self.heights) - 1

    def of(self, shape: Shape) -> int | None:
        """The level that a beam or slab belongs to, if any; 0 is the ground."""
        top = structural_top(shape)
        if top <= self.heights[0] + ON_GROUND:
            return 0
        if shape in self.stepped:
            return self.stepped[shape]
        near = [i for i, height in enumerate(self.heights) if i and _at(shape, height)]
        return min(near, key=lambda i: abs(self.heights[i] - top), default=None)

    def under(self, height: float) -> int:
        """The level that something at this height stands on."""
        lowest = (min(level - ONE_FLOOR, low - TOUCH) for level, (low, _) in self.ranges)
        return max(0, sum(low <= height for low in lowest) - 1)

    @cached_property
    def ranges(self) -> list[tuple[float, tuple[float, float]]]:
        """Each level with the lowest and highest of its split levels."""
        tops = [[height] for height in self.heights]
        for shape, level in self.stepped.items():
            if level < len(tops):
                tops[level].append(structural_top(shape))
        return [(own[0], (min(own), max(own))) for own in tops]


def structural_top(shape: Shape) -> float:
    if shape.kind != "slab":
        return shape.top
    return shape.top - concrete_part(shape, shape.top - shape.bottom)[0]


def find_levels(found: Sorted, ledger: Ledger) -> Levels:
    verticals = [*found.columns, *found.walls]
    reach = Index(verticals)
    base = _base(reach)
    highest = max(shape.top for shape in verticals)
    sizes: Counter[float] = Counter()
    for shapes in (found.slabs, found.beams):
        raised = [
            s for s in shapes if base + ON_GROUND < structural_top(s) and s.bottom < highest + 1.5
        ]
        tops: Counter[float] = Counter()
        for shape in raised:
            if not any(_at(shape, height) for height in sizes):
                tops[round(structural_top(shape), solids.SIZES)] += round(_size(shape))
        for top in sorted(tops, key=lambda top: (-tops[top], -top)):
            same = [height for height in sizes if abs(height - top) <= ONE_FLOOR]
            sizes[same[0] if same else top] += tops[top]
    largest = max(sizes.values(), default=0)
    floors: list[float] = []
    for height in sorted(sizes, key=lambda height: (-sizes[height], -height)):
        apart = all(abs(height - floor) > _SPLIT_LEVEL for floor in floors)
        if apart and (sizes[height] >= _MINOR * largest or _ends_at(height, reach)):
            floors.append(height)
    floors.sort()
    check_storeys(len(floors))
    if not floors:
        raise InputError(
            Text(
                "The model has columns or walls, but no level beam or floor slab above the ground.",
                "Modelde kolon veya perde var, ancak zemin üstünde yatay kiriş ya da döşeme yok.",
            ),
            Text(
                "Ask for an export that includes the beams and slabs.",
                "Kiriş ve döşemeleri de içeren bir dışa aktarım isteyin.",
            ),
        )
    levels = Levels((base, *floors))
    tallest = max(high - low for low, high in zip(levels.heights, floors, strict=False))
    if tallest > _TALLEST:
        raise InputError(
            Text("A storey is {height:g} m high.", "Bir katın yüksekliği {height:g} m.").format(
                height=tallest
            ),
            Text(
                "Check the unit of length of the export.",
                "Dışa aktarımın uzunluk birimini denetleyin.",
            ),
        )
    for shape in (*found.slabs, *found.beams):
        level = levels.of(shape)
        if level and abs(structural_top(shape) - levels.heights[level]) > TOUCH:
            ledger.assume(_MERGED, shape.source_id)
    stepped = _split_levels(found, levels)
    for shape in stepped:
        ledger.assume(_SPLIT, shape.source_id)
    return Levels(levels.heights, stepped)


def _base(verticals: Index[Shape]) -> float:
    """Where most columns and walls start. A lift pit does not lower it; a basement does."""
    lowest = min(shape.bottom for shape in verticals.items)
    feet: Counter[float] = Counter()
    for shape in verticals.items:
        if shape.bottom < lowest + _LOWEST_BASEMENT:
            under = (other.bottom for other in verticals.under(shape.footprint))
            if min(under, default=shape.bottom) > shape.bottom - ONE_FLOOR:
                is_tall = shape.top - shape.bottom >= _LOWEST_BASEMENT
                feet[round(shape.bottom, solids.SIZES)] += 100 if is_tall else 1

    def near(foot: float) -> int:
        return sum(count for other, count in feet.items() if abs(other - foot) <= ONE_FLOOR)

    most = max(map(near, feet))
    return min((foot for foot in feet if near(foot) > 0.8 * most), key=lambda f: (-feet[f], f))


def _split_levels(found: Sorted, levels: Levels) -> dict[Shape, int]:
    """Beams and slabs that lie a few steps off a floor, beside it and not over or under it."""
    own = {shape: levels.of(shape) for shape in (*found.slabs, *found.beams)}
    stepped = {}
    for shape in (shape for shape, level in own.items() if level is None):
        steps = [abs(structural_top(shape) - height) for height in levels.heights]
        level = steps.index(min(steps))
        if level and min(steps) <= _SPLIT_LEVEL:
            alike = (s for s in own if own[s] == level and s.kind == shape.kind)
            over = shapely.union_all([s.footprint.intersection(shape.footprint) for s in alike])
            if over.area < shape.footprint.area / 2:
                stepped[shape] = level
    return stepped


def storey_names(levels: Levels, named: Sequence[Level]) -> list[str]:
    """A storey takes the name of the source's level at its foot."""
    names = []
    for foot in levels.heights[:-1]:
        near = [level for level in named if abs(level.elevation - foot) <= ON_GROUND]
        nearest = min(
            near, key=lambda level: (abs(level.elevation - foot), level.name), default=None
        )
        names.append(nearest.name if nearest else "")
    return names


def _at(shape: Shape, height: float) -> bool:
    """An upstand beam belongs to the floor that passes through it."""
    through = shape.kind == "beam" and shape.bottom - TOUCH <= height <= shape.top
    return through or abs(structural_top(shape) - height) <= ONE_FLOOR


def _size(shape: Shape) -> float:
    return shape.footprint.area if shape.kind == "slab" else shape.footprint.length / 2 * _BEAM_BAY


def _ends_at(height: float, verticals: Index[Shape]) -> bool:
    """Whether a column or wall stops at this height, with none going on above it."""
    return any(
        all(other.top <= height + ONE_FLOOR for other in verticals.under(shape.footprint))
        for shape in verticals.items
        if height - ON_GROUND <= shape.top <= height + ONE_FLOOR
    )
