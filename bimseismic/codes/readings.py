"""Where the editions are silent or can be read two ways: the readings that all of them rely on."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.codes.features import Features
from bimseismic.model.check import Check, not_checked
from bimseismic.model.settings import AnalysisOptions
from bimseismic.model.text import Text

_ECCENTRICITY = 0.05


def base_readings(features: Features) -> Iterator[Text]:
    basements = features.plan.basements
    yield Text(
        "Columns and walls are fixed at the top of the foundation. No other building is close enough to need a seismic gap, unless it is in the model.",
        "Kolon ve perdeler temel üstünde ankastredir. Modelde bulunmayan ve deprem derzi gerektiren komşu yapı olmadığı kabul edildi.",
    )
    if not basements:
        yield Text("No storey is below ground.", "Zemine gömülü kat olmadığı kabul edildi.")
    elif features.base:
        yield Text(
            "The lowest {count} storeys are a rigid basement, and the building's base is its top. The part above and the basement are loaded in two cases.",
            "En alttaki {count} kat rijit bodrumdur; bina tabanı bodrumun üstüdür. Üst bölüm ve bodrum iki ayrı yükleme durumuyla hesaplandı.",
        ).format(count=basements)
    else:
        yield Text(
            "The lowest {count} storeys are below ground but do not count as a rigid basement, so the base is the top of the foundation.",
            "En alttaki {count} kat zemine gömülüdür ancak rijit bodrum sayılmaz; bina tabanı temel üstüdür.",
        ).format(count=basements)


def irregularity_readings(features: Features, modal: bool) -> Iterator[Text]:
    yield Text(
        "Irregularity A2 is judged by the area of the openings. Local openings that hinder the transfer of load are for the engineer to judge.",
        "A2 düzensizliği boşluk alanına göre değerlendirildi. Yük aktarımını güçleştiren yerel boşlukları mühendis değerlendirmelidir.",
    )
    if any(own.base_walls for own in features.directions):
        yield Text(
            "The walls' shares are those of the equivalent load, at the foot of the ground storey. A direction counts as having coupled walls only if all its walls are coupled.",
            "Perde payları eşdeğer deprem yükünden, zemin katın tabanında bulundu. Bir doğrultu, ancak bütün perdeleri bağ kirişli ise bağ kirişli perdeli sayıldı.",
        )
    if modal:
        yield Text(
            "Modal results have no signs, so axial force and moments are combined with every choice of them.",
            "Modal sonuçların işareti olmadığından eksenel kuvvet ve momentler bütün işaret seçenekleriyle birleştirildi.",
        )
    torsion = features.largest_torsion_ratio
    if torsion > 1.2:
        yield Text(
            "The eccentricity is amplified once, without iterating, in either method.",
            "Ek dışmerkezlik, her iki yöntemde de bir kez, ardışık yaklaşım yapılmadan büyütüldü.",
        )
    if torsion > 2.0:
        yield Text(
            "The torsion ratio is {ratio:.2f}, beyond the range of the formula for the eccentricity, which was applied all the same. The layout should be improved.",
            "Burulma düzensizliği katsayısı {ratio:.2f} olup dışmerkezlik büyütme bağıntısının aralığı dışındadır; bağıntı yine de uygulandı. Taşıyıcı sistem iyileştirilmelidir.",
        ).format(ratio=torsion)


def small_eccentricity(options: AnalysisOptions, reference: str) -> list[Check]:
    """The project file may leave the code for a study, but the result is then no design to it."""
    if options.eccentricity >= _ECCENTRICITY:
        return []
    reason = Text(
        "analysis.eccentricity is less than the code's 5 %.",
        "analysis.eccentricity yönetmelikteki %5 değerinden küçüktür.",
    )
    return [
        not_checked(
            "building.eccentricity",
            Text("Accidental eccentricity", "Ek dışmerkezlik"),
            reference,
            reason,
        )
    ]


def rigid_floors_forced(needed: bool, features: Features, reference: str) -> list[Check]:
    if features.shell_floors or not needed:
        return []
    reason = Text(
        "The code asks for shell floors here, but rigid floors were used.",
        "Yönetmelik bu binada kabuk döşeme ister; ancak rijit diyafram kullanıldı.",
    )
    title = Text("In-plane flexibility of the floors", "Döşemelerin düzlem içi esnekliği")
    return [not_checked("building.floor_flexibility", title, reference, reason)]
