"""ABYYHY 1975: the two member rules that are known of it, and TS 500 for all else."""

from __future__ import annotations

from bimseismic.codes.basis import SeismicBasis
from bimseismic.codes.ts500.members import titles
from bimseismic.codes.ts500.members.general import Ts500Members, concrete_check
from bimseismic.model.check import Check, given, not_checked
from bimseismic.model.materials import Concrete, Steel
from bimseismic.model.text import Text

_EDITION = "ABYYHY 1975"
_ASSUMPTIONS = (
    Text(
        "Of the member rules of ABYYHY 1975 only the least concrete (B160, taken as C14) and a wall's least length of five thicknesses are known to us. All else is strength design to TS 500 (2000) under the analysed forces, with no capacity design and no confinement.",
        "ABYYHY 1975 eleman kurallarından yalnız en düşük beton sınıfı (B160; C14 alınmıştır) ve perde uzunluğunun kalınlığın en az beş katı olması bilinmektedir. Geri kalan her şey, analizden bulunan iç kuvvetlerle TS 500 (2000) taşıma gücü yöntemine göre tasarlanmış; kapasite tasarımı ve sargı donatısı aranmamıştır.",
    ),
    Text(
        "In shear a wall's effective depth is 0.8 of its length. A bar that is bent into a support runs 0.4 of its anchorage length before the bend, as the later codes ask. Construction joints are roughened by at least 5 mm.",
        "Perde kesme hesabında faydalı yükseklik uzunluğun 0,8 katı alınmıştır. Mesnette bükülen çubuklar, sonraki yönetmeliklerdeki gibi, bükümden önce kenetlenme boyunun en az 0,4 katı kadar düz devam eder. İş derzleri en az 5 mm pürüzlendirilecektir.",
    ),
)
_UNKNOWN = Text(
    "The edition's own rules for sizes, hoops and joints were not available; TS 500 stands in for them.",
    "Yönetmeliğin boyut, etriye ve birleşim bölgesi kurallarına ulaşılamamış, yerlerine TS 500 uygulanmıştır.",
)


class Abyyhy1975Members(Ts500Members):
    assumptions = _ASSUMPTIONS

    def __init__(self, basis: SeismicBasis) -> None:
        """No rule that is known depends on `basis`."""
        super().__init__()
        self.walls.least_aspect = given(titles.LEAST_ASPECT, "k_min", 5, "", _EDITION)

    def material_checks(self, concrete: Concrete, steel: Steel) -> tuple[Check, ...]:
        title = Text("The edition's detailing rules", "Yönetmeliğin donatı düzenleme kuralları")
        return (
            concrete_check(concrete, 14, _EDITION),
            not_checked("material.edition_rules", title, _EDITION, _UNKNOWN),
        )
