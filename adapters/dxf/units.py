"""The drawing's unit of length, from what is drawn. The header is the last resort."""

from __future__ import annotations

import re
from collections import Counter
from statistics import median

import numpy as np
import shapely
from shapely import Polygon

from bimseismic.model.errors import InputError
from bimseismic.model.source import Unit
from bimseismic.model.text import Text

from .flatten import Sheet, Stroke
from .labels import labels_in
from .outlines import faces, merged, own_outline

METRES: dict[Unit, float] = {"m": 1.0, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_HEADER: dict[int, Unit] = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m"}
_METRIC: tuple[Unit, ...] = ("m", "cm", "mm")

_READ = Text("The drawing is read in {unit}: {why}.", "Çizim {unit} biriminde okunmuştur: {why}.")
_OTHER = Text(
    "{read} WARNING: its header says {header}, which was not used.",
    "{read} UYARI: dosya başlığındaki birim ({header}) kullanılmamıştır.",
)
_NONE = Text("{read} Its header gives no unit.", "{read} Dosya başlığında birim yok.")
_GIVEN = Text("source.units says so", "source.units böyle belirtiyor")
_LABELS = Text(
    "inferred from size labels against the drawn sections",
    "boyut yazıları çizilen kesitlerle karşılaştırılarak çıkarılmıştır",
)
_DIMENSIONS = Text("inferred from the dimensions' text", "ölçü yazılarından çıkarılmıştır")
_SIZES = Text(
    "inferred from the size and spacing of the sections",
    "kesitlerin boyut ve aralıklarından çıkarılmıştır",
)
_BY_HEADER = Text("only its header says so", "yalnızca dosya başlığı böyle belirtiyor")
_UNKNOWN = Text(
    "The unit of length cannot be told: sections are about {side:.4g} wide and {spacing:.4g} apart.",
    "Uzunluk birimi anlaşılamıyor: kesitler yaklaşık {side:.4g} genişlikte ve {spacing:.4g} aralıklı.",
)
_ENLARGED = Text(
    "The sections are drawn {times:.2g} times as large as their labels say, as on a column layout or a key plan.",
    "Kesitler, kolon aplikasyon veya anahtar planındaki gibi, yazılan boyutun {times:.2g} katı çizilmiş.",
)
_SET = Text(
    'Set source.units to "m", "cm" or "mm".', 'source.units değerini "m", "cm" veya "mm" yapın.'
)
_TO_SCALE = Text(
    "Use the formwork plan, choosing it with source.window if the file holds several drawings.",
    "Kalıp planını kullanın; dosyada birden çok çizim varsa source.window ile seçin.",
)


def drawing_unit(
    sheet: Sheet, sections: list[Stroke], header_code: int, given: Unit | None
) -> tuple[Unit, Text]:
    """`sections` are the strokes of columns and walls."""
    header = _HEADER.get(header_code)
    unit, why = (given, _GIVEN) if given else _inferred(sheet, sections, header)
    read = _READ.format(unit=unit, why=why)
    if header == unit:
        return unit, read
    return unit, _OTHER.format(read=read, header=header) if header else _NONE.format(read=read)


def _inferred(sheet: Sheet, sections: list[Stroke], header: Unit | None) -> tuple[Unit, Text]:
    shapes = _rough_sections(sections)
    if not shapes:
        return header or "m", _BY_HEADER
    widths = [2 * shapely.maximum_inscribed_circle(shape).length for shape in shapes]
    side = median(widths)
    by_side = [unit for unit in _METRIC if 0.19 <= side * METRES[unit] <= 1.5]
    if ratios := _label_ratios(sheet, shapes, widths):
        if unit := _agreed(ratios):
            return unit, _LABELS
        middle = median(ratios)
        alike = sum(abs(ratio / middle - 1) < 0.03 for ratio in ratios)
        if by_side and alike >= max(3, 0.9 * len(ratios)):
            raise InputError(_ENLARGED.format(times=METRES[by_side[0]] / middle), _TO_SCALE)
    typed = [(_length(text), drawn) for text, drawn in sheet.dimensions]
    if unit := _agreed([length / drawn for length, drawn in typed if length and drawn]):
        return unit, _DIMENSIONS
    marks = shapely.centroid(shapes)
    _, gaps = shapely.STRtree(marks).query_nearest(marks, exclusive=True, return_distance=True)
    spacing = float(np.median(gaps)) if len(gaps) else 0.0
    by_spacing = [unit for unit in _METRIC if 2 <= spacing * METRES[unit] <= 12]
    if len(by_side) == 1 and by_spacing in ([], by_side):
        return by_side[0], _SIZES
    if header and not by_side and 0.1 <= side * METRES[header] <= 2.5:
        return header, _BY_HEADER
    raise InputError(_UNKNOWN.format(side=side, spacing=spacing), _SET, "source.units")


def _rough_sections(strokes: list[Stroke]) -> list[Polygon]:
    if not strokes:
        return []
    snap = 0.01 * median(float(np.ptp(stroke.points, axis=0).max()) for stroke in strokes)
    closed = [own_outline(stroke, snap) for stroke in strokes]
    loose = [stroke.line for stroke, shape in zip(strokes, closed, strict=True) if shape is None]
    return merged([*(shape for shape in closed if shape is not None), *faces(loose, snap)], snap)


def _label_ratios(sheet: Sheet, shapes: list[Polygon], widths: list[float]) -> list[float]:
    """Metres for each drawing unit, by each column label. P1 could as well be a window."""
    tree = shapely.STRtree(shapes)
    ratios = []
    for label in labels_in(sheet.words):
        if label.size and label.kind == "column":
            at = shapely.Point(label.words.at)
            nearest = int(tree.nearest(at))
            if shapes[nearest].distance(at) < 5 * widths[nearest]:
                ratios.append(min(label.size) / widths[nearest])
    return ratios


def _agreed(ratios: list[float]) -> Unit | None:
    votes = Counter(u for r in ratios for u, size in METRES.items() if abs(r / size - 1) < 0.01)
    return next((unit for unit, count in votes.items() if count > len(ratios) / 2), None)


def _length(text: str) -> float | None:
    """A bare number could be in any unit, and so is no evidence."""
    if match := re.fullmatch(r"(\d+)'-? ?(\d+)?\"?", text.strip()):
        return int(match[1]) * METRES["ft"] + int(match[2] or 0) * METRES["in"]
    match = re.fullmatch(r"(\d+(?:[.,]\d+)?) ?(m|cm|mm)", text.strip())
    factors = {str(unit): size for unit, size in METRES.items()}
    return float(match[1].replace(",", ".")) * factors[match[2]] if match else None
