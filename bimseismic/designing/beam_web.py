"""The level bars in a beam's web, and the shear of a short span, which counts on them."""

from __future__ import annotations

import math

from bimseismic.codes.ts500 import bending, deep_beams, torsion
from bimseismic.designing import records
from bimseismic.designing.beam_shear import CRUSHING, ShearCase
from bimseismic.designing.beam_spans import BOTTOM, TOP, Reinforced
from bimseismic.designing.records import ENLARGE, Rule, Sheet
from bimseismic.designing.results import BarGroup, Stirrups
from bimseismic.model.check import Step, given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

_MORE = Text("Add web bars.", "Gövde donatısını artırın.")
_AREA = Rule("beam.web_steel", Text("Web bars", "Gövde donatısı"), _MORE)
_SPACING = Rule("beam.web_spacing", Text("Spacing of web bars", "Gövde donatısı aralığı"), _MORE)
_DIAMETER = Rule(
    "beam.web_diameter", Text("Diameter of web bars", "Gövde donatısı çapı"),
    Text("Use thicker bars.", "Daha kalın donatı kullanın."),
)  # fmt: skip
_SHORT = Rule("beam.deep_shear", Text("Shear in a short beam", "Kısa kirişte kesme"), ENLARGE)
_TWISTED = given(
    Text("Largest distance between long bars", "Boyuna çubuklar arasında en büyük uzaklık"),
    "s_max", torsion.LARGEST_BAR_DISTANCE, "mm", "TS 500 8.2.6",
)  # fmt: skip
_THINNEST = Text("Least diameter", "En küçük çap")
_CLOSEST = 130.0  # rows are no closer unless a spacing rule asks for it


class _Web:
    def __init__(self, beam: Reinforced, cases: list[ShearCase], stirrups: Stirrups) -> None:
        self.beam, self.cases, self.stirrups = beam, cases, stirrups
        span, shape, rules = beam.span, beam.shape, beam.span.context.rules.beams
        self.height = shape.depth - 2 * shape.inset
        self.areas: list[Step] = []
        if shape.depth > bending.SIDE_BARS_ABOVE or span.has_diagonals:
            self.areas.append(
                bending.side_steel.explain(b_w=shape.width, d=shape.depth - shape.inset)
            )
        steel = max(beam.face(TOP, end).area + beam.face(BOTTOM, end).area for end in (0, 1))
        if any(span.frame) and (need := rules.web_steel(h=shape.depth, l_n=span.length, A_s=steel)):
            self.areas.append(need)
        self.spacings = [rules.web_spacing] if self.areas else []
        self.spacings += [_TWISTED] if span.twist.cracks else []
        if beam.is_short:
            self.spacings.append(deep_beams.web_spacing.explain(d=beam.effective_depth))
        self.thinnest = given(
            _THINNEST, "phi_min", rules.web_diameter, "mm", rules.web_spacing.clause
        )

    def options(self) -> list[BarGroup]:
        widest = records.lower(*self.spacings).result
        fewest = max(
            math.ceil(self.height / widest) - 1, int(bool(self.areas) or self.beam.is_short)
        )
        most = max(fewest, int(self.height / _CLOSEST) - 1) if fewest else 0
        rows = range(fewest, most + 1)
        return [BarGroup(2 * n, d if n else 0) for d in (12, 14, 16, 20) for n in rows]

    def check(self, sheet: Sheet, bars: BarGroup) -> None:
        beam, s = self.beam, self.beam.span.context.strengths
        apart = self.height / (bars.count // 2 + 1)
        sheet.add(_SPACING, records.spacing(apart, "s_h"), records.lower(*self.spacings))
        if bars.count:
            sheet.add(_DIAMETER, self.thinnest, records.diameter(bars.diameter))
        for need in self.areas:
            sheet.add(_AREA, need, records.area(bars.area, "A_sl"))
        if not beam.is_short:
            return
        pair, width, d = 2 * bar_area(bars.diameter), beam.shape.width, beam.effective_depth
        least = deep_beams.least_web_steel.explain(f_ctd=s.f_ctd, f_yd=s.f_yd, b_w=width, s=apart)
        sheet.add(_AREA, least, records.area(pair, "A_vh"))
        l_n, stirrups = beam.span.equivalent_length, self.stirrups
        limit = deep_beams.shear_limit(l_n=l_n, d=d, f_cd=s.f_cd, b_w=width)
        for case in self.cases:
            strength = deep_beams.shear_strength.explain(
                V_c=case.concrete[-1].result, d=d, l_n=l_n,
                A_v=stirrups.legs * bar_area(stirrups.diameter),
                s=stirrups.spacing_end if case.at_end else stirrups.spacing_mid,
                A_vh=pair, s_h=apart, f_yd=s.f_yd,
            )  # fmt: skip
            for rule, capacity in ((_SHORT, strength), (CRUSHING, limit)):
                sheet.add(
                    rule, case.shear.value, capacity, combination=case.combination,
                    location=case.location,
                )  # fmt: skip

    def suffices(self, bars: BarGroup) -> bool:
        self.check(trial := Sheet(""), bars)
        return all(c.status == "pass" or c.id == CRUSHING.id for c in trial.checks())


def web_bars(
    sheet: Sheet,
    beam: Reinforced,
    cases: list[ShearCase],
    stirrups: Stirrups,
    given: BarGroup | None = None,
) -> BarGroup:
    """Chosen, unless they are given, and checked."""
    web = _Web(beam, cases, stirrups)
    if not web.spacings:
        return given or BarGroup()
    options = web.options()
    chosen = given or next(filter(web.suffices, options), options[-1])
    web.check(sheet, chosen)
    return chosen
