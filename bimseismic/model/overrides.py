"""The `[[overrides]]` of a project file: the engineer's word on elements, materials and loads."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import BeforeValidator, Field, StrictBool

from bimseismic.model.schema import Number, Positive, Table
from bimseismic.model.text import fold
from bimseismic.model.typed import XY, ConcreteClass, FloorLoad, TypedJoists, TypedStair


def _one_or_more(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value,)


def _word(value: object) -> object:
    return fold(value).strip() if isinstance(value, str) else value


Patterns = Annotated[tuple[str, ...], BeforeValidator(_one_or_more)]
Kind = Annotated[Literal["column", "beam", "wall", "slab"], BeforeValidator(_word)]
Use = Annotated[
    Literal["column", "beam", "wall", "slab", "infill", "ignore"], BeforeValidator(_word)
]


class Override(Table):
    """The first keys choose, and all that are given must hold. The rest say what to do."""

    id: Patterns = ()
    name: Patterns = ()
    type: Patterns = ()
    layer: Patterns = ()
    material: Patterns = ()
    kind: Annotated[tuple[Kind, ...], BeforeValidator(_one_or_more)] = ()
    storey: Patterns = ()
    region: Annotated[tuple[XY, ...], Field(min_length=2)] | None = None

    use: Use | None = None
    on_ground: StrictBool | None = None
    size: tuple[Positive, Positive] | None = None
    diameter: Positive | None = None
    thickness: Positive | None = None
    concrete: ConcreteClass | None = None
    free_height: Annotated[Positive, Field(le=30)] | None = None  # of a short column
    finishes: FloorLoad | None = None
    live: FloorLoad | None = None
    joists: TypedJoists | None = None
    area_load: FloorLoad | None = None
    line_load: Annotated[Number, Field(ge=0, le=200)] | None = None
    stair: TypedStair | None = None  # takes the place of what the model has there
    line: tuple[XY, XY] | None = None  # where `line_load` acts, if not on the chosen beams
