"""The `[source]` of a project file: the model, and how to read it."""

from __future__ import annotations

from bimseismic.model.schema import Positive, Table


class Source(Table):
    file: str
    storey_heights: tuple[Positive, ...] | None = None
