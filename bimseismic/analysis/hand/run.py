"""Applies each hand method to the storeys that it suits."""

from __future__ import annotations

from bimseismic.analysis.hand import cantilever
from bimseismic.analysis.hand.frames import Frames
from bimseismic.analysis.hand.loaded import Loaded
from bimseismic.analysis.hand.results import HandDirection, HandMethods
from bimseismic.analysis.hand.tube import shear_lag
from bimseismic.analysis.results import Analysis
from bimseismic.model.building import Building


def _direction(loaded: Loaded) -> HandDirection:
    frames = Frames(loaded)
    return HandDirection(
        storey_shears=loaded.shears,
        frames={"muto": frames.muto(), "smith": frames.smith()},
        muto_values=frames.muto_values,
        analysed=frames.analysed(),
        walls=cantilever.wall_forces(loaded),
        analysed_walls=cantilever.analysed_wall_forces(loaded),
        displacements=cantilever.displacements(loaded, frames.drifts()),
        shear_lag=shear_lag(loaded),
    )


def cross_check(building: Building, analysis: Analysis, modulus: float) -> HandMethods:
    """`modulus` is that of the project's concrete, in kN/m². Sections are uncracked."""
    x, y = (_direction(Loaded(building, analysis, modulus, direction)) for direction in (0, 1))
    return HandMethods((x, y))
