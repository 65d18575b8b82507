"""Materials (7.2), and the rules of each kind of member put together."""

from __future__ import annotations

from functools import partial

from bimseismic.codes.ductile.beams import YieldingBeams
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.columns import YieldingColumns
from bimseismic.codes.ductile.general import DuctileMembers
from bimseismic.codes.member_rules import (
    AnalysedShear,
    BeamRules,
    ColumnRules,
    DesignShear,
    JointRules,
    WallRules,
)
from bimseismic.codes.tbdy2018.members.frames import Beams, Columns, Joints
from bimseismic.codes.tbdy2018.members.shear import bounded, magnified_shear
from bimseismic.codes.tbdy2018.members.walls import CappedYielding, Walls
from bimseismic.codes.ts500.members.general import STEEL, concrete_check, steel_check
from bimseismic.model.check import Check, not_checked
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import Text

_MATERIALS = "TBDY 2018 7.2.5"
_TOPICS = {
    "slabs": "#.11",
    "foundation": "16.7, 16.8",
    "short_columns": "#.3.8",
    "transfer": "#.11.5",
    "punching": "#.11.7",
    "shape": "#.3, #.5",
    "nonstructural": "6",
    "ductile_walls": "3.3.1, #.6",
}
_S420 = Text(
    "S420 is allowed only if its certificate shows Rm/Re below 1.35 and a carbon equivalent of at most 0.55 %.",
    "S420 ancak belgesinde Rm/Re oranı 1,35'ten küçük ve eşdeğer karbon oranı en çok %0,55 ise kullanılabilir.",
)
_LARGER_D = Text(
    "Shears are magnified by the larger D of the two directions. A squat wall's shear takes both the factor of 4.3.4.9 and D.",
    "Kesme kuvvetleri iki doğrultudaki D katsayılarının büyüğüyle büyütülmüştür. Bodur perdelerde kesme kuvveti hem 4.3.4.9'daki katsayıyla hem de D ile büyütülmüştür.",
)
_WALL_FLOOR = Text(
    "A wall's design shear is nowhere less than half of that at its base.",
    "Perde tasarım kesme kuvveti hiçbir katta tabandakinin yarısından küçük alınmamıştır.",
)
_HALF_CONFINEMENT = Text(
    "Columns have half of the confinement of Eq. (7.1); a light axial force does not lessen it further.",
    "Kolonlarda Denk. (7.1)'deki sargı donatısının yarısı aranmış, düşük eksenel kuvvet için ayrıca azaltma yapılmamıştır.",
)


class Tbdy2018Members(DuctileMembers):
    cite = Citation("TBDY 2018", 7)
    lower_level = Text("limited", "sınırlı")
    topics = _TOPICS

    def beam_rules(self, high: bool) -> BeamRules:
        yielding = YieldingBeams(self.cite, partial(bounded, self.overstrength), short_span=2)
        return Beams(self.cite, self.basis.design_class, yielding if high else None)

    def column_rules(self, high: bool) -> ColumnRules:
        yielding = YieldingColumns(self.cite, partial(bounded, self.overstrength))
        return Columns(self.cite, yielding if high else None)

    def joint_rules(self) -> JointRules:
        return Joints(self.cite)

    def wall_rules(self, high: bool) -> WallRules:
        yielding = CappedYielding(self.cite, self.basis, self.overstrength)
        return Walls(self.cite, yielding if high else None, self.overstrength)

    def readings(self) -> list[Text]:
        return [
            _LARGER_D,
            *([_WALL_FLOOR] if self.walls.yielding else []),
            *([] if self.columns.yielding else [_HALF_CONFINEMENT]),
        ]

    def material_checks(self, concrete: Concrete, steel: Steel) -> tuple[Check, ...]:
        grade = (
            not_checked("material.steel", STEEL, _MATERIALS, _S420)
            if steel.name == "S420"
            else steel_check(steel, ("B420C", "B500C"), _MATERIALS)
        )
        return (concrete_check(concrete, 25, _MATERIALS), grade)

    def magnified_shear(self, analysed: AnalysedShear) -> DesignShear:
        value = magnified_shear.explain(
            V_g=analysed.gravity, D=self.overstrength, V_E=analysed.earthquake
        )
        return DesignShear((), value, value.result > 2 * analysed.gravity)
