"""Materials (3.2), and the rules of each kind of member put together."""

from __future__ import annotations

from bimseismic.codes.dbybhy2007.members.frames import Columns, Joints
from bimseismic.codes.dbybhy2007.members.walls import UncappedYielding, Walls
from bimseismic.codes.ductile.beams import DuctileBeams, YieldingBeams
from bimseismic.codes.ductile.citation import Citation
from bimseismic.codes.ductile.columns import YieldingColumns
from bimseismic.codes.ductile.general import DuctileMembers
from bimseismic.codes.ductile.shear import uncapped
from bimseismic.codes.member_rules import (
    BeamRules,
    ColumnRules,
    JointRules,
    WallRules,
)
from bimseismic.codes.ts500.members.general import STEEL, concrete_check, steel_check
from bimseismic.model.check import Check, not_checked
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import Text

_TOPICS = {
    "slabs": "#.11",
    "short_columns": "#.3.8",
    "transfer": "#.11",
    "shape": "#.3, #.5",
    "nonstructural": "2.11",
    "ductile_walls": "#.6",
}
RENUMBERED = {"#.6.1.2": "#.6.1.1", "#.6.8.2": "#.6.8.4", "4.3.4.9": "2.5.2.3"}
_UNVERIFIED = Text(
    "The member rules of {edition} and their clause numbers are from secondary sources and from its successor, not from its own text. Where they are silent TS 500 (2000) is used: the axial force, the largest steel ratio and the construction joints of walls, and the stirrups of beams of normal ductility.",
    "{edition} eleman kuralları ve madde numaraları yönetmeliğin kendi metninden değil, ikincil kaynaklardan ve sonraki yönetmelikten alınmıştır. Kural bulunmayan yerlerde TS 500 (2000) uygulanmıştır: perdelerde eksenel kuvvet, en büyük donatı oranı ve iş derzleri ile süneklik düzeyi normal kirişlerin etriyeleri.",
)
_UNCAPPED = Text(
    "The shears of capacity design have no upper bound from the analysis. A coupling beam of up to three depths may need diagonal bars.",
    "Kapasite tasarımından bulunan kesme kuvvetleri analiz sonuçlarıyla üstten sınırlanmamıştır. Açıklığı yüksekliğinin üç katını aşmayan bağ kirişlerinde çapraz donatı koşulu aranmıştır.",
)
_CERTIFICATE = Text(
    "{grade} does not guarantee a tensile strength of {ratio} times the yield strength; its certificate must show that.",
    "{grade} sınıfı, çekme dayanımının akma dayanımına oranının en az {ratio} olmasını güvence altına almaz; bu oran belgesinde gösterilmelidir.",
)
_LEAST_HARDENING = {"S220": 1.20, "S420": 1.15, "B420B": 1.08, "B420C": 1.15}  # TS 708


class Dbybhy2007Members(DuctileMembers):
    cite = Citation("DBYBHY 2007", 3, RENUMBERED)
    lower_level = Text("normal", "normal")
    topics = _TOPICS
    steel_grades: tuple[str, ...] = ("S420", "B420B", "B420C")
    hardening = 1.15  # the least tensile strength over yield strength

    def beam_rules(self, high: bool) -> BeamRules:
        yielding = YieldingBeams(self.cite, uncapped, short_span=3)
        return DuctileBeams(self.cite, self.basis.design_class, yielding if high else None)

    def column_rules(self, high: bool) -> ColumnRules:
        return Columns(self.cite, YieldingColumns(self.cite, uncapped) if high else None)

    def joint_rules(self) -> JointRules:
        return Joints(self.cite)

    def wall_rules(self, high: bool) -> WallRules:
        return Walls(self.cite, UncappedYielding(self.cite, self.basis) if high else None)

    def readings(self) -> list[Text]:
        return [
            _UNVERIFIED.format(edition=self.cite.edition),
            *([_UNCAPPED] if self.walls.yielding else []),
        ]

    def least_concrete(self) -> int:
        return 20

    def material_checks(self, concrete: Concrete, steel: Steel) -> tuple[Check, ...]:
        reference = self.cite.of("#.2.5")
        grade = steel_check(steel, self.steel_grades, reference)
        if grade.status == "pass" and _LEAST_HARDENING[steel.name] < self.hardening:
            reason = _CERTIFICATE.format(grade=steel.name, ratio=self.hardening)
            grade = not_checked(grade.id, STEEL, reference, reason)
        return (concrete_check(concrete, self.least_concrete(), reference), grade)
