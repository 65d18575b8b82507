"""What the hand methods found, in kN and m, under the equivalent loads along +x and +y."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

Method = Literal["muto", "smith"]
METHODS: tuple[Method, ...] = ("muto", "smith")


class ColumnForces(NamedTuple):
    """Both moments are positive in double curvature, and are taken at the joints' centres."""

    shear: float
    moment_top: float
    moment_bottom: float


class BeamForces(NamedTuple):
    """Both moments are positive where they resist the sway."""

    shear: float
    moment_start: float
    moment_end: float


class WallForces(NamedTuple):
    """At the foot of one storey."""

    shear: float
    moment_bottom: float


class MutoValues(NamedTuple):
    k_bar: float
    d: float  # m³
    y: float


@dataclass(frozen=True)
class FrameForces:
    columns: Mapping[str, ColumnForces]
    beams: Mapping[str, BeamForces]


@dataclass(frozen=True)
class ShearLag:
    """The leeward face of a framed tube, in its lowest storey. Compression is positive."""

    storey: int
    columns: tuple[str, ...]
    positions: tuple[float, ...]  # along the face, from its first column
    forces: tuple[float, ...]  # of the 3D analysis
    uniform: tuple[float, ...]  # the same total at one stress, as beam theory has it


@dataclass(frozen=True)
class HandDirection:
    """A storey with walls along the load is a cantilever's; any other is a frame's."""

    storey_shears: tuple[float, ...]
    frames: Mapping[Method, FrameForces]
    muto_values: Mapping[str, MutoValues]
    analysed: FrameForces  # the same members in the 3D analysis
    walls: Mapping[str, WallForces]
    analysed_walls: Mapping[str, WallForces]
    displacements: tuple[float, ...]  # of each floor; empty if a storey has no stiffness by hand
    shear_lag: ShearLag | None


@dataclass(frozen=True)
class HandMethods:
    directions: tuple[HandDirection, HandDirection]


def difference(hand: float, analysed: float) -> float | None:
    """In per cent of the 3D result; None where that is next to nothing."""
    return 100 * (hand - analysed) / abs(analysed) if abs(analysed) > 0.01 else None


Forces = ColumnForces | BeamForces | WallForces


def _beside(hand: Mapping[str, Forces], analysed: Mapping[str, Forces]) -> dict[str, Any]:
    return {
        name: {
            **forces._asdict(),
            "analysed": analysed[name]._asdict(),
            "difference": dict(
                zip(forces._fields, map(difference, forces, analysed[name]), strict=True)
            ),
        }
        for name, forces in hand.items()
    }


def _lag(lag: ShearLag | None) -> dict[str, Any] | None:
    keys = ("storey", "columns", "positions", "forces", "uniform")
    return {key: getattr(lag, key) for key in keys} if lag else None


def as_results(hand: HandMethods) -> dict[str, Any]:
    """The `hand_methods` entry of results.json."""
    axes = list(zip("xy", hand.directions, strict=True))
    results: dict[str, Any] = {
        method: {
            axis: _beside(own.frames[method].columns, own.analysed.columns) for axis, own in axes
        }
        for method in METHODS
    }
    return results | {
        "beams": {
            method: {
                axis: _beside(own.frames[method].beams, own.analysed.beams) for axis, own in axes
            }
            for method in METHODS
        },
        "cantilever": {axis: _beside(own.walls, own.analysed_walls) for axis, own in axes},
        "displacements": {axis: own.displacements for axis, own in axes},
        "shear_lag": {axis: _lag(own.shear_lag) for axis, own in axes},
    }
