"""What the capacity shears of beams and columns have in common."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import replace

from bimseismic.codes.clause import clause
from bimseismic.codes.member_rules import (
    AnalysedShear,
    DesignShear,
)
from bimseismic.codes.ts500.members import titles
from bimseismic.model.check import Step
from bimseismic.model.text import Text

AT_YIELD = Text("Shear when the ends yield", "Uçlar akmaya ulaştığında kesme kuvveti")
NO_CONCRETE = Text(
    "Concrete's share, nil as the earthquake causes most of the shear",
    "Kesme kuvvetinin çoğu depremden geldiği için sıfır alınan beton katkısı",
)

# From the shear at yield, the analysed shear, a reference and the first's gravity part.
Bound = Callable[[Step, AnalysedShear, str, float], DesignShear]


@clause("", "V_e", "max({V_p}, {V_d})", "N", titles.DESIGN_SHEAR)
def larger_shear(*, V_p: float, V_d: float) -> float:
    return max(V_p, V_d)


def uncapped(
    at_yield: Step, analysed: AnalysedShear, reference: str, gravity: float
) -> DesignShear:
    """Never less than analysed. Either way of counting can find it mostly seismic."""
    value = replace(larger_shear.explain(V_p=at_yield.result, V_d=analysed.total), clause=reference)
    seismic = value.result > 2 * gravity or analysed.earthquake > analysed.total / 2
    return DesignShear((at_yield,), value, seismic)
