"""The concrete and its cover against the exposure class."""

from __future__ import annotations

from bimseismic.codes.ts500.exposure import exposure_of
from bimseismic.designing.records import Gap, Rule, Sheet
from bimseismic.model.check import Check, given
from bimseismic.model.materials import Concrete
from bimseismic.model.settings import Materials
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

_TITLE = Text("Cover and exposure", "Beton örtüsü ve çevresel etki")
_COVER_CLAUSE = "TS 500 Table 9.3"
_CLASS = Rule(
    "material.exposure", Text("Concrete for the exposure", "Çevresel etkiye göre beton sınıfı"),
    Text("Use stronger concrete.", "Beton sınıfını yükseltin."),
)  # fmt: skip
_COVER = Rule(
    "material.cover", Text("Cover", "Beton örtüsü"),
    Text("Raise materials.cover.", "materials.cover değerini artırın."),
)  # fmt: skip
_UNKNOWN = Gap(
    "material.durability", _TITLE, "TS 500 9.5.1, 13.3, TS EN 206",
    Text(
        "materials.exposure is no class of TS EN 206, such as XC1 or XC4+XF1, so the concrete, its cover and crack widths are not checked against it.",
        "materials.exposure, XC1 veya XC4+XF1 gibi bir TS EN 206 sınıfı olmadığından beton sınıfı, beton örtüsü ve çatlak genişlikleri buna göre denetlenmemiştir.",
    ),
)  # fmt: skip
_AGGRESSIVE = Gap(
    "material.durability", _TITLE, "TS 500 9.5.1",
    Text(
        "In an aggressive environment the standard asks for more cover and gives no figure; the engineer must set it.",
        "Agresif ortamda standart, değer vermeden beton örtüsünün artırılmasını ister; bu değeri mühendis belirlemelidir.",
    ),
)  # fmt: skip


def durability_checks(materials: Materials, weakest: Concrete) -> list[Check]:
    sheet, exposure = Sheet(None), exposure_of(materials.exposure)
    if exposure is None:
        return [_UNKNOWN.record()]
    least = Text("Least strength", "En küçük dayanım")
    sheet.add(
        _CLASS,
        given(least, "f_ck_min", exposure.least_f_ck, "MPa", "TS EN 206 Table F.1"),
        given(Text("Weakest concrete", "En zayıf beton"), "f_ck", weakest.f_ck, "MPa"),
    )
    sheet.add(
        _COVER,
        given(
            Text("Least cover", "En küçük beton örtüsü"),
            "c_min",
            exposure.least_cover,
            "mm",
            _COVER_CLAUSE,
        ),
        given(Text("Clear cover", "Net beton örtüsü"), "c", materials.cover * MM_PER_M, "mm"),
    )
    if exposure.aggressive:
        sheet.leave_out(_AGGRESSIVE)
    return sheet.checks()
