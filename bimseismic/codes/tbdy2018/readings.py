"""Where the code is silent or can be read two ways: the readings that a run relied on."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.codes.features import Features
from bimseismic.codes.readings import base_readings, irregularity_readings
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text


def readings(settings: Settings, features: Features, method: str) -> Iterator[Text]:
    yield from base_readings(features)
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
    yield from irregularity_readings(features, method == "modal")
    yield Text(
        "The overturning moment includes the force at the top. Reductions of R multiply each other, and the R that results also gives the drifts and the limit on θ.",
        "Devrilme momentine tepe kuvveti de katıldı. R azaltmaları birbiriyle çarpıldı; ötelemelerde ve θ sınırında da sonuçta bulunan R kullanıldı.",
    )
    if any(own.base_walls for own in features.directions):
        yield Text(
            "The edge axes of TBDY 2018 4.3.2.4 are the outermost lines of columns and walls, and that rule is applied only in a direction that has walls. Set building.r to overrule it.",
            "TBDY 2018 4.3.2.4'teki kenar akslar en dıştaki kolon ve perde sıralarıdır; bu kural yalnızca perde bulunan doğrultuda uygulandı. Farklı yorum için building.r verilebilir.",
        )
    if method == "modal":
        yield Text(
            "Modal results are scaled with γE = 0.9 for any irregularity, and drifts are scaled to the base shear without the period cap and the minimum.",
            "Herhangi bir düzensizlik varsa modal sonuçlar γE = 0.9 ile ölçeklenir; ötelemeler, periyot sınırı ve alt sınır uygulanmamış taban kesme kuvvetine göre ölçeklenir.",
        )
    if features.base:
        yield Text(
            "Brittle actions in the basement take the upper part's D on both load cases, added by size, which is more than TBDY 2018 4.10.1 asks.",
            "Bodrumdaki sünek olmayan iç kuvvetlerde mutlak değerce toplanan iki yükleme durumuna da üst bölümün D katsayısı uygulandı; bu, TBDY 2018 4.10.1'e göre güvenli taraftadır.",
        )
