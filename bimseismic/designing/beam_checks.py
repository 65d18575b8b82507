"""A beam's size, bending strength and longitudinal steel, and what is left unchecked in it."""

from __future__ import annotations

import math

import numpy as np

from bimseismic.analysis.forces import MX, MY, VY, N, T
from bimseismic.codes.ts500 import bending, shear
from bimseismic.designing import gaps, records
from bimseismic.designing.beam_bars import reach
from bimseismic.designing.beam_lines import is_cantilever, runs_into, wall_in_plane
from bimseismic.designing.beam_shear import SHEAR
from bimseismic.designing.beam_spans import BOTTOM, TOP, Reinforced
from bimseismic.designing.context import mm
from bimseismic.designing.records import ENLARGE, NO_BARS_SUFFICE, Rule, Sheet
from bimseismic.designing.results import BarGroup
from bimseismic.model.building import Column, Wall
from bimseismic.model.check import Step, given
from bimseismic.model.geometry import turned
from bimseismic.model.materials import bar_area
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
_WEB = Rule("beam.web_steel", Text("Web bars", "Gövde donatısı"), ENLARGE)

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


def _moment(beam: Reinforced, top: bool, station: int) -> tuple[Step, str]:
    span = beam.span
    row = int(span.moments[top][:, station].argmax())
    forces = span.total[row, station]
    moment, pull = max(forces[MX] if top else -forces[MX], 0.0), max(-forces[N], 0.0)
    step = (
        bending.moment_with_tension.explain(M=moment, N_t=pull, h=beam.shape.depth)
        if pull > 1
        else given(_MOMENT, "M_d", moment, "Nmm")
    )
    return step, span.context.combination(row)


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
                    demand,
                    steps[-1],
                    steps=steps[:-1],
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
            bars, ratio = beam.face(top, end), beam.resistance(top, end)[0]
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


def web_bars(sheet: Sheet, beam: Reinforced, given: BarGroup | None = None) -> BarGroup:
    """Chosen, unless they are given, and checked."""
    shape, rules = beam.shape, beam.span.context.rules.beams
    needs = []
    if shape.depth > bending.SIDE_BARS_ABOVE:
        needs.append(bending.side_steel.explain(b_w=shape.width, d=shape.depth - shape.inset))
    steel = max(beam.face(TOP, end).area + beam.face(BOTTOM, end).area for end in (0, 1))
    if any(beam.span.frame) and (
        need := rules.web_steel(h=shape.depth, l_n=beam.span.length, A_s=steel)
    ):
        needs.append(need)
    if not needs:
        return given or BarGroup()
    need = records.higher(*needs)
    height = shape.depth - 2 * shape.inset
    fewest = max(math.ceil(height / rules.web_spacing.result) - 1, 1)
    groups = [
        BarGroup(2 * rows, diameter)
        for diameter in (12, 14, 16, 20)
        for rows in range(fewest, max(fewest, int(height / 130) - 1) + 1)
        if diameter >= rules.web_diameter
    ]
    enough = (group for group in groups if group.count * bar_area(group.diameter) >= need.result)
    chosen = given or next(enough, groups[-1])
    sheet.add(_WEB, need, records.area(chosen.area, "A_sl"))
    return chosen


def note_gaps(sheet: Sheet, beam: Reinforced) -> None:
    span, shape, context = beam.span, beam.shape, beam.span.context
    f_ctd, d = context.strengths.f_ctd, beam.effective_depth
    bent = tuple(_BENDING.values())
    cantilever = is_cantilever(span.beam)
    length = 2 * span.length if cantilever else span.length
    continuous = not cantilever and (span.continuous or any(span.frame))
    if bending.is_deep(l_n=length, h=shape.depth, continuous=continuous):
        sheet.leave_out(gaps.DEEP_BEAM, withhold=(*bent, SHEAR))
    elif shear.is_deep_in_shear(l_n=length, d=d):
        sheet.leave_out(gaps.SHORT_BEAM, mention=(SHEAR,))
    for end in (0, 1):
        neighbour = span.line.neighbour(span.beam, end)
        if neighbour and not runs_into(span.beam, end, neighbour[0]):
            sheet.leave_out(gaps.NARROWING, withhold=bent)
    largest = np.abs(span.total).max(axis=(0, 1))
    yielding = span.rules.yielding if span.coupling else None
    if yielding and yielding.needs_diagonals(
        l_n=span.length, h=shape.depth, V_d=float(largest[VY]), b_w=shape.width, d=d, f_ctd=f_ctd
    ):
        sheet.leave_out(gaps.coupling_beam(yielding.coupling_clause), withhold=(*bent, SHEAR))
    if largest[T] > shear.negligible_torsion(f_ctd=f_ctd, b=shape.width, h=shape.depth):
        sheet.leave_out(gaps.TWISTED_BEAM, withhold=(*bent, SHEAR))
    if largest[MY] > f_ctd * shape.depth * shape.width**2 / 6:
        sheet.leave_out(gaps.SIDEWAYS_BENDING, withhold=bent)
