"""The `[permit]` table: what the digital submission asks for and no calculation can give."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field, StrictBool

from bimseismic.model.schema import NonNegative, Number, Positive, Table


class Permit(Table):
    project_number: Annotated[str, Field(pattern=r"^[A-Za-z0-9]{6}$")] | None = None
    building_number: Annotated[str, Field(pattern=r"^[A-Za-z0-9]{2}$")] | None = None
    revision: Annotated[int, Field(ge=0, le=999, strict=True)] = 0
    project_type: str | None = None

    building_id: str | None = None
    permanent_id: StrictBool | None = None
    fire_class: str | None = None
    fire_rating: str | None = None  # of the members
    fire_exit: StrictBool | None = None  # whether the stairs are one
    gross_area: Positive | None = None
    net_area: Positive | None = None
    address: str | None = None
    postal_box: str | None = None

    site_type: str | None = None
    site_area: Positive | None = None
    site_elevation: Number | None = None
    land_title: str | None = None
    taks: Positive | None = None
    kaks: Positive | None = None
    setbacks: tuple[NonNegative, NonNegative, NonNegative] | None = None  # front, side, rear

    epsg: Annotated[int, Field(ge=5253, le=5259, strict=True)] | None = None
    map_origin: tuple[Number, Number, Number] | None = None  # of the model: east, north, height
    map_angle: Number | None = None  # of the model's x, anticlockwise from east

    organisation: str | None = None
    tax_number: str | None = None
    organisation_address: str | None = None
