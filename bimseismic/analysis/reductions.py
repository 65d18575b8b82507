"""How much of the live load a column or a wall is designed for."""

from __future__ import annotations

from bimseismic.codes.ts498.loads import live_load_reduction
from bimseismic.model.building import Building
from bimseismic.model.settings import Use


def live_load_factors(building: Building, use: Use, left_out: frozenset[str]) -> dict[str, float]:
    """On the axial force, by the number of floors that each member carries."""
    if any(slab.live is not None for slab in building.slabs):
        return {}  # a slab's own load may be stored goods, which TS 498 does not reduce
    above: dict[int | str, int] = {}  # by a column's foot, or by a wall's name
    floors = {}
    for own in reversed(building.by_storey):
        for column in own.columns:
            floors[column.name] = above[column.foot] = 1 + above.get(column.head, 0)
        for wall in own.walls:
            floors[wall.name] = 1 + above.get(wall.name, 0)
            above.update(dict.fromkeys(wall.below, floors[wall.name]))
    factors = {name: live_load_reduction(use, count) for name, count in floors.items()}
    return {name: factor for name, factor in factors.items() if factor < 1 and name not in left_out}
