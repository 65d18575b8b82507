"""The anchorage of a footing's bars between its outer feet and its edges. In mm."""

from __future__ import annotations

import numpy as np
import shapely

from bimseismic.codes.ts500.anchorage import anchorage
from bimseismic.codes.ts500.footings import COVER
from bimseismic.designing.beam_lines import shortened
from bimseismic.designing.foundations import rules
from bimseismic.designing.foundations.bed import Bed
from bimseismic.designing.foundations.moments import Envelope
from bimseismic.designing.foundations.results import BarLayer
from bimseismic.designing.foundations.shear import is_lone_pad, per_metre
from bimseismic.designing.records import Sheet
from bimseismic.mechanics.arrays import Flags, Floats
from bimseismic.model.check import given
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M

_HELD = Text("Length to the edge, with the leg", "Kenara kadar olan boy, kancayla birlikte")


def overhang(bed: Bed, axis: int) -> float:
    """From the face of a pad's column, on both sides of the face that bends most; and otherwise
    from the centre of the foot that is nearest to an edge.
    """
    load = bed.load
    if not is_lone_pad(bed):
        centres = shapely.points([foot.centre for foot in load.feet])
        return float(round(shapely.distance(centres, load.plan.boundary).min() * MM_PER_M))
    (low, high), (first, last) = (p.bounds[axis::2] for p in (load.plan, load.feet[0].plan))
    longer = max(first - low, high - last)
    return float(round(min(longer, high - low - longer) * MM_PER_M))


def _to_edge(concrete: Flags, axis: int) -> Floats:
    """In squares along `axis`, from each one's centre."""

    def behind(flags: Flags) -> Floats:
        counts = flags.cumsum(axis=axis)
        return np.asarray(counts - np.maximum.accumulate(counts * ~flags, axis=axis) - 0.5)

    return np.minimum(behind(concrete), np.flip(behind(np.flip(concrete, axis)), axis))


def check_anchorage(
    bed: Bed,
    envelope: Envelope,
    index: int,
    layer: BarLayer,
    usage: Floats,
    name: Text,
    sheet: Sheet,
) -> None:
    """`usage` is each square's steel needed over that provided. The thickest bar stands for all."""
    footing, step = bed.load.footing, envelope.contours.step * MM_PER_M
    runs = step * _to_edge(~np.isnan(envelope.contours.moments[index]), layer.axis)
    counted = runs >= min(layer.overhang - step, runs.max())
    leg = layer.longest_leg(round(footing.thickness * MM_PER_M))
    held = runs.clip(layer.overhang) - COVER + leg
    if is_lone_pad(bed):
        held[:] = layer.overhang - COVER + leg
    strengths = bed.load.ground.strengths(footing)
    l_b = anchorage(layer.thickest, strengths, top=layer.face == "top", cover=COVER)
    least = shortened(l_b, layer.thickest, 0.0).result / l_b.result
    shares = np.where(counted, usage.clip(least, 1.0) / held.clip(1.0), 0.0)
    i, j = (int(k) for k in np.unravel_index(shares.argmax(), shares.shape))
    sheet.add(
        rules.BAR_ANCHORAGE, shortened(l_b, layer.thickest, usage[i, j]),
        given(_HELD, "l", held[i, j], "mm"), steps=(l_b,),
        combination=bed.name(envelope.governing[index, i, j]),
        location=per_metre(bed, envelope.centre(i, j), name),
    )  # fmt: skip
