"""A beam's size, bending strength and longitudinal steel."""

from __future__ import annotations

import numpy as np

from bimseismic.analysis.forces import MX, MY, N
from bimseismic.codes.ts500 import bending
from bimseismic.designing import records
from bimseismic.designing.beam_bars import reach
from bimseismic.designing.beam_lines import wall_in_plane
from bimseismic.designing.beam_spans import BOTTOM, TOP, Reinforced
from bimseismic.designing.context import mm
from bimseismic.designing.records import ENLARGE, NO_BARS_SUFFICE, Rule, Sheet
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import Step, given
from bimseismic.model.geometry import turned
from bimseismic.model.text import Text

_WIDEN = Text("Widen the beam.", "Kirişi genişletin.")
_WIDTH = Rule(
    "beam.width", Text("Width", "Gövde genişliği"),
    Text("Bring the width within the limit.", "Gövde genişliğini sınırın içine getirin."),
)  # fmt: skip
_DEPTH = Rule(
    "beam.depth", Text("Depth", "Kiriş yüksekliği"),
    Text("Deepen a shallow beam, or widen a deep one.", "Kiriş sığsa yüksekliğini, derinse genişliğini artırın."),
)  # fmt: skip
_AXIAL = Rule(
    "beam.axial_limit",
    Text("Axial force", "Eksenel kuvvet"),
    Text(
        "Enlarge the section, or design it as a column.",
        "Kesiti büyütün veya elemanı kolon olarak tasarlayın.",
    ),
)
_BENDING = {
    TOP: Rule(
        "beam.hogging", Text("Bending, top in tension", "Eğilme, üstte çekme"), NO_BARS_SUFFICE
    ),
    BOTTOM: Rule(
        "beam.sagging", Text("Bending, bottom in tension", "Eğilme, altta çekme"), NO_BARS_SUFFICE
    ),
}
_LEAST = Rule("beam.min_steel", Text("Least steel ratio", "En küçük donatı oranı"), _WIDEN)
_MOST = Rule("beam.max_steel", Text("Largest steel ratio", "En büyük donatı oranı"), ENLARGE)
_DIAMETER = Rule(
    "beam.bar_diameter",
    Text("Bar diameter", "Donatı çapı"),
    Text("Use thicker bars.", "Daha kalın donatı kullanın."),
)
_FIT = Rule("beam.bar_spacing", Text("Clear spacing of bars", "Donatılar arası net aralık"), _WIDEN)
_BOTTOM = Rule(
    "beam.bottom_steel", Text("Bottom steel at the supports", "Mesnet alt donatısı"), _WIDEN
)
_THROUGH = Rule("beam.through_steel", Text("Continuous top steel", "Sürekli üst donatı"), _WIDEN)

_B_W, _H = Text("Width", "Gövde genişliği"), Text("Depth", "Kiriş yüksekliği")
_MOMENT = Text("Design moment", "Tasarım momenti")
_CLEAR = Text("Clear spacing", "Net aralık")
_PLACES = {0: records.START, 1: records.END, None: records.SPAN}


def _support_width(beam: Reinforced, end: int) -> float:
    """Across the beam."""
    own, context = beam.span.beam, beam.span.context
    support = context.building.members.get(own.ends[end].member or "")
    if isinstance(support, Column):
        across = [turned(p, support.angle - own.angle)[1] for p in support.section.outline]
        return mm(max(across) - min(across))
    wall = wall_in_plane(context, own, end) or support
    return mm(wall.thickness) if isinstance(wall, Wall) else 0.0


