"""The `[[bars]]` of a project file: the engineer's own bars, written as on a drawing."""

from __future__ import annotations

from typing import Annotated

from pydantic import BeforeValidator, Field

from bimseismic.model.overrides import Patterns
from bimseismic.model.schema import Table


def _both_ends(value: object) -> object:
    return value if isinstance(value, list | tuple) else (value, value)


AtEnds = Annotated[tuple[str, str], BeforeValidator(_both_ends)]


class OwnBars(Table):
    """The first two keys choose members. Each other key applies to the kinds that have it."""

    member: Annotated[Patterns, Field(min_length=1)]
    storey: Patterns = ()

    bars: str | None = None
    hoops: str | None = None
    legs: Annotated[int, Field(ge=2, le=12, strict=True)] | None = None
    top: str | None = None
    bottom: str | None = None
    top_extra: AtEnds | None = None
    bottom_extra: AtEnds | None = None
    web: str | None = None
    end_bars: str | None = None
    vertical: str | None = None
    horizontal: str | None = None
    bottom_x: str | None = None
    bottom_y: str | None = None
