"""From a reader's survey to a building, or to several where it holds separate blocks."""

from __future__ import annotations

from dataclasses import replace
from itertools import pairwise

from bimseismic.framing import loadpath
from bimseismic.framing.blocks import as_blocks, separated
from bimseismic.framing.clusters import clusters
from bimseismic.framing.connect import connect, finish
from bimseismic.framing.draft import Draft, DraftStorey, Ledger, source_ids
from bimseismic.framing.gaps import close_gaps
from bimseismic.framing.grid import letters
from bimseismic.framing.ground import ground_level, without_paving
from bimseismic.framing.horizontals import deepened, draft_floors
from bimseismic.framing.levels import Levels, find_levels, storey_names
from bimseismic.framing.limits import check_members
from bimseismic.framing.marks import keep_marks
from bimseismic.framing.named_sizes import cross_check
from bimseismic.framing.placing import own_axes, placed, placed_line
from bimseismic.framing.secondary import Secondary
from bimseismic.framing.sorting import Sorted, sort_shapes
from bimseismic.framing.unclassified import classified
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
_TO_JOINTS = Text(
    "Beams are joined at the centres of their supports, at most {longest:.2f} m beyond a face.",
    "Kirişler mesnet merkezlerinde birleştirilmiştir; mesnet yüzünden en büyük uzatma "
    "{longest:.2f} m'dir.",
)


def frame(survey: Survey, wall_ratio: float) -> Building:
    """Of a survey that is known to hold one block."""
    (building,) = frame_blocks(survey, wall_ratio)
    return building


def frame_blocks(survey: Survey, wall_ratio: float) -> tuple[Building, ...]:
    """`wall_ratio` is the edition's least length over thickness of a wall."""
    survey = classified(survey)
    check_members(sum(shape.kind in ("column", "beam", "slab") for shape in survey.shapes))
    ledger = Ledger()
    for assumption in survey.assumptions:
        ledger.assume(assumption)
    for entry in survey.skipped:
        ledger.skip([entry.source_id], entry.reason)
    found = sort_shapes(sorted(survey.shapes, key=_settled_order), ledger)
    placement = own_axes(found.columns, [*found.beams, *found.walls])
    if placement != Placement():
        x, y, _ = placement.origin
        ledger.assume(_PLACED.format(angle=placement.angle, x=x, y=y))
        found = Sorted(**{k: [placed(s, placement) for s in v] for k, v in vars(found).items()})
    ground = ground_level(found, survey.levels)
    found.slabs = without_paving(found, ground, ledger)
    found.beams = deepened(found.beams, found.slabs, ledger)

    grid = tuple(placed_line(line, placement) for line in survey.grid)
    parts = clusters(found, ledger)
    buildings: list[Building] = []
    for number, part in enumerate(parts):
        prefix = f"{letters(number)}-" if len(parts) > 1 else ""
        draft = Draft([], grid=grid, placement=placement, prefix=prefix)
        buildings += separated(_block(part, draft, survey, ground, wall_ratio, ledger.copy()))
    return as_blocks(buildings)


def _block(
    found: Sorted,
    draft: Draft,
    survey: Survey,
    ground: float | None,
    wall_ratio: float,
    ledger: Ledger,
) -> Building:
    levels = find_levels(found, ledger)
    names = storey_names(levels, survey.levels)
    x, y, _ = draft.placement.origin
    draft.placement = replace(draft.placement, origin=(x, y, levels.heights[0] + 0.0))
    draft.storeys = [
        DraftStorey(name, round(head - foot, 6))
        for name, (foot, head) in zip(names, pairwise(levels.heights), strict=True)
    ]
    draft_floors(found, levels, draft.storeys, ledger)
    Uprights(found, levels, ledger).draft(draft.storeys)
    structure = (*found.columns, *found.walls, *found.beams, *found.slabs)
    secondary = Secondary(draft.storeys, found, levels, ground, ledger)
    secondary.judge()
    for storey in draft.storeys:
        close_gaps(storey, ledger)
    keep_marks(draft.storeys, structure, draft.prefix)
    building, ledger = _connected(draft, wall_ratio, secondary, ledger)

    if building.beams:
        longest = max(end.face for beam in building.beams for end in beam.ends)
        ledger.assume(_TO_JOINTS.format(longest=longest))
    cross_check(building, (*found.columns, *found.beams), ledger)
    used = set(source_ids(building.members.values()))
    concrete = [shape for shape in structure if shape.source_id in used]
    levels = Levels(levels.heights[: len(draft.storeys) + 1], levels.stepped)
    loaded = Weigher(building, concrete, levels, ledger).loaded(found.weights)
    return finish(loaded, ledger, draft.prefix)


def _connected(
    draft: Draft, wall_ratio: float, secondary: Secondary, ledger: Ledger
) -> tuple[Building, Ledger]:
    """Each time that something proves loose and is only secondary, it becomes weight."""
    while True:
        trial = ledger.copy()
        try:
            building = connect(draft, wall_ratio, trial)
            separated(building)
        except loadpath.Unsupported as fault:
            if not secondary.relieve(fault):
                raise loadpath.with_cure(fault) from None
        else:
            return building, trial


def _settled_order(shape: Shape) -> tuple[str, float, tuple[float, ...]]:
    return shape.source_id, shape.bottom, shape.footprint.bounds