def check_size(sheet: Sheet, beam: Reinforced) -> None:
    span, shape, context = beam.span, beam.shape, beam.span.context
    width, depth = given(_B_W, "b_w", shape.width, "mm"), given(_H, "h", shape.depth, "mm")
    sheet.add(_WIDTH, bending.LEAST_WIDTH, width)
    if any(span.frame):
        b_c = min(_support_width(beam, end) for end in (0, 1) if span.frame[end])
        sizes = context.rules.beams.sizes(
            b_w=shape.width, h=shape.depth, h_f=shape.flange_thickness, b_c=b_c
        )
        sheet.add(_WIDTH, sizes.least_width, width)
        sheet.add(_WIDTH, width, sizes.largest_width)
        sheet.add(_DEPTH, sizes.least_depth, depth)
        sheet.add(_DEPTH, depth, sizes.largest_depth)
    sheet.add(_DEPTH, bending.least_depth.explain(h_f=shape.flange_thickness), depth)
    force, combination = context.peak(span.total[..., N])
    limit = context.rules.beams.axial_limit(
        A_c=shape.width * shape.depth, f_ck=context.strengths.f_ck
    )
    if force > 1:  # a beam in a rigid floor has none to check
        sheet.add(_AXIAL, records.axial_force(force), limit, combination=combination)


def _moment(beam: Reinforced, top: bool, station: int) -> tuple[tuple[Step, ...], str]:
    """The design moment, last, after what adds to its tension."""
    span = beam.span
    row = int(span.moments[top][:, station].argmax())
    forces, pull = span.carried[row, station], float(span.pulls[row, station])
    moment = max(forces[MX] if top else -forces[MX], 0.0)
    steps = [step for step in (span.twist.design, span.twist.pull) if step]
    if span.bends_sideways:
        sideways = abs(span.total[row, station, MY])
        steps.append(bending.sideways_pull.explain(M_y=sideways, b_w=beam.shape.width))
    steps.append(
        bending.moment_with_tension.explain(M=moment, N_t=pull, h=beam.shape.depth)
        if pull > 1
        else given(_MOMENT, "M_d", moment, "Nmm")
    )
    return tuple(steps), span.context.combination(row)


def check_bending(sheet: Sheet, beam: Reinforced) -> None:
    """At every station, against the bars that are developed there."""
    span = beam.span
    for top in (TOP, BOTTOM):
        served = [
            span.near[end] & (span.from_end[end] < reach(beam, top, end)[0])
            | (span.from_end[end] == span.from_end[end].min())
            for end in (0, 1)
        ]
        for end, where in ((0, served[0]), (1, served[1]), (None, ~(served[0] | served[1]))):
            if where.any():
                demand, combination = _moment(
                    beam, top, int(np.where(where, span.envelope[top], -1).argmax())
                )
                steps = beam.resistance(top, end)
                sheet.add(
                    _BENDING[top],
                    demand[-1],
                    steps[-1],
                    steps=demand[:-1] + steps[:-1],
                    combination=combination,
                    location=_PLACES[end],
                )


def check_steel(sheet: Sheet, beam: Reinforced) -> None:
    context = beam.span.context
    s, rules = context.strengths, context.rules.beams
    balanced = bending.balanced_ratio.explain(k_1=s.k_1, f_cd=s.f_cd, f_yd=s.f_yd)
    for end, place in _PLACES.items():
        least = rules.least_ratio(s, at_support=end is not None and beam.span.frame[end])
        for top in (TOP, BOTTOM):
            bars = beam.face(top, end)
            d = beam.shape.effective_depth(bars)
            ratio = bending.steel_ratio.explain(A_s=bars.area, b_w=beam.shape.width, d=d)
            rho_c = ratio.result * beam.face(not top, end).outer_area / bars.area
            most = bending.largest_ratio.explain(rho_b=balanced.result, rho_c=rho_c)
            sheet.add(_LEAST, least, ratio, location=place)
            sheet.add(_MOST, ratio, most, steps=(balanced,), location=place)
            gap = bending.clear_spacing.explain(
                phi=max(group.diameter for group in beam.steel[top].at(end))
            )
            sheet.add(_FIT, gap, given(_CLEAR, "s", bars.clear, "mm"), location=place)
        if end is not None and beam.span.frame[end]:
            needed = rules.bottom_steel(A_top=beam.face(TOP, end).area)
            sheet.add(_BOTTOM, needed, records.area(beam.face(BOTTOM, end).area), location=place)
    needed = rules.through_steel(A_top=max(beam.face(TOP, end).area for end in (0, 1)))
    sheet.add(_THROUGH, needed, records.area(beam.steel[TOP].through.area))
    sheet.add(_DIAMETER, rules.least_diameter, records.diameter(beam.diameters[0]))
