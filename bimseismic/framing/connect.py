"""Connects a draft, floor by floor from the ground up. Typed and imported models both pass here."""

from __future__ import annotations

from dataclasses import replace

from bimseismic.framing import loadpath
from bimseismic.framing.beams import finished_beams, holding_order
from bimseismic.framing.draft import Draft, DraftColumn, Ledger, source_ids
from bimseismic.framing.feet import column_foot, standing_wall
from bimseismic.framing.floor import Floor
from bimseismic.framing.names import Namer, line_order, named_storeys
from bimseismic.framing.plan import Index
from bimseismic.framing.slabs import panels
from bimseismic.framing.spans import Vertical, find_spans
from bimseismic.framing.verticals import copies, sort_verticals
from bimseismic.model.building import (
    Beam,
    Building,
    Column,
    ImportReport,
    Joint,
    Slab,
    Storey,
    Wall,
)
from bimseismic.model.text import Text

_FIXED = Text(
    "Columns and walls are fixed at the foundation.",
    "Kolon ve perdeler temele ankastre kabul edilmiştir.",
)
_NO_SLAB = Text(
    "A floor that has no slab is given none: it has no slab weight, finishes or live load.",
    "Döşemesi olmayan kata döşeme eklenmemiştir: döşeme ağırlığı, kaplama ve hareketli yük yoktur.",
)


def connect(draft: Draft, wall_ratio: float, ledger: Ledger) -> Building:
    """The members of the draft, named and joined. `finish` completes the building."""
    storeys = named_storeys(draft.storeys)
    draft = replace(draft, storeys=[replace(drafted) for drafted in draft.storeys])
    for drafted in draft.storeys:
        sort_verticals(drafted, wall_ratio, ledger)
    namer = Namer(draft.storeys, storeys, draft.prefix)
    all_columns = namer.stacked("S", [drafted.columns for drafted in draft.storeys])
    all_walls = namer.stacked("P", [drafted.walls for drafted in draft.storeys])
    ledger.assume(_FIXED)

    joints: list[Joint] = []
    columns: list[Column] = []
    floors: list[Floor] = []
    ranks = []
    for index, (storey, drafted) in enumerate(zip(storeys, draft.storeys, strict=True)):
        _check_verticals(all_columns[index], all_walls[index], storey, index)
        below = floors[-1] if floors else None
        feet, walls = _stand(all_columns[index], all_walls[index], below, joints, storey)
        supports: Index[Vertical] = Index([*all_columns[index], *walls])
        spans = find_spans(drafted.beams, supports, ledger)
        spans = [spans[i] for i in line_order([span.clear for span in spans])]
        for span, name in zip(spans, namer.names("K", index, [s.name for s in spans]), strict=True):
            span.name = name
        floor = Floor(index + 1, joints, all_columns[index], walls, spans)
        ranks.append(holding_order(floor, storey, ledger))
        floors.append(floor)
        columns += [_column(c, feet[c.name], floor.heads[c.name]) for c in all_columns[index]]

    beams: list[Beam] = []
    slabs: list[Slab] = []
    for storey, drafted, floor, order in zip(storeys, draft.storeys, floors, ranks, strict=True):
        own = finished_beams(floor, order)
        beams += own
        slabs += panels(drafted.slabs, floor, own, storey.name, namer, ledger)
        if not drafted.slabs:
            ledger.assume(_NO_SLAB, storey.name)
    building = Building(
        storeys=storeys,
        joints=tuple(joints),
        columns=tuple(columns),
        beams=tuple(beams),
        walls=tuple(floor.finished(wall) for floor in floors for wall in floor.walls.items),
        slabs=tuple(slabs),
        line_loads=tuple(draft.line_loads),
        area_loads=tuple(draft.area_loads),
        grid=draft.grid,
        placement=draft.placement,
    )
    loadpath.prove_slabs(building)
    return building


def finish(building: Building, ledger: Ledger) -> Building:
    """Prove that the loads are carried, and add the report."""
    loadpath.prove_loads(building)
    members = set(source_ids(building.members.values()))
    loads = set(source_ids((*building.line_loads, *building.area_loads)))
    report = ImportReport(
        ledger.skipped(members | loads), tuple(sorted(loads - members)), ledger.assumptions()
    )
    return replace(building, report=report)


def _check_verticals(
    columns: list[DraftColumn], walls: list[Wall], storey: Storey, index: int
) -> None:
    if not columns and not walls:
        raise loadpath.no_verticals(storey, index)
    for members in (columns, walls):
        for i, j in copies(members):
            raise loadpath.overlapping([members[i], members[j]], storey)


def _stand(
    columns: list[DraftColumn],
    walls: list[Wall],
    below: Floor | None,
    joints: list[Joint],
    storey: Storey,
) -> tuple[dict[str, int], list[Wall]]:
    """The foot joint of each column, and the walls with what they stand on."""
    feet: dict[str, int] = {}
    for column in columns:
        if below is None or column.on_ground:
            joints.append(Joint(below.level if below else 0, column.at, fixed=True))
            feet[column.name] = len(joints) - 1
        elif (joint := column_foot(column, below)) is not None:
            feet[column.name] = joint
    standing = [
        replace(wall, on_ground=True)
        if below is None or wall.on_ground
        else standing_wall(wall, below)
        for wall in walls
    ]
    loose: list[Column | Wall] = [column for column in columns if column.name not in feet]
    loose += [wall for wall in standing if not (wall.on_ground or wall.below or len(wall.foot) > 1)]
    if loose:
        raise loadpath.floating(loose, storey)
    return feet, standing


def _column(draft: DraftColumn, foot: int, head: int) -> Column:
    return Column(
        name=draft.name,
        storey=draft.storey,
        source_ids=draft.source_ids,
        concrete=draft.concrete,
        at=draft.at,
        section=draft.section,
        angle=draft.angle,
        foot=foot,
        head=head,
    )
