"""From a reader's survey to a building."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from bimseismic.framing.connect import connect, finish
from bimseismic.framing.draft import Draft, DraftStorey, Ledger, source_ids
from bimseismic.framing.horizontals import draft_floors
from bimseismic.framing.levels import find_levels, storey_names
from bimseismic.framing.placing import own_axes, placed, placed_line
from bimseismic.framing.sorting import Sorted, sort_shapes
from bimseismic.framing.uprights import Uprights
from bimseismic.framing.weights import Weigher
from bimseismic.model.building import Building
from bimseismic.model.geometry import Placement
from bimseismic.model.survey import Shape, Survey
from bimseismic.model.text import Text

_PLACED = Text(
    "The building's own axes are turned {angle:.2f}° from the model's, with their origin at "
    "({x:.3f}, {y:.3f}) m.",
    "Bina eksenleri model eksenlerine göre {angle:.2f}° döndürülmüştür; başlangıç noktası "
    "({x:.3f}, {y:.3f}) m'dir.",
)


def frame(survey: Survey, wall_ratio: float) -> Building:
    """`wall_ratio` is the edition's least length over thickness of a wall."""
    ledger = Ledger()
    for assumption in survey.assumptions:
        ledger.assume(assumption)
    for entry in survey.skipped:
        ledger.skip([entry.source_id], entry.reason)
    found = sort_shapes(sorted(survey.shapes, key=_settled_order), ledger)
    placement = own_axes(found.columns, [*found.beams, *found.walls])
    x, y, _ = placement.origin
    if placement != Placement():
        ledger.assume(_PLACED.format(angle=placement.angle, x=x, y=y))
        found = Sorted(**{k: [placed(s, placement) for s in v] for k, v in vars(found).items()})

    levels = find_levels(found, ledger)
    names = storey_names(levels, survey.levels)
    storeys = [
        DraftStorey(name, round(head - foot, 6))
        for name, (foot, head) in zip(names, pairwise(levels.heights), strict=True)
    ]
    draft_floors(found, levels, storeys, ledger)
    Uprights(found, levels, ledger).draft(storeys)
    grid = tuple(placed_line(line, placement) for line in survey.grid)
    placement = replace(placement, origin=(x, y, levels.heights[0] + 0.0))
    building = connect(Draft(storeys, grid=grid, placement=placement), wall_ratio, ledger)

    used = set(source_ids(building.members.values()))
    structure = (*found.columns, *found.walls, *found.beams, *found.slabs)
    concrete = [shape for shape in structure if shape.source_id in used]
    return finish(Weigher(building, concrete, levels, ledger).loaded(found.weights), ledger)


def _settled_order(shape: Shape) -> tuple[str, float, tuple[float, ...]]:
    return shape.source_id, shape.bottom, shape.footprint.bounds
