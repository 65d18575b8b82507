"""What chapters 3 and 4 demand of some buildings and this version does not check."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.codes.features import Features
from bimseismic.codes.tbdy2018.classes import Classes
from bimseismic.codes.tbdy2018.irregularities import has_irregular_floors
from bimseismic.model.check import Check, not_checked
from bimseismic.model.settings import AnalysisOptions
from bimseismic.model.text import Text, listed

_ECCENTRICITY = 0.05
_LONG_SPAN = 20.0
_LONG_CANTILEVER = 5.0


def unchecked(features: Features, classes: Classes) -> Iterator[Check]:
    plan = features.plan
    if classes.needs_nonlinear_design:
        yield not_checked(
            "building.nonlinear_design",
            Text("Deformation-based design", "Şekildeğiştirmeye göre tasarım"),
            "TBDY 2018 Table 3.4, 13",
            Text(
                "For this height and use the code asks for further stages, with nonlinear analysis. They were not made, and the rules for tall buildings were not applied.",
                "Yönetmelik bu yükseklik ve kullanım için doğrusal olmayan hesap içeren ek aşamalar ister. Bunlar yapılmadı; yüksek bina kuralları uygulanmadı.",
            ),
        )
    long = plan.longest_span >= _LONG_SPAN or plan.longest_cantilever >= _LONG_CANTILEVER
    if classes.high_hazard and (long or plan.columns_on_beams or plan.columns_on_cantilevers):
        yield not_checked(
            "building.vertical_earthquake",
            Text("Local analysis for the vertical earthquake", "Düşey deprem için yerel hesap"),
            "TBDY 2018 4.4.3.1",
            Text(
                "Spans of 20 m, cantilevers of 5 m and columns on beams need the vertical spectrum. Only the approximation of Eq. (4.10) was applied.",
                "20 m açıklıklı kirişler, 5 m konsollar ve kirişe oturan kolonlar düşey spektrumla hesaplanmalıdır. Yalnızca Denk. (4.10) uygulandı.",
            ),
        )
    if plan.basement:
        yield not_checked(
            "building.basement",
            Text("Rigid basement and earth pressure", "Rijit bodrum ve zemin basıncı"),
            "TBDY 2018 3.3.1, 4.10.1, 16.11",
            Text(
                "The lowest storey looks like a basement. It was analysed as an ordinary storey: without its own R and D, and without earth pressure.",
                "En alt kat bodrum görünümündedir. Normal kat gibi hesaplandı: bodruma özgü R ve D ile zemin basıncı uygulanmadı.",
            ),
        )
    if plan.flat_slab:
        yield not_checked(
            "building.flat_slab",
            Text("Two-stage analysis of flat slabs", "Kirişsiz döşemede iki aşamalı hesap"),
            "TBDY 2018 4.3.4.4",
            Text(
                "The run with pinned columns was not made, and the slab's gravity moments were not handed to the columns.",
                "Kolonların mafsallı alındığı hesap yapılmadı; döşemenin düşey yük momentleri kolonlara aktarılmadı.",
            ),
        )
    if plan.coupling_beams:
        yield not_checked(
            "building.coupled_walls",
            Text("Coupled walls", "Bağ kirişli perdeler"),
            "TBDY 2018 4.5.4",
            Text(
                "The degree of coupling was not found; walls joined by {names} were classed as solid walls.",
                "Bağ derecesi hesaplanmadı; {names} ile bağlanan perdeler boşluksuz perde sayıldı.",
            ).format(names=listed(plan.coupling_beams)),
        )
    if (has_irregular_floors(plan) or plan.flat_slab) and not features.shell_floors:
        yield not_checked(
            "building.floor_flexibility",
            Text("In-plane flexibility of the floors", "Döşemelerin düzlem içi esnekliği"),
            "TBDY 2018 4.5.6.2",
            Text(
                "The code asks for shell floors here, but rigid floors were used.",
                "Yönetmelik bu binada kabuk döşeme ister; ancak rijit diyafram kullanıldı.",
            ),
        )


def switched_off(options: AnalysisOptions) -> Iterator[Check]:
    """The project file may leave the code for a study, but the result is then no design to it."""
    if options.stiffness == "gross":
        yield not_checked(
            "building.cracked_stiffness",
            Text("Effective section stiffness", "Etkin kesit rijitlikleri"),
            "TBDY 2018 4.5.8",
            Text(
                "analysis.stiffness asks for uncracked sections, so drifts and forces are not the code's.",
                "analysis.stiffness çatlamamış kesit istediğinden ötelemeler ve iç kuvvetler yönetmeliğe göre değildir.",
            ),
        )
    if options.eccentricity < _ECCENTRICITY:
        yield not_checked(
            "building.eccentricity",
            Text("Accidental eccentricity", "Ek dışmerkezlik"),
            "TBDY 2018 4.5.10",
            Text(
                "analysis.eccentricity is less than the code's 5 %.",
                "analysis.eccentricity yönetmelikteki %5 değerinden küçüktür.",
            ),
        )
