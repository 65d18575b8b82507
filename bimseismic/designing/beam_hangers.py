"""Closer stirrups where a beam carries another, to hang its load up to the top."""

from __future__ import annotations

from collections import defaultdict

import numpy as np

from bimseismic.analysis.forces import VY
from bimseismic.codes.clause import clause
from bimseismic.designing.beam_shear import ShearCase, needed_for_shear
from bimseismic.designing.beam_spans import Reinforced
from bimseismic.designing.context import mm
from bimseismic.designing.records import Rule, Sheet
from bimseismic.designing.results import Hanger, Stirrups
from bimseismic.model.building import Beam
from bimseismic.model.check import given
from bimseismic.model.materials import bar_area
from bimseismic.model.text import Text

_HANGER = Rule(
    "beam.hanger_steel", Text("Hanger steel", "Askı donatısı"),
    Text(
        "Enlarge the beam that carries, or put a column under the crossing.",
        "Taşıyan kirişi büyütün veya kesişimin altına kolon koyun.",
    ),
)  # fmt: skip
_CARRIED = Text("Reaction of the carried beams", "Oturan kirişlerin mesnet tepkisi")
_SPACINGS = (150, 120, 100, 80, 60, 50)


@clause(
    "TS 500 8.1.2", "R_r", "({A_sw} / {s} - {a_v}) * {l_a} * {f_ywd}", "N",
    Text("Strength of the stirrups that shear leaves spare", "Kesmeden artan etriyelerin dayanımı"),
)  # fmt: skip
def hanger_strength(*, A_sw: float, s: float, a_v: float, l_a: float, f_ywd: float) -> float:
    """`a_v` is the area that each mm of the length `l_a` needs for shear and torsion."""
    return (A_sw / s - a_v) * l_a * f_ywd


def hangers(
    sheet: Sheet, beam: Reinforced, cases: list[ShearCase], stirrups: Stirrups
) -> tuple[Hanger, ...]:
    """Chosen and checked, over the carried beam's width and half a depth on each side."""
    span, context, own = beam.span, beam.span.context, beam.span.beam
    carried: dict[int, list[tuple[Beam, int]]] = defaultdict(list)
    for joint in (*(place.joint for place in own.inner), *(end.joint for end in own.ends)):
        for other in dict.fromkeys(context.building.beams_at[joint]):
            ends = [end for end in (0, 1) if other.ends[end].joint == joint]
            carried[joint] += [(other, e) for e in ends if other.ends[e].member == own.name]
    found = []
    for joint, ends_on_it in carried.items():
        if not ends_on_it:
            continue
        shears = (context.forces(other.name).total[:, -end, VY] for other, end in ends_on_it)
        reaction, combination = context.peak(np.abs(list(shears)).sum(axis=0)[:, None])
        at = mm(own.along(context.building.joints[joint].at) - own.ends[0].face)
        half = max(mm(other.width) for other, _ in ends_on_it) / 2 + beam.shape.depth / 2
        first = min(max(at - half, 0.0), max(span.length - half, 0.0))
        last = max(min(at + half, span.length), min(half, span.length))
        in_end_zone = first < stirrups.end_zone or last > span.length - stirrups.end_zone
        near = [case for case in cases if in_end_zone or not case.at_end]
        strengths = {
            s: hanger_strength.explain(
                A_sw=stirrups.legs * bar_area(stirrups.diameter), s=s, l_a=last - first,
                a_v=needed_for_shear(beam, near, stirrups.legs), f_ywd=context.strengths.f_yd,
            )
            for s in _SPACINGS
            if s <= stirrups.spacing_mid or s == _SPACINGS[-1]
        }  # fmt: skip
        spacing = next((s for s in strengths if strengths[s].result >= reaction), _SPACINGS[-1])
        demand = given(_CARRIED, "R_d", reaction, "N")
        sheet.add(_HANGER, demand, strengths[spacing], combination=combination)
        found.append(Hanger(first, last, spacing))
    return tuple(found)
