"""The two crossing bundles that carry the earthquake in a short coupling beam."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np

from bimseismic.analysis.forces import VY
from bimseismic.codes.ductile import coupling
from bimseismic.designing import records
from bimseismic.designing.beam_spans import Span
from bimseismic.designing.context import USUAL_HOOP, mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import BarGroup, Diagonals
from bimseismic.model.check import given
from bimseismic.model.text import Text

_WIDEN = Text(
    "Widen or deepen the coupling beam, or relieve it with more walls.",
    "Bağ kirişinin genişliğini veya yüksekliğini artırın ya da perde ekleyerek etkisini azaltın.",
)
_STRENGTH = Rule("beam.diagonals", Text("Diagonal bars", "Çapraz donatı"), _WIDEN)
_LIMIT = Rule(
    "beam.coupling_limit", Text("Upper limit of a coupling beam's shear", "Bağ kirişinde kesme üst sınırı"), _WIDEN
)  # fmt: skip
_FIT = Rule("beam.diagonal_fit", Text("Room for the bundles", "Demetlerin kesite sığması"), _WIDEN)
_ANCHORAGE = Rule(
    "beam.diagonal_anchorage", Text("Anchorage of the diagonals", "Çapraz donatının kenetlenmesi"),
    Text("Lengthen the walls beside the beam.", "Kirişin iki yanındaki perdeleri uzatın."),
)  # fmt: skip
_BUNDLES = Text("Width of the two bundles", "İki demetin toplam genişliği")
_ROOM = Text("Width between the web bars", "Gövde donatıları arasındaki genişlik")
_IN_THE_WALL = Text("Length available in the wall", "Perde içinde kullanılabilir boy")
_DIAMETERS = (14, 16, 20, 22, 25, 28)
_MOST_ROWS = 4
_WEB_BAR = 12.0
_LONG_BARS = 40.0  # mm of depth that the beam's own bars take inside the stirrups


def _laid_out(span: Span, bars: BarGroup) -> Diagonals:
    """Each bundle is two bars wide, and the two pass side by side."""
    context = span.context
    pitch = bars.diameter + max(25.0, bars.diameter)
    height = (bars.count // 2 - 1) * pitch + bars.diameter + 2 * coupling.HOOP
    inset = context.cover + USUAL_HOOP + _LONG_BARS
    rise = 0.0
    for _ in range(8):  # the bundle's upright depth at the face depends on its own slope
        rise = max(
            mm(span.beam.depth) - 2 * inset - height * math.hypot(1, rise / span.length), 1.0
        )
    l_b = context.anchorage(bars.diameter, top=True).result
    return Diagonals(
        bars, pitch, rise, 10 * math.ceil(coupling.diagonal_anchorage(l_b=l_b) / 10),
        coupling.HOOP, 10 * (coupling.bundle_hoop_spacing(phi=bars.diameter) // 10),
    )  # fmt: skip


def _shear(span: Span) -> tuple[float, str]:
    return span.context.peak(np.abs(span.total[..., VY]), span.context.seismic)


def _sine(span: Span, diagonals: Diagonals) -> float:
    return diagonals.rise / math.hypot(diagonals.rise, span.length)


def _width(diagonals: Diagonals) -> float:
    return 2 * (diagonals.pitch + diagonals.bars.diameter + 2 * diagonals.hoop)


def _room(span: Span) -> float:
    return mm(span.beam.width) - 2 * (span.context.cover + USUAL_HOOP + _WEB_BAR)


def choose_diagonals(span: Span) -> Diagonals | None:
    """The least steel that fits and suffices, or else the strongest that fits."""
    if not span.has_diagonals:
        return None
    rows = range(coupling.FEWEST_BARS // 2, _MOST_ROWS + 1)
    groups = sorted((BarGroup(2 * n, d) for n in rows for d in _DIAMETERS), key=lambda g: g.area)
    options = [_laid_out(span, group) for group in groups]
    options = [each for each in options if _width(each) <= _room(span)] or options[:1]

    def strength(each: Diagonals) -> float:
        f_yd = span.context.strengths.f_yd
        return coupling.diagonal_strength(
            A_sd=each.bars.area, f_yd=f_yd, sin_gamma=_sine(span, each)
        )

    enough = (each for each in options if strength(each) >= _shear(span)[0])
    return next(enough, None) or max(options, key=strength)


def end_moment(span: Span, diagonals: Diagonals | None) -> float:
    """What the yielding bundles add to the strength of each end."""
    if diagonals is None:
        return 0.0
    return diagonals.bars.area * span.context.strengths.f_yd * _sine(span, diagonals) * span.length


def check_diagonals(sheet: Sheet, span: Span, diagonals: Diagonals) -> None:
    context, s = span.context, span.context.strengths
    clause = span.rules.yielding.coupling_clause if span.rules.yielding else ""
    shear, combination = _shear(span)
    strength = coupling.diagonal_strength.explain(
        A_sd=diagonals.bars.area, f_yd=s.f_yd, sin_gamma=_sine(span, diagonals)
    )
    demand = records.shear_force(shear)
    sheet.add(_STRENGTH, demand, replace(strength, clause=clause), combination=combination)
    d = mm(span.beam.depth) - context.cover - USUAL_HOOP - _LONG_BARS / 2
    limit = span.rules.shear_limit(b_w=mm(span.beam.width), d=d, f_ck=s.f_ck)
    sheet.add(_LIMIT, demand, limit, combination=combination)
    sheet.add(
        _FIT,
        given(_BUNDLES, "b_d", _width(diagonals), "mm"),
        given(_ROOM, "b", _room(span), "mm", clause),
    )
    l_b = context.anchorage(diagonals.bars.diameter, top=True)
    needed = replace(coupling.diagonal_anchorage.explain(l_b=l_b.result), clause=clause)
    room = min(mm(end.bearing) for end in span.beam.ends) - context.cover - USUAL_HOOP
    sheet.add(_ANCHORAGE, needed, given(_IN_THE_WALL, "a", room, "mm"), steps=(l_b,))
