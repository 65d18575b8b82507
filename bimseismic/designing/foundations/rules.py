"""The foundation's checks with their cures, and what can be left unchecked."""

from __future__ import annotations

from bimseismic.designing.records import Gap, Rule
from bimseismic.model.text import Text

_THICKEN = Text(
    "Thicken the footing, or use stronger concrete.",
    "Temeli kalınlaştırın veya beton sınıfını yükseltin.",
)
_WIDEN = Text("Enlarge the footing in plan.", "Temeli planda büyütün.")
_MORE_STEEL = Text(
    "Give a heavier mesh, or leave the bars to the program.",
    "Daha güçlü bir donatı ağı verin veya donatı seçimini programa bırakın.",
)
_ENLARGE = Text("Enlarge the beam.", "Kiriş kesitini büyütün.")


def _rule(name: str, en: str, tr: str, cure: Text) -> Rule:
    return Rule(f"foundation.{name}", Text(en, tr), cure)


BEARING = _rule(
    "bearing", "Bearing", "Temel taşıma gücü",
    Text(
        "Enlarge or stiffen the footing; if it cannot grow, the soil must be improved or piled.",
        "Temeli büyütün veya rijitleştirin; büyütülemiyorsa zemin iyileştirmesi ya da kazık gerekir.",
    ),
)  # fmt: skip
SLIDING = _rule(
    "sliding", "Sliding", "Yatayda kayma",
    Text(
        "Deepen the foundation or make it heavier, tie its footings together, or give the soil report's site.base_friction.",
        "Temeli derinleştirin veya ağırlaştırın, temelleri birbirine bağlayın ya da zemin etüdündeki site.base_friction değerini verin.",
    ),
)  # fmt: skip
OVERTURNING = _rule(
    "overturning", "Overturning", "Devrilme",
    Text(
        "Enlarge the footing, or join it to its neighbours by tie beams, a strip or a raft.",
        "Temeli büyütün ya da komşularıyla bağ kirişi, sürekli temel veya radye ile birleştirin.",
    ),
)  # fmt: skip
PUNCHING = _rule("punching", "Punching", "Zımbalama", _THICKEN)
END_PUNCHING = _rule("end_punching", "Punching at a wall's end", "Perde ucunda zımbalama", _THICKEN)
BENDING = _rule("bending", "Bending", "Eğilme", _THICKEN)
SHEAR = _rule("shear", "One-way shear", "Kesme", _THICKEN)
THICKNESS = _rule("thickness", "Thickness", "Kalınlık", _THICKEN)
PAD_SIDE = _rule("pad_side", "Side of a pad", "Tekil temel kenarı", _WIDEN)
PAD_AREA = _rule("pad_area", "Area of a pad", "Tekil temel alanı", _WIDEN)
LEAST_STEEL = _rule("least_steel", "Least steel", "En az donatı", _MORE_STEEL)
MOST_STEEL = _rule("most_steel", "Largest steel ratio", "En büyük donatı oranı", _THICKEN)
OPPOSITE_STEEL = _rule(
    "compression_steel", "Steel on the compressed face", "Basınç yüzündeki donatı", _MORE_STEEL
)
SPACING = _rule("spacing", "Spacing of bars", "Donatı aralığı", _MORE_STEEL)
CLEAR_SPACING = _rule(
    "clear_spacing", "Clear spacing", "Donatılar arası net aralık",
    Text("Widen the mesh's spacing, or thicken the footing.", "Donatı aralığını açın veya temeli kalınlaştırın."),
)  # fmt: skip
STARTERS = _rule(
    "starter_anchorage", "Anchorage of the starters", "Filizlerin kenetlenmesi",
    Text(
        "Thicken the footing, or give the column or wall thinner bars.",
        "Temeli kalınlaştırın ya da kolon veya perdede daha ince donatı kullanın.",
    ),
)  # fmt: skip
WALL_SHEAR = _rule(
    "wall_shear", "Shear in a wall that stiffens the footing", "Temeli rijitleştiren perdede kesme",
    Text("Thicken the wall or the footing.", "Perdeyi veya temeli kalınlaştırın."),
)  # fmt: skip
WALL_BENDING = _rule(
    "wall_bending", "Bending of a wall that stiffens the footing", "Temeli rijitleştiren perdede eğilme",
    Text("Thicken the footing, or give the wall a heavier mesh.", "Temeli kalınlaştırın veya perdenin gövde donatısını artırın."),
)  # fmt: skip
BAR_ANCHORAGE = _rule(
    "bar_anchorage", "Anchorage of the bars at an edge", "Donatının kenarda kenetlenmesi",
    Text(
        "Thicken the footing, let it project further, or give it thinner bars.",
        "Temeli kalınlaştırın, ampatmanı büyütün veya daha ince donatı kullanın.",
    ),
)  # fmt: skip
TIED = _rule(
    "ties", "Ties in both directions", "İki doğrultuda bağlantı",
    Text(
        "Add tie beams, so that every column and wall is tied both ways; or use a raft.",
        "Her kolon ve perde iki doğrultuda bağlanacak biçimde bağ kirişi ekleyin veya radye kullanın.",
    ),
)  # fmt: skip
TIE_FORCE = _rule("tie_force", "Axial force of a tie beam", "Bağ kirişi eksenel kuvveti", _ENLARGE)
TIE_SIZE = _rule("tie_size", "Section of a tie beam", "Bağ kirişi kesiti", _ENLARGE)
BEAM_STEEL = _rule("beam_steel", "Least steel of a beam", "Kirişte en az donatı", _ENLARGE)
BEAM_RATIO = _rule("beam_ratio", "Largest steel ratio of a beam", "Kirişte en büyük donatı oranı", _ENLARGE)  # fmt: skip
BEAM_BENDING = _rule("beam_bending", "Bending of a beam", "Kirişte eğilme", _ENLARGE)
BEAM_SHEAR = _rule("beam_shear", "Shear in a beam", "Kirişte kesme", _ENLARGE)
BEAM_CRUSHING = _rule("beam_crushing", "Largest shear of a beam", "Kirişte kesme üst sınırı", _ENLARGE)  # fmt: skip
BEAM_ANCHORAGE = _rule(
    "tie_anchorage",
    "Anchorage of a tie beam's bars",
    "Bağ kirişi donatısının kenetlenmesi",
    _ENLARGE,
)

