"""The rules of each kind of member put together."""

from __future__ import annotations

from bimseismic.codes.member_rules import (
    AnalysedShear,
    DesignShear,
    MemberRules,
)
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.beams import Ts500Beams
from bimseismic.codes.ts500.members.columns import Ts500Columns
from bimseismic.codes.ts500.members.walls import BasementWalls, Ts500Walls, as_analysed
from bimseismic.model.check import Check, Step, given
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import Text

STEEL = Text("Steel grade", "Donatı çeliği sınıfı")
_TOPICS = {"short_columns": "TS 500 8.1", "transfer": "TS 500 8.1.7", "shape": "TS 500 7.4"}


def concrete_check(concrete: Concrete, f_min: int, reference: str) -> Check:
    least = given(Text("Least strength", "En küçük dayanım"), "f_min", f_min, "MPa", reference)
    strength = given(
        Text("Characteristic strength", "Karakteristik dayanım"), "f_ck", concrete.f_ck, "MPa"
    )
    cure = Text("Use C{f} or better.", "En az C{f} beton kullanın.").format(f=f_min)
    title = Text("Concrete class", "Beton sınıfı")
    note = cure if concrete.f_ck < f_min else None
    return Check("material.concrete", title, reference, None, least, strength, note=note)


def steel_check(steel: Steel, allowed: tuple[str, ...], reference: str) -> Check:
    names = {"names": ", ".join(allowed), "grade": steel.name}
    needed = Text("One of {names} is required", "Şunlardan biri gereklidir: {names}")
    found = Text(
        "{grade} is one of them (1) or not (0)", "{grade} bunlardan biri (1) veya değil (0)"
    )
    cure = Text("Use one of {names}.", "Şunlardan birini kullanın: {names}.")
    return Check(
        "material.steel", STEEL, reference, None,
        given(needed.format(**names), "n_min", 1, "", reference),
        given(found.format(**names), "n", steel.name in allowed),
        note=None if steel.name in allowed else cure.format(**names),
    )  # fmt: skip


class Ts500Members(MemberRules):
    """An edition adds its materials and its assumptions, and replaces what it has rules for."""

    overstrength = 1.0

    def __init__(self) -> None:
        self.beams = self.coupling_beams = Ts500Beams()
        self.columns = Ts500Columns()
        self.joints = None
        self.walls = Ts500Walls()
        self.basement_walls = BasementWalls(self.walls.web_ratio, self.magnified_shear)

    def magnified_shear(self, analysed: AnalysedShear) -> DesignShear:
        return as_analysed(analysed)

    def leg_spacing(self, *, phi_w: float) -> Step:
        return given(titles.LEG_SPACING, "a_max", 300, "mm", "TS 500 7.4.1")

    def hook(self, *, phi_w: float, plain: bool) -> tuple[float, float]:
        return 4 * phi_w, max(6 * phi_w, 50)

    def clause_of(self, topic: str) -> str:
        return _TOPICS.get(topic, "")
