"""How sheets and pages write the foundation's parts."""

from __future__ import annotations

from shapely import affinity

from bimseismic.designing.foundations.results import DesignedFooting, Spaced
from bimseismic.model.footings import GroundBeam
from bimseismic.model.text import Text
from bimseismic.model.units import MM_PER_M
from bimseismic.writers.notation import cm

KINDS = {
    "raft": Text("Raft", "Radye"),
    "strip": Text("Strip", "Sürekli"),
    "pad": Text("Pad", "Tekil"),
}


def spaced(bars: Spaced) -> str:
    return f"Ø{bars.diameter}/{cm(bars.spacing / MM_PER_M)}"


def plan_size(own: DesignedFooting) -> str:
    left, low, right, top = affinity.rotate(own.footing.footprint, -own.angle, (0, 0)).bounds
    return f"{cm(round(right - left, 2))}/{cm(round(top - low, 2))}"


def beam_size(beam: GroundBeam) -> str:
    return f"{cm(beam.width)}/{cm(beam.depth)}"
