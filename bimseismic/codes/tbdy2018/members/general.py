"""Materials and hooks (7.2), and the rules of each kind of member put together."""

from __future__ import annotations

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import AnalysedShear, DesignShear, MemberRules
from bimseismic.codes.tbdy2018.members.beams import Beams
from bimseismic.codes.tbdy2018.members.columns import Columns
from bimseismic.codes.tbdy2018.members.joints import Joints
from bimseismic.codes.tbdy2018.members.shear import magnified_shear
from bimseismic.codes.tbdy2018.members.walls import Walls
from bimseismic.model.check import Check, Step, given, not_checked
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import Text

_MATERIALS = "TBDY 2018 7.2.5"
_STEEL = Text("Steel grade", "Donatı çeliği sınıfı")
_TOPICS = {
    "slabs": "TBDY 2018 7.11",
    "foundation": "TBDY 2018 16.7, 16.8",
    "short_columns": "TBDY 2018 7.3.8",
    "transfer": "TBDY 2018 7.11.5",
    "punching": "TBDY 2018 7.11.7",
    "shape": "TBDY 2018 7.3, 7.5",
}
_ASSUMPTIONS = (
    Text(
        "Members are designed for high ductility. Shears are magnified by the larger D of the two directions.",
        "Elemanlar süneklik düzeyi yüksek olarak tasarlanmıştır. Kesme kuvvetleri iki doğrultudaki D katsayılarının büyüğüyle büyütülmüştür.",
    ),
    Text(
        "Every joint must meet the strong-column rule: the relief of 7.3.6 is not used. Axial limits are checked without live-load reduction.",
        "Güçlü kolon koşulu her düğüm noktasında aranmış, 7.3.6'daki izin kullanılmamıştır. Eksenel kuvvet sınırları hareketli yük azaltması yapılmadan denetlenmiştir.",
    ),
    Text(
        "The concrete carries no shear in an end zone when the earthquake causes over half of either the analysed shear or the design shear.",
        "Deprem payı, analizden bulunan kesme kuvvetinin veya tasarım kesme kuvvetinin yarısını aşıyorsa sarılma bölgesinde beton katkısı sıfır alınmıştır.",
    ),
    Text(
        "A wall's design shear is nowhere less than half of that at its base. A squat wall's shear takes both the factor of 4.3.4.9 and D. Construction joints are roughened by at least 5 mm.",
        "Perde tasarım kesme kuvveti hiçbir katta tabandakinin yarısından küçük alınmamıştır. Bodur perdelerde kesme kuvveti hem 4.3.4.9'daki katsayıyla hem de D ile büyütülmüştür. İş derzleri en az 5 mm pürüzlendirilecektir.",
    ),
)


@clause(
    "TBDY 2018 7.3.4, 7.6.5.2",
    "a_max",
    "25 * {phi_w}",
    "mm",
    Text("Largest distance between legs", "En büyük etriye kolu aralığı"),
)
def leg_spacing(*, phi_w: float) -> float:
    return 25 * phi_w


def _concrete_check(concrete: Concrete) -> Check:
    least = given(Text("Least strength", "En küçük dayanım"), "f_min", 25, "MPa", _MATERIALS)
    strength = given(
        Text("Characteristic strength", "Karakteristik dayanım"), "f_ck", concrete.f_ck, "MPa"
    )
    cure = Text("Use C25 or better.", "En az C25 beton kullanın.")
    title = Text("Concrete class", "Beton sınıfı")
    note = cure if strength.result < least.result else None
    return Check("material.concrete", title, _MATERIALS, None, least, strength, note=note)


def _steel_check(steel: Steel) -> Check:
    if steel.name == "S420":
        reason = Text(
            "S420 is allowed only if its certificate shows Rm/Re below 1.35 and a carbon equivalent of at most 0.55 %.",
            "S420 ancak belgesinde Rm/Re oranı 1,35'ten küçük ve eşdeğer karbon oranı en çok %0,55 ise kullanılabilir.",
        )
        return not_checked("material.steel", _STEEL, _MATERIALS, reason)
    allowed = steel.name in ("B420C", "B500C")
    needed = given(
        Text("B420C or B500C is required", "B420C veya B500C gereklidir"),
        "n_min",
        1,
        "",
        _MATERIALS,
    )
    found = given(
        Text(
            "{grade} is one of them (1) or not (0)", "{grade} bunlardan biri (1) veya değil (0)"
        ).format(grade=steel.name),
        "n",
        allowed,
    )
    note = None if allowed else Text("Use B420C or B500C.", "B420C veya B500C kullanın.")
    return Check("material.steel", _STEEL, _MATERIALS, None, needed, found, note=note)


class Tbdy2018Members(MemberRules):
    def __init__(self, basis: SeismicBasis) -> None:
        self.overstrength = max(system.d for system in basis.systems)
        self.beams = Beams(basis.design_class, self.overstrength)
        self.columns = Columns(self.overstrength)
        self.joints = Joints()
        self.walls = Walls(self.overstrength, all(s.walls_carry_all for s in basis.systems))
        self.assumptions = _ASSUMPTIONS

    def material_checks(self, concrete: Concrete, steel: Steel) -> tuple[Check, ...]:
        return (_concrete_check(concrete), _steel_check(steel))

    def magnified_shear(self, analysed: AnalysedShear) -> DesignShear:
        value = magnified_shear.explain(
            V_g=analysed.gravity, D=self.overstrength, V_E=analysed.earthquake
        )
        return DesignShear((), value, value.result > 2 * analysed.gravity)

    def leg_spacing(self, *, phi_w: float) -> Step:
        return leg_spacing.explain(phi_w=phi_w)

    def hook(self, *, phi_w: float) -> tuple[float, float]:
        return 5 * phi_w, max(6 * phi_w, 80)

    def clause_of(self, topic: str) -> str:
        return _TOPICS.get(topic, "")
