"""The architect's own marks, such as S101 or K12, as the names of members."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from bimseismic.framing.draft import DraftStorey
from bimseismic.model.building import Member
from bimseismic.model.survey import Shape

Drafted = TypeVar("Drafted", bound=Member)

_UPRIGHT, _BEAM, _SLAB = "S|C|P|W|SW", "K|B", "D"
_MARK = r"\s*(?P<mark>(?P<letter>SW|[SCPWKBD])[BZ]?-?\d{1,4}[A-Za-z]?)(?![\w/x.,])"


def keep_marks(storeys: Sequence[DraftStorey], shapes: Sequence[Shape], prefix: str) -> None:
    """A mark is kept where it is that of one member of its storey; else it marks a type."""
    marks = {s.source_id: m for s in shapes if (m := re.match(_MARK, s.own_name or s.name))}
    if not marks:
        return

    def marked(members: list[Drafted], letters: str) -> list[Drafted]:
        own = []
        for member in members:
            found = [marks[i] for i in member.source_ids if i in marks]
            names = {m["mark"] for m in found if re.fullmatch(letters, m["letter"])}
            own.append(names.pop() if len(names) == 1 else "")
        # The legs of one element share its mark without making it a type's.
        users = Counter(
            name for name, _ in set(zip(own, (m.source_ids for m in members), strict=True))
        )
        return [
            replace(member, name=prefix + name) if name and users[name] == 1 else member
            for member, name in zip(members, own, strict=True)
        ]

    for storey in storeys:
        storey.columns = marked(storey.columns, _UPRIGHT)
        storey.walls = marked(storey.walls, _UPRIGHT)
        storey.beams = marked(storey.beams, _BEAM)
        storey.slabs = marked(storey.slabs, _SLAB)
