"""What chapters 3 and 4 demand and a run does not check."""

from __future__ import annotations

from collections.abc import Iterator

from bimseismic.codes.readings import small_eccentricity
from bimseismic.codes.tbdy2018.classes import Classes
from bimseismic.model.check import Check, not_checked
from bimseismic.model.settings import AnalysisOptions
from bimseismic.model.text import Text


def unchecked(classes: Classes, options: AnalysisOptions) -> Iterator[Check]:
    if classes.needs_nonlinear_design:
        yield not_checked(
            "building.nonlinear_design",
            Text("Deformation-based design", "Şekildeğiştirmeye göre tasarım"),
            "TBDY 2018 Table 3.4, 13",
            Text(
                "For this height and use, this is only the first stage of design. The further stages, with nonlinear analysis, were not made, nor were a tall building's own rules for members and for staged construction applied.",
                "Bu yükseklik ve kullanım için bu hesap yalnızca ilk tasarım aşamasıdır. Doğrusal olmayan hesap içeren sonraki aşamalar yapılmadı; yüksek binalara özgü eleman ve yapım aşaması kuralları da uygulanmadı.",
            ),
        )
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
    yield from small_eccentricity(options, "TBDY 2018 4.5.10")
