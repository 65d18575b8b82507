"""The `[source]` of a project file: the model, and how to read it. All but `file` is for DXF."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Annotated, Literal

from pydantic import BeforeValidator, Field

from bimseismic.model.schema import Number, Positive, Table
from bimseismic.model.text import Text, fold

MOST_STOREYS = 100


def _small_letters(value: object) -> object:
    return fold(value).strip() if isinstance(value, str) else value


def _as_list(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value,)


Unit = Literal["m", "cm", "mm", "in", "ft"]
Window = tuple[Number, Number, Number, Number]  # two opposite corners, in drawing units
Names = Annotated[tuple[str, ...], BeforeValidator(_as_list)]
Height = Annotated[Number, Field(ge=1.5, le=30)]
BeamSide = Annotated[Number, Field(ge=0.1, le=3)]


class SourceLayers(Table):
    """Layer names, or patterns with *. A role that is given takes these layers and no others."""

    columns: Names | None = None
    walls: Names | None = None
    beams: Names | None = None
    slabs: Names | None = None
    openings: Names | None = None
    stairs: Names | None = None
    infill: Names | None = None
    grid: Names | None = None
    ignore: Names | None = None


class SourcePlan(Table):
    """The plan of one storey, or of `repeat` equal ones: its columns and the floor above them."""

    file: str | None = None  # otherwise the source's own
    window: Window | None = None
    name: str = ""
    repeat: Annotated[int, Field(ge=1, le=MOST_STOREYS, strict=True)] = 1
    origin: tuple[Number, Number] | None = None  # one point of the building, in every plan


class Source(Table):
    file: str
    storey_heights: (
        Annotated[
            tuple[Height, ...],
            BeforeValidator(_as_list),
            Field(min_length=1, max_length=MOST_STOREYS),
        ]
        | None
    ) = None
    units: Annotated[Unit, BeforeValidator(_small_letters)] | None = None
    window: Window | None = None
    layers: SourceLayers = SourceLayers()
    plans: tuple[SourcePlan, ...] = ()
    beam_size: tuple[BeamSide, BeamSide] = (0.3, 0.6)  # where the source gives none
    slab_thickness: Annotated[Positive, Field(ge=0.07, le=1)] = 0.15


@dataclass(frozen=True)
class FoundDrawing:
    title: str
    window: tuple[float, float, float, float]
    columns: int
    walls: int


@dataclass(frozen=True)
class Detected:
    """What can be told of a drawing before the engineer has said anything about it."""

    units: Unit | None = None
    units_reason: Text | None = None
    roles: dict[str, tuple[str, ...]] = field(default_factory=dict)
    unused_layers: tuple[str, ...] = ()
    drawings: tuple[FoundDrawing, ...] = ()
    concrete: str = ""
    obstacle: Text | None = None
