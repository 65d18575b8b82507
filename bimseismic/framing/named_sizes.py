"""Compares the size in an element's name with the section that its shape gave."""

from __future__ import annotations

import re
from collections.abc import Iterable

from bimseismic.framing.draft import Ledger
from bimseismic.model.building import Building
from bimseismic.model.survey import Shape
from bimseismic.model.text import Text

_SIZE = re.compile(r"(?<![\w.,/])(\d+(?:[.,]\d+)?) ?(?:[cm]?m)? ?[xX×*/] ?(\d+(?:[.,]\d+)?)")
_UNITS = (1.0, 0.01, 0.001, 0.0254)
_PLAUSIBLE = (0.1, 3.0)  # m, the side of a section
_SAME = 0.02
_DIFFERS = Text(
    "WARNING: the size in these elements' names is not that of their shapes, which was used.",
    "UYARI: bu elemanların adındaki ölçü biçimlerine uymuyor; biçimden bulunan ölçü kullanılmıştır.",
)


def cross_check(building: Building, shapes: Iterable[Shape], ledger: Ledger) -> None:
    named = {shape.source_id: _readings(shape.name) for shape in shapes}
    sections = [(c.source_ids, c.section.size) for c in building.columns]
    sections += [(beam.source_ids, (beam.width, beam.depth)) for beam in building.beams]
    for ids, size in sections:
        readings = [reading for name in ids for reading in named.get(name, ())]
        short, long = sorted(size)
        if readings and all(max(abs(a - short), abs(b - long)) > _SAME for a, b in readings):
            ledger.assume(_DIFFERS, *ids)


def _readings(name: str) -> list[tuple[float, float]]:
    """Each size in the name, in every unit that makes a section of it; the short side first."""
    pairs = (sorted(float(side.replace(",", ".")) for side in pair) for pair in _SIZE.findall(name))
    sizes = [(short * unit, long * unit) for short, long in pairs for unit in _UNITS]
    return [size for size in sizes if _PLAUSIBLE[0] <= size[0] and size[1] <= _PLAUSIBLE[1]]
