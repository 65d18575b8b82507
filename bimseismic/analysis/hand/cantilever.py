"""The walls along the load as one cantilever that carries all of it."""

from __future__ import annotations

from collections.abc import Mapping

from bimseismic.analysis.hand.loaded import Loaded
from bimseismic.analysis.hand.results import WallForces
from bimseismic.model.building import Wall

_SHEAR_STIFFNESS = 0.4 * 5 / 6  # G A_s over E A


def _projected_area(loaded: Loaded, wall: Wall) -> float:
    cosine = wall.direction[loaded.direction]
    return loaded.modular_ratio(wall) * wall.thickness * wall.length * cosine**2


def _inertia(loaded: Loaded, wall: Wall) -> float:
    return _projected_area(loaded, wall) * wall.length**2 / 12


def _moment(loaded: Loaded, storey: int) -> float:
    """The overturning moment at the storey's foot."""
    return sum(loaded.shears[s] * loaded.height(s) for s in range(storey, loaded.storeys.stop))


def wall_forces(loaded: Loaded) -> dict[str, WallForces]:
    """Along the load. Each leg takes its share by its own inertia, without flanges."""
    forces = {}
    for storey, walls in loaded.walls.items():
        total = sum(_inertia(loaded, wall) for wall in walls)
        for wall in walls:
            share = _inertia(loaded, wall) / total
            forces[wall.name] = WallForces(
                share * loaded.shears[storey], share * _moment(loaded, storey)
            )
    return forces


def analysed_wall_forces(loaded: Loaded) -> dict[str, WallForces]:
    feet = {
        wall.name: loaded.end_forces(wall.name)[0]
        for walls in loaded.walls.values()
        for wall in walls
    }
    return {
        name: WallForces(-float(foot[loaded.direction]), loaded.overturning(foot))
        for name, foot in feet.items()
    }


def displacements(loaded: Loaded, frame_drifts: Mapping[int, float]) -> tuple[float, ...]:
    """Of every floor, in bending and shear; empty if a storey has neither walls nor a drift."""
    moved, slope, found = 0.0, 0.0, [0.0] * loaded.storeys.start
    for storey in loaded.storeys:
        h, shear, moment = loaded.height(storey), loaded.shears[storey], _moment(loaded, storey)
        if walls := loaded.walls.get(storey):
            EI = loaded.modulus * sum(_inertia(loaded, wall) for wall in walls)
            GA = (
                loaded.modulus
                * _SHEAR_STIFFNESS
                * sum(_projected_area(loaded, wall) for wall in walls)
            )
            moved += slope * h + (moment * h**2 / 2 - shear * h**3 / 6) / EI + shear * h / GA
            slope += (moment * h - shear * h**2 / 2) / EI
        elif storey in frame_drifts:
            moved, slope = moved + frame_drifts[storey], 0.0
        else:
            return ()
        found.append(moved)
    return tuple(found)
