"""Storeys whose plans would differ only in their levels and in the storey code of each name."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence

from bimseismic.model.building import Beam, Column, Slab, Wall
from bimseismic.writers.drawings.context import Context
from bimseismic.writers.drawings.sections import rounded

Part = Column | Beam | Wall | Slab


def like_storeys(
    context: Context, storey: int, plan: str, shows: Callable[[Part], Hashable | None]
) -> list[int]:
    """Those that this storey's plan serves; none if a lower one's does.

    `shows` gives what the plan says of a member besides its outline, or None if it is not on it.
    """

    def find() -> dict[int, list[int]]:
        building = context.building
        seen: list[set[Hashable]] = [{each.height} for each in building.storeys]
        for member in building.members.values():
            if (more := shows(member)) is not None:
                name = member.name.replace(building.storeys[member.storey].code, "", 1)
                failing = context.warning(member.name) and member.name
                outline = rounded(sorted(member.footprint.exterior.coords))
                openings = member.openings if isinstance(member, Wall) else ()
                seen[member.storey].add((name, outline, openings, member.concrete, failing, more))
        groups: dict[Hashable, list[int]] = defaultdict(list)
        for index, own in enumerate(seen):
            groups[frozenset(own)].append(index)
        return {group[0]: group for group in groups.values()}

    return context.kept(("like storeys", plan), find).get(storey, [])


def shortened(items: Sequence[str]) -> str:
    """For a title; a note gives them all."""
    return ", ".join(items) if len(items) < 4 else f"{items[0]} … {items[-1]}"


def naming_note(context: Context, storeys: Sequence[int], served: Sequence[str]) -> list[str]:
    if len(storeys) < 2:
        return []
    first, *others = (context.building.storeys[storey].code for storey in storeys)
    every, codes = ", ".join(served), ", ".join(others)
    return [
        context.say(
            f"This plan serves {every}. Names are those of the lowest; above it, their storey code {first} reads {codes}.",
            f"Bu plan şunlar için geçerlidir: {every}. Adlar en alttaki kata aittir; üst katlarda {first} kat kodu yerine {codes} okunur.",
        )
    ]
