"""The `[[storeys]]` of a project file: a structure typed by hand or written by `inspect`."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from bimseismic.model.schema import Number, Positive, Table

XY = tuple[Number, Number]


class TypedColumn(Table):
    name: str | None = None
    at: XY
    size: tuple[Positive, Positive]
    angle: Number = 0.0


class TypedBeam(Table):
    name: str | None = None
    start: XY
    end: XY
    size: tuple[Positive, Positive]


class TypedWall(Table):
    name: str | None = None
    start: XY
    end: XY
    thickness: Positive


class TypedSlab(Table):
    name: str | None = None
    outline: Annotated[tuple[XY, ...], Field(min_length=3)]
    thickness: Positive


class TypedStorey(Table):
    name: str | None = None
    height: Positive
    repeat: Annotated[int, Field(ge=1, le=100, strict=True)] = 1
    columns: tuple[TypedColumn, ...] = ()
    beams: tuple[TypedBeam, ...] = ()
    walls: tuple[TypedWall, ...] = ()
    slabs: tuple[TypedSlab, ...] = ()
