"""The engineer's own bars for a column or a wall, in mm. What is not given is chosen."""

from __future__ import annotations

from dataclasses import dataclass

from bimseismic.model.building import Column, Wall
from bimseismic.model.errors import InputError
from bimseismic.model.text import Text

_TOO_FEW = Text(
    "{count} bars cannot be laid out in this section.", "{count} çubuk bu kesite yerleştirilemez."
)
_EVEN = Text("Give an even number, at least {least}.", "En az {least} olan çift bir sayı verin.")
_MORE = Text("Give at least {least}.", "En az {least} çubuk verin.")


@dataclass(frozen=True)
class Hoops:
    diameter: int
    spacing_end: float
    spacing_mid: float


@dataclass(frozen=True)
class ColumnWish:
    bars: tuple[int, int] | None = None  # count and diameter
    hoops: Hoops | None = None


@dataclass(frozen=True)
class WallWish:
    end_bars: tuple[int, int] | None = None  # count and diameter, in each end zone
    end_hoops: Hoops | None = None
    vertical: tuple[int, float] | None = None  # diameter and spacing, on each face
    horizontal: tuple[int, float] | None = None


def _check_count(name: str, count: int, least: int, even: bool) -> None:
    if count < least or (even and count % 2):
        remedy = (_EVEN if even else _MORE).format(least=least)
        raise InputError(_TOO_FEW.format(count=count), remedy, name)


def column_wish(
    column: Column,
    bars: tuple[int, int] | None = None,
    hoops: tuple[int, float, float] | None = None,
) -> ColumnWish:
    """`bars` is (count, diameter), and `hoops` is (diameter, end spacing, middle spacing)."""
    if bars:
        shape = column.section.shape
        least = max(len(column.section.points), 4)
        _check_count(column.name, bars[0], least, even=shape == "rectangle")
    return ColumnWish(bars, Hoops(*hoops) if hoops else None)


def wall_wish(
    wall: Wall,
    end_bars: tuple[int, int] | None = None,
    end_hoops: tuple[int, float] | None = None,
    vertical: tuple[int, float] | None = None,
    horizontal: tuple[int, float] | None = None,
) -> WallWish:
    """`end_bars` is (count, diameter) of each end zone. The others are (diameter, spacing)."""
    if end_bars:
        _check_count(wall.name, end_bars[0], 4, even=True)
    hoops = Hoops(end_hoops[0], end_hoops[1], end_hoops[1]) if end_hoops else None
    return WallWish(end_bars, hoops, vertical, horizontal)
