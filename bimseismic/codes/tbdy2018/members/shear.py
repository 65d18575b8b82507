"""What the design shears of beams, columns and walls have in common."""

from __future__ import annotations

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import AnalysedShear, DesignShear
from bimseismic.codes.ts500.members.titles import DESIGN_SHEAR
from bimseismic.model.check import Step
from bimseismic.model.text import Text


@clause(
    "TBDY 2018 4.3.5",
    "V_D",
    "{V_g} + {D} * {V_E}",
    "N",
    Text("Shear with the earthquake magnified by D", "Deprem payı D ile büyütülmüş kesme kuvveti"),
)
def magnified_shear(*, V_g: float, D: float, V_E: float) -> float:
    return V_g + D * V_E


def bounded(
    d: float, at_yield: Step, analysed: AnalysedShear, reference: str, gravity: float
) -> DesignShear:
    """The shear at yield, at most the magnified shear and at least the analysed one.

    `gravity` is the part of the shear at yield that the earthquake does not cause.
    """
    cap = magnified_shear.explain(V_g=analysed.gravity, D=d, V_E=analysed.earthquake)
    values = {"V_p": at_yield.result, "V_D": cap.result, "V_d": analysed.total}
    result = max(min(at_yield.result, cap.result), analysed.total)
    value = Step(
        DESIGN_SHEAR, reference, "V_e", "max(min({V_p}, {V_D}), {V_d})", values, result, "N"
    )
    # The code does not say which shears to compare, so either way of counting decides.
    seismic = result > 2 * (gravity if at_yield.result < cap.result else analysed.gravity)
    return DesignShear((at_yield, cap), value, seismic or analysed.earthquake > analysed.total / 2)
