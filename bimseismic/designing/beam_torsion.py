"""What torsion asks of a span's stirrups, long bars and web."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from bimseismic.codes.ts500 import torsion as ts500
from bimseismic.codes.ts500.materials import Strengths
from bimseismic.model.check import Step, given
from bimseismic.model.text import Text

_TORQUE = Text("Torque from the analysis", "Analizden bulunan burulma momenti")
# The standard lets compatibility torsion be ignored below its limit, but never equilibrium torsion.
# The analysis cannot tell them apart, so only a torque far below that limit is ignored.
_IGNORED_SHARE = 0.25
_TO_CORNER_BAR = 10.0  # mm inside the hoop


@dataclass(frozen=True)
class Twist:
    analysed: Step
    combination: str
    modulus: Step
    negligible: Step
    design: Step | None  # None where it is ignored
    core_area: float  # these two are through the corner bars
    core_perimeter: float

    @classmethod
    def of(
        cls, torque: float, combination: str, size: tuple[float, float], inset: float, s: Strengths
    ) -> Twist:
        analysed = given(_TORQUE, "T", torque, "Nmm")
        modulus = ts500.section_modulus.explain(x=min(size), y=max(size))
        negligible = ts500.negligible_torque.explain(f_ctd=s.f_ctd, S=modulus.result)
        design = analysed if torque > _IGNORED_SHARE * negligible.result else None
        if torque > negligible.result:
            design = ts500.design_torque.explain(T=torque, f_ctd=s.f_ctd, S=modulus.result)
        x, y = (max(side - 2 * (inset + _TO_CORNER_BAR), side / 4) for side in size)
        return cls(analysed, combination, modulus, negligible, design, x * y, 2 * (x + y))

    @property
    def cracks(self) -> bool:
        return self.analysed.result > self.negligible.result

    @cached_property
    def pull(self) -> Step | None:
        """The tension that the long bars take, half at the top and half at the bottom."""
        return self.design and ts500.longitudinal_force.explain(
            T_d=self.design.result, u_e=self.core_perimeter, A_e=self.core_area
        )

    def leg(
        self,
        s: Strengths,
        *,
        V_d: float,
        V_c: float,
        spacing: float,
        legs: int,
        d: float,
        b_w: float,
    ) -> tuple[Step, Step]:
        """The area that an outer leg needs for torsion, and then with the shear."""
        torque = self.design.result if self.design else 0.0
        own = ts500.leg_for_torsion.explain(T_d=torque, s=spacing, A_e=self.core_area, f_ywd=s.f_yd)
        return own, ts500.leg_for_both.explain(
            A_ot=own.result, V_d=V_d, V_c=V_c, s=spacing, n=legs, d=d, f_ywd=s.f_yd,
            f_ctd=s.f_ctd, k=min(torque / max(V_d * b_w, 1.0), 1.0), b_w=b_w,
        )  # fmt: skip
