"""The structural system with its R and D (4.3), for high ductility."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, replace

from bimseismic.codes.basis import StructuralSystem
from bimseismic.codes.features import DIRECTIONS, Features
from bimseismic.codes.tbdy2018.classes import Classes
from bimseismic.model.check import Check, given, not_checked
from bimseismic.model.settings import BuildingInfo
from bimseismic.model.text import Text, same

_TABLE = "TBDY 2018 Table 4.1"


@dataclass(frozen=True)
class _Row:
    code: str
    r: float
    d: float
    height_class: int  # the smallest that is permitted
    description: Text


_FRAMES = _Row("A11", 8, 3, 3, Text("high-ductility frames", "süneklik düzeyi yüksek çerçeveler"))
_WALLS = _Row(
    "A13",
    6,
    2.5,
    2,
    Text("high-ductility solid walls", "süneklik düzeyi yüksek boşluksuz perdeler"),
)
_DUAL = _Row(
    "A15",
    7,
    2.5,
    2,
    Text(
        "high-ductility frames with solid walls",
        "süneklik düzeyi yüksek çerçeveler ve boşluksuz perdeler",
    ),
)


def choose_system(
    direction: int, features: Features, classes: Classes, info: BuildingInfo
) -> tuple[StructuralSystem, list[Check]]:
    row, reason = _row(direction, features)
    r, d, reasons = row.r, row.d, [reason]
    for factor, why in _reductions(direction, features, classes):
        r *= factor
        reasons.append(why)
    checks = [
        height_class_check(
            "building.system_height",
            Text("Height permitted for the system", "Taşıyıcı sistem için izin verilen yükseklik"),
            _TABLE,
            row.height_class,
            classes,
            DIRECTIONS[direction],
        )
    ]
    own = features.directions[direction]
    if features.plan.flat_slab or not own.has_frames:
        checks.append(_flat_slab_walls(direction, features))
    elif own.framed_share < 0.5:
        checks.append(_few_frames(direction))
    if info.r:
        checks.append(_own_factor("R", direction, info.r[direction], r))
        r = info.r[direction]
    if info.d:
        checks.append(_own_factor("D", direction, info.d[direction], d))
        d = info.d[direction]
    if info.r or info.d:
        reasons.append(
            Text(
                "The project file overrules this: R = {r:g}, D = {d:g}.",
                "Proje dosyasındaki değerler kullanıldı: R = {r:g}, D = {d:g}.",
            ).format(r=r, d=d)
        )
    walls_alone = row is _WALLS and not features.has_columns
    return StructuralSystem(row.code, row.description, r, d, walls_alone, tuple(reasons)), checks


def _row(direction: int, features: Features) -> tuple[_Row, Text]:
    own = features.directions[direction]
    if not own.base_walls:
        return _FRAMES, Text("No wall runs in this direction.", "Bu doğrultuda perde yoktur.")
    if features.plan.flat_slab or not own.has_frames:
        return _WALLS, Text(
            "No frames with beams work with the walls (4.3.4.4).",
            "Perdelerle birlikte çalışan kirişli çerçeve yoktur (4.3.4.4).",
        )
    if own.wall_share >= 0.75:
        row, words = _WALLS, Text("75 % or more", "%75 veya daha fazla")
    elif own.wall_share > 0.40:
        row, words = _DUAL, Text("between 40 % and 75 %", "%40 ile %75 arasında")
    else:
        row = replace(_DUAL, height_class=_DUAL.height_class + 1)
        words = Text(
            "40 % or less, so the height limit is one class lower",
            "%40 veya daha az; izin verilen BYS bir artırıldı",
        )
    return row, Text(
        "The walls take {share:.0f} % of the base overturning moment: {words} (4.3.4.5).",
        "Perdelerin taban devrilme momentindeki payı %{share:.0f}: {words} (4.3.4.5).",
    ).format(share=100 * own.wall_share, words=words)


def _reductions(
    direction: int, features: Features, classes: Classes
) -> Iterator[tuple[float, Text]]:
    own = features.directions[direction]
    if own.base_walls and classes.high_hazard:
        figures = Text(
            "The largest share of one wall is {one:.3f} (at most 1/3), and the walls on the weaker edge axis take {edge:.3f} (at least 1/6)",
            "Tek perdenin en büyük payı {one:.3f} (en çok 1/3), zayıf kenar akstaki perdelerin payı {edge:.3f} (en az 1/6)",
        ).format(one=own.largest_wall_share, edge=own.edge_wall_share)
        if own.largest_wall_share > 1 / 3 or own.edge_wall_share < 1 / 6:
            yield (
                0.8,
                Text(
                    "{figures}: R is multiplied by 0.8 (4.3.2.4).",
                    "{figures}: R, 0.8 ile çarpıldı (4.3.2.4).",
                ).format(figures=figures),
            )
        else:
            yield (
                1.0,
                Text(
                    "{figures}: R is not reduced (4.3.2.4).", "{figures}: R azaltılmadı (4.3.2.4)."
                ).format(figures=figures),
            )
    weakest = min(min(each.weak_storey_ratios) for each in features.directions)
    if weakest < 0.8:
        yield (
            1.25 * weakest,
            Text(
                "For the weak storey, R is multiplied by 1.25 × {ratio:.2f} (3.6.2.3).",
                "Zayıf kat nedeniyle R, 1.25 × {ratio:.2f} ile çarpıldı (3.6.2.3).",
            ).format(ratio=weakest),
        )


def height_class_check(
    id: str, title: Text, clause: str, smallest: int, classes: Classes, direction: str = ""
) -> Check:
    return Check(
        id,
        title,
        clause,
        demand=given(
            Text("Smallest height class permitted", "İzin verilen en küçük bina yükseklik sınıfı"),
            "BYS_min",
            smallest,
            "",
            clause,
        ),
        capacity=given(
            Text("Height class", "Bina yükseklik sınıfı"),
            "BYS",
            classes.height_class,
            "",
            "TBDY 2018 Table 3.3",
        ),
        location=same(direction) if direction else None,
    )


def _own_factor(symbol: str, direction: int, own: float, table: float) -> Check:
    """The engineer's R may not be larger than the code's, nor the D smaller."""
    ours = given(Text("From the code", "Yönetmeliğe göre"), symbol, table, "", _TABLE)
    theirs = given(Text("From the project file", "Proje dosyasına göre"), symbol, own)
    demand, capacity = (theirs, ours) if symbol == "R" else (ours, theirs)
    return Check(
        f"building.given_{symbol.lower()}",
        Text("{symbol} given in the project file", "Proje dosyasında verilen {symbol}").format(
            symbol=symbol
        ),
        _TABLE,
        demand=demand,
        capacity=capacity,
        location=same(DIRECTIONS[direction]),
    )


def _few_frames(direction: int) -> Check:
    return not_checked(
        "building.few_frames",
        Text("Frames in both directions", "İki doğrultuda çerçeve"),
        "TBDY 2018 Table 4.1, 4.3.4.3",
        Text(
            "On some floor most columns have no beam along {axis}. Whether they may count as frames was not checked.",
            "Bir katta kolonların çoğuna {axis} doğrultusunda kiriş bağlanmıyor. Bunların çerçeve sayılıp sayılamayacağı denetlenmedi.",
        ).format(axis=DIRECTIONS[direction]),
    )


def _flat_slab_walls(direction: int, features: Features) -> Check:
    walls = len(features.directions[direction].base_walls)
    return Check(
        "building.flat_slab_walls",
        Text("Walls where there are no frames", "Çerçeve olmayan doğrultuda perdeler"),
        "TBDY 2018 4.3.4.4",
        demand=given(Text("Walls needed", "Gereken perde sayısı"), "n_min", 1),
        capacity=given(Text("Walls in this direction", "Bu doğrultudaki perde sayısı"), "n", walls),
        location=same(DIRECTIONS[direction]),
        note=Text(
            "With flat slabs, or with no beams in a direction, walls must carry the whole earthquake.",
            "Kirişsiz döşemeli binada veya kiriş bulunmayan doğrultuda depremin tamamını perdeler taşımalıdır.",
        ),
    )
