"""The earthquake load on partitions, parapets and cladding, as a share of their weight."""

from __future__ import annotations

import math
from collections.abc import Callable
from dataclasses import dataclass, replace

from bimseismic.codes.clause import clause
from bimseismic.codes.dbybhy2007 import loads as older
from bimseismic.codes.tbdy2018.classes import classify
from bimseismic.codes.tbdy2018.site import hazard_of
from bimseismic.model.check import Step
from bimseismic.model.settings import Settings
from bimseismic.model.text import Text

_SHARE = Text("Earthquake load over weight", "Eşdeğer deprem yükünün ağırlığa oranı")
# TBDY 2018 Table 6.1: the magnification and the behaviour factor.
_PARTS = {
    Text("Masonry partitions, cladding panels", "Yığma iç duvarlar, cephe panelleri"): (1.0, 1.5),
    Text("Outer walls", "Dış duvarlar"): (1.0, 2.5),
    Text("Parapets, chimneys", "Parapetler, bacalar"): (2.5, 2.5),
}
_ANY_PART = Text("Any part", "Bütün elemanlar")


@dataclass(frozen=True)
class FloorMotion:
    height: float  # above the base
    total_height: float
    swings: tuple[tuple[float, float, float], ...]  # by direction: R, period, reduced displacement


@clause(
    "TBDY 2018 Eq. (6.1), (6.2), (6.5)",
    "F_ie / W_e",
    "max({B_e} / {R_e} * {R} / {I} * (2 * pi / {T_p}) ** 2 * {u_i} / 9.81, 0.3 * {I} * {S_DS})",
    "",
    _SHARE,
)
def share_2018(
    *, B_e: float, R_e: float, R: float, I: float, T_p: float, u_i: float, S_DS: float
) -> float:
    return max(B_e / R_e * R / I * (2 * math.pi / T_p) ** 2 * u_i / 9.81, 0.3 * I * S_DS)


@clause("DBYBHY 2007 2.11", "f_e / w_e", "0.5 * {A_0} * {I} * (1 + 2 * {H_i} / {H_N})", "", _SHARE)
def share_2007(*, A_0: float, I: float, H_i: float, H_N: float) -> float:
    return 0.5 * A_0 * I * (1 + 2 * H_i / H_N)


@clause("ABYYHY 1998 6.11", "f_e / w_e", "{A_0} * {I} * (1 + {H_i} / {H_N})", "", _SHARE)
def share_1998(*, A_0: float, I: float, H_i: float, H_N: float) -> float:
    return A_0 * I * (1 + H_i / H_N)


@clause(
    "TBDY 2018 6.1.3", "W_max", "0.10 * {w_i}", "kN",
    Text("Largest weight of one part", "Bir elemanın en büyük ağırlığı"),
)  # fmt: skip
def heaviest_part(*, w_i: float) -> float:
    """A heavier one belongs to the structure, with its own stiffness."""
    return 0.10 * w_i


@dataclass(frozen=True)
class PartRules:
    shares: Callable[[FloorMotion], tuple[Step, ...]]  # each titled by the parts that it is for
    limits_weight: bool


def part_rules(settings: Settings, height: float) -> PartRules | None:
    """None where the edition's rule is not known."""
    code, use = settings.project.code, settings.building.use
    if code == "TBDY-2018":
        S_DS = hazard_of(settings.site).design.S_DS
        I = classify(use, S_DS, height).importance

        def by_part(floor: FloorMotion) -> tuple[Step, ...]:
            R, T_p, u_i = max(floor.swings, key=lambda s: s[0] * abs(s[2]) / s[1] ** 2)
            return tuple(
                replace(
                    share_2018.explain(
                        B_e=B_e, R_e=R_e, R=R, I=I, T_p=T_p, u_i=abs(u_i), S_DS=S_DS
                    ),
                    title=part,
                )
                for part, (B_e, R_e) in _PARTS.items()
            )

        return PartRules(by_part, limits_weight=True)
    share = {"DBYBHY-2007": share_2007, "ABYYHY-1998": share_1998}.get(code)
    if share is None or settings.site.zone is None:
        return None
    site = {"A_0": older.GROUND_ACCELERATIONS[settings.site.zone], "I": older.importance(use)}

    def for_all(floor: FloorMotion) -> tuple[Step, ...]:
        step = share.explain(**site, H_i=floor.height, H_N=floor.total_height)
        return (replace(step, title=_ANY_PART),)

    return PartRules(for_all, limits_weight=False)
