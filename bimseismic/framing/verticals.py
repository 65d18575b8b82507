"""Which vertical members are walls and which are columns."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace

import shapely

from bimseismic.framing.draft import DraftColumn, DraftStorey, Ledger, source_ids
from bimseismic.framing.plan import (
    HasFootprint,
    Index,
    close_pairs,
    forwards,
    polygons,
    tidy,
    written,
)
from bimseismic.framing.solids import column_section
from bimseismic.framing.wall_corners import legs_met, overall_length, with_clean_corners
from bimseismic.model.building import Section, Wall
from bimseismic.model.geometry import turned
from bimseismic.model.text import Text

_AS_COLUMN = Text(
    "A wall shorter than {ratio:g} times its thickness is treated as a column.",
    "Uzunluğu kalınlığının {ratio:g} katından az olan perde, kolon olarak alınmıştır.",
)
_AS_WALL = Text(
    "A column at least {ratio:g} times as long as it is thick is treated as a wall.",
    "Uzun kenarı kısa kenarının en az {ratio:g} katı olan kolon, perde olarak alınmıştır.",
)
_ONE_SECTION = Text(
    "A column and a short wall that touch are one column.",
    "Birbirine bitişik kolon ile kısa perde tek kolon olarak alınmıştır.",
)
_SEAM = 0.005  # m
_ROUNDING = 1e-6


def sort_verticals(storey: DraftStorey, wall_ratio: float, ledger: Ledger) -> None:
    """Apply the edition's limit, and put the members in an order that only geometry decides."""
    columns, walls = [], []
    for column in storey.columns:
        short, long = sorted(column.section.size)
        if column.section.shape == "rectangle" and long >= wall_ratio * short - _ROUNDING:
            ledger.assume(_AS_WALL.format(ratio=wall_ratio), column.name or written(column.at))
            walls.append(_as_wall(column))
        else:
            columns.append(column)
    legs = Index(with_clean_corners(sorted(storey.walls, key=lambda w: forwards(w.start, w.end))))

    def is_long(wall: Wall) -> bool:
        least = wall_ratio * wall.thickness - _ROUNDING
        return wall.length >= least or bool(wall.openings) or overall_length(wall, legs) >= least

    for wall in legs.items:
        if is_long(wall):
            walls.append(replace(wall, flange=False))
        elif wall.length >= wall.thickness and any(map(is_long, legs_met(wall, legs))):
            walls.append(replace(wall, flange=True))
        else:
            ledger.assume(_AS_COLUMN.format(ratio=wall_ratio), wall.name or written(wall.middle))
            columns = _cast_together(_as_column(wall), columns, ledger)
    storey.columns = sorted(columns, key=lambda column: column.at)
    storey.walls = sorted(walls, key=lambda wall: forwards(wall.start, wall.end))


def copies(members: Sequence[HasFootprint]) -> list[tuple[int, int]]:
    """The pairs of which one lies mostly inside the other."""
    shapes = [member.footprint for member in members]
    return [
        (i, j)
        for i, j in close_pairs(shapes, 0.0)
        if shapes[i].intersection(shapes[j]).area > 0.5 * min(shapes[i].area, shapes[j].area)
    ]


def _cast_together(
    pier: DraftColumn, columns: list[DraftColumn], ledger: Ledger
) -> list[DraftColumn]:
    """The columns with the pier among them; one that it overlaps or abuts becomes part of it."""
    met = Index(columns).under(pier.footprint.buffer(_SEAM, join_style="mitre"), _SEAM * 0.1)
    if not met:
        return [*columns, pier]
    grown = [member.footprint.buffer(_SEAM, join_style="mitre") for member in (pier, *met)]
    outline = shapely.union_all(grown).buffer(-_SEAM, join_style="mitre")
    at, section, angle = column_section(max(polygons(outline), key=lambda part: part.area))
    ledger.assume(_ONE_SECTION, *(member.name or written(member.at) for member in met))
    ids = source_ids([pier, *met])
    whole = replace(met[0], at=at, section=section, angle=angle, source_ids=ids)
    return [*(column for column in columns if column not in met), whole]


def _as_wall(column: DraftColumn) -> Wall:
    along_x, along_y = column.section.size
    dx, dy = turned((along_x / 2, 0) if along_x > along_y else (0, along_y / 2), column.angle)
    x, y = column.at
    start, end = forwards(tidy((x - dx, y - dy)), tidy((x + dx, y + dy)))
    return Wall(
        start,
        end,
        name=column.name,
        storey=column.storey,
        source_ids=column.source_ids,
        concrete=column.concrete,
        thickness=min(along_x, along_y),
        on_ground=column.on_ground,
    )


def _as_column(wall: Wall) -> DraftColumn:
    quarters = round(wall.angle / 90)
    size = (round(wall.length, 9), wall.thickness)
    return DraftColumn(
        name=wall.name,
        storey=wall.storey,
        source_ids=wall.source_ids,
        concrete=wall.concrete,
        at=tidy(wall.middle),
        section=Section((size[1], size[0]) if quarters % 2 else size),
        angle=round(wall.angle - 90 * quarters, 9) + 0.0,
        on_ground=wall.on_ground,
    )
