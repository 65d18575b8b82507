"""Masonry walls from their two faces. A plan breaks them at doors and windows."""

from __future__ import annotations

from shapely import Point, Polygon

from bimseismic.framing import solids
from bimseismic.framing.plan import Index, extent
from bimseismic.model.text import Text

from .bars import joined, lines_of, paired, runs, without
from .flatten import Sheet
from .layers import Roles
from .outlines import SNAP, Account, Piece

LINTEL = 2.2  # m above the floor
_SILL = 0.9
_THINNEST, _THICKEST = 0.07, 0.45
_JUNCTION, _WIDEST_DOOR, _WIDEST_WINDOW = 0.5, 1.15, 3.05

_READ = Text(
    "Infill walls fill the storey's height. A gap of up to 1.15 m in one is a door 2.2 m high, and one of up to 3 m a window from 0.9 to 2.2 m. A plan shows no roof parapet, and none is added.",
    "Dolgu duvarlar kat yüksekliğince alınmıştır. Duvardaki 1.15 m'ye kadar aralık 2.2 m yüksekliğinde kapı, 3 m'ye kadar aralık 0.9–2.2 m arasında pencere sayılmıştır. Çatı parapeti eklenmemiştir.",
)
_NONE = Text(
    "WARNING: the plan has no infill walls, so the model carries no wall weight. Allow for it in loads.finishes, or draw the walls.",
    "UYARI: planda dolgu duvar yok; modelde duvar ağırlığı bulunmuyor. loads.finishes içinde hesaba katın veya duvarları çizin.",
)
_SINGLE = Text(
    "A line on an infill layer with no second face carries no weight.",
    "Dolgu duvar katmanında olup ikinci yüzü bulunmayan çizgi ağırlık vermez.",
)


def infill_walls(
    sheet: Sheet, roles: Roles, supports: Index[Piece], account: Account
) -> list[Piece]:
    strokes = [stroke for stroke in roles.strokes(sheet, "infill") if stroke.kind == "line"]
    bars, left = paired(joined(lines_of(strokes), 2 * SNAP), _THINNEST, _THICKEST)
    account.note(_READ if bars else _NONE)
    drawn = Index(bars)
    for line in left:
        if line.line.length > 1 and not drawn.near(Point(line.line.middle), 0.1):
            account.skipped[line.stroke.id] = _SINGLE
            account.note(_SINGLE, line.stroke.id)
    walls = []
    for run in runs(bars, _WIDEST_WINDOW):
        (whole,) = joined(run, _WIDEST_WINDOW)
        reach = (0.0, whole.line.length)
        gaps = list(without(reach, [extent(whole.line, bar.line) for bar in run]))
        gaps = [gap for gap in gaps if gap[1] - gap[0] > SNAP]
        breaks = [g for g in gaps if supports.under(whole.between(*g).footprint, 0.01)]
        for first, last in without(reach, breaks):
            own = [g for g in gaps if first <= g[0] < last and g[1] - g[0] > _JUNCTION]
            holes = tuple(whole.between(*gap).footprint for gap in own)
            body, stroke = whole.between(first, last).footprint, whole.stroke
            walls.append(Piece("wall", body, stroke.id, stroke.layer, masonry=True, gaps=holes))
    return walls


def sill(gap: Polygon) -> float:
    return 0.0 if solids.bar(gap)[0].length <= _WIDEST_DOOR else _SILL
