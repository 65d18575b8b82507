"""Connects a draft, floor by floor from the ground up. Typed and imported models both pass here."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from bimseismic.framing import loadpath
from bimseismic.framing.beams import finished_beams, holding_order
from bimseismic.framing.draft import (
    Draft,
    DraftColumn,
    DraftStorey,
    Ledger,
    drafted_beam,
    source_ids,
)
from bimseismic.framing.feet import column_foot, standing_wall
from bimseismic.framing.floor import Floor
from bimseismic.framing.names import Namer, line_order, name_order, named_storeys
from bimseismic.framing.plan import Index
from bimseismic.framing.slabs import panels
from bimseismic.framing.spans import Vertical, find_spans
from bimseismic.framing.stairs import with_stairs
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
from bimseismic.model.geometry import Point
from bimseismic.model.text import Text

_MOST_ROUNDS = 3

_FIXED = Text(
    "Columns and walls are fixed at the foundation.",
    "Kolon ve perdeler temele ankastre kabul edilmiştir.",
)
_FLAT_SLAB = Text(
    "A floor on columns with no beams is a flat slab, a system that the earthquake code restricts.",
    "Kirişsiz olarak kolonlara oturan kat kirişsiz döşemedir; deprem yönetmeliği bu sistemi kısıtlar.",
)
_NO_SLAB = Text(
    "A floor that has no slab is given none: it has no slab weight, finishes or live load.",
    "Döşemesi olmayan kata döşeme eklenmemiştir: döşeme ağırlığı, kaplama ve hareketli yük yoktur.",
)


@dataclass
class _Skeleton:
    """Everything but the slabs."""

    joints: list[Joint] = field(default_factory=list)
    floors: list[Floor] = field(default_factory=list)
    columns: list[Column] = field(default_factory=list)
    beams: list[list[Beam]] = field(default_factory=list)

    def drafts(self, storeys: Sequence[DraftStorey]) -> list[DraftStorey]:
        """Its members as model.toml lists them: each beam from joint to joint."""
        return [
            replace(
                storey,
                columns=floor.columns.items,
                walls=[replace(wall, below=(), foot=()) for wall in floor.walls.items],
                beams=[drafted_beam(beam) for beam in beams],
            )
            for storey, floor, beams in zip(storeys, self.floors, self.beams, strict=True)
        ]


def connect(draft: Draft, wall_ratio: float, ledger: Ledger) -> Building:
    """The members of the draft, named and joined. `finish` completes the building."""
    storeys = named_storeys(draft.storeys)
    ledger.assume(_FIXED)
    drafts = draft.storeys
    namer = Namer(drafts, storeys, draft.prefix)
    skeleton = _skeleton(drafts, storeys, wall_ratio, namer, ledger)
    # A beam carried on to its joints can meet what it missed as drawn. Joining again until nothing
    # moves makes the result the same however the beams were drawn, and when model.toml is read.
    for _ in range(_MOST_ROUNDS):
        before, drafts = drafts, skeleton.drafts(drafts)
        if _same_beams(before, drafts):
            break
        again = Ledger()
        skeleton = _skeleton(
            drafts, storeys, wall_ratio, Namer(drafts, storeys, draft.prefix), again
        )
        for entry in again.skipped(set()):
            ledger.skip([entry.source_id], entry.reason)

    slabs: list[Slab] = []
    for storey, drafted, floor, beams in zip(
        storeys, drafts, skeleton.floors, skeleton.beams, strict=True
    ):
        slabs += panels(drafted.slabs, floor, beams, storey.name, namer, ledger)
        if not drafted.slabs:
            ledger.assume(_NO_SLAB, storey.name)
        elif floor.columns.items and not beams:
            ledger.assume(_FLAT_SLAB, storey.name)
    building = Building(
        storeys=storeys,
        joints=tuple(skeleton.joints),
        columns=tuple(skeleton.columns),
        beams=tuple(beam for beams in skeleton.beams for beam in beams),
        walls=tuple(floor.finished(w) for floor in skeleton.floors for w in floor.walls.items),
        slabs=tuple(slabs),
        line_loads=tuple(draft.line_loads),
        area_loads=tuple(draft.area_loads),
        stairs=tuple(draft.stairs),
        grid=draft.grid,
        placement=draft.placement,
    )
    loadpath.prove_slabs(building)
    return building


def _same_beams(before: Sequence[DraftStorey], after: Sequence[DraftStorey]) -> bool:
    def ends(storeys: Sequence[DraftStorey]) -> list[tuple[str, Point, Point]]:
        return [(b.name, b.start, b.end) for storey in storeys for b in storey.beams]

    old, new = ends(before), ends(after)
    return len(old) == len(new) and all(
        a[0] == b[0] and math.dist(a[1], b[1]) + math.dist(a[2], b[2]) < 1e-5
        for a, b in zip(old, new, strict=True)
    )


def _skeleton(
    drafts: Sequence[DraftStorey],
    storeys: Sequence[Storey],
    wall_ratio: float,
    namer: Namer,
    ledger: Ledger,
) -> _Skeleton:
    drafts = [replace(drafted) for drafted in drafts]
    for drafted in drafts:
        sort_verticals(drafted, wall_ratio, ledger)
    all_columns = namer.stacked("S", [drafted.columns for drafted in drafts])
    all_walls = namer.stacked("P", [drafted.walls for drafted in drafts])
    made = _Skeleton()
    ranks = []
    for index, (storey, drafted) in enumerate(zip(storeys, drafts, strict=True)):
        columns = all_columns[index]
        _check_verticals(columns, all_walls[index], storey, index)
        below = made.floors[-1] if made.floors else None
        feet, walls = _stand(columns, all_walls[index], below, made.joints, storey)
        supports: Index[Vertical] = Index([*columns, *walls])
        spans = find_spans(drafted.beams, supports, ledger)
        spans = [spans[i] for i in line_order([span.clear for span in spans])]
        for span, name in zip(spans, namer.names("K", index, [s.name for s in spans]), strict=True):
            span.name = name
        spans.sort(key=lambda span: name_order(span.name))
        floor = Floor(index + 1, made.joints, columns, walls, spans)
        ranks.append(holding_order(floor, storey, ledger))
        made.floors.append(floor)
        made.columns += [_column(c, feet[c.name], floor.heads[c.name]) for c in columns]
    made.beams = [finished_beams(*pair) for pair in zip(made.floors, ranks, strict=True)]
    return made


def finish(building: Building, ledger: Ledger, prefix: str = "") -> Building:
    """Prove that the loads are carried, and add the report."""
    building = with_stairs(building, ledger, prefix)
    loadpath.prove_loads(building)
    members = set(source_ids((*building.members.values(), *building.stairs)))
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
        free_height=draft.free_height,
    )
