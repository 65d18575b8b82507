"""A column's capacity shear in both directions."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from bimseismic.analysis.forces import VX, VY, N
from bimseismic.codes.member_rules import DesignShear, YieldingColumn
from bimseismic.codes.ts500 import shear as ts500
from bimseismic.designing import records
from bimseismic.designing.column_actions import LoadedColumn
from bimseismic.designing.column_patterns import Rim, Steel
from bimseismic.designing.context import Loaded
from bimseismic.designing.interaction import largest_strength
from bimseismic.designing.joints import Joint
from bimseismic.designing.records import ENLARGE, NO_HOOPS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import Ties
from bimseismic.mechanics.section import Surface
from bimseismic.model.check import Step, given
from bimseismic.model.geometry import turned
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text, joined

SHEAR = Rule("column.shear", Text("Shear strength", "Kesme dayanımı"), NO_HOOPS_SUFFICE)
CRUSHING = Rule(
    "column.shear_limit", Text("Upper limit of shear", "Kesme kuvveti üst sınırı"), ENLARGE
)
_FREE = Text("Free height of the short column", "Kısa kolonun serbest yüksekliği")
_SHORT = Text(
    "It is a short column; a joint that parts it from the wall or the landing beside it also cures a failure.",
    "Kısa kolondur; yanındaki duvardan veya sahanlıktan derzle ayrılması da yetersizliği giderir.",
)


@dataclass(frozen=True)
class ColumnEnd:
    """One end, with the sections just under and just over its joint."""

    own: Surface
    joint: Joint | None = None
    below: Surface | None = None
    above: Surface | None = None


@dataclass(frozen=True)
class ShearCase:
    axis: int
    at_end: bool
    shear: DesignShear
    concrete: tuple[Step, ...]  # from V_cr to V_c
    d: float
    combination: str


def _end_moment(rules: YieldingColumn, column: LoadedColumn, end: ColumnEnd, axis: int) -> Step:
    """From the beams where they surely yield first, and otherwise from the column itself."""
    joint, along = end.joint, (1.0 - axis, float(axis))
    strength = largest_strength(end.own, column.seismic_n, along)
    if joint and end.below:
        direction = turned(along, column.column.angle - joint.below.column.angle)
        joint_axis = int(abs(direction[1]) > abs(direction[0]))
        if abs(direction[joint_axis]) > 0.99 and joint.is_framed(joint_axis):
            beams = max(joint.beam_strength(joint_axis, sense) for sense in (1, -1))
            if end.above:
                beams_first = joint.is_strong(end.below, end.above, joint_axis)
            else:
                beams_first = (
                    column.column.head not in column.context.column_on and beams <= strength
                )
            if beams_first:
                share = joint.share_below(joint_axis)
                return rules.shared_end_moment(
                    M_rb=beams, share=share if joint.below is column else 1 - share
                )
    return rules.own_end_moment(M_r=strength)


def shear_cases(
    context: Loaded, column: LoadedColumn, grid: Steel, foot: ColumnEnd, head: ColumnEnd
) -> list[ShearCase]:
    s, rules = context.strengths, context.rules.columns.yielding
    cases = []
    for axis, part in enumerate((VX, VY)):
        d = column.shape.effective_depth(axis, grid.inset + grid.diameter / 2)
        analysed, combination = context.analysed_shear(
            column.forces.static[..., part],
            column.forces.earthquake[..., part],
            context.rules.overstrength,
        )
        seismic = context.rules.magnified_shear(analysed)
        if rules and not column.walled[axis]:
            M_a, M_u = (
                replace(_end_moment(rules, column, end, axis), symbol=symbol)
                for end, symbol in ((foot, "M_a"), (head, "M_u"))
            )
            seismic = rules.design_shear(
                analysed, M_a=M_a.result, M_u=M_u.result, l_n=column.height
            )
            seismic = replace(seismic, steps=(M_a, M_u, *seismic.steps))
        if l_n := column.short[axis]:
            along = (1.0 - axis, float(axis))
            M_r = max(largest_strength(end.own, column.seismic_n, along) for end in (foot, head))
            short = context.rules.columns.short_shear(M_r=M_r, l_n=l_n)
            if short.result > seismic.value.result:
                seismic = DesignShear((given(_FREE, "l_n", l_n, "mm"),), short, mostly_seismic=True)
        gravity, static_combination = context.peak(np.abs(column.total[..., part]), context.static)
        for shear, rows, name in (
            (seismic, context.seismic, combination),
            (DesignShear((), records.shear_force(gravity)), context.static, static_combination),
        ):
            n = float(column.total[rows][..., N].min())
            cracking = ts500.cracking_shear.explain(
                f_ctd=s.f_ctd,
                b_w=column.shape.webs[axis][0],
                d=d,
                gamma=ts500.axial_factor(n),
                N_d=n,
                A_c=column.area,
            )
            concrete = (cracking, ts500.concrete_shear.explain(V_cr=cracking.result))
            at_end = concrete
            if rules and rules.loses_concrete_shear(shear, N_d=n, A_c=column.area, f_ck=s.f_ck):
                at_end = (cracking, rules.no_concrete_shear)
            cases.append(ShearCase(axis, True, shear, at_end, d, name))
            between = at_end if column.short[axis] else concrete
            cases.append(ShearCase(axis, False, shear, between, d, name))
    return cases


def steel_needed(
    context: Loaded, column: LoadedColumn, cases: list[ShearCase]
) -> tuple[tuple[float, float], ...]:
    """By axis, the mm² per mm in the end zones and in the middle."""
    s = context.strengths

    def needed(axis: int, at_end: bool) -> float:
        least = ts500.least_stirrups(
            f_ctd=s.f_ctd, f_ywd=s.f_yd, b_w=column.shape.webs[axis][0], s=1.0
        )
        own = (c for c in cases if (c.axis, c.at_end) == (axis, at_end))
        return max(
            least, *((c.shear.value.result - c.concrete[-1].result) / (s.f_yd * c.d) for c in own)
        )

    return tuple((needed(axis, True), needed(axis, False)) for axis in (0, 1))


_PLACES = {
    (axis, at_end): joined(
        [records.END_ZONE if at_end else records.MIDDLE_ZONE, records.ALONG[axis]]
    )
    for axis in (0, 1)
    for at_end in (True, False)
}


def check_shear(
    sheet: Sheet, column: LoadedColumn, steel: Steel, cases: list[ShearCase], ties: Ties
) -> None:
    s, shape = column.context.strengths, column.shape
    for case in cases:
        shear, combination, axis = case.shear, case.combination, case.axis
        legs = steel.shear_legs(axis) if isinstance(steel, Rim) else ties.legs[axis]
        remark = _SHORT if column.short[axis] else None
        strength = ts500.shear_strength.explain(
            V_c=case.concrete[-1].result, A_sw=legs * bar_area(ties.diameter),
            s=ties.spacing_end if case.at_end else ties.spacing_mid, f_ywd=s.f_yd, d=case.d,
        )  # fmt: skip
        sheet.add(
            SHEAR, shear.value, strength, steps=shear.steps + case.concrete,
            combination=combination, location=_PLACES[axis, case.at_end], remark=remark,
        )  # fmt: skip
        if case.at_end:
            limit = records.lower(
                ts500.crushing_shear.explain(f_cd=s.f_cd, b_w=shape.webs[axis][0], d=case.d),
                column.context.rules.columns.shear_limit(A_w=shape.shear_area(axis), f_ck=s.f_ck),
            )
            sheet.add(
                CRUSHING, shear.value, limit, combination=combination,
                location=records.ALONG[axis], remark=remark,
            )  # fmt: skip
