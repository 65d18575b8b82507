"""Where the code is silent or can be read two ways: the readings that a run relied on."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.codes.features import Features
from bimseismic.codes.tbdy2018.irregularities import largest_torsion_ratio
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text


def readings(settings: Settings, features: Features, method: str) -> Iterator[Text]:
    yield Text(
        "The base is the top of the foundation, where columns and walls are fixed. No storey is below ground, and no neighbour is close enough to need a seismic gap (TBDY 2018 3.3.1, 4.9.3).",
        "Bina tabanı temel üstüdür; kolon ve perdeler burada ankastredir. Zemine gömülü kat ve deprem derzi gerektiren komşu yapı olmadığı kabul edildi (TBDY 2018 3.3.1, 4.9.3).",
    )
    if settings.building.infill_joints == "flexible":
        yield Text(
            "The infill has flexible joints, proven by test, so the drift limit is 0.016 (TBDY 2018 4.9.1.3).",
            "Dolgu duvarların deneyle belgelenmiş esnek derzleri olduğu kabul edildi; öteleme sınırı 0.016'dır (TBDY 2018 4.9.1.3).",
        )
    else:
        yield Text(
            "The infill is built tight against the frame, so the drift limit is 0.008 (TBDY 2018 4.9.1.3).",
            "Dolgu duvarların çerçeveye bitişik örüldüğü kabul edildi; öteleme sınırı 0.008'dir (TBDY 2018 4.9.1.3).",
        )
    yield Text(
        "Slabs are solid. One-way joist (asmolen) floors would restrict the system (TBDY 2018 4.3.4.3).",
        "Döşemelerin plak olduğu kabul edildi. Tek doğrultulu dişli (asmolen) döşeme taşıyıcı sistemi sınırlar (TBDY 2018 4.3.4.3).",
    )
    yield Text(
        "Irregularity A2 is judged by the area of the openings. Local openings that hinder the transfer of load are for the engineer to judge.",
        "A2 düzensizliği boşluk alanına göre değerlendirildi. Yük aktarımını güçleştiren yerel boşlukları mühendis değerlendirmelidir.",
    )
    if any(own.base_walls for own in features.directions):
        yield Text(
            "The walls' shares of the overturning moment come from the equivalent load. The edge axes of TBDY 2018 4.3.2.4 are the outermost lines of columns and walls, and that rule is applied only in a direction that has walls.",
            "Perdelerin devrilme momenti payları eşdeğer deprem yükünden bulundu. TBDY 2018 4.3.2.4'teki kenar akslar en dıştaki kolon ve perde sıralarıdır; bu kural yalnızca perde bulunan doğrultuda uygulandı.",
        )
    if method == "modal":
        yield Text(
            "Modal results are scaled with γE = 0.9 for any irregularity, and drifts are scaled to the base shear without the period cap and the minimum. Axial force and moments are combined with every choice of signs.",
            "Herhangi bir düzensizlik varsa modal sonuçlar γE = 0.9 ile ölçeklenir; ötelemeler, periyot sınırı ve alt sınır uygulanmamış taban kesme kuvvetine göre ölçeklenir. Eksenel kuvvet ve momentler bütün işaret seçenekleriyle birleştirildi.",
        )
    torsion = largest_torsion_ratio(features)
    if torsion > 1.2:
        yield Text(
            "The eccentricity is amplified once by Eq. (4.29), without iterating, in either method.",
            "Ek dışmerkezlik, her iki yöntemde de Denk. (4.29) ile bir kez, ardışık yaklaşım yapılmadan büyütüldü.",
        )
    if torsion > 2.0:
        yield Text(
            "The torsion ratio is {ratio:.2f}, beyond the range of Eq. (4.29), which was applied all the same. The layout should be improved.",
            "Burulma düzensizliği katsayısı {ratio:.2f} olup Denk. (4.29) aralığının dışındadır; bağıntı yine de uygulandı. Taşıyıcı sistem iyileştirilmelidir.",
        ).format(ratio=torsion)