_TITLE = Text("Foundation", "Temel")


def no_soil(clause: str, keys: str) -> Gap:
    reason = Text(
        "The foundation is not designed. From the soil report, give {keys}.",
        "Temel tasarlanmamıştır. Zemin etüdü raporundan şunları verin: {keys}.",
    )
    return Gap("foundation.design", _TITLE, clause, reason.format(keys=keys))


def piled(clause: str) -> Gap:
    reason = Text(
        "The building stands on piles. Neither they nor what they carry are designed.",
        "Bina kazıklara oturmaktadır. Kazıklar ve taşıdıkları temel tasarlanmamıştır.",
    )
    return Gap("foundation.piles", Text("Piles", "Kazıklı temel"), clause, reason)


def shared(clause: str) -> Gap:
    reason = Text(
        "A footing carries more than one block, and must be designed for all of them at once. The foundation is not designed.",
        "Bir temel birden çok bloğu taşımaktadır ve hepsi için birlikte hesaplanmalıdır. Temel tasarlanmamıştır.",
    )
    return Gap("foundation.shared", Text("Common foundation", "Ortak temel"), clause, reason)


def levels(clause: str, bare: str) -> Gap:
    reason = Text(
        "The feet are on several levels. What a higher footing puts on the basement beside it, and the ties between the levels, are not checked.",
        "Kolon ve perde tabanları farklı kotlardadır. Üst kottaki temelin yanındaki bodruma etkisi ve kotlar arasındaki bağlantı denetlenmemiştir.",
    )
    if bare:
        more = Text(" These have no footing: {bare}.", " Şu elemanların temeli yoktur: {bare}.")
        more = more.format(bare=bare)
        reason = Text(reason.en + more.en, reason.tr + more.tr)
    return Gap("foundation.levels", Text("Stepped foundation", "Kademeli temel"), clause, reason)


def pedestals(names: str) -> Gap:
    reason = Text(
        "These are analysed as fixed above their footing's top: {names}. The piece in between takes a larger moment than their foot, and is not designed. Begin the lowest storey at the footing's top, or design those pedestals yourself.",
        "Şu elemanlar temel üst yüzünden daha yukarıda ankastre alınmıştır: {names}. Aradaki parça, eleman tabanından daha büyük moment taşır ve tasarlanmamıştır. En alt katı temel üst kotundan başlatın veya bu parçaları ayrıca tasarlayın.",
    )
    title = Text("Pedestals", "Temel üstü kolon parçaları")
    return Gap("foundation.pedestal", title, "TS 500 7.4", reason.format(names=names))


def under_water(clause: str) -> Gap:
    reason = Text(
        "The footing lies below the ground water. Buoyancy, and sliding on the undrained strength, are not checked.",
        "Temel yeraltı su seviyesinin altındadır. Suyun kaldırma etkisi ve drenajsız dayanıma göre kayma denetlenmemiştir.",
    )
    return Gap("foundation.ground_water", Text("Ground water", "Yeraltı suyu"), clause, reason)


def toppling(clause: str) -> Gap:
    reason = Text(
        "The combinations that overturn the footing are not in its pressures and forces.",
        "Temeli deviren yük birleşimleri taban basınçlarına ve iç kuvvetlere katılmamıştır.",
    )
    return Gap("foundation.lifted", Text("Overturned footing", "Devrilen temel"), clause, reason)
